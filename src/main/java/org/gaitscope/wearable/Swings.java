package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * Finds a leg's swings in samples at {@link GaitPhases#RATE_HZ}, from its pitch rate or from pressure under its sole.
 *
 * <p>Both assume level, forward walking in which the foot leaves the ground. A shuffle may be missed, and any other swing of the leg
 * may count. The ANFIS learnt from gyroscopes on the foot; timing from the shank or from pressure has not been validated.
 */
final class Swings {
    /** The ANFIS sees the pitch rate at these many samples from the one it judges. The shipped model depends on them. */
    private static final int[] LAGS = {-20, -10, -4, 0, 4, 10, 20};
    /** Halfway between the ANFIS's targets: 0 in stance and 1 in swing. */
    private static final double SWING_OUTPUT = 0.5;

    // These thresholds were chosen by hand; none has been validated on its own. A sample is 0.01 s.
    private static final int SMOOTHING_REACH_SAMPLES = 2;
    /** As a share of a usual step's peak. */
    private static final double LEAST_PEAK = 0.25;
    /** A shorter run is noise. */
    private static final int SHORTEST_PIECE_SAMPLES = 6;
    /** A shorter break is a wobble within one swing. */
    private static final int SHORTEST_STANCE_SAMPLES = 15;

    private static final int SHORTEST_SWING_SAMPLES = 17;
    private static final int LONGEST_SWING_SAMPLES = 150;
    /** A pressure sensor's range leaves out this percentage of its values at each end. */
    private static final double OUTLYING_PERCENT = 5;
    /** Within this share of its range from the resting end, a pressure sensor is unloaded. */
    private static final double UNLOADED_SHARE = 0.25;
    /** Of the recording's time. Swing is about 40 % of a stride, so what lasts longer than this is stance. */
    private static final double MOST_SWING_SHARE = 0.55;

    private Swings() {}

    static double[] inputs(double[] pitch, int sample) {
        return Series.of(LAGS.length, i -> pitch[(int) Series.clamp(sample + LAGS[i], 0, pitch.length - 1)]);
    }

    static List<SampleRun> fromPitch(double[] pitch, Anfis system) {
        double[] outputs =
                Series.of(pitch.length, i -> Double.isNaN(pitch[i]) ? Double.NaN : system.outputs(inputs(pitch, i))[0]);
        double[] swing = Series.movingMean(outputs, SMOOTHING_REACH_SAMPLES);
        return plausible(SampleRun.where(pitch.length, i -> swing[i] > SWING_OUTPUT)).stream()
                .filter(run -> Arrays.stream(pitch, run.from(), run.to()).anyMatch(value -> value > LEAST_PEAK))
                .toList();
    }

    /** Where no sensor under the sole is loaded. Some circuits read high when unloaded; stance lasts longer than swing, which tells. */
    static List<SampleRun> fromPressure(Recording even, Side side) {
        List<double[]> loads = even.channels().names().stream()
                .filter(name -> name.startsWith(side.id() + "_fsr"))
                .map(even.channels()::series)
                .map(Swings::sharesOfRange)
                .toList();
        if (loads.size() < 2) {
            // One sensor under the heel or the toes cannot tell swing from the rest of stance.
            return List.of();
        }
        IntPredicate allLow = i -> loads.stream().allMatch(load -> load[i] < UNLOADED_SHARE);
        IntPredicate allHigh = i -> loads.stream().allMatch(load -> load[i] > 1 - UNLOADED_SHARE);
        int samples = even.frames();
        return Stream.of(allLow, allHigh)
                .filter(unloaded -> IntStream.range(0, samples).filter(unloaded).count() < MOST_SWING_SHARE * samples)
                .map(unloaded -> plausible(SampleRun.where(samples, unloaded)))
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    private static double[] sharesOfRange(double[] values) {
        double low = Series.percentile(values, OUTLYING_PERCENT);
        double range = Series.percentile(values, 100 - OUTLYING_PERCENT) - low;
        return Series.of(values.length, i -> (values[i] - low) / range);
    }

    /** Joins a swing that a wobble split, and drops what is too short or long for one. */
    private static List<SampleRun> plausible(List<SampleRun> runs) {
        List<SampleRun> joined = new ArrayList<>();
        for (SampleRun run : runs) {
            if (run.length() < SHORTEST_PIECE_SAMPLES) {
                continue;
            }
            int last = joined.size() - 1;
            if (last >= 0 && run.from() - joined.get(last).to() < SHORTEST_STANCE_SAMPLES) {
                joined.set(last, new SampleRun(joined.get(last).from(), run.to()));
            } else {
                joined.add(run);
            }
        }
        return joined.stream()
                .filter(run -> run.length() >= SHORTEST_SWING_SAMPLES && run.length() <= LONGEST_SWING_SAMPLES)
                .toList();
    }
}
