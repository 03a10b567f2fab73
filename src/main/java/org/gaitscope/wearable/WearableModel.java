package org.gaitscope.wearable;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** One patient's irregularities, by an ANFIS. Each decision rests on the last few seconds only, so a file and a live stream are judged alike. */
public final class WearableModel implements Model {
    /** An irregularity is an alarm when it lasts this long, or half the walk. */
    private static final double LASTING_S = 5;

    /** A second irregularity is reported beside the first from this output on. */
    private static final double ALSO = 0.4;

    private static final int SHORTEST = 20;

    /**
     * The model as its file holds it.
     *
     * @param labels regular first
     * @param thresholds for the published single output; without any, there is one output for each label
     * @param regular each input's mean in the patient's regular walking
     */
    record Stored(
            Method method,
            int format,
            Card card,
            List<String> labels,
            List<PatternInput> inputs,
            Anfis system,
            double[] thresholds,
            double[] regular,
            List<Double> trainingErrors,
            List<Double> validationErrors) {
        Stored {
            requireNonNull(card.trainedOn());
            if (labels.size() < 2
                    || inputs.size() != system.mean().length
                    || regular.length != inputs.size()
                    || (thresholds.length == 0
                            ? system.consequents().length != labels.size()
                            : thresholds.length != labels.size() - 1 || system.consequents().length != 1)) {
                throw new IllegalArgumentException("The parts of the model do not fit together");
            }
        }
    }

    @JsonValue
    private final Stored stored;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    WearableModel(Stored stored) {
        this.stored = stored;
    }

    @Override
    public Method method() {
        return Method.WEARABLE;
    }

    @Override
    public Card card() {
        return stored.card;
    }

    /** The root mean square error after each epoch of training. */
    public List<Double> trainingErrors() {
        return stored.trainingErrors;
    }

    public List<Double> validationErrors() {
        return stored.validationErrors;
    }

    /** The patterns at the very end of a recording that is still being made, the strongest first; none while the wearer is not walking. */
    public List<String> now(Recording recent) {
        PatternSignals samples = new PatternSignals(recent, GaitPhases.of(recent));
        int last = samples.count - 1;
        return lacking(samples).isEmpty()
                        && samples.isSettled(last)
                        && turned(samples, last).isEmpty()
                ? decide(smoothed(sample -> outputs(samples, sample), last)).stream()
                        .map(stored.labels::get)
                        .toList()
                : List.of();
    }

    private double[] outputs(PatternSignals samples, int sample) {
        return stored.system.outputs(samples.inputs(stored.inputs, sample));
    }

    /** The mean of the last seven outputs. */
    private static double[] smoothed(IntFunction<double[]> outputs, int sample) {
        List<double[]> last = IntStream.rangeClosed(Math.max(0, sample - 6), sample)
                .mapToObj(outputs)
                .toList();
        return Series.of(last.get(0).length, k -> Series.mean(Series.of(last.size(), i -> last.get(i)[k])));
    }

