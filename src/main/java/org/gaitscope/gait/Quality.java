package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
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

    /**
     * Over the frames of interest in which the person was there.
     *
     * @param untracked frames in which they were there, though nothing of them may be left
     */
    static Quality of(Cleaning cleaning, BitSet untracked, IntPredicate ofInterest) {
        int[] inView = IntStream.range(0, cleaning.smooth.frames())
                .filter(ofInterest)
                .filter(frame -> untracked.get(frame)
                        || cleaning.smooth.track(Joint.LEFT_KNEE).has(frame)
                        || cleaning.smooth.track(Joint.RIGHT_KNEE).has(frame))
                .toArray();
        if (inView.length == 0) {
            return new Quality(1, 0, 0);
        }
        double[] strays = Legs.seenIn(cleaning.smooth).stream()
                .flatMap(side -> Stream.of(Joint.knee(side), Joint.ankle(side)))
                .flatMapToDouble(joint -> Arrays.stream(inView)
                        .mapToDouble(
                                frame -> cleaning.measured.at(joint, frame).distance(cleaning.smooth.at(joint, frame))
                                        / cleaning.leg[frame]))
                .toArray();
        return new Quality(
                1 - (double) Series.present(strays).length / strays.length,
                (double) Arrays.stream(inView).filter(cleaning.swappedLegs::get).count() / inView.length,
                Series.mean(strays));
    }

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
