package org.gaitscope.lesion;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * One gait cycle as a value for each {@link Feature} of each side. {@link CycleMeasurer} takes them from a walk.
 *
 * @param values the left side's, then the right's; NaN where the recording does not show the signal
 */
record CycleFeatures(double[] values) {
    private static final int PER_SIDE = Feature.ALL.size();

    static final int VALUES = 2 * PER_SIDE;

    /** How many numbers {@link #inputs} gives. */
    static final int INPUTS = 3 * PER_SIDE;

    /** Where a side's feature is in {@link #values}. */
    static int index(Side side, Feature feature) {
        return (side == Side.LEFT ? 0 : PER_SIDE) + feature.index();
    }

    static CycleFeatures mean(List<CycleFeatures> cycles) {
        return combined(cycles, Series::mean);
    }

    static CycleFeatures percentile(List<CycleFeatures> cycles, double percent) {
        return combined(cycles, values -> Series.percentile(values, percent));
    }

    private static CycleFeatures combined(List<CycleFeatures> cycles, ToDoubleFunction<double[]> statistic) {
        return new CycleFeatures(Series.of(
                VALUES, i -> statistic.applyAsDouble(Series.of(cycles.size(), k -> cycles.get(k).values[i]))));
    }

    double at(Side side, Feature feature) {
        return values[index(side, feature)];
    }

    /** With left and right exchanged. */
    CycleFeatures mirrored() {
        return new CycleFeatures(Series.of(values.length, i -> values[(i + PER_SIDE) % values.length]));
    }

    /** What is unknown of the other takes nothing away. */
    CycleFeatures minus(CycleFeatures other) {
        return new CycleFeatures(
                Series.of(values.length, i -> values[i] - (Double.isNaN(other.values[i]) ? 0 : other.values[i])));
    }

    CycleFeatures times(double factor) {
        return new CycleFeatures(Series.of(values.length, i -> factor * values[i]));
    }

    /**
     * What a classifier is given, in three blocks: each feature's level over both sides, left minus right, and the
     * size of that difference. The last lets a linear model see that a walk is uneven, whichever side is at fault.
     */
    double[] inputs() {
        double[] inputs = new double[INPUTS];
        for (int i = 0; i < PER_SIDE; i++) {
            double left = values[i];
            double right = values[PER_SIDE + i];
            inputs[i] = (left + right) / 2;
            inputs[PER_SIDE + i] = left - right;
            inputs[2 * PER_SIDE + i] = Math.sqrt(Math.abs(left - right));
        }
        return inputs;
    }

    /** Given a number for each of the {@link #inputs}, the sum of the three that come from one feature. */
    static double sumOverInputs(double[] byInput, Feature feature) {
        int i = feature.index();
        return byInput[i] + byInput[PER_SIDE + i] + byInput[2 * PER_SIDE + i];
    }
}
