package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.learning.Signal;
import org.gaitscope.lesion.Feature.Statistic;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * Measures each steady cycle of a walk: the extremes and phase means of the legs' and the trunk's signals. Lengths are
 * shares of the leg and directions are the walker's own, so neither size nor heading shows in the result.
 *
 * <p>The phases come from the foot's own movement, so a walk without foot events has them too. That assumes forward
 * walking in which each foot passes the pelvis. The phases mean little for stepping on the spot, and a view from the
 * front has none. A walk without a steady stride is taken as one cycle, so its extremes may come from different steps.
 */
final class CycleMeasurer {
    /** Bounds the work on a long recording. A practical limit, from no source. */
    private static final int MOST_CYCLES = 24;

    /** The extremes are percentiles, so that one badly tracked frame does not set them. Chosen by hand. */
    private static final double LOW_PERCENTILE = 3;

    private static final double HIGH_PERCENTILE = 97;

    /** A signal seen in a smaller share of a cycle's frames counts as missing there. Chosen by hand. */
    private static final double LEAST_SHARE_SEEN = 0.7;

    private enum Phase {
        EARLY_SWING,
        LATE_SWING,
        EARLY_STANCE,
        LATE_STANCE,
        UNKNOWN
    }

    private CycleMeasurer() {}

    /** The frames of each steady stride of either foot, or of the one stretch that a recording cut to a single cycle has. */
    static List<int[]> framesOfCycles(Gait gait) {
        List<Stride> strides = gait.steadyStrides();
        if (strides.isEmpty()) {
            return List.of(gait.steadyFrames().stream().toArray());
        }
        return Sampling.evenly(strides, MOST_CYCLES).stream()
                .map(Stride::time)
                .map(time -> IntStream.range(gait.frame(time.startS()), gait.frame(time.endS()))
                        .toArray())
                .toList();
    }

    static List<CycleFeatures> measure(Gait gait) {
        List<int[]> cycles = framesOfCycles(gait);
        int[] frames = cycles.stream().flatMapToInt(Arrays::stream).toArray();
        double[][] measured = new double[cycles.size()][CycleFeatures.VALUES];
        for (Side side : Side.values()) {
            List<Phase> phases = phases(gait, side, frames);
            for (Signal signal : Feature.SIGNALS) {
                double[] values = signal.in(gait, side, frames);
                int from = 0;
                for (int cycle = 0; cycle < cycles.size(); cycle++) {
                    int to = from + cycles.get(cycle).length;
                    Course course = new Course(Arrays.copyOfRange(values, from, to), phases.subList(from, to));
                    for (Statistic statistic : Feature.STATISTICS) {
                        measured[cycle][CycleFeatures.index(side, new Feature(signal, statistic))] =
                                course.reducedTo(statistic);
                    }
                    from = to;
                }
            }
        }
        return Arrays.stream(measured).map(CycleFeatures::new).toList();
    }

    private static List<Phase> phases(Gait gait, Side side, int[] frames) {
        double[] ahead = Signal.FOOT_AHEAD.in(gait, side, frames);
        double[] speed = Signal.FOOT_SPEED.in(gait, side, frames);
        double middle = Series.median(ahead);
        return IntStream.range(0, frames.length)
                .mapToObj(i -> phase(speed[i], ahead[i] > middle))
                .toList();
    }

    /** A foot that gains on the pelvis is swinging; it starts behind and lands in front. */
    private static Phase phase(double forwardSpeed, boolean inFront) {
        if (Double.isNaN(forwardSpeed)) {
            return Phase.UNKNOWN;
        }
        if (forwardSpeed > 0) {
            return inFront ? Phase.LATE_SWING : Phase.EARLY_SWING;
        }
        return inFront ? Phase.EARLY_STANCE : Phase.LATE_STANCE;
    }

    /** One signal through one cycle, with the phase of each frame. */
    private record Course(double[] values, List<Phase> phases) {
        double reducedTo(Statistic statistic) {
            if (Series.present(values).length < LEAST_SHARE_SEEN * values.length) {
                return Double.NaN;
            }
            return switch (statistic) {
                case LOW -> Series.percentile(values, LOW_PERCENTILE);
                case HIGH -> Series.percentile(values, HIGH_PERCENTILE);
                case RANGE -> reducedTo(Statistic.HIGH) - reducedTo(Statistic.LOW);
                case EARLY_SWING_MEAN -> meanIn(Phase.EARLY_SWING);
                case LATE_SWING_MEAN -> meanIn(Phase.LATE_SWING);
                case EARLY_STANCE_MEAN -> meanIn(Phase.EARLY_STANCE);
                case LATE_STANCE_MEAN -> meanIn(Phase.LATE_STANCE);
            };
        }

        private double meanIn(Phase phase) {
            return Series.mean(Series.of(values.length, i -> phases.get(i) == phase ? values[i] : Double.NaN));
        }
    }
}
