package org.gaitscope.wearable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/** How fast a foot or shank turns about the axis that walking turns it about, positive in swing, however the sensor is mounted. */
final class PitchRate {
    /** In rad/s; anything slower is not walking. */
    private static final double LEAST_PEAK = 0.6;

    private PitchRate() {}

    /** About 1 at the peak of any step. Empty if the place has no gyroscope, or never walks. */
    static Optional<double[]> of(Recording even, String place, boolean foot) {
        List<double[]> axes = Stream.of("x", "y", "z")
                .map(axis -> place + "_gyro_" + axis)
                .filter(even.channels()::has)
                .map(even.channels()::series)
                .toList();
        if (axes.isEmpty()) {
            return Optional.empty();
        }
        RealMatrix moments = MatrixUtils.createRealMatrix(axes.size(), axes.size());
        for (int a = 0; a < axes.size(); a++) {
            for (int b = 0; b < axes.size(); b++) {
                double[] first = axes.get(a);
                double[] second = axes.get(b);
                moments.setEntry(
                        a,
                        b,
                        Arrays.stream(Series.present(Series.of(even.frames(), frame -> first[frame] * second[frame])))
                                .sum());
            }
        }
        double[] axis = new EigenDecomposition(moments).getEigenvector(0).toArray();
        double[] rate = Series.of(
                even.frames(),
                frame -> IntStream.range(0, axis.length)
                        .mapToDouble(i -> axis[i] * axes.get(i)[frame])
                        .sum());
        double peak = Series.percentile(
                Series.of(
                        rate.length,
                        frame -> Math.abs(rate[frame]) > LEAST_PEAK / 2 ? Math.abs(rate[frame]) : Double.NaN),
                85);
        if (!(peak > LEAST_PEAK)) {
            return Optional.empty();
        }
        // A foot's swing lies between two turns the other way, pushing off and landing. A shank swings faster than it
        // returns.
        ToDoubleFunction<Integer> weight = sign -> foot
                ? flanked(Series.of(rate.length, frame -> sign * rate[frame]), even.rateHz())
                : sign * Series.mean(Series.of(rate.length, frame -> Math.pow(rate[frame], 3)));
        double scale = (weight.applyAsDouble(1) > weight.applyAsDouble(-1) ? 1 : -1) / peak;
        // The small steps of a turn or a halt are brought up to the size of the others.
        double[] size = Series.movingMean(Series.of(rate.length, frame -> Math.pow(rate[frame] * scale, 2)), (int)
                (0.55 * even.rateHz()));
        return Optional.of(
                Series.of(rate.length, frame -> rate[frame] * scale * 0.55 / Math.sqrt(0.012 + size[frame])));
    }

    /** How much of the positive turning has negative turning 0.3 s before and after it. */
    private static double flanked(double[] rate, double rateHz) {
        double[] against =
                Series.movingMean(Series.of(rate.length, frame -> Math.max(0, -rate[frame])), (int) (0.2 * rateHz));
        return Series.mean(Series.of(
                rate.length,
                frame -> Math.max(0, rate[frame])
                        * Series.at(against, frame - 0.3 * rateHz)
                        * Series.at(against, frame + 0.3 * rateHz)));
    }
}
