package org.gaitscope.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/**
 * Recognises the movements that have a name, each by what the body did. An outlier that fits none of them is far more
 * often a turn, a start or lost tracking than anything a physician should be called for.
 */
final class Movements {
    private static final Set<Joint> TRUNK = Set.of(Joint.PELVIS, Joint.NECK, Joint.LEFT_SHOULDER, Joint.RIGHT_SHOULDER);
    private static final Set<Joint> PELVIS_AND_FEET = Set.of(Joint.PELVIS, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE);

    private final Progression walk;
    private final Gait gait;
    private final int frames;

    Movements(Progression walk) {
        this.walk = walk;
        gait = walk.gait;
        frames = gait.frames();
    }

    /** Every named movement in steady walking. Falls need no walk around them and are found apart. */
    List<Change> inWalking() {
        return Stream.of(halts(), staggers(), longSteps(), stumbles())
                .flatMap(List::stream)
                .toList();
    }

    /** The pelvis drops quickly to the floor with the trunk going over; sitting down leaves it at seat height and upright. */
    List<Change> falls() {
        List<Change> falls = new ArrayList<>();
        double[] neck =
                Series.of(frames, frame -> gait.body().at(Joint.NECK, frame).z() / gait.legLength());
        for (int[] down : Series.runs(
                frames,
                frame -> (walk.height[frame] < 0.42 && !(neck[frame] > 1))
                        || (walk.height[frame] < 0.85 && walk.tilt[frame] > 52))) {
            int upright = down[0];
            while (upright > 0
                    && down[0] - upright < walk.frames(1.5)
                    && !(walk.height[upright] > 0.9 && walk.tilt[upright] < 35)) {
                upright--;
            }
            int settled = Math.min(down[1] - 1, down[0] + walk.frames(0.4));
            // Someone who bends to pick a thing up stays over their feet; a fall onto a bed or mat carries the body
            // off.
            boolean carriedOff = gait.body()
                            .at(Joint.NECK, settled)
                            .distance(gait.body().at(Joint.NECK, Math.max(0, upright - walk.frames(0.5))))
                    > 1.1 * gait.legLength();
            boolean staysDown = down[1] - down[0] >= walk.frames(down[1] == frames ? 0.1 : 0.3);
            // A tracker that loses the body jumps; a fall takes time.
            boolean gradual = IntStream.range(upright, settled)
                            .noneMatch(frame -> !gait.isMeasured(Joint.PELVIS, frame)
                                    && !gait.isMeasured(Joint.PELVIS, frame + walk.frames(0.1)))
                    && walk.tilt[extreme(upright, settled + 1, frame -> walk.tilt[frame])] > 40;
            if (walk.height[upright] > 0.9
                    && walk.tilt[upright] < 35
                    && staysDown
                    && gradual
                    && (walk.height[settled] < 0.5 || carriedOff)) {
                int lowest =
                        extreme(down[0], Math.min(down[1], down[0] + walk.frames(0.6)), frame -> -walk.height[frame]);
                falls.add(change(
                        Change.Kind.FALL,
                        Math.max(0, upright - walk.frames(0.2)),
                        lowest + 1,
                        lowest,
                        TRUNK,
                        Angle.TRUNK_FLEXION,
                        "The pelvis dropped " + walk.length(walk.height[upright] - walk.height[lowest], false) + " in "
                                + seconds(upright, lowest) + " and the trunk tipped to "
                                + Words.number(walk.tilt[extreme(upright, lowest + 1, frame -> walk.tilt[frame])], 0)
                                + "° from upright."));
            }
        }
        return falls;
    }

