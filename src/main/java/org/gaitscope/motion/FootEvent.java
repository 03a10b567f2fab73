package org.gaitscope.motion;

/** A foot meeting or leaving the floor. */
public record FootEvent(Type type, Side side, double timeS) {
    /** Which of the two. */
    public enum Type {
        FOOT_STRIKE,
        FOOT_OFF
    }

    public boolean is(Type wantedType, Side wantedSide) {
        return type == wantedType && side == wantedSide;
    }

    public FootEvent at(double newTimeS) {
        return new FootEvent(type, side, newTimeS);
    }
}
