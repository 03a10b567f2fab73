package org.gaitscope.gait.internal.tracking;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds where a pose program, short of a head or a clear outline, has squeezed the whole skeleton into the lower body: the neck
 * sinks, and often the hips and knees, while the feet walk on. A bone that turns towards the camera looks short too, but it gets so smoothly.
 */
final class Collapses {
    // In shanks. A trunk is 1.3 and a leg 2.
    private static final double SHORTEST_TRUNK = 1;
    private static final double SHORTEST_LEG = 1.6;

    /** No bone turns so fast that it seems this many shanks longer or shorter in the next frame. */
    private static final double LEAP = 0.2;

    /** Legs that are further from upright may be falling or lying, which a tracker follows by leaps too. */
    private static final double UPRIGHT_DEG = 35;

    /** From the front, a sitter's thighs and a stooper's trunk may be as short. Whoever crosses this many shanks of the picture is not seen so. */
    private static final double CROSSING_SHANKS = 6;

    /** A tracker in this trouble wavers between the two skeletons. A body that drops does so once. */
    private static final int LEAST_TIMES = 3;

    private static final double SIZING_S = 1.5;

    private static final Set<Joint> LEFT_FOOT = EnumSet.of(Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE);
    private static final Set<Joint> LEFT_THIGH = EnumSet.of(Joint.LEFT_HIP, Joint.LEFT_KNEE);

    private final Body body;
    private final double[] shank;
    private final boolean fromTheSide;
    private final BitSet trunk;
    private final BitSet thighs;

    Collapses(Body pixels, double rateHz) {
        body = pixels;
        double[] seen = Series.of(body.frames(), frame -> longer(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, frame));
        int reach = Frames.count(SIZING_S, rateHz);
        double[] usual = Series.movingMedian(seen, reach);
        // The shank shrinks with the rest, so its true length is in the upper half of what is seen.
        shank = Series.held(Series.movingMedian(
                Series.of(seen.length, frame -> seen[frame] >= usual[frame] ? seen[frame] : Double.NaN), reach));
        fromTheSide = Outline.view(body) == View.SIDE
                || Series.range(body.track(Joint.PELVIS).axis(0)) > CROSSING_SHANKS * Series.median(shank);
        thighs = collapsed(frame -> longer(Joint.LEFT_HIP, Joint.LEFT_KNEE, frame) + seen[frame], SHORTEST_LEG);
        trunk = collapsed(frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).length(), SHORTEST_TRUNK);
        trunk.or(thighs);
    }

    private double longer(Joint leftFrom, Joint leftTo, int frame) {
        double left = body.segment(leftFrom, leftTo, frame).length();
        double right =
                body.segment(leftFrom.mirrored(), leftTo.mirrored(), frame).length();
        return left > right || Double.isNaN(right) ? left : right;
    }

    private BitSet collapsed(IntToDoubleFunction bone, double shortest) {
        double[] shanks = Series.of(body.frames(), frame -> bone.applyAsDouble(frame) / shank[frame]);
        int[] seen = IntStream.range(0, shanks.length)
                .filter(frame -> !Double.isNaN(shanks[frame]))
                .toArray();
        IntPredicate leaps = i -> i > 0 && i < seen.length && Math.abs(shanks[seen[i]] - shanks[seen[i - 1]]) > LEAP;
        BitSet collapsed = new BitSet();
        for (Frames run : Frames.where(seen.length, i -> shanks[seen[i]] < shortest)) {
            Frames frames = new Frames(seen[run.from()], seen[run.to() - 1] + 1);
            if (fromTheSide && IntStream.rangeClosed(run.from(), run.to()).anyMatch(leaps) && standsOnTheFeet(frames)) {
                collapsed.set(frames.from(), frames.to());
            }
        }
        return Frames.in(collapsed).size() < LEAST_TIMES ? new BitSet() : collapsed;
    }

    private boolean standsOnTheFeet(Frames frames) {
        return Series.median(frames.values(frame -> body.at(Joint.LEFT_ANKLE, frame)
                        .midpoint(body.at(Joint.RIGHT_ANKLE, frame))
                        .minus(body.at(Joint.PELVIS, frame))
                        .degreesTo(Vec3.Y)))
                < UPRIGHT_DEG;
    }

    BitSet frames() {
        return trunk;
    }

    /** A sunken pelvis is still in the right place along the path, so it keeps that, at the height that it has before and after. */
    Body mended() {
        if (trunk.isEmpty()) {
            return body;
        }
        return body.mapTracks(body.frames(), (joint, track) -> {
            Joint left = joint.on(Side.LEFT);
            if (joint == Joint.PELVIS) {
                double[] down =
                        Series.held(Series.bridged(track.without(thighs::get).axis(1), body.frames()));
                return Track.of(
                        body.frames(),
                        frame -> thighs.get(frame) && track.has(frame)
                                ? new Vec3(track.at(frame).x(), down[frame], 0)
                                : track.at(frame));
            }
            return LEFT_FOOT.contains(left) ? track : track.without((LEFT_THIGH.contains(left) ? thighs : trunk)::get);
        });
    }
}
