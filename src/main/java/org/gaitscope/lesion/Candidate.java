package org.gaitscope.lesion;

/** A condition that a walk may show, with its probability or its share of the votes, from 0 to 1. */
record Candidate(Condition condition, double probability) {
    /** So that no finding reads as certain. A convention, not a measurement. */
    private static final double MOST_REPORTED = 0.99;

    double reportedProbability() {
        return Math.min(MOST_REPORTED, probability);
    }
}
