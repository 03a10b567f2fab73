package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * How far a recording can be trusted.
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

    private static final List<Joint> LEGS =
            List.of(Joint.LEFT_KNEE, Joint.RIGHT_KNEE, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE);

    static Quality of(Cleaning cleaning) {
        int[] inView = IntStream.range(0, cleaning.smooth.frames())
                .filter(frame -> cleaning.smooth.track(Joint.LEFT_KNEE).has(frame)
                        || cleaning.smooth.track(Joint.RIGHT_KNEE).has(frame))
                .toArray();
        if (inView.length == 0) {
            return new Quality(1, 0, 0);
        }
        double[] strays = LEGS.stream()
                .flatMapToDouble(joint -> Arrays.stream(inView)
                        .mapToDouble(
                                frame -> cleaning.measured.at(joint, frame).distance(cleaning.smooth.at(joint, frame))
                                        / cleaning.leg[frame]))
                .toArray();
        return new Quality(
                1 - (double) Series.present(strays).length / strays.length,
                (double) cleaning.swappedLegs.cardinality() / inView.length,
                Series.mean(strays));
    }

    public Grade grade() {
        return missing > 0.45 || jitter > 0.07
                ? Grade.POOR
                : missing > 0.1 || jitter > 0.025 || swapped > 0.1 ? Grade.FAIR : Grade.GOOD;
    }

    /** So many frames were relabelled that a difference between the sides may be the repair's and not the walker's. */
    public boolean confusesSides() {
        return swapped > 0.15;
    }

    public String words() {
        List<String> faults = new ArrayList<>();
        if (missing >= 0.02) {
            faults.add(Words.number(100 * missing, 0) + " % of the leg positions were lost or rejected");
        }
        if (swapped >= 0.01) {
            faults.add("left and right were put right in " + Words.number(100 * swapped, 0) + " % of the frames");
        }
        if (jitter > 0.025) {
            faults.add("the joints jitter by " + Words.number(100 * jitter, 0) + " % of a leg's length");
        }
        return Words.capitalised(Words.id(grade())) + " tracking"
                + (faults.isEmpty() ? "" : ": " + String.join("; ", faults)) + ".";
    }
}
