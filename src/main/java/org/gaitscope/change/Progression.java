package org.gaitscope.change;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** How the pelvis gets along in each frame, in leg lengths, and which frames are the walker's usual walking. */
final class Progression {
    final Gait gait;
    /** Legs per second along the heading. */
    final double[] speed;

    final double usualSpeed;
    /** Legs per second to the left of the line of travel. */
    final double[] drift;

    final double[] height;
    /** Degrees of the trunk from upright, in any direction. */
    final double[] tilt;

    final BitSet turning = new BitSet();
    final BitSet usual = new BitSet();

    Progression(Gait gait) {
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
        usualSpeed = Series.median(Series.of(frames, frame -> speed[frame] > 0.5 * brisk ? speed[frame] : Double.NaN));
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
}
