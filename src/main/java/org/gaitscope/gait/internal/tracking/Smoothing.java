package org.gaitscope.gait.internal.tracking;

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
            int count = last - first + 1;
            double[] padded = new double[count + 2 * pad];
            for (int k = 0; k < count; k++) {
                padded[pad + k] = values[first + k] - values[first] - slope * k;
            }
            for (int k = 1; k <= pad; k++) {
                padded[pad - k] = -padded[pad + k];
                padded[pad + count - 1 + k] = -padded[pad + count - 1 - k];
            }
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
