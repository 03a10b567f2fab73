package org.gaitscope.learning;

/** What is kept on one side of a fold. */
public enum Split {
    PERSON,
    WALK,
    /** Each recording's first 60 % trains, the next 20 % validates and the last 20 % tests. */
    TIME
}
