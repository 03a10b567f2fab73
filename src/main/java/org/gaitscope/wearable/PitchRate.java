package org.gaitscope.wearable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/**
 * How fast a foot or shank turns about the axis that walking turns it about, positive in swing, however the sensor is mounted.
 *
 * <p>The axis is the one with the most turning in the whole recording. That assumes the sensor does not slip, and that the wearer
 * mostly walks straight. The sign comes from the shape of a forward stride, and may be wrong for a few steps or backward walking.
 */
final class PitchRate {
    // These values were chosen by hand; none has been validated on its own. The shipped phase model depends on them.
    /** Anything slower is not walking. */
    private static final double LEAST_PEAK_RAD_PER_S = 0.6;
    /** The percentile of the moving samples that stands for a step's peak. */
    private static final double PEAK_PERCENTILE = 85;
    /** About half a stride, so that a step's size is taken over a whole one. */
    private static final double SIZE_REACH_S = 0.55;
    /** The root mean square that every stride is brought to, in peaks. */
    private static final double STRIDE_RMS = 0.55;
    /** In peaks squared; it keeps the noise of standing from being brought up too. */
    private static final double QUIET_MEAN_SQUARE = 0.012;
    /** From the middle of a swing to pushing off, and to landing. */
    private static final double FLANK_S = 0.3;

    private static final double FLANK_REACH_S = 0.2;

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
        double[] rate = aboutMainAxis(axes, even.frames());
        double[] moving = Arrays.stream(rate)
                .map(Math::abs)
                .map(speed -> speed > LEAST_PEAK_RAD_PER_S / 2 ? speed : Double.NaN)
                .toArray();
        double peak = Series.percentile(moving, PEAK_PERCENTILE);
        if (!(peak > LEAST_PEAK_RAD_PER_S)) {
            return Optional.empty();
        }
        double scale = (isSwingPositive(rate, foot, even.rateHz()) ? 1 : -1) / peak;
        return Optional.of(levelled(Series.of(rate.length, frame -> rate[frame] * scale), even.rateHz()));
    }

    private static double[] aboutMainAxis(List<double[]> axes, int frames) {
        RealMatrix moments = MatrixUtils.createRealMatrix(axes.size(), axes.size());
        for (int a = 0; a < axes.size(); a++) {
            for (int b = 0; b < axes.size(); b++) {
                double[] first = axes.get(a);
                double[] second = axes.get(b);
                double[] products = Series.present(Series.of(frames, frame -> first[frame] * second[frame]));
                moments.setEntry(a, b, Arrays.stream(products).sum());
            }
        }
        double[] axis = new EigenDecomposition(moments).getEigenvector(0).toArray();
        return Series.of(
                frames,
                frame -> IntStream.range(0, axis.length)
                        .mapToDouble(i -> axis[i] * axes.get(i)[frame])
                        .sum());
    }

    /** A foot's swing lies between two turns the other way, pushing off and landing. A shank swings faster than it returns. */
    private static boolean isSwingPositive(double[] rate, boolean foot, double rateHz) {
        if (foot) {
            return flanked(rate, rateHz) > flanked(Series.of(rate.length, frame -> -rate[frame]), rateHz);
        }
        return Series.mean(Series.of(rate.length, frame -> Math.pow(rate[frame], 3))) > 0;
    }

    /** The small steps of a turn or a halt are brought up to the size of the others. */
    private static double[] levelled(double[] rate, double rateHz) {
        double[] squares = Series.of(rate.length, frame -> Math.pow(rate[frame], 2));
        double[] size = Series.movingMean(squares, (int) (SIZE_REACH_S * rateHz));
        return Series.of(rate.length, frame -> rate[frame] * STRIDE_RMS / Math.sqrt(QUIET_MEAN_SQUARE + size[frame]));
    }

    /** How much of the positive turning has negative turning shortly before and after it. */
    private static double flanked(double[] rate, double rateHz) {
        double[] against = Series.movingMean(
                Series.of(rate.length, frame -> Math.max(0, -rate[frame])), (int) (FLANK_REACH_S * rateHz));
        return Series.mean(Series.of(
                rate.length,
                frame -> Math.max(0, rate[frame])
                        * Series.at(against, frame - FLANK_S * rateHz)
                        * Series.at(against, frame + FLANK_S * rateHz)));
    }
}
