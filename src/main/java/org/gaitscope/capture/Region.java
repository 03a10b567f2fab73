package org.gaitscope.capture;

import org.gaitscope.motion.Vec3;

/** A square of the upright picture, turned clockwise by an angle in radians. */
record Region(double x, double y, double size, double angle) {
    /** The side of the crops that BlazePose expects, in radii of the circle round the body. */
    private static final double SIDE_RADII = 2.5;

    /** BlazePose's crop: around the hips, with a point on the circle round the body straight up. */
    static Region around(Vec3 centre, Vec3 top) {
        return new Region(
                centre.x(),
                centre.y(),
                SIDE_RADII * centre.distance(top),
                Math.atan2(top.x() - centre.x(), centre.y() - top.y()));
    }

    /** The picture's point at shares of the square's width and height. */
    Vec3 at(double across, double down) {
        return centre().plus(new Vec3(across - 0.5, down - 0.5, 0).times(size).rotated(Vec3.UP, angle));
    }

    Vec3 centre() {
        return new Vec3(x, y, 0);
    }

    Region midway(Region other) {
        Vec3 centre = centre().midpoint(other.centre());
        double turn = Math.IEEEremainder(other.angle - angle, 2 * Math.PI);
        return new Region(centre.x(), centre.y(), (size + other.size) / 2, angle + turn / 2);
    }

    Region moved(Vec3 by) {
        return new Region(x + by.x(), y + by.y(), size, angle);
    }

    /** Between the centres, in sizes of the larger. */
    double distance(Region other) {
        return centre().distance(other.centre()) / Math.max(size, other.size);
    }

    boolean isSizedLike(Region other, double ratio) {
        return size < ratio * other.size && other.size < ratio * size;
    }
}
