package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * Decides which irregularities last long enough to report, and puts the reason into words.
 *
 * <p>The reason is the strongest rule at one moment of the longest stretch. It says what the model went by, which may be a
 * difference between the calibration's trials and not the cause of the pattern.
 */
final class PatternExplanation {
    /** An irregularity is an alarm when it lasts this long, or half the walk. Chosen by hand. */
    private static final double LASTING_S = 5;
    /** It must also fill this share of the walk. Chosen by hand. */
    private static final double LEAST_SHARE = 0.2;

    private static final int INPUTS_TOLD = 3;

    private final WearableModel.Stored stored;

    PatternExplanation(WearableModel.Stored stored) {
        this.stored = stored;
    }

    Finding finding(PatternSignals samples, List<Patterns.Stretch> stretches, double walkedS) {
        ToDoubleFunction<String> seconds = label -> stretches.stream()
                .filter(each -> each.label().equals(label))
                .mapToDouble(each -> each.time().durationS())
                .sum();
        // One stray window in a long walk must not raise an alarm.
        List<String> lasting = stored.labels().stream()
                .skip(1)
                .filter(label -> seconds.applyAsDouble(label) >= LEAST_SHARE * walkedS
                        && stretches.stream()
                                .anyMatch(each -> each.label().equals(label)
                                        && each.time().durationS() >= Math.min(LASTING_S, walkedS / 2)))
                .sorted(Comparator.comparingDouble(seconds).reversed())
                .toList();
        List<Reason> reasons = new ArrayList<>();
        for (String label : lasting.isEmpty() ? stored.labels().subList(0, 1) : lasting) {
            Optional<Interval> longest = stretches.stream()
                    .filter(each -> each.label().equals(label))
                    .map(Patterns.Stretch::time)
                    .max(Comparator.comparingDouble(Interval::durationS));
            reasons.add(new Reason(
                    Words.capitalised(Finding.plain(label)) + " for " + Words.number(seconds.applyAsDouble(label), 0)
                            + " of " + Words.number(walkedS, 0) + " s of walking.",
                    Set.of(),
                    longest.map(Interval::startS).orElse(null),
                    null));
            longest.filter(time -> !lasting.isEmpty())
                    .ifPresent(time -> reasons.add(new Reason(
                            rule(
                                    samples,
                                    samples.index(time.middleS() + PatternInput.WINDOW / 2.0 / PatternInput.RATE_HZ),
                                    label),
                            Set.of(),
                            time.middleS(),
                            null)));
        }
        return new Finding(
                Method.WEARABLE,
                lasting.isEmpty() ? stored.labels().get(0) : lasting.get(0),
                null,
                null,
                reasons,
                stored.card().trainedOn(),
                List.of("An ANFIS of " + Words.count(stored.system().centres().length, "rule") + " over "
                        + Words.count(stored.inputs().size(), "input") + "."));
    }

    /** The strongest rule, by the inputs through which it tells the pattern from regular walking. */
    private String rule(PatternSignals samples, int sample, String label) {
        Anfis system = stored.system();
        double[] values = samples.inputs(stored.inputs(), sample);
        double[] z = system.standardised(values);
        double[] usual = system.standardised(stored.regular());
        double[] strengths = system.strengths(z);
        int rule = IntStream.range(0, strengths.length)
                .boxed()
                .max(Comparator.comparingDouble(each -> strengths[each]))
                .orElseThrow();
        int output = stored.hasOneOutput() ? 0 : stored.labels().indexOf(label);
        double[] pull = Series.of(
                z.length,
                i -> (z[i] - usual[i])
                        * (system.consequents()[output][rule][i]
                                - (output == 0 ? 0 : system.consequents()[0][rule][i])));
        return IntStream.range(0, z.length)
                .filter(i -> Double.isFinite(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -pull[i]))
                .limit(INPUTS_TOLD)
                .map(i -> stored.inputs().get(i).words() + " is " + (z[i] > usual[i] ? "high" : "low") + " ("
                        + stored.inputs().get(i).amount(values[i]) + "; regularly "
                        + stored.inputs().get(i).amount(stored.regular()[i]) + ")")
                .collect(
                        Collectors.joining(" and ", "The strongest rule: if ", ", then " + Finding.plain(label) + "."));
    }
}
