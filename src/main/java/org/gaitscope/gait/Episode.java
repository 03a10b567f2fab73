package org.gaitscope.gait;

import org.gaitscope.motion.Interval;

/** What the person does during one stretch of a recording. */
public record Episode(Interval time, Kind kind) {
    /** Only walking is measured and judged. */
    public enum Kind {
        WALKING,
        TURNING,
        STANDING,
        SITTING,
        LYING,
        OTHER,
        UNTRACKED
    }
}
