package org.gaitscope.gait.internal.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * Says which foot should be in front, from the rhythm of a whole bout. Seen from the side the legs hide each other as
 * they cross, so a step with both names wrong looks as smooth as the right one. But the distance between the ankles
 * and the speed of the point between them do not depend on the names: where the feet come together at speed, one has
 * passed the other. Those crossings chain the steps, and all of a chain's frames vote on who leads its first.
 *
 * <p>Someone who leads with one foot and draws the other level comes to rest there, and is left as recorded. So are
 * shuffling steps, and steps too uneven to be chained.
 */
final class Rhythm {
    /** With the ankles never further apart than this, in legs, noise decides who is in front. */
    private static final double LEAST_STEP_LEGS = 0.15;

    // Shares of the usual distance between the ankles at a strike.
    private static final double CROSSING_DEPTH = 0.35;
    private static final double CLEARLY_AHEAD = 0.4;

    // Against the usual step's time. A false crossing halves a step, and a missed one doubles it.
    private static final double SHORTEST_STEP = 0.62;
    private static final double LONGEST_STEP = 1.5;

    /** Of a step's time; an even walk has its ankles that close for about a quarter. */
    private static final double LONGEST_CROSSING = 0.38;

    /** The midpoint's gain in speed at a crossing, in step lengths per step; about 1.5 in walking and 0 at a halt. */
    private static final double LEAST_SURGE = 0.5;

    /** A tracker with depth, or a slanting view, that disagrees more than this is not overruled. From the side, some never change who is in front. */
    private static final double LEAST_ALTERNATING_SHARE = 0.6;

    /** The shoulders look narrower than this, in trunk lengths, up to about 25 degrees from the side. */
    private static final double SQUARE_ON_TRUNKS = 0.28;

    /** Steps this long, in legs, and this quick cannot be made with one foot always in front, short of a gallop. */
    private static final double BRISK_STEP_LEGS = 0.5;

    private static final double BRISK_STEP_S = 0.75;

    /** An arm swings against its leg, which settles a chain whose labels are half wrong. */
    private static final double ARM_VOTE = 0.3;

    /** So does perspective: with the camera at hip height 4 m away, the nearer foot stands this much lower. */
    private static final double NEARNESS_VOTE = 0.5;

    private static final double NEARER_LEGS = 0.04;

    private static final double STEADYING_S = 0.08;
    private static final double PATH_S = 0.6;
    private static final double MOVING_LEGS_S = 0.2;

    /** From one meeting of the ankles to the next, with the frame at which they are furthest apart. */
    private record Step(Frames frames, int widest, boolean cut) {}

    private final Body body;
    private final double rateHz;
    private final boolean inPicture;
    private final boolean squareOn;
    private final Track along;
    private final double[] leg;
    private final double[] leftAhead;
    private final double[] apart;
    private final double[] midpointSpeed;
    private final double stepLength;

    private Rhythm(Body body, boolean inPicture, double[] leg, double rateHz) {
        this.body = body;
        this.rateHz = rateHz;
        this.leg = leg;
        this.inPicture = inPicture;
        squareOn = inPicture && !(Outline.shoulderWidth(body) > SQUARE_ON_TRUNKS);
        int frames = body.frames();
        Track velocity = body.track(Joint.PELVIS)
                .filtered(values -> Series.movingMean(Series.derivative(values, rateHz), Frames.count(PATH_S, rateHz)));
        along = Track.of(frames, frame -> {
            Vec3 travel = velocity.at(frame).horizontal();
            if (inPicture) {
                return Vec3.X;
            }
            return travel.length() > MOVING_LEGS_S * leg[frame] ? travel.unit() : Vec3.MISSING;
        });
        leftAhead = Series.of(frames, frame -> ahead(Joint.LEFT_ANKLE, frame));
        int reach = (int) (STEADYING_S * rateHz);
        double[] distance = Series.of(frames, frame -> Math.abs(leftAhead[frame]));
        apart = Series.movingMean(
                Series.bridged(Series.movingMedian(distance, reach), Frames.count(STEADYING_S, rateHz)), reach / 2);
        stepLength = Series.percentile(Series.sample(frames, frame -> distance[frame]), 85);
        Track midpoint = Track.of(
                        frames, frame -> body.at(Joint.LEFT_ANKLE, frame).midpoint(body.at(Joint.RIGHT_ANKLE, frame)))
                .filtered(values -> Series.movingMean(
                        Series.derivative(
                                Series.bridged(values, Frames.count(Cleaning.LONGEST_FILL_S, rateHz)), rateHz),
                        Math.max(1, reach)));
        midpointSpeed = Series.of(frames, frame -> midpoint.at(frame).dot(along.at(frame)) / leg[frame]);
    }

    /**
     * For each frame, 1 where the legs' names fit the rhythm, -1 where they do not, and 0 where it cannot say.
     *
     * @param relabelled the frames in which the names are no longer the tracker's
     */
    static double[] fit(Body body, BitSet relabelled, boolean inPicture, double[] leg, double rateHz) {
        Rhythm rhythm = new Rhythm(body, inPicture, leg, rateHz);
        double[] fit = new double[body.frames()];
        if (rhythm.stepLength > LEAST_STEP_LEGS) {
            rhythm.chains().forEach(chain -> rhythm.judge(chain, relabelled, fit));
        }
        return fit;
    }

