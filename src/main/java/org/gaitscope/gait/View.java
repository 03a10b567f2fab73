package org.gaitscope.gait;

/** From where a walk can be measured. */
public enum View {
    SPACE,
    SIDE,
    FRONTAL
}
