package org.gaitscope.change;

import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;

/** A passing departure from the usual walk. */
public record Change(Interval time, Kind kind, Reason reason) {
    /** Mildest first. */
    public enum Kind {
        OTHER("Unusual movement"),
        STOP("Stop"),
        WIDE("Long step"),
        BACK("Step backwards"),
        /** The body ended like a fallen one, but its way down or its landing was not plainly seen. */
        POSSIBLE_FALL("Possible fall"),
        SIDE("Stagger"),
        STUMBLE("Stumble"),
        FALL("Fall");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        /** The others may well be deliberate or misread, so they are only pointed out. */
        public boolean isAlarming() {
            return compareTo(SIDE) >= 0;
        }
    }
}
