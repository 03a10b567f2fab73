package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Recognises movements in the middle of a walk, each by what the body did. An outlier that fits none of them is far more
 * often a turn, a start or lost tracking than anything a physician should be called for.
 */
final class Movements {
    /** Feet far apart make a long step only if the pelvis gains this much by it. */
    private static final double LEAST_GAIN_LEGS = 0.1;

    // So many times the usual wavering, taken from up to so many seconds either side, if there are enough.
    private static final double WAVERS = 3.5;
    private static final double WAVER_S = 2.5;
    private static final double LEAST_WAVER_S = 1.6;

    /** Higher than any wavering, so one hop among several still counts. */
    private static final double SURE_HOP_LEGS = 0.13;

    /** Speeds are unsure this close to a gap. */
    private static final double BESIDE_GAP_S = 0.2;

    /** An incident counts only this near to real walking; a lurch at the sink is housework. */
    private static final double NEAR_WALKING_S = 1.5;

    private static final double WALKWAY_LEGS = 2.5;

    private final PelvisMotion walk;
    private final @Nullable Baseline personal;
    private final boolean ongoing;
    private final Gait gait;
    private final int frames;

    Movements(PelvisMotion walk, @Nullable Baseline personal, boolean ongoing) {
        this.walk = walk;
        this.personal = personal;
        this.ongoing = ongoing;
        gait = walk.gait;
        frames = gait.frames();
    }

    List<Change> all() {
        return Stream.of(halts(), staggers(), longSteps(), stumbles(), leaps())
                .flatMap(List::stream)
                .toList();
    }

    private List<Change> halts() {
        List<Change> halts = new ArrayList<>();
        for (int[] run : Series.runs(frames, frame -> walk.speed[frame] < 0.6 * walk.usualSpeed)) {
            double back =
                    -walk.covered(Series.of(run[1] - run[0], i -> Math.min(0, walk.speed[run[0] + i])), 0, frames);
            int still = (int) IntStream.range(run[0], run[1])
                    .filter(frame -> walk.speed[frame] < 0.25 * walk.usualSpeed)
                    .count();
            // Some very slow walkers come to rest within every stride.
            boolean halted = still
                    > walk.frames(
                            personal != null && personal.speed() > 0.5
                                    ? 0.3
                                    : Math.max(
                                            0.45,
                                            Double.isNaN(gait.stepTimeS())
                                                    ? 0
                                                    : 0.9 * Math.min(1.5, gait.stepTimeS())));
            if (halted
                    && isMidWalk(run[0], run[1])
                    && walksOn(run[1])
                    && isUpright(run[0], run[1])
                    && back < Math.max(1.5, 1.2 * walk.usualSpeed)) {
                halts.add(
                        back > 0.17
                                ? walk.change(
                                        Change.Kind.BACK,
                                        run[0],
                                        run[1],
                                        walk.extreme(run[0], run[1], frame -> -walk.speed[frame]),
                                        "The pelvis went " + walk.length(back, true)
                                                + " backwards before the walk went on; usually it never does.")
                                : walk.change(
                                        Change.Kind.STOP,
                                        run[0],
                                        run[1],
                                        (run[0] + run[1]) / 2,
                                        "The walk halted for " + walk.seconds(still)
                                                + ", below a quarter of its usual speed, and then went on."));
            }
        }
        return halts;
    }

    private List<Change> staggers() {
        int reach = walk.stepFrames;
        double[] shift = walk.shift;
        double least = personal == null ? 0.29 : Series.clamp(2 * personal.sway(), 0.2, 0.4);
        double sway = Series.median(Series.sample(frames, frame -> Math.abs(walk.drift[frame])));
        List<Change> staggers = new ArrayList<>();
        for (int[] run : gait.view() == View.SIDE
                ? List.<int[]>of()
                : Series.runs(frames, frame -> Math.abs(shift[frame]) > least)) {
            int peak = walk.extreme(run[0], run[1], frame -> Math.abs(shift[frame]));
            IntToDoubleFunction towards = frame -> walk.drift[frame] * Math.signum(shift[peak]);
            int fastest = walk.extreme(peak - reach, peak + reach, towards);
            double top = towards.applyAsDouble(fastest);
            int[] moving = around(fastest, reach, frame -> towards.applyAsDouble(frame) > 0.15 * top);
            // Without straight walking before it, this is someone stepping onto the walkway.
            if (moving[0] >= walk.frames(0.3)
                    && !isWaddle(peak, top)
                    && !(ongoing && beginsToTurn(peak, fastest))
                    && top > (personal == null ? Math.max(0.45, 4 * sway) : 0.4)
                    && isMidWalk(peak - reach / 2, peak + reach / 2)
                    && isUpright(peak - reach, peak + reach)) {
                double usual = personal != null
                        ? personal.sway()
                        : walk.usually(
                                frame -> frame < run[0] - 2 * reach || frame > run[1] + 2 * reach
                                        ? Math.abs(shift[frame])
                                        : Double.NaN,
                                90);

                staggers.add(walk.change(
                        Change.Kind.SIDE,
                        moving[0],
                        moving[1],
                        fastest,
                        "The pelvis went "
                                + walk.length(Math.abs(walk.covered(walk.drift, moving[0], moving[1])), false)
                                + " to the " + (shift[peak] > 0 ? "left" : "right")
                                + " in " + walk.seconds(moving[1] - moving[0])
                                + (Double.isNaN(usual)
                                        ? "."
                                        : "; usually under " + walk.length(Math.max(0.02, usual), false) + ".")));
            }
        }
        return staggers;
    }

