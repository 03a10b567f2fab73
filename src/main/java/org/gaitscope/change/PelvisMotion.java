package org.gaitscope.change;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Set;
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
import org.jspecify.annotations.Nullable;

/** How the pelvis gets along in each frame, in leg lengths, and which frames are the walker's usual walking. */
final class PelvisMotion {
    static final double SURGE_S = 0.6;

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
                .filtered(values -> Series.movingMean(Series.derivative(values, gait.rateHz()), frames(0.12)));
        speed = Series.of(
                frames,
                frame ->
                        body.track(Joint.PELVIS).has(frame) ? velocity.at(frame).dot(gait.forward(frame)) : Double.NaN);
        double brisk = Series.percentile(speed, 80);
        double[] moving =
                Series.present(Series.of(frames, frame -> speed[frame] > 0.5 * brisk ? speed[frame] : Double.NaN));
        double own = Series.median(moving);
        double trust = personal != null && Math.abs(own / personal.speed() - 1) < 0.4
                ? 1 / (1 + moving.length / gait.rateHz() / 2)
                : 0;
        usualSpeed = personal == null ? own : own + trust * (personal.speed() - own);
        // The shoulders turn with a stagger, so sideways is judged against where the walk has been going and goes on
        // to.
        double[] veer = Series.held(Series.movingMedian(
                Series.of(
                        frames,
                        frame -> speed[frame] > 0.5 * usualSpeed
                                ? velocity.at(frame).dot(gait.left(frame)) / speed[frame]
                                : Double.NaN),
                frames(2)));
        drift = Series.of(frames, frame -> velocity.at(frame).dot(gait.left(frame)) - veer[frame] * speed[frame]);
        double[] way = shifts(speed, frames(SURGE_S / 2));
        surge = Series.of(frames, frame -> way[frame] - usualSpeed * (2 * frames(SURGE_S / 2) + 1) / gait.rateHz());
        stepFrames = frames(Double.isNaN(gait.stepTimeS()) ? 0.55 : Series.clamp(gait.stepTimeS(), 0.45, 0.9));
        // Over a stride the ordinary sway cancels, but so does a stagger that is corrected at once.
        double[] overStride = shifts(drift, stepFrames);
        double[] overStep = shifts(drift, stepFrames / 2);
        shift = Series.of(
                frames,
                frame -> Math.abs(overStride[frame]) > Math.abs(overStep[frame]) ? overStride[frame] : overStep[frame]);
        height = Series.of(frames, frame -> body.at(Joint.PELVIS, frame).z() / gait.legLength());
        tilt = Series.of(
                frames, frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP));
        gait.turns().forEach(turn -> turning.set(gait.frame(turn.startS() - 0.4), gait.frame(turn.endS() + 0.4) + 1));
        BitSet odd = (BitSet) turning.clone();
        for (int frame = 0; frame < frames; frame++) {
            if (speed[frame] < 0.55 * usualSpeed || speed[frame] > 1.45 * usualSpeed || Math.abs(drift[frame]) > 0.4) {
                odd.set(Math.max(0, frame - frames(0.1)), frame + frames(0.25));
            }
        }
        IntStream.range(0, frames)
                .filter(frame -> !odd.get(frame) && Double.isFinite(speed[frame]) && usualSpeed > 0.1)
                .forEach(usual::set);
    }

    int frames(double seconds) {
        return (int) Math.max(1, Math.round(seconds * gait.rateHz()));
    }

    /** The distance that a speed covers between two frames, in legs. */
    double covered(double[] legsPerSecond, int from, int to) {
        double sum = 0;
        for (int frame = Math.max(0, from); frame < Math.min(legsPerSecond.length, to); frame++) {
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
        boolean metric = gait.hasScale() && !(alongTheWalk && gait.view() == View.FRONTAL);
        return metric
                ? Words.number(100 * legs * gait.legLength(), 0) + " cm"
                : (gait.view() == View.FRONTAL && alongTheWalk ? "roughly " : "") + Words.number(100 * legs, 0)
                        + " % of a leg's length";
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
        return usualS() >= 0.25 && gait.events().size() >= 2 && gait.quality().grade() != Quality.Grade.POOR;
    }

    /** The frame with the highest value. */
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

    Change change(Change.Kind kind, int from, int to, int moment, String text) {
        Interval time =
                new Interval(Math.max(0, from) / gait.rateHz(), Math.min(gait.frames() - 1, to) / gait.rateHz());
        boolean trunk = kind == Change.Kind.STUMBLE || kind == Change.Kind.FALL;
        return new Change(
                time,
                kind,
                new Reason(
                        kind.label() + " at " + Words.number(time.startS(), 1) + " s. " + text,
                        trunk
                                ? Set.of(Joint.PELVIS, Joint.NECK, Joint.LEFT_SHOULDER, Joint.RIGHT_SHOULDER)
                                : Set.of(Joint.PELVIS, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE),
                        moment / gait.rateHz(),
                        trunk
                                ? Angle.TRUNK_FLEXION
                                : kind == Change.Kind.SIDE ? Angle.HIP_ABDUCTION : Angle.HIP_FLEXION));
    }
}
