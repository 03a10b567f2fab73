package org.gaitscope.review.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gaitscope.gait.Subject;
import org.gaitscope.motion.Words;
import org.gaitscope.timed.Phase;
import org.gaitscope.timed.Score;
import org.gaitscope.timed.TimedTest;

/**
 * A timed test as it is put to a reader, the same on screen, on paper and in a terminal.
 *
 * @param beyond whether a result lies beyond its cut-off
 * @param details phases, rises and notes
 * @param yardsticks each result's cut-off and smallest real change, with their sources
 */
public record TestWords(String headline, boolean beyond, List<String> details, List<String> yardsticks) {
    public static final String CAUTION = "A screening result, not a diagnosis.";

    public static TestWords of(TimedTest test, Subject who) {
        List<String> yardsticks = new ArrayList<>();
        test.scores()
                .forEach((score, value) -> yardsticks.add(
                        (test.scores().size() > 1 ? score.title() + ". " : "") + score.yardsticks(value, who)));
        if (test.isComplete()) {
            yardsticks.add(CAUTION);
        }
        boolean beyond =
                test.scores().entrySet().stream().anyMatch(each -> each.getKey().isBeyondCutOff(each.getValue(), who));
        return new TestWords(test.kind().title() + ": " + result(test, who), beyond, details(test), yardsticks);
    }

    /** Such as "Up and Go: 11.8 s; Five rises: 12.0 s". */
    public static String brief(Map<Score, Double> scores) {
        return scores.entrySet().stream()
                .map(each -> each.getKey().title() + ": " + each.getKey().words(each.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** Whether there are tests, and none of them has any walking. */
    public static boolean areOnlyRises(List<TimedTest> tests) {
        return !tests.isEmpty() && tests.stream().allMatch(test -> test.kind() == TimedTest.Kind.SIT_TO_STAND);
    }

    /** Whether a difference between two visits is more than chance. */
    public static String change(Score score, double before, double after) {
        double loss = score.loss(before, after);
        if (Math.abs(loss) <= score.smallestChange(before)) {
            return "no real change";
        }
        return loss > 0 ? "worse now" : "better now";
    }

    /** Such as "Up and Go: 14.2 s, beyond the cut-off". */
    public static String judged(Score score, double value, Subject who) {
        return score.title() + ": " + score.words(value) + beyond(score, value, who);
    }

    private static String beyond(Score score, double value, Subject who) {
        return score.isBeyondCutOff(value, who) ? ", beyond the cut-off" : "";
    }

    private static String result(TimedTest test, Subject who) {
        if (test.isComplete()) {
            return test.scores().entrySet().stream()
                    .map(each ->
                            value(test, each.getKey(), each.getValue()) + beyond(each.getKey(), each.getValue(), who))
                    .collect(Collectors.joining("; "));
        }
        if (!test.rises().isEmpty()) {
            return Words.count(test.rises().size(), "rise") + " seen, no time for five";
        }
        return test.kind() == TimedTest.Kind.UP_AND_GO && !test.phases().isEmpty() ? "cut short" : "no result";
    }

    private static String value(TimedTest test, Score score, double value) {
        String words = score.words(value);
        return switch (score) {
            case UP_AND_GO -> words;
            case FIVE_RISES -> "five in " + words + " to standing";
            case RISES_IN_30_S -> words + " in 30 s";
            case WALK_SPEED -> {
                double timeS = test.timeS().orElseThrow();
                yield words + " (" + Words.number(value * timeS, 0) + " m in " + seconds(timeS) + ")";
            }
        };
    }

    private static List<String> details(TimedTest test) {
        List<String> lines = new ArrayList<>();
        if (test.kind() == TimedTest.Kind.UP_AND_GO && !test.phases().isEmpty()) {
            Integer steps = test.turnSteps();
            lines.add(Words.capitalised(test.phases().stream()
                            .map(phase -> Words.plain(phase.kind()) + " "
                                    + seconds(phase.time().durationS())
                                    + (phase.kind() == Phase.Kind.TURN && steps != null
                                            ? " in about " + Words.count(steps, "step")
                                            : ""))
                            .collect(Collectors.joining(", ")))
                    + ".");
        }
        Double seatedS = test.fiveToSittingS();
        if (seatedS != null) {
            lines.add("To the fifth sitting down: " + seconds(seatedS) + ". The cut-off is not for this time.");
        }
        if (!test.rises().isEmpty()) {
            lines.add(Words.count(test.rises().size(), "rise") + ", of "
                    + each(test, rise -> rise.time().durationS(), 2) + " s.");
            if (test.rises().stream().anyMatch(rise -> !Double.isNaN(rise.leanDeg()))) {
                lines.add("Trunk forward by " + each(test, TimedTest.Rise::leanDeg, 0) + "°.");
            }
            lines.add(test.leansTo()
                    .map(side -> "Leans to the " + side.id() + ", by " + Words.number(Math.abs(test.sideLeanDeg()), 0)
                            + "°.")
                    .orElse(
                            Double.isNaN(test.sideLeanDeg())
                                    ? "A lean to one side shows only in 3D or from the front."
                                    : "No lean to one side."));
        }
        lines.addAll(test.notes());
        return lines;
    }

    private static String each(TimedTest test, ToDoubleFunction<TimedTest.Rise> value, int decimals) {
        return test.rises().stream()
                .map(rise -> Words.number(value.applyAsDouble(rise), decimals))
                .collect(Collectors.joining(", "));
    }

    private static String seconds(double value) {
        return Words.quantity(value, 1, "s");
    }
}
