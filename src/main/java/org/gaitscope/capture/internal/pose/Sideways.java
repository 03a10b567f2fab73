package org.gaitscope.capture.internal.pose;

import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/** Tells from the people in it that a picture is on its side or upside down. Someone who really lies down does not walk along. */
public final class Sideways {
    // These thresholds were chosen by hand.
    /** A body is along an axis of the picture within this angle. */
    private static final double ALONG_DEG = 30;

    private static final double MOSTLY = 0.8;
    /** Anyone who is upright in this share of their frames shows that the picture is. */
    private static final double SOMETIMES = 0.1;
    /** A walker goes this many legs across the body's axis, or grows by the ratio below in coming nearer. */
    private static final double TRAVEL_LEGS = 1.5;

    private static final double GROWTH = 1.5;

    private Sideways() {}

    /** The clockwise turn that stands everyone upright, or 0. The first person is the one who is seen longest. */
    public static int turnDeg(List<Recording> people) {
        if (people.stream().anyMatch(person -> uprightShare(person.body(), 0) > SOMETIMES)) {
            return 0;
        }
        Recording first = people.get(0);
        Body body =
                first.filming().map(filming -> filming.steadied(first.body())).orElse(first.body());
        return IntStream.of(90, 180, 270)
                .filter(degrees -> uprightShare(body, degrees) > MOSTLY && walks(body, degrees))
                .findFirst()
                .orElse(0);
    }

    private static double uprightShare(Body body, int turnDeg) {
        return Series.mean(IntStream.range(0, body.frames())
                .mapToObj(frame -> turned(body.segment(Joint.NECK, Joint.PELVIS, frame), turnDeg))
                .filter(Vec3::isPresent)
                .mapToDouble(trunk -> trunk.degreesTo(Vec3.Y) < ALONG_DEG ? 1 : 0)
                .toArray());
    }

    private static boolean walks(Body body, int turnDeg) {
        double[] across = Series.of(
                body.frames(),
                frame -> turned(body.at(Joint.PELVIS, frame), turnDeg).x());
        double[] size = Series.of(
                body.frames(),
                frame -> body.segment(Joint.NECK, Joint.PELVIS, frame).length());
        return Series.percentile(across, 95) - Series.percentile(across, 5) > TRAVEL_LEGS * body.legLength()
                || Series.percentile(size, 95) > GROWTH * Series.percentile(size, 5);
    }

    private static Vec3 turned(Vec3 point, int degrees) {
        return point.rotated(Vec3.UP, Math.toRadians(degrees));
    }
}