    private List<Change> halts() {
        List<Change> halts = new ArrayList<>();
        for (int[] run : Series.runs(frames, frame -> walk.speed[frame] < 0.6 * walk.usualSpeed)) {
            double back =
                    -walk.covered(Series.of(run[1] - run[0], i -> Math.min(0, walk.speed[run[0] + i])), 0, frames);
            long still = IntStream.range(run[0], run[1])
                    .filter(frame -> walk.speed[frame] < 0.25 * walk.usualSpeed)
                    .count();
            // Some very slow walkers come to rest within every stride.
            boolean halted = still
                    > walk.frames(
                            Math.max(0.45, Double.isNaN(gait.stepTimeS()) ? 0 : 0.9 * Math.min(1.5, gait.stepTimeS())));
            if (isMidWalk(run[0], run[1]) && isUpright(run[0], run[1]) && back < 1.5) {
                if (back > 0.17 && halted) {
                    halts.add(change(
                            Change.Kind.BACK,
                            run[0],
                            run[1],
                            extreme(run[0], run[1], frame -> -walk.speed[frame]),
                            PELVIS_AND_FEET,
                            Angle.HIP_FLEXION,
                            "The pelvis went " + walk.length(back, true)
                                    + " backwards before the walk went on; usually it never does."));
                } else if (halted) {
                    halts.add(change(
                            Change.Kind.STOP,
                            run[0],
                            run[1],
                            (run[0] + run[1]) / 2,
                            PELVIS_AND_FEET,
                            Angle.HIP_FLEXION,
                            "The walk halted for " + seconds(0, (int) still)
                                    + ", below a quarter of its usual speed, and then went on."));
                }
            }
        }
        return halts;
    }

    private List<Change> staggers() {
        // Over one stride the ordinary sway to left and right cancels.
        int reach = walk.frames(Double.isNaN(gait.stepTimeS()) ? 0.55 : Series.clamp(gait.stepTimeS(), 0.45, 0.9));
        double[] overStride = shifts(walk.drift, reach);
        // A stagger that is corrected at once cancels too, so half a stride is looked at as well.
        double[] overStep = shifts(walk.drift, reach / 2);
        double[] shift = Series.of(
                frames,
                frame -> Math.abs(overStep[frame]) > Math.abs(overStride[frame]) ? overStep[frame] : overStride[frame]);
        double sway = Series.median(Series.of(frames, frame -> Math.abs(walk.drift[frame])));
        List<Change> staggers = new ArrayList<>();
        for (int[] run : gait.view() == View.SIDE
                ? List.<int[]>of()
                : Series.runs(frames, frame -> Math.abs(shift[frame]) > 0.29)) {
            int peak = extreme(run[0], run[1], frame -> Math.abs(shift[frame]));
            double fastest = Math.abs(walk.drift[
                    extreme(peak - reach, peak + reach, frame -> walk.drift[frame] * Math.signum(shift[peak]))]);
            double usual = walk.usually(
                    frame -> frame < run[0] - 2 * reach || frame > run[1] + 2 * reach
                            ? Math.abs(shift[frame])
                            : Double.NaN,
                    90);
            if (fastest > Math.max(0.45, 4 * sway)
                    && isMidWalk(peak - reach / 2, peak + reach / 2)
                    && isUpright(peak - reach, peak + reach)) {
                staggers.add(change(
                        Change.Kind.SIDE,
                        peak - reach,
                        peak + reach,
                        peak,
                        PELVIS_AND_FEET,
                        Angle.HIP_ABDUCTION,
                        "The pelvis went " + walk.length(Math.abs(shift[peak]), false) + " to the "
                                + (shift[peak] > 0 ? "left" : "right") + " in "
                                + seconds(0, shift[peak] == overStep[peak] ? reach : 2 * reach)
                                + (Double.isNaN(usual)
                                        ? "."
                                        : "; usually under " + walk.length(Math.max(0.02, usual), false) + ".")));
            }
        }
        return staggers;
    }

    private List<Change> longSteps() {
        int reach = walk.frames(0.3);
        double[] way = shifts(walk.speed, reach);
        double usual = walk.usualSpeed * (2 * reach + 1) / gait.rateHz();
        double most = walk.usually(frame -> way[frame], 75);
        double[] apart = Series.of(
                frames,
                frame -> Math.abs(gait.body()
                                .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .dot(gait.forward(frame)))
                        / gait.legLength());
        double usualApart = Series.percentile(apart, 85);
        List<Change> steps = new ArrayList<>();
        for (int[] run : Series.runs(
                frames,
                frame -> way[frame] > Math.max(usual + 0.24, Math.max(1.35 * usual, 1.25 * most))
                        || apart[frame] > Math.max(1.1, 1.45 * usualApart))) {
            int peak = extreme(run[0], run[1], frame -> way[frame]);
            if (run[1] - run[0] < walk.frames(1.2) && isMidWalk(peak - reach, peak + reach)) {
                steps.add(change(
                        Change.Kind.WIDE,
                        peak - reach,
                        peak + reach,
                        peak,
                        PELVIS_AND_FEET,
                        Angle.HIP_FLEXION,
                        "The pelvis went " + walk.length(way[peak], true) + " forwards in " + seconds(0, 2 * reach)
                                + "; usually " + walk.length(usual, true) + "."));
            }
        }
        return steps;
    }

