package org.gaitscope.capture.internal.decoding;

import org.gaitscope.motion.Vec3;

/** A square of the upright picture, turned clockwise by an angle in radians. */
public record Region(double x, double y, double size, double angle) {

    /** The picture's point at shares of the square's width and height. */
    public Vec3 at(double across, double down) {
        return centre().plus(new Vec3(across - 0.5, down - 0.5, 0).times(size).rotated(Vec3.UP, angle));
    }

    public Vec3 centre() {
        return new Vec3(x, y, 0);
    }

    public Region midway(Region other) {
        Vec3 centre = centre().midpoint(other.centre());
        double turn = Math.IEEEremainder(other.angle - angle, 2 * Math.PI);
        return new Region(centre.x(), centre.y(), (size + other.size) / 2, angle + turn / 2);
    }

    public Region moved(Vec3 by) {
        return new Region(x + by.x(), y + by.y(), size, angle);
    }

    /** Between the centres, in sizes of the larger. */
    public double distance(Region other) {
        return centre().distance(other.centre()) / Math.max(size, other.size);
    }

    public boolean isSizedLike(Region other, double ratio) {
        return size < ratio * other.size && other.size < ratio * size;
    }
}
