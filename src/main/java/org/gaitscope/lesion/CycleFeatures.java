package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.learning.Signal;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/** One gait cycle as the extremes and phase means of each leg's and the trunk's signals. Neither its pace nor the walker's size or heading shows in it. */
record CycleFeatures(double[] values) {
    static final List<Signal> SIGNALS = List.copyOf(EnumSet.range(Signal.KNEE, Signal.TRUNK));

    /** For each signal: its low, its high, its range, then its mean in early and late swing and in early and late stance. */
    static final int EACH = 7;

    private static final int SIDE = SIGNALS.size() * EACH;

    /** Each value's level over both sides, their signed difference, and its size. */
    static final int INPUTS = 3 * SIDE;

    private static final int MOST_CYCLES = 24;

    /** Steady strides of either foot, or the one stretch that a recording cut to a single cycle has. */
    static List<int[]> cycles(Gait gait) {
        List<Stride> strides = gait.steadyStrides();
        int count = Math.min(MOST_CYCLES, strides.size());
        return count == 0
                ? List.of(gait.steadyFrames().stream().toArray())
                : IntStream.range(0, count)
                        .mapToObj(i -> strides.get(i * strides.size() / count).time())
                        .map(time -> IntStream.range(gait.frame(time.startS()), gait.frame(time.endS()))
                                .toArray())
                        .toList();
    }

    static List<CycleFeatures> in(Gait gait) {
        List<int[]> cycles = cycles(gait);
        int[] frames = cycles.stream().flatMapToInt(Arrays::stream).toArray();
        List<CycleFeatures> shapes = cycles.stream()
                .map(cycle -> new CycleFeatures(new double[2 * SIDE]))
                .toList();
        for (Side side : Side.values()) {
            double[] ahead = Signal.FOOT_AHEAD.in(gait, side, frames);
            double[] speed = Signal.FOOT_SPEED.in(gait, side, frames);
            double middle = Series.median(ahead);
            // The phases come from the foot's own movement, so a walk without foot events has them too.
            int[] phases = IntStream.range(0, frames.length)
                    .map(i -> speed[i] > 0
                            ? (ahead[i] > middle ? 1 : 0)
                            : speed[i] <= 0 ? (ahead[i] > middle ? 2 : 3) : -1)
                    .toArray();
            for (Signal signal : SIGNALS) {
                double[] all = signal.in(gait, side, frames);
                int from = 0;
                for (int k = 0; k < cycles.size(); k++) {
                    int to = from + cycles.get(k).length;
                    System.arraycopy(
                            summary(Arrays.copyOfRange(all, from, to), Arrays.copyOfRange(phases, from, to)),
                            0,
                            shapes.get(k).values,
                            side.ordinal() * SIDE + SIGNALS.indexOf(signal) * EACH,
                            EACH);
                    from = to;
                }
            }
        }
        return shapes;
    }

    private static double[] summary(double[] values, int[] phases) {
        double low = Series.percentile(values, 3);
        double high = Series.percentile(values, 97);
        boolean seen = Series.present(values).length >= 0.7 * values.length;
        return Series.of(
                EACH,
                i -> !seen
                        ? Double.NaN
                        : i == 0
                                ? low
                                : i == 1
                                        ? high
                                        : i == 2
                                                ? high - low
                                                : Series.mean(Series.of(
                                                        values.length,
                                                        frame -> phases[frame] == i - 3 ? values[frame] : Double.NaN)));
    }

    static CycleFeatures mean(List<CycleFeatures> shapes) {
        return new CycleFeatures(Series.of(
                2 * SIDE, i -> Series.mean(Series.of(shapes.size(), k -> shapes.get(k).values[i]))));
    }

    /** The index counts through the signals, and within each through its {@link #EACH} values. */
    double at(Side side, int index) {
        return values[side.ordinal() * SIDE + index];
    }

    CycleFeatures mirrored() {
        return new CycleFeatures(Series.of(values.length, i -> values[(i + SIDE) % values.length]));
    }

    /** What is unknown of the other takes nothing away. */
    CycleFeatures minus(CycleFeatures other, double share) {
        return new CycleFeatures(Series.of(
                values.length, i -> values[i] - (Double.isNaN(other.values[i]) ? 0 : share * other.values[i])));
    }

    double[] inputs() {
        return Series.of(INPUTS, i -> {
            double left = at(Side.LEFT, i % SIDE);
            double right = at(Side.RIGHT, i % SIDE);
            return i < SIDE ? (left + right) / 2 : i < 2 * SIDE ? left - right : Math.sqrt(Math.abs(left - right));
        });
    }
}
