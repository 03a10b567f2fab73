package org.gaitscope.motion;

/** A point or direction. A missing one is NaN, which carries through every operation. */
public record Vec3(double x, double y, double z) {
    public static final Vec3 ZERO = new Vec3(0, 0, 0);
    public static final Vec3 X = new Vec3(1, 0, 0);
    public static final Vec3 Y = new Vec3(0, 1, 0);
    public static final Vec3 UP = new Vec3(0, 0, 1);
    public static final Vec3 MISSING = new Vec3(Double.NaN, Double.NaN, Double.NaN);

    public boolean isPresent() {
        return Double.isFinite(x + y + z);
    }

    public Vec3 orElse(Vec3 other) {
        return isPresent() ? this : other;
    }

    public Vec3 plus(Vec3 other) {
        return new Vec3(x + other.x, y + other.y, z + other.z);
    }

    public Vec3 plus(Vec3 direction, double amount) {
        return plus(direction.times(amount));
    }

    public Vec3 minus(Vec3 other) {
        return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    public Vec3 times(double factor) {
        return new Vec3(x * factor, y * factor, z * factor);
    }

    public double dot(Vec3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vec3 cross(Vec3 other) {
        return new Vec3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec3 other) {
        return minus(other).length();
    }

    public Vec3 unit() {
        return times(1 / length());
    }

    public Vec3 towards(Vec3 other, double share) {
        return plus(other.minus(this), share);
    }

    public Vec3 midpoint(Vec3 other) {
        return towards(other, 0.5);
    }

    public Vec3 horizontal() {
        return new Vec3(x, y, 0);
    }

    /** What is left once the part along a unit vector is taken out. */
    public Vec3 without(Vec3 unitAxis) {
        return plus(unitAxis, -dot(unitAxis));
    }

    public double degreesTo(Vec3 other) {
        return Math.toDegrees(Math.atan2(cross(other).length(), dot(other)));
    }

    /** Turned about a unit axis by the right-hand rule. */
    public Vec3 rotated(Vec3 unitAxis, double radians) {
        double cos = Math.cos(radians);
        return times(cos).plus(unitAxis.cross(this), Math.sin(radians)).plus(unitAxis, dot(unitAxis) * (1 - cos));
    }
}