    private List<Integer> decide(double[] outputs) {
        if (stored.thresholds.length > 0) {
            return List.of((int) Arrays.stream(stored.thresholds)
                    .filter(threshold -> outputs[0] > threshold)
                    .count());
        }
        List<Integer> order = IntStream.range(0, outputs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -outputs[k]))
                .toList();
        return order.subList(0, order.get(0) != 0 && order.get(1) != 0 && outputs[order.get(1)] > ALSO ? 2 : 1);
    }

    /** The smoothed outputs at every sample. */
    List<double[]> outputs(PatternSignals samples) {
        List<double[]> raw = IntStream.range(0, samples.count)
                .mapToObj(sample -> outputs(samples, sample))
                .toList();
        return IntStream.range(0, samples.count)
                .mapToObj(sample -> smoothed(raw::get, sample))
                .toList();
    }

    String strongest(double[] outputs) {
        return stored.labels.get(decide(outputs).get(0));
    }

    private List<String> lacking(PatternSignals samples) {
        return stored.inputs.stream()
                .map(PatternInput::channel)
                .distinct()
                .filter(name ->
                        !name.equals(PatternSignals.SWING) && !name.equals(PatternSignals.PHASE) && !samples.channels.contains(name))
                .toList();
    }

    /** A place where gravity pulls far from where it did in the calibration, which no way of walking explains. */
    private Optional<String> turned(PatternSignals samples, int sample) {
        Map<String, List<Integer>> axes = IntStream.range(0, stored.inputs.size())
                .boxed()
                .filter(i -> stored.inputs.get(i).kind() == PatternInput.Kind.MEAN
                        && stored.inputs.get(i).channel().contains("_accel_"))
                .collect(Collectors.groupingBy(
                        i -> stored.inputs
                                .get(i)
                                .channel()
                                .replaceFirst("_accel_.", "")
                                .replace('_', ' '),
                        TreeMap::new,
                        Collectors.toList()));
        return axes.entrySet().stream()
                .filter(place -> place.getValue().stream()
                                .mapToDouble(i -> Math.pow(
                                        stored.inputs.get(i).at(samples, sample)
                                                - stored.system.mean()[i],
                                        2))
                                .sum()
                        > 0.5)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    public Patterns assess(Recording recording, GaitPhases phases) {
        PatternSignals samples = new PatternSignals(recording, phases);
        List<String> lacking = lacking(samples);
        int[] settled =
                IntStream.range(0, samples.count).filter(samples::isSettled).toArray();
        if (!lacking.isEmpty() || settled.length == 0) {
            return new Patterns(
                    phases,
                    List.of(),
                    lacking.isEmpty()
                            ? Finding.undetermined(
                                    Method.WEARABLE, "A pattern needs at least four seconds of unbroken walking.")
                            : Finding.undetermined(
                                    Method.WEARABLE,
                                    "The model was calibrated with channels that this recording lacks: "
                                            + String.join(", ", lacking) + ".",
                                    "Mend the sensors, or calibrate again without them."));
        }
        Optional<String> turned = turned(samples, settled[settled.length / 2]);
        if (turned.isPresent()) {
            return new Patterns(
                    phases,
                    List.of(),
                    Finding.undetermined(
                            Method.WEARABLE,
                            "The " + turned.get() + " sensor is worn another way up than in the calibration.",
                            "Put it on as it was, or calibrate again."));
        }
        List<double[]> outputs = outputs(samples);
        // A decision is about the middle of its window; a walk's first and last seconds take the nearest one.
        int[] decidedAt = IntStream.range(0, samples.count)
                .map(sample -> {
                    int wanted = sample + (stored.thresholds.length > 0 ? 0 : PatternInput.WINDOW / 2);
                    int found = Arrays.binarySearch(settled, wanted);
                    int after = Math.min(settled.length - 1, found >= 0 ? found : -found - 1);
                    int nearest = after > 0 && wanted - settled[after - 1] < settled[after] - wanted
                            ? settled[after - 1]
                            : settled[after];
                    return Math.abs(nearest - wanted) <= PatternInput.WINDOW ? nearest : -1;
                })
                .toArray();
        List<List<Integer>> decisions = new ArrayList<>();
        for (int sample = 0; sample < samples.count; sample++) {
            decisions.add(
                    decidedAt[sample] < 0
                            ? List.of()
                            : decide(outputs.get(decidedAt[sample])).stream()
                                    .sorted()
                                    .toList());
        }
        // A pattern shorter than a stride is none; it goes to the one before.
        for (int from = 0, to = 1; to <= samples.count; to++) {
            if (to == samples.count || !decisions.get(to).equals(decisions.get(from))) {
                if (to - from < SHORTEST && from > 0 && !decisions.get(from).isEmpty()) {
                    Collections.fill(decisions.subList(from, to), decisions.get(from - 1));
                }
                from = to;
            }
        }
        List<Patterns.Stretch> stretches = IntStream.range(0, stored.labels.size())
                .boxed()
                .flatMap(k -> Series.runs(
                                samples.count, sample -> decisions.get(sample).contains(k))
                        .stream()
                        .map(run -> new Patterns.Stretch(
                                new Interval(
                                        run[0] / PatternInput.RATE_HZ,
                                        Math.min(recording.durationS(), run[1] / PatternInput.RATE_HZ)),
                                stored.labels.get(k))))
                .sorted(Comparator.comparingDouble(stretch -> stretch.time().startS()))
                .toList();
        return new Patterns(
                phases,
                stretches,
                finding(
                        samples,
                        stretches,
                        decisions.stream().filter(each -> !each.isEmpty()).count() / PatternInput.RATE_HZ));
    }

    private Finding finding(PatternSignals samples, List<Patterns.Stretch> stretches, double walkedS) {
        ToDoubleFunction<String> seconds = label -> stretches.stream()
                .filter(each -> each.label().equals(label))
                .mapToDouble(each -> each.time().durationS())
                .sum();
        // One stray window in a long walk must not raise an alarm.
        List<String> lasting = stored.labels.stream()
                .skip(1)
                .filter(label -> seconds.applyAsDouble(label) >= 0.2 * walkedS
                        && stretches.stream()
                                .anyMatch(each -> each.label().equals(label)
                                        && each.time().durationS() >= Math.min(LASTING_S, walkedS / 2)))
                .sorted(Comparator.comparingDouble(seconds).reversed())
                .toList();
        List<Reason> reasons = new ArrayList<>();
        for (String label : lasting.isEmpty() ? stored.labels.subList(0, 1) : lasting) {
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
                            rule(samples, samples.index(time.middleS() + PatternInput.WINDOW / 2.0 / PatternInput.RATE_HZ), label),
                            Set.of(),
                            time.middleS(),
                            null)));
        }
        return new Finding(
                Method.WEARABLE,
                lasting.isEmpty() ? stored.labels.get(0) : lasting.get(0),
                null,
                null,
                reasons,
                stored.card.trainedOn(),
                List.of("An ANFIS of " + Words.count(stored.system.centres().length, "rule") + " over "
                        + Words.count(stored.inputs.size(), "input") + "."));
    }

    /** The strongest rule, by the inputs through which it tells the pattern from regular walking. */
    private String rule(PatternSignals samples, int sample, String label) {
        Anfis system = stored.system;
        double[] values = samples.inputs(stored.inputs, sample);
        double[] z = system.standardised(values);
        double[] usual = system.standardised(stored.regular);
        double[] strengths = system.strengths(z);
        int rule = IntStream.range(0, strengths.length)
                .boxed()
                .max(Comparator.comparingDouble(each -> strengths[each]))
                .orElseThrow();
        int output = stored.thresholds.length > 0 ? 0 : stored.labels.indexOf(label);
        double[] pull = Series.of(
                z.length,
                i -> (z[i] - usual[i])
                        * (system.consequents()[output][rule][i]
                                - (output == 0 ? 0 : system.consequents()[0][rule][i])));
        return IntStream.range(0, z.length)
                .filter(i -> Double.isFinite(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -pull[i]))
                .limit(3)
                .map(i -> stored.inputs.get(i).words() + " is " + (z[i] > usual[i] ? "high" : "low") + " ("
                        + stored.inputs.get(i).amount(values[i]) + "; regularly "
                        + stored.inputs.get(i).amount(stored.regular[i]) + ")")
                .collect(
                        Collectors.joining(" and ", "The strongest rule: if ", ", then " + Finding.plain(label) + "."));
    }
}
