package org.gaitscope.gait.internal.tracking;

import java.util.function.IntToDoubleFunction;
import org.gaitscope.motion.Series;
import uk.me.berndporr.iirj.Butterworth;

/** A Butterworth low-pass run forwards and backwards, so that nothing lags. */
public final class Smoothing {
    private Smoothing() {}

    /** Each stretch between gaps is filtered by itself. */
    public static double[] lowPass(double[] values, double rateHz, double cutoffHz) {
        double[] smooth = values.clone();
        if (cutoffHz >= 0.45 * rateHz) {
            return smooth;
        }
        Butterworth filter = new Butterworth();
        filter.lowPass(2, rateHz, cutoffHz);
        for (int[] run : Series.runs(values.length, i -> !Double.isNaN(values[i]))) {
            int first = run[0];
            int last = run[1] - 1;
            int pad = Math.min(last - first, (int) (3 * rateHz / cutoffHz));
            double slope = last == first ? 0 : (values[last] - values[first]) / (last - first);
            // With its trend taken out and its ends reflected, the stretch starts the filter without a jolt.
            IntToDoubleFunction level = i -> values[i] - values[first] - slope * (i - first);
            double[] padded = Series.of(last - first + 1 + 2 * pad, k -> {
                int i = first - pad + k;
                return i < first
                        ? -level.applyAsDouble(2 * first - i)
                        : i > last ? -level.applyAsDouble(2 * last - i) : level.applyAsDouble(i);
            });
            filter.reset();
            for (int k = 0; k < padded.length; k++) {
                padded[k] = filter.filter(padded[k]);
            }
            filter.reset();
            for (int k = padded.length - 1; k >= 0; k--) {
                padded[k] = filter.filter(padded[k]);
            }
            for (int i = first; i <= last; i++) {
                smooth[i] = padded[pad + i - first] + values[first] + slope * (i - first);
            }
        }
        return smooth;
    }
}
