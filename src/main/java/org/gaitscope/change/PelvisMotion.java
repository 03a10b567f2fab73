package org.gaitscope.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Quality;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * How the pelvis gets along in each frame, in leg lengths, and which frames are the walker's usual walking.
 *
 * <p>It assumes one usual speed, that of the brisker part of the recording. Where someone changes pace for good, the
 * slower part does not count as usual. The thresholds were set by hand.
 */
final class PelvisMotion {
    /** About one step. */
    static final double SURGE_S = 0.6;

    /** Velocities are averaged over this long either way. */
    private static final double SMOOTHING_S = 0.12;

    // The walker is moving above this share of their brisk, or usual, speed.
    private static final double MOVING_SHARE = 0.5;
    private static final double BRISK_PERCENTILE = 80;

    // A personal speed weighs as much as so many seconds of this walk, if the two are within this share.
    private static final double PERSONAL_WEIGHT_S = 2;
    private static final double SAME_PACE_SHARE = 0.4;

    /** The line of travel is taken over this long either way. */
    private static final double LINE_S = 2;

    private static final double TYPICAL_STEP_S = 0.55;
    private static final double SHORTEST_STEP_S = 0.45;
    private static final double LONGEST_STEP_S = 0.9;
    private static final double TURN_MARGIN_S = 0.4;

    // Usual walking keeps within these shares of the usual speed, and drifts slower than this.
    private static final double SLOWEST_SHARE = 0.55;
    private static final double FASTEST_SHARE = 1.45;
    private static final double MOST_DRIFT_LEGS_S = 0.4;

    // What is this near to an odd frame is not usual either.
    private static final double BEFORE_ODD_S = 0.1;
    private static final double AFTER_ODD_S = 0.25;

    private static final double LEAST_SPEED_LEGS_S = 0.1;
    private static final double LEAST_USUAL_S = 0.25;

    final Gait gait;
    /** Legs per second along the heading. */
    final double[] speed;

    final double usualSpeed;
    /** Legs per second to the left of the line of travel. */
    final double[] drift;

    final double[] height;
    /** Degrees of the trunk from upright, in any direction. */
    final double[] tilt;

    /** Legs that the pelvis gets beyond its usual way in {@link #SURGE_S} around each frame. */
    final double[] surge;

    /** Legs that it gets to the left within a stride, or within a step if that is more. */
    final double[] shift;

    final int stepFrames;
    final BitSet turning = new BitSet();
    final BitSet usual = new BitSet();

