package org.gaitscope.gait.internal.measuring;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/** The stride time from a sensor on the back, which is jolted once a step. It cannot tell the feet apart, nor when one leaves the floor. */
final class TrunkRhythm {
    private static final double RATE_HZ = 100;
    private static final int WINDOW = 400;
    /** To either side; it takes out the heel's ringing. */
    private static final int SMOOTHING = 5;
    // From 200 to 50 steps a minute.
    private static final int SHORTEST_STEP = 30;
    private static final int LONGEST_STEP = 120;
    /** A weaker likeness from one step to the next is no rhythm, and a weaker jolt, in g, no step. */
    private static final double LEAST_CORRELATION = 0.5;

    private static final double LEAST_JOLT_G = 0.03;

    private TrunkRhythm() {}

    /** One for each stretch of regular stepping; empty where there is no such sensor. */
    static double[] strideTimesS(Recording sensors) {
        List<String> axes = List.of("lumbar_accel_x", "lumbar_accel_y", "lumbar_accel_z");
        if (!sensors.channels().names().containsAll(axes)) {
            return new double[0];
        }
        Recording even = sensors.resampled(RATE_HZ);
        double[] size = Series.movingMean(
                Series.of(
                        even.frames(),
                        i -> Math.sqrt(axes.stream()
                                .mapToDouble(axis -> Math.pow(even.channels().at(axis, i), 2))
                                .sum())),
                SMOOTHING);
        int windows = Math.max(0, 2 * size.length / WINDOW - 1);
        return Series.present(Series.of(
                windows, i -> strideS(Arrays.copyOfRange(size, i * WINDOW / 2, i * WINDOW / 2 + WINDOW))));
    }

    private static double strideS(double[] size) {
        if (!(Series.sd(size) > LEAST_JOLT_G)) {
            return Double.NaN;
        }
        double[] likeness = Series.of(
                2 * LONGEST_STEP + SHORTEST_STEP,
                lag -> new PearsonsCorrelation()
                        .correlation(Arrays.copyOf(size, WINDOW - lag), Arrays.copyOfRange(size, lag, WINDOW)));
        for (int step = SHORTEST_STEP; step <= LONGEST_STEP; step++) {
            if (likeness[step] > LEAST_CORRELATION
                    && likeness[step] >= likeness[step - 1]
                    && likeness[step] > likeness[step + 1]) {
                // A limp's two steps differ, so the stride is looked for near twice the step.
                int stride = IntStream.rangeClosed(2 * step - step / 5, 2 * step + step / 5)
                        .boxed()
                        .max(Comparator.comparingDouble(lag -> likeness[lag]))
                        .orElseThrow();
                return likeness[stride] > LEAST_CORRELATION ? stride / RATE_HZ : Double.NaN;
            }
        }
        return Double.NaN;
    }
}