    private double ahead(Joint left, int frame) {
        return body.segment(left.mirrored(), left, frame).dot(along.at(frame)) / leg[frame];
    }

    private List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        for (Frames run : Frames.where(apart.length, frame -> !Double.isNaN(apart[frame]))) {
            List<Integer> corners = Zigzag.corners(apart, run.from(), run.to(), frame -> CROSSING_DEPTH * stepLength);
            int from = run.from();
            for (int i = 1; i < corners.size(); i++) {
                int corner = corners.get(i);
                boolean last = i + 1 == corners.size();
                if (last || apart[corner] < Math.min(apart[corners.get(i - 1)], apart[corners.get(i + 1)])) {
                    Frames frames = new Frames(from, last ? run.to() : corner);
                    int widest = frames.stream()
                            .boxed()
                            .max(Comparator.comparingDouble(frame -> apart[frame]))
                            .orElse(from);
                    steps.add(new Step(frames, widest, last || from == run.from()));
                    from = corner;
                }
            }
        }
        return steps;
    }

    /** The runs of steps with a sure crossing between each two. */
    private List<List<Step>> chains() {
        List<Step> steps = steps();
        double usualFrames = Series.percentile(
                steps.stream()
                        .filter(step -> !step.cut)
                        .mapToDouble(step -> step.frames.count())
                        .toArray(),
                60);
        Predicate<Step> regular = step -> (step.cut || step.frames.count() > SHORTEST_STEP * usualFrames)
                && step.frames.count() < LONGEST_STEP * usualFrames;
        List<List<Step>> chains = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Step before = steps.get(Math.max(0, i - 1));
            double surge = Math.abs(midpointSpeed[step.frames.from()]
                    - Series.mean(midpointSpeed[before.widest], midpointSpeed[step.widest]));
            boolean crossed = before.frames.to() == step.frames.from()
                    && regular.test(before)
                    && regular.test(step)
                    && ((isBrisk(before) && isBrisk(step))
                            || (isClean(new Frames(before.widest, step.widest), usualFrames)
                                    && surge > LEAST_SURGE * stepLength * rateHz / usualFrames));
            if (!crossed) {
                chains.add(new ArrayList<>());
            }
            chains.get(chains.size() - 1).add(step);
        }
        return chains;
    }

    private boolean isBrisk(Step step) {
        return inPicture && apart[step.widest] > BRISK_STEP_LEGS && step.frames.count() < BRISK_STEP_S * rateHz;
    }

    /** The ankles come close, and only briefly. If they linger, a short step lies hidden there. */
    private boolean isClean(Frames between, double usualFrames) {
        long close = between.stream()
                .filter(frame -> apart[frame] < CLEARLY_AHEAD * stepLength)
                .count();
        return close > 0 && close < LONGEST_CROSSING * usualFrames;
    }

    private void judge(List<Step> chain, BitSet relabelled, double[] fit) {
        double votes = 0;
        int alternating = 0;
        double leadBefore = 0;
        for (int i = 0; i < chain.size(); i++) {
            Frames frames = chain.get(i).frames;
            double lead = Math.signum(Series.mean(frames.values(frame -> leftAhead[frame])));
            alternating += lead * leadBefore < 0 ? 1 : 0;
            leadBefore = lead;
            votes += parity(i)
                    * Arrays.stream(Series.present(frames.values(frame -> vote(frame, relabelled.get(frame)))))
                            .sum();
            if (inPicture && i > 0 && i + 2 < chain.size()) {
                votes -= parity(i) * NEARNESS_VOTE * frames.count() * nearness(chain.subList(i - 1, i + 2));
            }
        }
        boolean sure = squareOn || 2 * chain.stream().filter(this::isBrisk).count() > chain.size();
        if (chain.size() < 3 || (!sure && alternating < LEAST_ALTERNATING_SHARE * (chain.size() - 1))) {
            return;
        }
        for (int i = 0; i < chain.size(); i++) {
            double lead = parity(i) * Math.signum(votes);
            chain.get(i).frames.stream()
                    .filter(frame -> Math.abs(leftAhead[frame]) > CLEARLY_AHEAD * stepLength)
                    .forEach(frame -> fit[frame] = lead * Math.signum(leftAhead[frame]));
        }
    }

    /**
     * From -1 to 1, how much lower in the picture the middle step's foot is planted than its neighbours. The nearer foot
     * stands lower, and it is the right of someone who walks to the right.
     */
    private double nearness(List<Step> three) {
        double[] down = three.stream()
                .mapToInt(step -> step.frames.to())
                .mapToDouble(frame -> Math.max(
                        body.at(Joint.LEFT_ANKLE, frame).y(),
                        body.at(Joint.RIGHT_ANKLE, frame).y()))
                .toArray();
        double lower =
                (down[1] - (down[0] + down[2]) / 2) / leg[three.get(1).frames.to()];
        return Double.isNaN(lower) ? 0 : Series.clamp(lower / NEARER_LEGS, -1, 1);
    }

    private static int parity(int step) {
        return step % 2 == 0 ? 1 : -1;
    }

    /** For the left foot being in front: the tracker's own names, and the arms. */
    private double vote(int frame, boolean relabelled) {
        double arms = Series.clamp(-ahead(Joint.LEFT_WRIST, frame) / stepLength, -1, 1);
        return (relabelled ? -1 : 1) * leftAhead[frame] / stepLength + (Double.isNaN(arms) ? 0 : ARM_VOTE * arms);
    }
}
