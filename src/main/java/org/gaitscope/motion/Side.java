package org.gaitscope.motion;

/** A side of the walker's own body. */
public enum Side {
    LEFT,
    RIGHT;

    public Side other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    /** +1 on the left and -1 on the right, the sign of a body's lateral axis. */
    public int sign() {
        return this == LEFT ? 1 : -1;
    }

    public String id() {
        return Words.id(this);
    }
}