    /** A waddle swings as fast as a stagger, but with every step. */
    private boolean isWaddle(int peak, double topSpeed) {
        int first = Math.max(0, peak - 4 * walk.stepFrames);
        return Series.runs(
                                Math.min(frames, peak + 4 * walk.stepFrames) - first,
                                i -> Math.abs(walk.drift[first + i]) > 0.6 * topSpeed)
                        .size()
                > 2;
    }

    /** A turn that has only begun is not known as one yet, but the hips already show it. */
    private boolean beginsToTurn(int peak, int fastest) {
        IntFunction<Vec3> hips = frame -> gait.body()
                .segment(Joint.RIGHT_HIP, Joint.LEFT_HIP, (int) Series.clamp(frame, 0, frames - 1))
                .horizontal();
        return hips.apply(peak - 2 * walk.stepFrames).degreesTo(hips.apply(peak + 2 * walk.stepFrames)) > 25
                || walk.speed[fastest] < 0.3 * walk.usualSpeed;
    }

    /** The stretch about a frame in which a test holds, at most so far either way. */
    private int[] around(int frame, int reach, IntPredicate holds) {
        int from = frame;
        int to = frame + 1;
        while (from > Math.max(0, frame - reach) && holds.test(from - 1)) {
            from--;
        }
        while (to < Math.min(frames, frame + reach) && holds.test(to)) {
            to++;
        }
        return new int[] {from, to};
    }

    private List<Change> longSteps() {
        int reach = walk.frames(PelvisMotion.SURGE_S / 2);
        double usual = walk.usualSpeed * PelvisMotion.SURGE_S;
        double least = personal != null
                ? Math.max(0.2, 2.2 * personal.surge())
                : Math.max(
                        Math.max(0.24, 0.35 * usual),
                        1.25 * (usual + walk.usually(frame -> walk.surge[frame], 75)) - usual);
        double[] apart = Series.of(
                frames,
                frame -> Math.abs(gait.body()
                                .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .dot(gait.forward(frame)))
                        / gait.legLength());
        double usualApart = Series.percentile(Series.sample(frames, frame -> apart[frame]), 85);
        List<Change> steps = new ArrayList<>();
        for (int[] run : Series.runs(
                frames, frame -> walk.surge[frame] > least || apart[frame] > Math.max(1.1, 1.45 * usualApart))) {
            int peak = walk.extreme(run[0], run[1], frame -> walk.surge[frame]);
            if (run[1] - run[0] < walk.frames(1.2)
                    && walk.surge[peak] > LEAST_GAIN_LEGS
                    && standsOut(peak, frame -> walk.surge[frame])
                    && isMidWalk(peak - reach, peak + reach)
                    && walksOn(peak + reach)) {
                steps.add(walk.change(
                        Change.Kind.WIDE,
                        peak - reach,
                        peak + reach,
                        peak,
                        "The pelvis went " + walk.length(usual + walk.surge[peak], true) + " forwards in "
                                + walk.seconds(2 * reach) + "; usually " + walk.length(usual, true) + "."));
            }
        }
        return steps;
    }

    /** Far from a camera the whole body wavers, and a movement must then stand out from that of the seconds around it. */
    private boolean standsOut(int peak, IntToDoubleFunction excess) {
        int apart = walk.frames(PelvisMotion.SURGE_S);
        Frames around =
                new Frames(Math.max(0, peak - walk.frames(WAVER_S)), Math.min(frames, peak + walk.frames(WAVER_S)));
        double[] wavers = Series.present(around.values(
                frame -> Math.abs(frame - peak) > apart ? Math.abs(excess.applyAsDouble(frame)) : Double.NaN));
        return wavers.length < walk.frames(LEAST_WAVER_S)
                || excess.applyAsDouble(peak) > WAVERS * Series.percentile(wavers, 90);
    }

