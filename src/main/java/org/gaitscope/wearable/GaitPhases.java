package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.learning.Card;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;

/**
 * Each leg's gait phases. An ANFIS tells swing from stance by the pitch of the foot, else of the shank; pressure alone does without one.
 *
 * <p>After Lydakis et al. 2017, whose ANFIS names every phase. Here stance is divided by a rule, and only with a gyroscope on the
 * foot. The rule assumes a landing on the heel: the turning before the foot is still is called heel strike, however the foot lands.
 */
public record GaitPhases(List<Span> spans, List<FootEvent> events, List<String> warnings) {
    static final double RATE_HZ = 100;

    // These thresholds were chosen by hand; none has been validated on its own.
    /** A longer time between two swings is a halt. */
    private static final double LONGEST_STANCE_S = 2.5;
    /** The pitch rate under which a foot is still, as a share of a usual step's peak. */
    private static final double FLAT_PITCH = 0.12;

    private static final int SHORTEST_FLAT_SAMPLES = 10;
    /** An event needs data this far to either side. */
    private static final int EVENT_MARGIN_SAMPLES = 2;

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
            List<SampleRun> swings = pitch.map(values -> Swings.fromPitch(values, system))
                    .orElseGet(() -> Swings.fromPressure(even, side));
            if (foot.isEmpty() && !swings.isEmpty()) {
                warnings.add("There is no gyroscope on the " + side.id() + " foot, so its events come from "
                        + (pitch.isPresent() ? "the shank" : "pressure") + "; their timing has not been validated.");
            }
            for (int i = 0; i < swings.size(); i++) {
                SampleRun swing = swings.get(i);
                spans.add(span(side, Phase.SWING, swing.from(), swing.to()));
                if (i > 0 && swing.from() - swings.get(i - 1).to() < LONGEST_STANCE_S * RATE_HZ) {
                    spans.addAll(stance(side, swings.get(i - 1).to(), swing.from(), foot));
                }
            }
        }
        if (spans.isEmpty()) {
            warnings.add(
                    recording.channels().names().stream().allMatch(name -> name.startsWith("lumbar"))
                            ? "A sensor on the back gives cadence only, from its accelerometer. Foot events and stance need one on a foot or shank."
                            : "No steps were found. They need a gyroscope on a foot or shank, or pressure under a foot.");
        }
        return new GaitPhases(spans, eventsOf(spans, even), warnings);
    }

    /** A swing that the recording or a gap cuts off has no event there. */
    private static List<FootEvent> eventsOf(List<Span> spans, Recording even) {
        return spans.stream()
                .filter(span -> span.phase == Phase.SWING)
                .flatMap(span -> Stream.of(
                        new FootEvent(FootEvent.Type.FOOT_OFF, span.side, span.time.startS()),
                        new FootEvent(FootEvent.Type.FOOT_STRIKE, span.side, span.time.endS())))
                .filter(event -> {
                    int sample = (int) Math.round(event.timeS() * RATE_HZ);
                    return hasData(even, sample - EVENT_MARGIN_SAMPLES) && hasData(even, sample + EVENT_MARGIN_SAMPLES);
                })
                .toList();
    }

    private static boolean hasData(Recording even, int sample) {
        return sample >= 0
                && sample < even.frames()
                && even.channels().names().stream()
                        .anyMatch(name -> !Double.isNaN(even.channels().at(name, sample)));
    }

    private static Span span(Side side, Phase phase, int from, int to) {
        return new Span(side, phase, new SampleRun(from, to).time(RATE_HZ));
    }

    /** The foot is flat while it does not turn. */
    private static List<Span> stance(Side side, int from, int to, Optional<double[]> foot) {
        return foot.flatMap(pitch -> SampleRun.where(to - from, i -> Math.abs(pitch[from + i]) < FLAT_PITCH).stream()
                        .max(Comparator.comparingInt(SampleRun::length)))
                .filter(flat -> flat.length() >= SHORTEST_FLAT_SAMPLES)
                .map(flat -> List.of(
                        span(side, Phase.HEEL_STRIKE, from, from + flat.from()),
                        span(side, Phase.FLAT_FOOT, from + flat.from(), from + flat.to()),
                        span(side, Phase.HEEL_OFF, from + flat.to(), to)))
                .orElse(List.of(span(side, Phase.STANCE, from, to)));
    }
}
