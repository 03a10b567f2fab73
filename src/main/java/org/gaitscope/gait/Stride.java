package org.gaitscope.gait;

import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Side;

/**
 * From one foot's strike to its next. The times in between are NaN where that event was not seen.
 *
 * @param offS when this foot left the floor
 * @param use whether the stride counts towards the means, or why not
 */
public record Stride(Side side, Interval time, double otherOffS, double otherStrikeS, double offS, Use use) {
    /** An odd stride is kept, since it may be the stumble; it only stays out of the means. */
    public enum Use {
        STEADY,
        TURN,
        START_OR_STOP,
        BACKWARDS,
        ON_THE_SPOT,
        IRREGULAR,
        GAP,
        /** Steps of someone who is doing something else, such as sweeping or climbing. */
        NOT_WALKING
    }

    public boolean isSteady() {
        return use == Use.STEADY;
    }
}
