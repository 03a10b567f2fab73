package org.gaitscope.gait.internal;

import java.util.EnumSet;
import java.util.Set;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.internal.timeline.WalkingModel;

/** A few steps in the midst of something else, such as housework. How they look says little about how the person walks. */
public final class FewSteps {
    /** Three of each leg. */
    private static final int ENOUGH_STRIDES = 6;

    /** A walk this long has lasted, however few of its strides are steady. */
    private static final double ENOUGH_S = 10;

    private static final Set<Episode.Kind> MOVING =
            EnumSet.of(Episode.Kind.WALKING, Episode.Kind.TURNING, Episode.Kind.OTHER);

    private FewSteps() {}

    public static boolean areAllOf(Gait gait) {
        return steadyShare(gait) < WalkingModel.shipped().leastSteadyShare();
    }

    /** How much of the movement on the feet is steady walking; NaN where there is none, or enough for it not to matter. */
    public static double steadyShare(Gait gait) {
        int strides = gait.steadyStrides().size();
        boolean lasts = strides >= ENOUGH_STRIDES
                || TimeSpent.seconds(gait.activities(), Set.of(Episode.Kind.WALKING)) > ENOUGH_S;
        return strides == 0 || lasts || gait.recording().isWearable()
                ? Double.NaN
                : gait.steadyFrames().cardinality() / gait.rateHz() / TimeSpent.seconds(gait.activities(), MOVING);
    }
}
