package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Labelled;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** Trains and scores one patient's pattern model. Scores count samples, 20 a second, and with several people each gets their own model. */
public final class WearableTraining implements Training {
    private static final Anfis.Settings DEFAULT = new Anfis.Settings(2, 0.005, 10);
    private static final Anfis.Settings PUBLISHED = new Anfis.Settings(8, 1e-3, 8);

    /** The published output's values, from 0 up. */
    private static final List<String> ORDER =
            List.of(Finding.REGULAR, Finding.NORMAL, "low_foot_clearance", "small_step_width", "excessive_trunk_sway");

    private static final int LEAST_SAMPLES = 40;
    private static final int MOST_ROWS = 2500;

    /** A trial's samples, or a stretch of them. */
    private record Trial(int row, Manifest.Entry entry, PatternSignals samples, int[] used) implements Labelled {
        Trial part(double from, double to) {
            return new Trial(row, entry, samples, Arrays.copyOfRange(used, (int) (from * used.length), (int)
                    (to * used.length)));
        }
    }

    private final List<Trial> trials = new ArrayList<>();

    @Override
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        PatternSignals samples = new PatternSignals(gait.recording(), GaitPhases.of(gait.recording()));
        Trial trial = new Trial(
                trials.size(),
                entry,
                samples,
                IntStream.range(0, samples.count).filter(samples::isSettled).toArray());
        trials.add(trial);
        return trial.used.length > 0
                ? Optional.empty()
                : Optional.of(
                        gait.recording().isWearable()
                                ? "It holds less than four seconds of unbroken walking."
                                : "It has no wearable channels.");
    }

    @Override
    public List<Split> splits() {
        return List.of(Split.TIME, Split.WALK, Split.PERSON);
    }

    @Override
    public WearableModel train(Progress progress) {
        return finished(false, progress);
    }

    @Override
    public WearableModel trainPublished(String variant, Progress progress) {
        if (!variant.isEmpty()) {
            throw new IllegalArgumentException("The published wearable method has no variants.");
        }
        return finished(true, progress);
    }

    private WearableModel finished(boolean published, Progress progress) {
        progress.step(-1, "Fitting the model");
        return fit(
                trials,
                published,
                0.8,
                1,
                Map.of(
                        "balanced_accuracy_by_time",
                        evaluate(Split.TIME, published, progress).balancedAccuracy()));
    }

    @Override
    public Scores evaluate(Split split, Progress progress) {
        return evaluate(split, false, progress);
    }

    @Override
    public List<Result> baselines(Split split, Progress progress) {
        UnaryOperator<String> coarser = label -> Finding.isProblem(label) ? "irregular" : label;
        Scores published = evaluate(split, true, progress);
        return List.of(
                new Result(
                        "regular_or_not",
                        "GaitScope's form, regular or not",
                        evaluate(split, progress).merged(coarser)),
                new Result("published", "Published: one output, three thresholds, the best sensors", published),
                new Result("published_regular_or_not", "Published, regular or not", published.merged(coarser)));
    }

    private Scores evaluate(Split split, boolean published, Progress progress) {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        Collection<List<Trial>> people = trials.stream()
                .collect(Collectors.groupingBy(trial -> trial.entry.person(), TreeMap::new, Collectors.toList()))
                .values();
        List<Folds.Fold<Trial>> folds =
                switch (split) {
                    case TIME ->
                        people.stream()
                                .map(own -> new Folds.Fold<>(own, parts(own, 0.8, 1)))
                                .toList();
                    case PERSON -> Folds.of(trials, split);
                    // Only a pattern that was walked twice can be left out.
                    case WALK ->
                        people.stream()
                                .flatMap(own -> own.stream()
                                        .filter(trial -> own.stream()
                                                        .filter(other ->
                                                                other.truth().equals(trial.truth()))
                                                        .count()
                                                > 1)
                                        .map(trial -> new Folds.Fold<>(
                                                own.stream()
                                                        .filter(other -> other.row != trial.row)
                                                        .toList(),
                                                List.of(trial))))
                                .toList();
                };
        if (folds.isEmpty()) {
            throw new IllegalArgumentException(
                    "Splitting by walk needs two trials of one pattern by one person; split by time instead.");
        }
        for (int i = 0; i < folds.size(); i++) {
            progress.step((double) i / folds.size(), "Scoring on walking left out");
            outcomes.addAll(score(
                            fit(
                                    folds.get(i).train(),
                                    published,
                                    split == Split.TIME ? 0.6 : 0.8,
                                    split == Split.TIME ? 0.8 : 1,
                                    Map.of()),
                            folds.get(i).test())
                    .outcomes());
        }
        return new Scores(outcomes);
    }

    @Override
    public Scores score(Model model) {
        return score((WearableModel) model, trials);
    }

    private static Scores score(WearableModel model, List<Trial> trials) {
        return new Scores(trials.stream()
                .flatMap(trial -> {
                    List<double[]> outputs = model.outputs(trial.samples);
                    return Arrays.stream(trial.used)
                            .mapToObj(sample -> trial.called(Answer.of(model.strongest(outputs.get(sample)))));
                })
                .toList());
    }

    private static List<Trial> parts(List<Trial> trials, double from, double to) {
        return trials.stream().map(trial -> trial.part(from, to)).toList();
    }

    /** Each trial trains up to one share of its length and validates up to the next. The final consequents are fitted on both. */
    private static WearableModel fit(
            List<Trial> all, boolean published, double trainTo, double validateTo, Map<String, Double> scores) {
        List<Trial> trials = all.stream().filter(trial -> trial.used.length > 0).toList();
        List<String> labels = trials.stream()
                .map(Trial::truth)
                .distinct()
                .sorted(Comparator.comparingInt(
                                (String label) -> ORDER.contains(label) ? ORDER.indexOf(label) : ORDER.size())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        List<String> channels = trials.stream()
                .flatMap(trial -> trial.samples.channels.stream())
                .distinct()
                .filter(name -> trials.stream().allMatch(trial -> trial.samples.channels.contains(name)))
                .toList();
        if (labels.size() < 2
                || !Finding.isNormal(labels.get(0))
                || channels.isEmpty()
                || labels.stream()
                        .anyMatch(label -> trials.stream()
                                        .filter(trial -> trial.truth().equals(label))
                                        .mapToInt(trial -> trial.used.length)
                                        .sum()
                                < LEAST_SAMPLES)) {
            throw new IllegalArgumentException(
                    "Calibration needs regular walking and at least one irregular pattern, with the same sensors, each for 6 s at the least and a minute at best.");
        }
        BiFunction<List<Trial>, List<PatternInput>, List<Anfis.Row>> rows =
                (some, inputs) -> rows(some, inputs, labels, published);
        List<Trial> training = parts(trials, 0, trainTo);
        List<Trial> validation = parts(trials, trainTo, validateTo);
        List<PatternInput> inputs = published
                ? bestSensors(
                        channels,
                        tried -> Anfis.train(
                                        rows.apply(training, tried),
                                        rows.apply(validation, tried),
                                        new Anfis.Settings(PUBLISHED.rules(), PUBLISHED.ridge(), 1))
                                .validationErrors()
                                .get(0))
                : PatternInput.of(channels);
        Anfis.Trained trained = Anfis.train(
                rows.apply(training, inputs), rows.apply(validation, inputs), published ? PUBLISHED : DEFAULT);
        List<Anfis.Row> known = rows.apply(parts(trials, 0, validateTo), inputs);
        Anfis system = published ? trained.system() : trained.system().solved(known, DEFAULT.ridge());
        List<Anfis.Row> regular = rows.apply(
                parts(
                        trials.stream()
                                .filter(trial -> trial.truth().equals(labels.get(0)))
                                .toList(),
                        0,
                        validateTo),
                inputs);
        long people =
                trials.stream().map(trial -> trial.entry.person()).distinct().count();
        Card card = new Card(
                "Calibrated on "
                        + Words.number(
                                trials.stream()
                                                .mapToInt(trial -> trial.used.length)
                                                .sum()
                                        / PatternInput.RATE_HZ,
                                0) + " s of " + (people == 1 ? "one person's" : people + " people's")
                        + " walking; it holds only while the sensors are worn as they were then."
                        + (published ? " It is the published method." : ""),
                Map.of(),
                List.of(),
                trials.stream().collect(Collectors.groupingBy(Trial::truth, Collectors.counting())),
                people,
                Card.hash(known.stream().map(row -> Arrays.toString(row.inputs()) + Arrays.toString(row.targets()))),
                scores);
        Function<double[], WearableModel> with = thresholds -> new WearableModel(new WearableModel.Stored(
                Method.WEARABLE,
                ModelFiles.FORMAT,
                card,
                labels,
                inputs,
                system,
                thresholds,
                Series.of(
                        inputs.size(),
                        i -> Series.mean(
                                Series.of(regular.size(), k -> regular.get(k).inputs()[i]))),
                trained.trainingErrors(),
                trained.validationErrors()));
        return with.apply(
                published ? thresholds(with.apply(new double[labels.size() - 1]), validation, labels) : new double[0]);
    }

    private static List<Anfis.Row> rows(
            List<Trial> trials, List<PatternInput> inputs, List<String> labels, boolean oneOutput) {
        // Neighbouring samples share nearly all of their window.
        int every =
                Math.max(2, trials.stream().mapToInt(trial -> trial.used.length).sum() / MOST_ROWS + 1);
        return trials.stream()
                .flatMap(trial -> {
                    int label = labels.indexOf(trial.truth());
                    double[] targets =
                            oneOutput ? new double[] {label} : Series.of(labels.size(), k -> k == label ? 1 : 0);
                    return IntStream.range(0, trial.used.length)
                            .filter(i -> i % every == 0)
                            .mapToObj(i -> new Anfis.Row(trial.samples.inputs(inputs, trial.used[i]), targets));
                })
                .toList();
    }

    /** Tries every combination of sensors: pressure, distance, proximity and each inertial unit. */
    private static List<PatternInput> bestSensors(List<String> channels, ToDoubleFunction<List<PatternInput>> error) {
        List<List<String>> sensors = List.copyOf(channels.stream()
                .collect(Collectors.groupingBy(
                        name -> name.replaceFirst("_(gyro|accel)_.$|(?<=fsr).*", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        int count = Math.min(7, sensors.size());
        return IntStream.range(1, 1 << count)
                .mapToObj(choice -> Stream.concat(
                                Stream.of(PatternSignals.PHASE),
                                BitSet.valueOf(new long[] {choice}).stream()
                                        .mapToObj(sensors::get)
                                        .flatMap(List::stream))
                        .map(channel -> new PatternInput(PatternInput.Kind.RECENT, channel, ""))
                        .toList())
                .map(inputs -> Map.entry(inputs, error.applyAsDouble(inputs)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** Each is the cut that best parts the labels below it from those above, on the validation part. */
    private static double[] thresholds(WearableModel uncut, List<Trial> validation, List<String> labels) {
        List<double[]> points = validation.stream()
                .flatMap(trial -> {
                    List<double[]> outputs = uncut.outputs(trial.samples);
                    return Arrays.stream(trial.used)
                            .mapToObj(sample -> new double[] {outputs.get(sample)[0], labels.indexOf(trial.truth())});
                })
                .toList();
        return Series.of(
                labels.size() - 1,
                k -> IntStream.rangeClosed(0, 20)
                        .mapToObj(step -> k + step / 20.0)
                        .min(Comparator.comparingLong(cut -> points.stream()
                                .filter(point -> (point[0] > cut) != (point[1] > k))
                                .count()))
                        .orElseThrow());
    }
}