    /** The trunk pitches over while the walker is still on the move, and comes up again. */
    private List<Change> stumbles() {
        double[] sample = Series.sample(frames, frame -> walk.tilt[frame]);
        double usual = Series.median(sample);
        double most = Series.percentile(sample, ongoing ? 50 : 75);
        List<Change> stumbles = new ArrayList<>();
        for (int[] run : Series.runs(frames, frame -> walk.tilt[frame] > most + 8)) {
            int peak = walk.extreme(run[0], run[1], frame -> walk.tilt[frame]);
            Vec3 trunk = gait.body().segment(Joint.PELVIS, Joint.NECK, peak);
            boolean brief = run[1] - run[0] > walk.frames(ongoing ? 0.2 : 0.3) && run[1] - run[0] < walk.frames(2);
            // A tracker that misplaces the hips tips the trunk too, but also changes its length.
            if (brief
                    && walk.tilt[peak] > most + 20
                    && trunk.unit().dot(gait.forward(peak)) > Math.sin(Math.toRadians(15))
                    && Math.abs(trunk.length() / gait.body().length(Joint.PELVIS, Joint.NECK) - 1) < 0.12
                    && isMidWalk(run[0], run[1])
                    && isUpright(run[0], run[1])
                    && walk.covered(walk.speed, run[0], run[1])
                            > 0.6 * walk.usualSpeed * (run[1] - run[0]) / gait.rateHz()) {
                int onset = run[0] - walk.frames(0.3);
                stumbles.add(walk.change(
                        Change.Kind.STUMBLE,
                        onset,
                        run[1],
                        peak,
                        "The trunk pitched forward to " + Words.number(walk.tilt[peak], 0) + "° within "
                                + walk.seconds(peak - onset) + (run[1] < frames ? " and came up again" : "")
                                + "; usually it is at " + Words.number(usual, 0) + "°."));
            }
        }
        return stumbles;
    }

    /** A hop or a jump: the pelvis rises well above where a straight leg can hold it. A picture's floor is too unsure for this. */
    private List<Change> leaps() {
        double top = Series.percentile(Series.sample(frames, frame -> walk.height[frame]), 60);
        List<Change> leaps = new ArrayList<>();
        for (int[] run : gait.view() != View.SPACE
                ? List.<int[]>of()
                : Series.runs(frames, frame -> walk.height[frame] > top + 0.09)) {
            int peak = walk.extreme(run[0], run[1], frame -> walk.height[frame]);
            int around = walk.frames(0.3);
            if (run[1] - run[0] > walk.frames(0.1)
                    && run[1] - run[0] < walk.frames(0.8)
                    && (walk.height[peak] > top + SURE_HOP_LEGS
                            || standsOut(peak, frame -> Math.max(0, walk.height[frame] - top)))
                    && isMidWalk(run[0], run[1])
                    && walksOn(run[1])) {
                leaps.add(walk.change(
                        Change.Kind.OTHER,
                        run[0] - around,
                        run[1] + around,
                        peak,
                        "The pelvis rose " + walk.length(walk.height[peak] - top, false)
                                + " above its usual height, as in a hop."));
            }
        }
        return leaps;
    }

    /** Walking comes before and, unless that is yet to be seen, after; there is no turn, and the walker stays tracked. */
    private boolean isMidWalk(int from, int to) {
        int start = Math.max(0, from);
        int end = Math.min(frames, to);
        long measured = IntStream.range(start, end)
                .filter(frame -> gait.isMeasured(Joint.PELVIS, frame)
                        && gait.body()
                                .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .isPresent())
                .count();
        return walksOn(from - walk.frames(1.2))
                && (walksOn(to) || (ongoing && to + walk.frames(1.2) > frames))
                && walk.turning.get(start, end).isEmpty()
                && measured > 0.8 * (end - start)
                && isUnbroken(start, end)
                && isNearWalking(start, end);
    }

    private boolean isUnbroken(int start, int end) {
        int margin = walk.frames(BESIDE_GAP_S);
        return IntStream.range(Math.max(0, start - margin), Math.min(frames, end + margin))
                .allMatch(gait.body().track(Joint.PELVIS)::has);
    }

    /** On a short walkway the incident itself spoils every stride, and the ground covered must then speak for the walk. */
    private boolean isNearWalking(int start, int end) {
        Interval near = new Interval(start / gait.rateHz(), end / gait.rateHz()).widened(NEAR_WALKING_S);
        Track pelvis = gait.body().track(Joint.PELVIS);
        int[] seen = IntStream.rangeClosed(
                        gait.frame(near.startS() - NEAR_WALKING_S), gait.frame(near.endS() + NEAR_WALKING_S))
                .filter(pelvis::has)
                .toArray();
        return gait.activities().stream()
                        .anyMatch(episode -> episode.kind() == Episode.Kind.WALKING
                                && episode.time().overlaps(near))
                || pelvis.at(seen[0]).distance(pelvis.at(seen[seen.length - 1])) > WALKWAY_LEGS * gait.legLength();
    }

    /** A short walkway leaves little room on either side, which a personal baseline makes up for. */
    private boolean walksOn(int from) {
        return walk.covered(walk.speed, from, from + walk.frames(1.2))
                > Math.min(0.45, 0.5 * walk.usualSpeed) * (personal == null ? 1 : 0.5);
    }

    private boolean isUpright(int from, int to) {
        return walk.height[walk.extreme(from, to, frame -> -walk.height[frame])] > 0.75;
    }
}
