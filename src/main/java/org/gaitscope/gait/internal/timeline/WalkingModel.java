package org.gaitscope.gait.internal.timeline;

import org.gaitscope.formats.Json;
import org.gaitscope.gait.View;

/**
 * How much the {@link Cues} speak for walking. A picture shows no way sideways and no stair, so it has weights of its own.
 *
 * @param leastSteadyShare of all movement, for a few strides to count as a walk and not as part of something else
 */
public record WalkingModel(Regression inSpace, Regression inPicture, double leastSteadyShare) {
    /**
     * A logistic regression. A cue that cannot be seen counts as average.
     *
     * @param weights for each cue's departure from its mean
     */
    public record Regression(double[] means, double[] weights, double intercept) {}

    private static final class Shipped {
        static final WalkingModel MODEL = Json.shipped("models/walking.json", WalkingModel.class);
    }

    public static WalkingModel shipped() {
        return Shipped.MODEL;
    }

    /** The logarithm of the odds. */
    double evidence(View view, double[] cues) {
        Regression regression = view == View.SPACE ? inSpace : inPicture;
        double sum = regression.intercept;
        for (int i = 0; i < regression.weights.length; i++) {
            sum += Double.isFinite(cues[i]) ? regression.weights[i] * (cues[i] - regression.means[i]) : 0;
        }
        return sum;
    }
}
