package org.gaitscope.learning;

/** What is kept on one side of a fold. */
public enum Split {
    /** No person is both learnt from and tested: how a model will do on a new patient. */
    PERSON,
    /** No walk is, but a person may be: how it will do on a patient whom it knows. */
    WALK,
    /** Each recording's first 60 % trains, the next 20 % validates and the last 20 % tests. */
    TIME
}
