package org.gaitscope.learning.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;

/**
 * Turns each feature into standard deviations from its training mean, so that degrees, metres and seconds weigh alike.
 * A missing value, and a feature that never varied in training, become 0: average, which says nothing.
 *
 * <p>It assumes that the training rows hold no wild values; one of them widens its feature's deviation and so mutes
 * that feature. The arrays are shared, not copied, so a model can keep them in its file and wrap them at each use.
 */
public record Standardiser(double[] mean, double[] sd) {
    /** In the feature's own unit. A deviation no larger than this is rounding error. */
    private static final double LEAST_SD = 1e-9;

    /** From the mean and sample standard deviation of each column's present values. There must be a row. */
    public static Standardiser fit(List<double[]> rows) {
        int size = rows.get(0).length;
        return new Standardiser(
                Series.of(size, i -> Series.mean(column(rows, i))), Series.of(size, i -> Series.sd(column(rows, i))));
    }

    /**
     * Likewise with a weight for each row. Weights are not counts, so the deviation is the population's. A column
     * with no value gets 0 for both.
     */
    public static Standardiser fit(List<double[]> rows, double[] weights) {
        int size = rows.get(0).length;
        double[] mean = Series.of(size, i -> weightedMean(column(rows, i), weights));
        IntFunction<double[]> squares = i -> Series.of(rows.size(), row -> Math.pow(rows.get(row)[i] - mean[i], 2));
        return new Standardiser(mean, Series.of(size, i -> Math.sqrt(weightedMean(squares.apply(i), weights))));
    }

    private static double[] column(List<double[]> rows, int feature) {
        return Series.of(rows.size(), row -> rows.get(row)[feature]);
    }

    private static double weightedMean(double[] values, double[] weights) {
        int[] present = IntStream.range(0, values.length)
                .filter(row -> Double.isFinite(values[row]))
                .toArray();
        if (present.length == 0) {
            return 0;
        }
        double total = Arrays.stream(present).mapToDouble(row -> weights[row]).sum();
        return Arrays.stream(present)
                        .mapToDouble(row -> weights[row] * values[row])
                        .sum()
                / total;
    }

    /** Whether the feature took more than one value in training. */
    public boolean varies(int feature) {
        return sd[feature] > LEAST_SD;
    }

    /** The features in standard deviations from their means. */
    public double[] apply(double[] features) {
        return apply(features, Double.POSITIVE_INFINITY);
    }

    /** Likewise, but no further than {@code mostSds} either way, so that one wild value cannot outvote the rest. */
    public double[] apply(double[] features, double mostSds) {
        return Series.of(
                mean.length,
                i -> Double.isFinite(features[i]) && varies(i)
                        ? Series.clamp((features[i] - mean[i]) / sd[i], -mostSds, mostSds)
                        : 0);
    }
}
