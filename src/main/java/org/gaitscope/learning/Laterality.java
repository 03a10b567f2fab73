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

    public Laterality mirrored() {
        return this == BOTH ? BOTH : this == LEFT ? RIGHT : LEFT;
    }
}
