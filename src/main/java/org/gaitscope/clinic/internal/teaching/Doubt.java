package org.gaitscope.clinic.internal.teaching;

import org.gaitscope.learning.Finding;
import org.gaitscope.review.Review;
import org.gaitscope.signs.Sign;

/** How much a walk is worth labelling. */
public final class Doubt {
    // Places in the labelling queue, by judgement. Labelling a walk below the least teaches little.
    public static final double LEAST = 0.05;
    private static final double OF_LONE_SIGN = 0.2;
    private static final double OF_MILD_NAME = 0.4;
    private static final double OF_MILD_UNNAMED = 0.6;
    private static final double OF_MARKED_UNNAMED = 0.8;

    private Doubt() {}

    /** How much a person's label would add: most where signs have no name, nothing for a clear or a plainly named walk. */
    public static double of(Review review) {
        Finding health = review.health();
        boolean marked = health.is(Sign.Grade.MARKED);
        if (health.label().equals(Finding.UNCLASSIFIED)) {
            return marked ? OF_MARKED_UNNAMED : OF_MILD_UNNAMED;
        }
        if (health.isProblem()) {
            return marked ? 0 : OF_MILD_NAME;
        }
        return Finding.isNormal(health.label()) && !review.signs().present().isEmpty() ? OF_LONE_SIGN : 0;
    }
}
