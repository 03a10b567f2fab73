package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.learning.Card;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/** Each leg's gait phases. An ANFIS tells swing from stance by the pitch of the foot, else of the shank; pressure alone does without one. */
public record GaitPhases(List<Span> spans, List<FootEvent> events, List<String> warnings) {
    static final double RATE_HZ = 100;

    /** The ANFIS sees the pitch at these many hundredths of a second from a sample. */
    private static final int[] LAGS = {-20, -10, -4, 0, 4, 10, 20};

    /** Stance is divided where the sensors show how. */
    public enum Phase {
        SWING,
        STANCE,
        HEEL_STRIKE,
        FLAT_FOOT,
        HEEL_OFF
    }

    /** One leg in one phase. */
    public record Span(Side side, Phase phase, Interval time) {}

    /** The starter as its file holds it. */
    record Stored(int format, Card card, Anfis system) {}

    private static final class Starter {
        static final Anfis SYSTEM = Json.shipped("models/phase.json", Stored.class).system;
    }

    public static GaitPhases of(Recording recording) {
        return of(recording, Starter.SYSTEM);
    }

    static GaitPhases of(Recording recording, Anfis system) {
        Recording even = recording.resampled(RATE_HZ);
        List<Span> spans = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Side side : Side.values()) {
            Optional<double[]> foot = PitchRate.of(even, side.id() + "_foot", true);
            Optional<double[]> pitch = foot.or(() -> PitchRate.of(even, side.id() + "_shank", false));
            List<int[]> swings = pitch.map(values -> swings(values, system)).orElseGet(() -> unloaded(even, side));
            if (foot.isEmpty() && !swings.isEmpty()) {
                warnings.add("There is no gyroscope on the " + side.id() + " foot, so its events come from "
                        + (pitch.isPresent() ? "the shank" : "pressure") + "; their timing has not been validated.");
            }
            for (int i = 0; i < swings.size(); i++) {
                spans.add(span(side, Phase.SWING, swings.get(i)[0], swings.get(i)[1]));
                if (i > 0 && swings.get(i)[0] - swings.get(i - 1)[1] < 2.5 * RATE_HZ) {
                    spans.addAll(stance(side, swings.get(i - 1)[1], swings.get(i)[0], foot));
                }
            }
        }
        if (spans.isEmpty()) {
            warnings.add("No steps were found. They need a gyroscope on a foot or shank, or pressure under a foot.");
        }
        return new GaitPhases(
                spans,
                spans.stream()
                        .filter(span -> span.phase == Phase.SWING)
                        .flatMap(span -> Stream.of(
                                new FootEvent(FootEvent.Type.FOOT_OFF, span.side, span.time.startS()),
                                new FootEvent(FootEvent.Type.FOOT_STRIKE, span.side, span.time.endS())))
                        // A swing that the recording or a gap cuts off has no event there.
                        .filter(event -> IntStream.of(-2, 2)
                                .map(step -> step + (int) Math.round(event.timeS() * RATE_HZ))
                                .allMatch(sample -> sample >= 0
                                        && sample < even.frames()
                                        && even.channels().names().stream()
                                                .anyMatch(name -> !Double.isNaN(
                                                        even.channels().at(name, sample)))))
                        .toList(),
                warnings);
    }

    private static Span span(Side side, Phase phase, int from, int to) {
        return new Span(side, phase, new Interval(from / RATE_HZ, to / RATE_HZ));
    }

    static double[] inputs(double[] pitch, int sample) {
        return Series.of(LAGS.length, i -> pitch[(int) Series.clamp(sample + LAGS[i], 0, pitch.length - 1)]);
    }

    private static List<int[]> swings(double[] pitch, Anfis system) {
        double[] swing = Series.movingMean(
                Series.of(pitch.length, i -> Double.isNaN(pitch[i]) ? Double.NaN : system.outputs(inputs(pitch, i))[0]),
                2);
        return plausible(Series.runs(pitch.length, i -> swing[i] > 0.5)).stream()
                .filter(run -> Arrays.stream(pitch, run[0], run[1]).anyMatch(value -> value > 0.25))
                .toList();
    }

    /** Where no sensor under the sole is loaded. Some circuits read high when unloaded; stance lasts longer than swing, which tells. */
    private static List<int[]> unloaded(Recording even, Side side) {
        List<double[]> loads = even.channels().names().stream()
                .filter(name -> name.startsWith(side.id() + "_fsr"))
                .map(even.channels()::series)
                .map(values -> {
                    double low = Series.percentile(values, 5);
                    double range = Series.percentile(values, 95) - low;
                    return Series.of(values.length, i -> (values[i] - low) / range);
                })
                .toList();
        double[] most = Series.of(
                even.frames(),
                i -> loads.stream().mapToDouble(load -> load[i]).max().orElse(Double.NaN));
        double[] least = Series.of(
                even.frames(),
                i -> loads.stream().mapToDouble(load -> load[i]).min().orElse(Double.NaN));
        // One sensor under the heel or the toes cannot tell swing from the rest of stance.
        return loads.size() < 2
                ? List.of()
                : Stream.<IntPredicate>of(i -> most[i] < 0.25, i -> least[i] > 0.75)
                        .filter(test ->
                                IntStream.range(0, most.length).filter(test).count() < 0.55 * most.length)
                        .map(test -> plausible(Series.runs(most.length, test)))
                        .max(Comparator.comparingInt(List::size))
                        .orElse(List.of());
    }

    /** Joins a swing that a wobble split, and drops what is too short or long for one. */
    private static List<int[]> plausible(List<int[]> runs) {
        List<int[]> joined = new ArrayList<>();
        for (int[] run : runs.stream().filter(each -> each[1] - each[0] >= 6).toList()) {
            if (!joined.isEmpty() && run[0] - joined.get(joined.size() - 1)[1] < 15) {
                joined.get(joined.size() - 1)[1] = run[1];
            } else {
                joined.add(run);
            }
        }
        return joined.stream()
                .filter(run -> run[1] - run[0] >= 17 && run[1] - run[0] <= 150)
                .toList();
    }

    /** The foot is flat while it does not turn. */
    private static List<Span> stance(Side side, int from, int to, Optional<double[]> foot) {
        return foot.flatMap(pitch -> Series.runs(to - from, i -> Math.abs(pitch[from + i]) < 0.12).stream()
                        .max(Comparator.comparingInt(run -> run[1] - run[0])))
                .filter(flat -> flat[1] - flat[0] >= 10)
                .map(flat -> List.of(
                        span(side, Phase.HEEL_STRIKE, from, from + flat[0]),
                        span(side, Phase.FLAT_FOOT, from + flat[0], from + flat[1]),
                        span(side, Phase.HEEL_OFF, from + flat[1], to)))
                .orElse(List.of(span(side, Phase.STANCE, from, to)));
    }
}
