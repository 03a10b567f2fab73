package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.motion.Words;

/**
 * How far a recording can be trusted, in and around its walking if it has any.
 *
 * @param missing share of the knee and ankle positions, while the walker was in view, that were not measured or were rejected
 * @param swapped share of those frames in which left and right were put right
 * @param jitter how far knees and ankles stray from their smooth path, in leg lengths
 */
public record Quality(double missing, double swapped, double jitter) {
    /** The verdict in a word. */
    public enum Grade {
        GOOD,
        FAIR,
        POOR
    }

    // Chosen on the public recordings: beyond the fair limits the sides begin to differ by chance, beyond the poor ones
    // steps are missed.
    private static final double FAIR_MISSING = 0.1;
    private static final double POOR_MISSING = 0.45;
    private static final double FAIR_JITTER = 0.025;
    private static final double POOR_JITTER = 0.07;
    private static final double FAIR_SWAPPED = 0.1;
    private static final double CONFUSING_SWAPPED = 0.15;

    public Grade grade() {
        if (missing > POOR_MISSING || jitter > POOR_JITTER) {
            return Grade.POOR;
        }
        return missing > FAIR_MISSING || jitter > FAIR_JITTER || swapped > FAIR_SWAPPED ? Grade.FAIR : Grade.GOOD;
    }

    /** So many frames were relabelled that a difference between the sides may be the repair's and not the walker's. */
    public boolean confusesSides() {
        return swapped > CONFUSING_SWAPPED;
    }

    public String words() {
        List<String> faults = new ArrayList<>();
        if (missing >= 0.02) {
            faults.add(Words.number(100 * missing, 0) + " % of the leg positions were lost or rejected");
        }
        if (swapped >= 0.01) {
            faults.add("left and right were put right in " + Words.number(100 * swapped, 0) + " % of the frames");
        }
        if (jitter > FAIR_JITTER) {
            faults.add("the joints jitter by " + Words.number(100 * jitter, 0) + " % of a leg's length");
        }
        return Words.capitalised(Words.id(grade())) + " tracking"
                + (faults.isEmpty() ? "" : ": " + String.join("; ", faults)) + ".";
    }
}
