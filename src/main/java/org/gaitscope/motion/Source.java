package org.gaitscope.motion;

/**
 * Where a recording came from. A simulated one says so wherever it shows.
 *
 * @param fromClusters the joints were estimated from rigid marker clusters alone, too roughly to judge a gait by
 */
public record Source(String format, Sensor sensor, boolean simulated, boolean fromClusters) {
    /** A source whose joints did not come from marker clusters. */
    public Source(String format, Sensor sensor, boolean simulated) {
        this(format, sensor, simulated, false);
    }
}
