package org.gaitscope.app.ui.body;

import java.util.function.UnaryOperator;
import org.gaitscope.motion.Vec3;

/** A camera that looks at a point from a bearing, an elevation (both in radians) and a distance in metres. */
record Orbit(Vec3 target, double bearing, double elevation, double distance) {
    static final double FIELD_OF_VIEW_DEG = 32;

    Vec3 sight() {
        return new Vec3(
                -Math.cos(bearing) * Math.cos(elevation),
                -Math.sin(bearing) * Math.cos(elevation),
                -Math.sin(elevation));
    }

    Vec3 eye() {
        return target.plus(sight(), -distance);
    }

    /** A point as the camera has it: x to the right, y down, z ahead. */
    UnaryOperator<Vec3> view() {
        Vec3 sight = sight();
        Vec3 eye = eye();
        Vec3 right = sight.cross(Vec3.UP).unit();
        Vec3 down = sight.cross(right);
        return point -> new Vec3(
                point.minus(eye).dot(right),
                point.minus(eye).dot(down),
                point.minus(eye).dot(sight));
    }
}
