package org.gaitscope.learning;

/** The ways in which a walk is judged. */
public enum Method {
    CHANGE,
    HEALTH
}
