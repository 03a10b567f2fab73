package org.gaitscope.capture;

import org.gaitscope.motion.Vec3;

/** How a stored picture is turned upright: clockwise quarter turns, then perhaps a mirroring. */
record Orientation(int quarters, boolean mirror) {
    Orientation {
        quarters = Math.floorMod(quarters, 4);
    }

    int width(Picture stored) {
        return quarters % 2 == 0 ? stored.width : stored.height;
    }

    int height(Picture stored) {
        return quarters % 2 == 0 ? stored.height : stored.width;
    }

    /** Where a point of the upright picture is stored. */
    Vec3 stored(Vec3 upright, Picture stored) {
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