    /** The trunk pitches over while the walker is still on the move, and comes up again. */
    private List<Change> stumbles() {
        double usual = Series.median(walk.tilt);
        double most = Series.percentile(walk.tilt, 75);
        double[] flexion = gait.angle(Angle.TRUNK_FLEXION, Side.LEFT);
        List<Change> stumbles = new ArrayList<>();
        for (int[] run : Series.runs(frames, frame -> walk.tilt[frame] > most + 8)) {
            int peak = extreme(run[0], run[1], frame -> walk.tilt[frame]);
            boolean brief = run[1] - run[0] > walk.frames(0.3) && run[1] - run[0] < walk.frames(2);
            // A tracker that misplaces the hips tips the trunk too, but also changes its length.
            double stretch = gait.body().segment(Joint.PELVIS, Joint.NECK, peak).length()
                    / gait.body().length(Joint.PELVIS, Joint.NECK);
            if (brief
                    && walk.tilt[peak] > most + 20
                    && flexion[peak] > 15
                    && Math.abs(stretch - 1) < 0.12
                    && isMidWalk(run[0], run[1])
                    && isUpright(run[0], run[1])
                    && walk.covered(walk.speed, run[0], run[1])
                            > 0.6 * walk.usualSpeed * (run[1] - run[0]) / gait.rateHz()) {
                stumbles.add(change(
                        Change.Kind.STUMBLE,
                        run[0] - walk.frames(0.3),
                        run[1],
                        peak,
                        TRUNK,
                        Angle.TRUNK_FLEXION,
                        "The trunk pitched forward to " + Words.number(walk.tilt[peak], 0) + "° within "
                                + seconds(run[0] - walk.frames(0.3), peak) + " and came up again; usually it is at "
                                + Words.number(usual, 0) + "°."));
            }
        }
        return stumbles;
    }

    /** The distance covered in the window around each frame. */
    private double[] shifts(double[] speed, int reach) {
        double[] means = Series.movingMean(speed, reach);
        return Series.of(
                frames,
                frame -> frame < reach || frame + reach >= frames
                        ? Double.NaN
                        : means[frame] * (2 * reach + 1) / gait.rateHz());
    }

    /** Walking comes before and after, there is no turn, and the walker stays tracked. */
    private boolean isMidWalk(int from, int to) {
        int around = walk.frames(1.2);
        double least = Math.min(0.45, 0.5 * walk.usualSpeed);
        int start = Math.max(0, from);
        int end = Math.min(frames, to);
        long measured = IntStream.range(start, end)
                .filter(frame -> gait.isMeasured(Joint.PELVIS, frame)
                        && gait.isMeasured(Joint.LEFT_ANKLE, frame)
                        && gait.isMeasured(Joint.RIGHT_ANKLE, frame))
                .count();
        return walk.covered(walk.speed, from - around, from) > least
                && walk.covered(walk.speed, to, to + around) > least
                && walk.turning.get(start, end).isEmpty()
                && measured > 0.8 * (end - start);
    }

    private boolean isUpright(int from, int to) {
        return walk.height[extreme(from, to, frame -> -walk.height[frame])] > 0.75;
    }

    private int extreme(int from, int to, IntToDoubleFunction value) {
        return IntStream.range(Math.max(0, from), Math.min(frames, to))
                .filter(frame -> !Double.isNaN(value.applyAsDouble(frame)))
                .boxed()
                .max(Comparator.comparingDouble(value::applyAsDouble))
                .orElse((int) Series.clamp(from, 0, frames - 1));
    }

    private String seconds(int from, int to) {
        return Words.number((to - from) / gait.rateHz(), 1) + " s";
    }

    private Change change(Change.Kind kind, int from, int to, int moment, Set<Joint> joints, Angle curve, String text) {
        Interval time = new Interval(Math.max(0, from) / gait.rateHz(), Math.min(frames - 1, to) / gait.rateHz());
        return new Change(
                time,
                kind,
                new Reason(
                        kind.label() + " at " + Words.number(time.startS(), 1) + " s. " + text,
                        joints,
                        moment / gait.rateHz(),
                        curve));
    }
}
