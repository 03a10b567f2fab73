package org.gaitscope.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.gaitscope.motion.internal.Selection;

/** Statistics and filters over series in which NaN means missing. With nothing to go on, the answer is NaN. */
public final class Series {
    private static final int SAMPLE = 4000;

    private Series() {}

    public static double[] of(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = value.applyAsDouble(i);
        }
        return values;
    }

    /** Evenly spread values: all that a median over a long recording needs. */
    public static double[] sample(int length, IntToDoubleFunction value) {
        int count = Math.min(length, SAMPLE);
        return of(count, i -> value.applyAsDouble((int) ((long) i * length / count)));
    }

    public static double[] present(double... values) {
        double[] kept = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                kept[count++] = value;
            }
        }
        return count == values.length ? kept : Arrays.copyOf(kept, count);
    }

    public static double mean(double... values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (Double.isFinite(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    /** The sample standard deviation. */
    public static double sd(double... values) {
        double[] kept = present(values);
        double mean = mean(kept);
        double squares = 0;
        for (double value : kept) {
            squares += (value - mean) * (value - mean);
        }
        return kept.length < 2 ? Double.NaN : Math.sqrt(squares / (kept.length - 1));
    }

    public static double median(double... values) {
        return percentile(values, 50);
    }

    /** The median of each coordinate. */
    public static Vec3 median(int length, IntFunction<Vec3> point) {
        return new Vec3(
                median(sample(length, i -> point.apply(i).x())),
                median(sample(length, i -> point.apply(i).y())),
                median(sample(length, i -> point.apply(i).z())));
    }

    /** Between the two nearest values. Only those are put in their places, which is far quicker than sorting all. */
    public static double percentile(double[] values, double percent) {
        if (percent == 0 || percent == 100) {
            return extreme(values, percent == 0 ? -1 : 1);
        }
        double[] kept = present(values);
        double index = percent / 100 * (kept.length - 1);
        int below = (int) clamp(Math.floor(index), 0, kept.length - 1);
        if (kept.length > 1) {
            Selection.place(kept, 0, below);
            Selection.place(kept, below + 1, below + 1);
        }
        return at(kept, index);
    }

    private static double extreme(double[] values, int direction) {
        double extreme = Double.NaN;
        for (double value : values) {
            if (Double.isFinite(value) && !(direction * value <= direction * extreme)) {
                extreme = value;
            }
        }
        return extreme;
    }

    /** Largest minus smallest. */
    public static double range(double... values) {
        return percentile(values, 100) - percentile(values, 0);
    }

    /** The value at a fractional index. */
    public static double at(double[] values, double index) {
        if (!(index > -0.5 && index < values.length - 0.5)) {
            return Double.NaN;
        }
        int nearest = (int) Math.round(index);
        int before = (int) Math.floor(index);
        if (Math.abs(index - nearest) < 1e-6 || before < 0 || before + 1 >= values.length) {
            return values[nearest];
        }
        return values[before] + (index - before) * (values[before + 1] - values[before]);
    }

    /** The mean of what is present within {@code reach} samples either side. */
    public static double[] movingMean(double[] values, int reach) {
        double[] means = new double[values.length];
        double sum = 0;
        int count = 0;
        for (int i = -reach; i < values.length; i++) {
            if (i + reach < values.length && Double.isFinite(values[i + reach])) {
                sum += values[i + reach];
                count++;
            }
            if (i > reach && Double.isFinite(values[i - reach - 1])) {
                sum -= values[i - reach - 1];
                count--;
            }
            if (i >= 0) {
                means[i] = count == 0 ? Double.NaN : sum / count;
            }
        }
        return means;
    }

    /** The median of what is present within {@code reach} samples either side. */
    public static double[] movingMedian(double[] values, int reach) {
        double[] medians = new double[values.length];
        double[] window = new double[2 * reach + 2];
        int count = 0;
        for (int i = -reach; i < values.length; i++) {
            if (i + reach < values.length && Double.isFinite(values[i + reach])) {
                int found = Arrays.binarySearch(window, 0, count, values[i + reach]);
                int place = found < 0 ? -found - 1 : found;
                System.arraycopy(window, place, window, place + 1, count++ - place);
                window[place] = values[i + reach];
            }
            if (i > reach && Double.isFinite(values[i - reach - 1])) {
                int place = Arrays.binarySearch(window, 0, count, values[i - reach - 1]);
                System.arraycopy(window, place + 1, window, place, --count - place);
            }
            if (i >= 0) {
                medians[i] = count == 0 ? Double.NaN : (window[count / 2] + window[(count - 1) / 2]) / 2;
            }
        }
        return medians;
    }

    /** Change per second by central differences, one-sided beside a gap. */
    public static double[] derivative(double[] values, double rateHz) {
        return of(values.length, i -> {
            int before = i > 0 && !Double.isNaN(values[i - 1]) ? i - 1 : i;
            int after = i + 1 < values.length && !Double.isNaN(values[i + 1]) ? i + 1 : i;
            return Double.isNaN(values[i]) ? Double.NaN : (values[after] - values[before]) * rateHz / (after - before);
        });
    }

    /** Bridges gaps of at most {@code longest} samples with a straight line. */
    public static double[] bridged(double[] values, int longest) {
        double[] filled = values.clone();
        for (int[] gap : runs(values.length, i -> Double.isNaN(values[i]))) {
            int length = gap[1] - gap[0];
            if (gap[0] > 0 && gap[1] < values.length && length <= longest) {
                double start = values[gap[0] - 1];
                for (int i = 0; i < length; i++) {
                    filled[gap[0] + i] = start + (values[gap[1]] - start) * (i + 1) / (length + 1);
                }
            }
        }
        return filled;
    }

    /** Bridges every gap and holds the first and last values outwards: for slow quantities such as scale. */
    public static double[] held(double[] values) {
        double[] filled = bridged(values, values.length);
        for (int i = 1; i < filled.length; i++) {
            filled[i] = Double.isNaN(filled[i]) ? filled[i - 1] : filled[i];
        }
        for (int i = filled.length - 2; i >= 0; i--) {
            filled[i] = Double.isNaN(filled[i]) ? filled[i + 1] : filled[i];
        }
        return filled;
    }

    /** Each stretch in which the test holds, as {first, one past the last}. */
    public static List<int[]> runs(int length, IntPredicate test) {
        List<int[]> runs = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= length; i++) {
            boolean holds = i < length && test.test(i);
            if (holds && start < 0) {
                start = i;
            } else if (!holds && start >= 0) {
                runs.add(new int[] {start, i});
                start = -1;
            }
        }
        return runs;
    }

    /** Round values for an axis, about so many of them. */
    public static double[] ticks(double low, double high, double count) {
        double rough = (high - low) / Math.max(1, count);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
        double first = Math.ceil(low / step - 1e-9);
        return of((int) Math.max(0, Math.floor(high / step + 1e-9) - first + 1), i -> (first + i) * step);
    }

    public static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
