package org.gaitscope.capture.internal.decoding;

import java.nio.IntBuffer;
import org.gaitscope.motion.Vec3;

/** How a stored picture is turned upright: clockwise quarter turns, then perhaps a mirroring. */
public record Orientation(int quarters, boolean mirror) {
    public Orientation {
        quarters = Math.floorMod(quarters, 4);
    }

    /** From FFmpeg's 3 by 3 matrix, whose first two rows say where the stored x and y axes point on the screen. */
    public static Orientation ofDisplayMatrix(IntBuffer matrix) {
        boolean mirror = (double) matrix.get(0) * matrix.get(4) < (double) matrix.get(1) * matrix.get(3);
        double radians = Math.atan2(matrix.get(1), (mirror ? -1.0 : 1.0) * matrix.get(0));
        return new Orientation((int) Math.round(radians / (Math.PI / 2)), mirror);
    }

    /** This and then another. Behind a mirror, a clockwise turn runs the other way. */
    public Orientation then(Orientation next) {
        return new Orientation(quarters + (mirror ? -next.quarters : next.quarters), mirror != next.mirror);
    }

    public int width(Picture stored) {
        return quarters % 2 == 0 ? stored.width : stored.height;
    }

    public int height(Picture stored) {
        return quarters % 2 == 0 ? stored.height : stored.width;
    }

    /** Where a point of the upright picture is stored. */
    public Vec3 stored(Vec3 upright, Picture stored) {
        double x = mirror ? width(stored) - upright.x() : upright.x();
        double y = upright.y();
        return switch (quarters) {
            case 0 -> new Vec3(x, y, 0);
            case 1 -> new Vec3(y, stored.height - x, 0);
            case 2 -> new Vec3(stored.width - x, stored.height - y, 0);
            default -> new Vec3(stored.width - y, x, 0);
        };
    }
}