    /** A personal baseline steadies the usual speed of a walk so short that a change fills half of it. */
    PelvisMotion(Gait gait, @Nullable Baseline personal) {
        this.gait = gait;
        Body body = gait.body();
        int frames = gait.frames();
        Track velocity = Track.of(
                        frames,
                        frame -> body.at(Joint.PELVIS, frame).horizontal().times(1 / gait.legLength()))
                .filtered(values -> Series.movingMean(Series.derivative(values, gait.rateHz()), frames(SMOOTHING_S)));
        speed = Series.of(
                frames,
                frame ->
                        body.track(Joint.PELVIS).has(frame) ? velocity.at(frame).dot(gait.forward(frame)) : Double.NaN);
        usualSpeed = usualSpeed(personal);
        double[] veer = veer(velocity);
        drift = Series.of(frames, frame -> velocity.at(frame).dot(gait.left(frame)) - veer[frame] * speed[frame]);
        double[] way = shifts(speed, frames(SURGE_S / 2));
        surge = Series.of(frames, frame -> way[frame] - usualSpeed * (2 * frames(SURGE_S / 2) + 1) / gait.rateHz());
        stepFrames = frames(
                Double.isNaN(gait.stepTimeS())
                        ? TYPICAL_STEP_S
                        : Series.clamp(gait.stepTimeS(), SHORTEST_STEP_S, LONGEST_STEP_S));
        // Over a stride the ordinary sway cancels, but so does a stagger that is corrected at once.
        double[] overStride = shifts(drift, stepFrames);
        double[] overStep = shifts(drift, stepFrames / 2);
        shift = Series.of(
                frames,
                frame -> Math.abs(overStride[frame]) > Math.abs(overStep[frame]) ? overStride[frame] : overStep[frame]);
        height = Series.of(frames, frame -> body.at(Joint.PELVIS, frame).z() / gait.legLength());
        tilt = Series.of(
                frames, frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP));
        gait.turns()
                .forEach(turn -> turning.set(
                        gait.frame(turn.startS() - TURN_MARGIN_S), gait.frame(turn.endS() + TURN_MARGIN_S) + 1));
        markUsual();
    }

    private double usualSpeed(@Nullable Baseline personal) {
        double brisk = Series.percentile(speed, BRISK_PERCENTILE);
        double[] moving =
                Arrays.stream(speed).filter(each -> each > MOVING_SHARE * brisk).toArray();
        double own = Series.median(moving);
        if (personal != null && Math.abs(own / personal.speed() - 1) < SAME_PACE_SHARE) {
            double trust = 1 / (1 + moving.length / gait.rateHz() / PERSONAL_WEIGHT_S);
            return own + trust * (personal.speed() - own);
        }
        return own;
    }

    /** The shoulders turn with a stagger, so sideways is judged against where the walk has been going and goes on to. */
    private double[] veer(Track velocity) {
        double[] leftPerForward = Series.of(
                gait.frames(),
                frame -> speed[frame] > MOVING_SHARE * usualSpeed
                        ? velocity.at(frame).dot(gait.left(frame)) / speed[frame]
                        : Double.NaN);
        return Series.held(Series.movingMedian(leftPerForward, frames(LINE_S)));
    }

    private void markUsual() {
        BitSet odd = (BitSet) turning.clone();
        IntStream.range(0, gait.frames())
                .filter(this::isOdd)
                .forEach(frame -> odd.set(Math.max(0, frame - frames(BEFORE_ODD_S)), frame + frames(AFTER_ODD_S)));
        IntStream.range(0, gait.frames())
                .filter(frame -> !odd.get(frame) && Double.isFinite(speed[frame]) && usualSpeed > LEAST_SPEED_LEGS_S)
                .forEach(usual::set);
    }

    private boolean isOdd(int frame) {
        return speed[frame] < SLOWEST_SHARE * usualSpeed
                || speed[frame] > FASTEST_SHARE * usualSpeed
                || Math.abs(drift[frame]) > MOST_DRIFT_LEGS_S;
    }

    /** So many frames either way; these may lie outside the recording. */
    static Frames about(int frame, int reach) {
        return new Frames(frame - reach, frame + reach);
    }

    Frames clipped(Frames stretch) {
        return new Frames(Math.max(0, stretch.from()), Math.min(gait.frames(), stretch.to()));
    }

    List<Frames> where(IntPredicate test) {
        return Frames.where(gait.frames(), test);
    }

    int frames(double seconds) {
        return Frames.count(seconds, gait.rateHz());
    }

    /** The distance that a speed covers in a stretch, in legs. */
    double covered(double[] legsPerSecond, Frames stretch) {
        double sum = 0;
        for (int frame = Math.max(0, stretch.from()); frame < Math.min(legsPerSecond.length, stretch.to()); frame++) {
            sum += Double.isNaN(legsPerSecond[frame]) ? 0 : legsPerSecond[frame];
        }
        return sum / gait.rateHz();
    }

    /** A percentile over usual walking. */
    double usually(IntToDoubleFunction value, double percent) {
        int[] frames = usual.stream().toArray();
        return Series.percentile(Series.sample(frames.length, i -> value.applyAsDouble(frames[i])), percent);
    }

    /** In centimetres where the recording has a scale in that direction, else against the leg. */
    String length(double legs, boolean alongTheWalk) {
        boolean inDepth = alongTheWalk && gait.view() == View.FRONTAL;
        if (gait.hasScale() && !inDepth) {
            return Words.number(100 * legs * gait.legLength(), 0) + " cm";
        }
        return (inDepth ? "roughly " : "") + Words.number(100 * legs, 0) + " % of a leg's length";
    }

    /** The distance covered in the window around each frame. */
    private double[] shifts(double[] legsPerSecond, int reach) {
        double[] means = Series.movingMean(legsPerSecond, reach);
        return Series.of(
                means.length,
                frame -> frame < reach || frame + reach >= means.length
                        ? Double.NaN
                        : means[frame] * (2 * reach + 1) / gait.rateHz());
    }

    double usualS() {
        return usual.cardinality() / gait.rateHz();
    }

    boolean isJudgeable() {
        return usualS() >= LEAST_USUAL_S
                && gait.events().size() >= 2
                && gait.quality().grade() != Quality.Grade.POOR;
    }

    /** The frame with the highest value. */
    int extreme(Frames stretch, IntToDoubleFunction value) {
        return extreme(stretch.from(), stretch.to(), value);
    }

    int extreme(int from, int to, IntToDoubleFunction value) {
        return IntStream.range(Math.max(0, from), Math.min(gait.frames(), to))
                .filter(frame -> !Double.isNaN(value.applyAsDouble(frame)))
                .boxed()
                .max(Comparator.comparingDouble(value::applyAsDouble))
                .orElse((int) Series.clamp(from, 0, gait.frames() - 1));
    }

    String seconds(int frames) {
        return Words.number(frames / gait.rateHz(), 1) + " s";
    }

    Change change(Change.Kind kind, Frames stretch, int moment, String text) {
        return change(kind, stretch.from(), stretch.to(), moment, text);
    }

    Change change(Change.Kind kind, int from, int to, int moment, String text) {
        Interval time =
                new Interval(Math.max(0, from) / gait.rateHz(), Math.min(gait.frames() - 1, to) / gait.rateHz());
        boolean trunk = angleThatShows(kind) == Angle.TRUNK_FLEXION;
        return new Change(
                time,
                kind,
                new Reason(
                        kind.label() + " at " + Words.number(time.startS(), 1) + " s. " + text,
                        trunk
                                ? Set.of(Joint.PELVIS, Joint.NECK, Joint.LEFT_SHOULDER, Joint.RIGHT_SHOULDER)
                                : Set.of(Joint.PELVIS, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE),
                        moment / gait.rateHz(),
                        angleThatShows(kind)));
    }

    private static Angle angleThatShows(Change.Kind kind) {
        return switch (kind) {
            case STUMBLE, FALL, POSSIBLE_FALL -> Angle.TRUNK_FLEXION;
            case SIDE -> Angle.HIP_ABDUCTION;
            case STOP, BACK, WIDE, OTHER -> Angle.HIP_FLEXION;
        };
    }
}
