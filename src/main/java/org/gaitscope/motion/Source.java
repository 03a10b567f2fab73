package org.gaitscope.motion;

import org.jspecify.annotations.Nullable;

/**
 * Where a recording came from. A simulated one says so wherever it shows.
 *
 * @param fromClusters the joints were estimated from rigid marker clusters alone, too roughly to judge a gait by
 * @param startS the first frame's time on the source's own clock, which its force data share
 * @param heightM the walker's height, where a picture's points came in a unit of length and so show it
 * @param rateAssumed neither the file nor the user gave the frame rate
 */
public record Source(
        String format,
        Sensor sensor,
        boolean simulated,
        boolean fromClusters,
        double startS,
        @Nullable Double heightM,
        boolean rateAssumed) {
    /** A source with a clock or a known rate. */
    public Source(
            String format,
            Sensor sensor,
            boolean simulated,
            boolean fromClusters,
            double startS,
            @Nullable Double heightM) {
        this(format, sensor, simulated, fromClusters, startS, heightM, false);
    }

    /** A source that shows no height. */
    public Source(String format, Sensor sensor, boolean simulated, boolean fromClusters, double startS) {
        this(format, sensor, simulated, fromClusters, startS, null);
    }

    /** A source whose clock starts at 0. */
    public Source(String format, Sensor sensor, boolean simulated, boolean fromClusters) {
        this(format, sensor, simulated, fromClusters, 0);
    }

    /** A source whose joints did not come from marker clusters. */
    public Source(String format, Sensor sensor, boolean simulated) {
        this(format, sensor, simulated, false);
    }
}
