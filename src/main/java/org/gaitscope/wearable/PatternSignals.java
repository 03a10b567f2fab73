package org.gaitscope.wearable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/** A recording's channels at the rate of the pattern ANFIS, with the gait phase as two more. */
final class PatternSignals {
    static final String SWING = "swing";
    static final String PHASE = "phase";

    final int count;
    final List<String> channels;
    private final Map<String, double[]> values = new HashMap<>();
    private final double[] absent;
    private final BitSet walking = new BitSet();

    PatternSignals(Recording recording, GaitPhases phases) {
        // A faster sensor is averaged down, so that an impact does not alias.
        int reach = (int) (recording.rateHz() / PatternInput.RATE_HZ / 2);
        Recording even = Recording.ofChannels(
                        "",
                        false,
                        recording.timesS(),
                        recording.channels().map(series -> {
                            double[] means = Series.movingMean(series, reach);
                            return Series.of(series.length, i -> Double.isNaN(series[i]) ? Double.NaN : means[i]);
                        }),
                        List.of())
                .resampled(PatternInput.RATE_HZ);
        count = even.frames();
        channels = even.channels().names();
        channels.forEach(name -> values.put(name, even.channels().series(name)));
        absent = Series.of(count, i -> Double.NaN);
        double[] phase = absent.clone();
        for (GaitPhases.Span span : phases.spans()) {
            walking.set(
                    index(span.time().startS()),
                    index(span.time().endS() + (span.phase() == GaitPhases.Phase.SWING ? 1.5 : 0)) + 1);
            if (span.side() == phases.spans().get(0).side()) {
                Arrays.fill(
                        phase,
                        index(span.time().startS()),
                        index(span.time().endS()),
                        span.phase().ordinal());
            }
        }
        values.put(PHASE, phase);
        values.put(SWING, Series.of(count, i -> Double.isNaN(phase[i]) ? Double.NaN : phase[i] == 0 ? 1 : 0));
        if (channels.stream().noneMatch(name -> name.matches(".*(foot|shank)_gyro_."))) {
            // Without a leg's gyroscope steps may go unseen, so any movement counts as walking.
            IntStream.range(0, count)
                    .filter(i -> channels.stream()
                            .anyMatch(name -> new PatternInput(PatternInput.Kind.SPREAD, name, "").at(this, i) > Math.log(0.04)))
                    .forEach(walking::set);
        }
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
                && walking.get(sample + 1 - PatternInput.WINDOW, sample + 1).cardinality() >= 0.85 * PatternInput.WINDOW
                && isWalking(sample);
    }

    double[] inputs(List<PatternInput> inputs, int sample) {
        return inputs.stream().mapToDouble(input -> input.at(this, sample)).toArray();
    }
}
