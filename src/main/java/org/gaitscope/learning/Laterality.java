package org.gaitscope.learning;

import org.gaitscope.motion.Side;

/** Which side a problem is on. */
public enum Laterality {
    LEFT,
    RIGHT,
    BOTH;

    public static Laterality of(Side side) {
        return side == Side.LEFT ? LEFT : RIGHT;
    }

    /** As in a mirror: left and right change places, and both stays both. */
    public Laterality mirrored() {
        return switch (this) {
            case LEFT -> RIGHT;
            case RIGHT -> LEFT;
            case BOTH -> BOTH;
        };
    }
}
