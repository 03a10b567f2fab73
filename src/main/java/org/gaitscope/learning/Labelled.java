package org.gaitscope.learning;

/** A walk with its label. */
public interface Labelled {
    /** Its place in the order of adding, from 0. */
    int row();

    Manifest.Entry entry();

    /** The answer that counts as right. */
    default String truth() {
        return entry().label();
    }

    /** The outcome of a model giving this walk that answer. */
    default Scores.Outcome called(Answer answer) {
        return new Scores.Outcome(entry().person(), truth(), answer.label(), answer.probability(), row());
    }
}
