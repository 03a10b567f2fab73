package org.gaitscope.formats.internal.sensors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;

/** Tells a sensor on the trunk from one on a foot, where no name says: a foot rests in every stride, and turns fast between. */
final class Placement {
    /** A healthy foot peaks at 8 to 13 rad/s, and a trunk below 3 even in a turn. */
    private static final double MOST_TRUNK_RAD_PER_S = 4;
    /** Less than this over a second is standing. */
    private static final double MOVING_RAD_PER_S = 0.25;
    /** At rest is below this share of the usual peak. A foot is at rest for about a quarter of a walk. */
    private static final double AT_REST = 0.1;

    private static final double MOST_TRUNK_REST_SHARE = 0.1;

    private Placement() {}

    static boolean isOnTrunk(double[] turningRadPerS, double rateHz) {
        double[] level = Series.movingMean(turningRadPerS, (int) (rateHz / 2));
        double[] moving = IntStream.range(0, level.length)
                .filter(i -> level[i] > MOVING_RAD_PER_S)
                .mapToDouble(i -> turningRadPerS[i])
                .toArray();
        double peak = Series.percentile(moving, 90);
        return moving.length > 2 * rateHz
                && Series.percentile(moving, 98) < MOST_TRUNK_RAD_PER_S
                && Arrays.stream(moving).filter(rate -> rate < AT_REST * peak).count()
                        < MOST_TRUNK_REST_SHARE * moving.length;
    }
}
