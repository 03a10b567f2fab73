package org.gaitscope.wearable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.motion.Channels;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/**
 * A recording's channels at the rate of the pattern ANFIS, with the gait phase as two more, and when its wearer walks.
 *
 * <p>The phase is that of one leg, the first with any step. Without a gyroscope on a leg, any movement passes for walking.
 */
final class PatternSignals {
    static final String SWING = "swing";
    static final String PHASE = "phase";

    // These thresholds were chosen by hand; none has been validated on its own.
    /** The wearer still counts as walking for so long after a swing. */
    private static final double WALKING_AFTER_SWING_S = 1.5;
    /** The spread, in the channel's own unit, above which a sensor is moving. */
    private static final double MOVING_SPREAD = 0.04;
    /** The share of a window that must be walking. */
    private static final double SETTLED_SHARE = 0.85;

    final int count;
    final List<String> channels;
    private final Map<String, double[]> values = new HashMap<>();
    private final double[] absent;
    private final BitSet walking = new BitSet();

    PatternSignals(Recording recording, GaitPhases phases) {
        Recording even = averagedDown(recording);
        count = even.frames();
        channels = even.channels().names();
        channels.forEach(name -> values.put(name, even.channels().series(name)));
        absent = Series.of(count, i -> Double.NaN);
        double[] phase = absent.clone();
        for (GaitPhases.Span span : phases.spans()) {
            walking.set(
                    index(span.time().startS()),
                    index(span.time().endS() + (span.phase() == GaitPhases.Phase.SWING ? WALKING_AFTER_SWING_S : 0))
                            + 1);
            if (span.side() == phases.spans().get(0).side()) {
                Arrays.fill(
                        phase,
                        index(span.time().startS()),
                        index(span.time().endS()),
                        span.phase().ordinal());
            }
        }
        values.put(PHASE, phase);
        values.put(SWING, Series.of(count, i -> swingFlag(phase[i])));
        if (channels.stream().noneMatch(name -> name.matches(".*(foot|shank)_gyro_."))) {
            // Without a leg's gyroscope steps may go unseen, so any movement counts as walking.
            IntStream.range(0, count)
                    .filter(i -> channels.stream()
                            .anyMatch(name -> new PatternInput(PatternInput.Kind.SPREAD, name, "").at(this, i)
                                    > Math.log(MOVING_SPREAD)))
                    .forEach(walking::set);
        }
    }

    /** A faster sensor is averaged before it is resampled, so that an impact does not alias. */
    private static Recording averagedDown(Recording recording) {
        int reach = (int) (recording.rateHz() / PatternInput.RATE_HZ / 2);
        Channels smooth = recording.channels().map(series -> {
            double[] means = Series.movingMean(series, reach);
            return Series.of(series.length, i -> Double.isNaN(series[i]) ? Double.NaN : means[i]);
        });
        return Recording.ofChannels("", false, recording.timesS(), smooth, List.of())
                .resampled(PatternInput.RATE_HZ);
    }

    private static double swingFlag(double phase) {
        if (Double.isNaN(phase)) {
            return Double.NaN;
        }
        return phase == GaitPhases.Phase.SWING.ordinal() ? 1 : 0;
    }

    int index(double timeS) {
        return (int) Series.clamp(Math.rint(timeS * PatternInput.RATE_HZ), 0, count - 1);
    }

    double[] series(String channel) {
        return values.getOrDefault(channel, absent);
    }

    /** Standing is no pattern, and nor is a gap. */
    boolean isWalking(int sample) {
        return walking.get(sample) && channels.stream().anyMatch(name -> !Double.isNaN(series(name)[sample]));
    }

    /** The window that ends here is nearly all walking. */
    boolean isSettled(int sample) {
        return sample + 1 >= PatternInput.WINDOW
                && walking.get(sample)
                && walking.get(sample + 1 - PatternInput.WINDOW, sample + 1).cardinality()
                        >= SETTLED_SHARE * PatternInput.WINDOW
                && isWalking(sample);
    }

    double[] inputs(List<PatternInput> inputs, int sample) {
        return inputs.stream().mapToDouble(input -> input.at(this, sample)).toArray();
    }
}
