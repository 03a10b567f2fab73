package org.gaitscope.gait.internal.placing;

import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/**
 * A camera and one straight path before it. Each joint moves in an upright plane along the path, a little to its own
 * side, so the ray through its pixel meets that plane where the joint is. Lengths are in shares of the walker's height.
 */
final class Walkway {
    /** The unknowns, in the order of the array that holds them. */
    enum Unknown {
        HEADING,
        /** How far the path lies to the left of where the first guess put it. */
        SHIFT,
        /** How far its middle bulges to the left. */
        BULGE,
        PITCH,
        ROLL,
        CAMERA_HEIGHT,
        LOG_FOCAL,
        /** Of the optical axis from the picture's middle, in focal lengths. */
        AXIS_X,
        AXIS_Y,
        THIGH,
        SHANK,
        HIP_ASIDE,
        KNEE_ASIDE,
        ANKLE_ASIDE,
        /** How much further out a knee and foot are in mid-swing, as they go round the other leg. */
        SWING_OUT
    }

    // How far out the arm swings, and how much further than the ankle the toe points, in heights.
    private static final double SHOULDER_ASIDE = 0.1;
    private static final double ARM_ASIDE = 0.14;
    private static final double TOE_OUT = 0.015;

    // Beyond what real side views from a tripod at hip height showed.
    private static final double TILTED_RAD = Math.toRadians(5);
    private static final double STEEP_RAD = Math.toRadians(26);

    private final double[] values;
    private final Optics optics;
    private final double focalPx;
    private final double halfLength;
    private final Vec3 right;
    private final Vec3 down;
    private final Vec3 sight;
    private final Vec3 along;
    private final Vec3 left;
    private final Vec3 middle;

    /**
     * @param guessedMiddle of the path on the floor plan, from the camera, with the likely focal length
     * @param halfLength of the path
     */
    Walkway(double[] values, Optics optics, Vec3 guessedMiddle, double halfLength) {
        this.values = values;
        this.optics = optics;
        this.halfLength = halfLength;
        double zoom = Math.exp(get(Unknown.LOG_FOCAL));
        focalPx = optics.focalPx() * zoom;
        sight = Vec3.Y.rotated(Vec3.X, -get(Unknown.PITCH));
        right = Vec3.X.rotated(sight, get(Unknown.ROLL));
        down = sight.cross(right);
        along = Vec3.X.rotated(Vec3.UP, get(Unknown.HEADING));
        left = Vec3.UP.cross(along);
        middle = new Vec3(guessedMiddle.x(), guessedMiddle.y() * zoom, 0).plus(left, get(Unknown.SHIFT));
    }

    double get(Unknown unknown) {
        return values[unknown.ordinal()];
    }

    private Vec3 ray(Vec3 pixel) {
        return sight.plus(right, (pixel.x() - optics.middleXPx()) / focalPx - get(Unknown.AXIS_X))
                .plus(down, (pixel.y() - optics.middleYPx()) / focalPx - get(Unknown.AXIS_Y));
    }

    /**
     * Where a joint is: x along the path from its middle, z above the floor. Its y is how far along the path a step
     * to the left would seem to move it, which is how much an error in its plane matters.
     *
     * @param width from 1 down to 0, as the walker turns and left and right lose their meaning
     * @param swing from 0 while that side's foot stands to 1 at its fastest
     */
    Vec3 place(Joint joint, Vec3 pixel, double bulge, double width, double swing) {
        Vec3 ray = ray(pixel);
        double reach = (middle.dot(left) + bulge + width * aside(joint, swing)) / ray.dot(left);
        return new Vec3(
                reach * ray.dot(along) - middle.dot(along),
                ray.dot(along) / ray.dot(left),
                reach * ray.z() + get(Unknown.CAMERA_HEIGHT));
    }

    /** How far the path is to the left of straight, where the pelvis shows at this pixel. */
    double bulge(Vec3 pelvisPx) {
        double out = Series.clamp(place(Joint.PELVIS, pelvisPx, 0, 0, 0).x() / halfLength, -1.5, 1.5);
        return get(Unknown.BULGE) * (1 / 3.0 - out * out);
    }

    private double aside(Joint joint, double swing) {
        Side side = joint.side();
        if (side == null) {
            return 0;
        }
        double out = swing * get(Unknown.SWING_OUT);
        return side.sign()
                * switch (joint.on(Side.LEFT)) {
                    case LEFT_HIP, LEFT_ASIS -> get(Unknown.HIP_ASIDE);
                    case LEFT_KNEE -> get(Unknown.KNEE_ASIDE) + out;
                    case LEFT_ANKLE, LEFT_HEEL -> get(Unknown.ANKLE_ASIDE) + out;
                    case LEFT_TOE -> get(Unknown.ANKLE_ASIDE) + out + TOE_OUT;
                    case LEFT_SHOULDER -> SHOULDER_ASIDE;
                    default -> ARM_ASIDE;
                };
    }

    /** 0 is square to the line of sight at the path's middle, and 90 along it. */
    double yawDeg() {
        return Math.abs(90 - along.degreesTo(middle));
    }

    /** The camera is tilted down, and so steeply above the feet that the far one seems lifted. */
    boolean isSeenFromAbove() {
        return get(Unknown.PITCH) > TILTED_RAD && Math.atan2(get(Unknown.CAMERA_HEIGHT), middle.length()) > STEEP_RAD;
    }
}
