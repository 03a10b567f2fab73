package org.gaitscope.gait.internal.tracking;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds joints that have left the picture and that the pose program went on drawing along its edge. A table of
 * keypoints does not say how large its picture was, so an edge is known by what piles up on it: several joints at
 * exactly one extreme coordinate, or knees that sink onto the ankles at the bottom under an upright trunk of full size.
 * Someone who kneels upright at the lowest place that the feet ever reach is taken to be at the edge.
 */
final class PictureEdges {
    private static final int LEAST_CLAMPED_POINTS = 8;
    private static final int LEAST_CLAMPED_JOINTS = 3;
    private static final int LEAST_SQUASHED_FRAMES = 3;

    /** How far from the edge such points scatter, in trunk lengths. A knee in the open is twice as far above its foot. */
    private static final double BAND_TRUNKS = 0.3;

    private static final double UPRIGHT_DEG = 25;

    /** Points this much lower than all but a few others are strays, not the edge. */
    private static final double EDGE_PERCENTILE = 99.5;

    private static final List<Joint> FEET_AND_KNEES = Stream.of(Side.values())
            .flatMap(side -> Stream.of(Joint.knee(side), Joint.ankle(side), Joint.heel(side), Joint.toe(side)))
            .toList();

    private final Body body;
    private final Mask mask = new Mask();

    private PictureEdges(Body body) {
        this.body = body;
    }

    static Mask in(Body pixels) {
        PictureEdges edges = new PictureEdges(pixels);
        for (int sign : new int[] {1, -1}) {
            edges.hideClamped(point -> sign * point.x());
            edges.hideClamped(point -> sign * point.y());
        }
        edges.hideSquashedAtTheBottom();
        return edges.mask;
    }

    private void hideClamped(ToDoubleFunction<Vec3> outwards) {
        Map<Joint, double[]> places = new EnumMap<>(Joint.class);
        body.joints()
                .forEach(joint -> places.put(
                        joint, Series.of(body.frames(), frame -> outwards.applyAsDouble(body.at(joint, frame)))));
        double edge = places.values().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        Map<Joint, List<Frames>> clamped = new EnumMap<>(Joint.class);
        places.forEach((joint, place) -> clamped.put(joint, Frames.where(place.length, frame -> place[frame] == edge)));
        clamped.values().removeIf(List::isEmpty);
        // Planted heels and toes share a level too, in a simulated picture.
        boolean aboveTheFeet = clamped.keySet().stream().anyMatch(joint -> !isOfTheFoot(joint));
        if (aboveTheFeet
                && clamped.size() >= LEAST_CLAMPED_JOINTS
                && clamped.values().stream()
                                .flatMap(List::stream)
                                .mapToInt(Frames::count)
                                .sum()
                        >= LEAST_CLAMPED_POINTS) {
            clamped.forEach((joint, runs) -> runs.forEach(run -> hide(joint, run)));
        }
    }

    private static boolean isOfTheFoot(Joint joint) {
        return joint.on(Side.LEFT) == Joint.LEFT_HEEL || joint.on(Side.LEFT) == Joint.LEFT_TOE;
    }

    /** Without its hips a body has no place, and the pelvis lies between them. */
    private void hide(Joint joint, Frames frames) {
        if (joint.on(Side.LEFT) == Joint.LEFT_HIP) {
            mask.hideAll(frames);
        } else {
            mask.hide(joint, frames);
        }
    }

    private void hideSquashedAtTheBottom() {
        double[] lowest =
                Series.of(body.frames(), frame -> lowest(frame, Joint.LEFT_ANKLE, Joint.LEFT_KNEE, Joint.LEFT_HIP));
        double edge = Series.percentile(lowest, EDGE_PERCENTILE);
        double[] trunk = Series.held(Series.of(
                body.frames(),
                frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).length()));
        double usualTrunk = Series.median(trunk);
        IntPredicate touches = frame -> !(lowest[frame] < edge - BAND_TRUNKS * Math.max(trunk[frame], usualTrunk));
        for (Frames run : Frames.where(body.frames(), touches)) {
            int[] squashed = run.stream()
                    .filter(frame -> isSquashed(frame, edge, trunk[frame]))
                    .toArray();
            // Whoever stays that low for most of the recording walks there, and does not leave.
            if (squashed.length >= LEAST_SQUASHED_FRAMES && run.count() < body.frames() / 2) {
                FEET_AND_KNEES.forEach(joint -> mask.hide(joint, run));
                mask.hideAll(new Frames(squashed[0], squashed[squashed.length - 1] + 1));
                hideBeyond(run, squashed);
            }
        }
    }

    /** Where the walker goes on out of the picture, or comes in, the rest of the body is at the edge too. */
    private void hideBeyond(Frames run, int[] squashed) {
        if (!body.track(Joint.PELVIS).has(run.to())) {
            mask.hideAll(new Frames(squashed[0], run.to()));
        }
        if (!body.track(Joint.PELVIS).has(run.from() - 1)) {
            mask.hideAll(new Frames(run.from(), squashed[squashed.length - 1] + 1));
        }
    }

    private boolean isSquashed(int frame, double edge, double trunk) {
        double higherKnee = Math.min(
                body.at(Joint.LEFT_KNEE, frame).y(),
                body.at(Joint.RIGHT_KNEE, frame).y());
        return higherKnee > edge - BAND_TRUNKS * trunk
                && body.segment(Joint.NECK, Joint.PELVIS, frame).degreesTo(Vec3.Y) < UPRIGHT_DEG;
    }

    private double lowest(int frame, Joint... leftJoints) {
        double lowest = Double.NaN;
        for (Joint left : leftJoints) {
            for (Side side : Side.values()) {
                double down = body.at(left.on(side), frame).y();
                lowest = down > lowest || Double.isNaN(lowest) ? down : lowest;
            }
        }
        return lowest;
    }
}
