package org.gaitscope.gait;

import java.util.Optional;
import org.gaitscope.motion.Series;

/** A mean with its standard deviation (NaN for one value) and how many values it rests on. */
public record Statistic(double mean, double sd, int count) {
    public static Optional<Statistic> of(double... values) {
        int count = Series.present(values).length;
        return count == 0
                ? Optional.empty()
                : Optional.of(new Statistic(Series.mean(values), Series.sd(values), count));
    }

    /** With {@link #high}, the range that holds about 95 % of the values. */
    public double low() {
        return mean - 2 * sd;
    }

    public double high() {
        return mean + 2 * sd;
    }
}
