package org.gaitscope.timed;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;

/**
 * One performance of a test. It is a screening result, not a diagnosis.
 *
 * @param scores those that it supports; none if it was cut short
 * @param rises those of a sit-to-stand
 * @param turnSteps in the far turn of an Up and Go, where the feet could be followed
 * @param notes why it is not complete, and what else to bear in mind
 * @param fiveToSittingS the time for five rises as many clinics take it, up to the fifth sitting down; null where that is not seen
 */
public record TimedTest(
        Kind kind,
        List<Phase> phases,
        Map<Score, Double> scores,
        List<Rise> rises,
        @Nullable Integer turnSteps,
        List<String> notes,
        @Nullable Double fiveToSittingS) {
    /** The three tests. */
    public enum Kind {
        UP_AND_GO(
                "Timed Up and Go",
                "Put a chair 3 m from a line. The patient rises, walks to the line at their usual pace, turns, walks back and sits down. Keep chair and line in view, and record from sitting to sitting."),
        SIT_TO_STAND(
                "Sit-to-stand",
                "The patient sits with folded arms, then stands fully and sits again as fast as is safe: five times, or for 30 s. Film the whole body, from the side or at an angle."),
        TIMED_WALK(
                "Timed walk",
                "Mark two lines 4, 6 or 10 m apart. The patient walks over both at their usual pace. Keep both in view; you mark them in Review afterwards.");

        private final String title;
        private final String instructions;

        Kind(String title, String instructions) {
            this.title = title;
            this.instructions = instructions;
        }

        public String title() {
            return title;
        }

        public String instructions() {
            return instructions;
        }
    }

    /**
     * From leaving the seat to standing. A lean that the recording cannot show is NaN.
     *
     * @param leanDeg the trunk's greatest forward lean, from how it is when standing
     * @param sideLeanDeg the body's mean lean from the feet to the neck, positive to the left
     */
    public record Rise(Interval time, double leanDeg, double sideLeanDeg) {}

    /** Healthy, even rises in a laboratory stay within about a degree. Chosen by hand. */
    private static final double SIDE_LEAN_DEG = 2.5;

    public TimedTest {
        phases = List.copyOf(phases);
        scores = Collections.unmodifiableMap(new TreeMap<>(scores));
        rises = List.copyOf(rises);
        notes = List.copyOf(notes);
    }

    public TimedTest(
            Kind kind,
            List<Phase> phases,
            Map<Score, Double> scores,
            List<Rise> rises,
            @Nullable Integer turnSteps,
            List<String> notes) {
        this(kind, phases, scores, rises, turnSteps, notes, null);
    }

    /** One that was asked for and is not in the recording. */
    static TimedTest absent(Kind kind, String why) {
        return new TimedTest(kind, List.of(), Map.of(), List.of(), null, List.of(why));
    }

    public boolean isComplete() {
        return !scores.isEmpty();
    }

    /** Its result in seconds: for a sit-to-stand, the time to the fifth stand. Empty if it was cut short. */
    public OptionalDouble timeS() {
        if (kind == Kind.SIT_TO_STAND) {
            return Stream.ofNullable(scores.get(Score.FIVE_RISES))
                    .mapToDouble(Double::doubleValue)
                    .findFirst();
        }
        return isComplete() ? OptionalDouble.of(span(phases).durationS()) : OptionalDouble.empty();
    }

    static Interval span(List<Phase> phases) {
        return new Interval(
                phases.get(0).time().startS(),
                phases.get(phases.size() - 1).time().endS());
    }

    /** The median over the rises, positive to the left; NaN where it is not seen. */
    public double sideLeanDeg() {
        return Series.median(rises.stream().mapToDouble(Rise::sideLeanDeg).toArray());
    }

    public Optional<Side> leansTo() {
        return Math.abs(sideLeanDeg()) > SIDE_LEAN_DEG
                ? Optional.of(sideLeanDeg() > 0 ? Side.LEFT : Side.RIGHT)
                : Optional.empty();
    }
}
