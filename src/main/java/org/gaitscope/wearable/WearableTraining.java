package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;

/** Trains and scores one patient's pattern model. Scores count samples, 20 a second, and with several people each gets their own model. */
public final class WearableTraining implements Training {
    /** The published 60/20/20 split, as shares of a trial's length: training ends at the first, and testing begins at the second. */
    private static final double SCORED_TRAIN_TO = 0.6;

    private static final double TEST_FROM = 0.8;
    /** Where no part of a trial is kept for testing, it trains up to this share and validates on the rest. */
    private static final double TRAIN_TO = 0.8;

    private record Evaluation(Split split, boolean published) {}

    private final List<Trial> trials = new ArrayList<>();

    /** Training scores the model for its card, and callers then ask for the same scores in full. */
    private final Map<Evaluation, Scores> evaluated = new HashMap<>();

    @Override
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        evaluated.clear();
        PatternSignals samples = new PatternSignals(gait.recording(), GaitPhases.of(gait.recording()));
        Trial trial = new Trial(
                trials.size(),
                entry,
                samples,
                IntStream.range(0, samples.count).filter(samples::isSettled).toArray());
        trials.add(trial);
        if (trial.used().length > 0) {
            return Optional.empty();
        }
        return Optional.of(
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
        double accuracy = evaluate(Split.TIME, published, progress).balancedAccuracy();
        return new Calibration(trials, published).fit(TRAIN_TO, 1, Map.of("balanced_accuracy_by_time", accuracy));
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
        return evaluated.computeIfAbsent(
                new Evaluation(split, published), unused -> crossValidate(split, published, progress));
    }

    private Scores crossValidate(Split split, boolean published, Progress progress) {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        List<Folds.Fold<Trial>> folds = folds(split);
        if (folds.isEmpty()) {
            throw new IllegalArgumentException(
                    "Splitting by walk needs two trials of one pattern by one person; split by time instead.");
        }
        for (int i = 0; i < folds.size(); i++) {
            progress.step((double) i / folds.size(), "Scoring on walking left out");
            Calibration calibration = new Calibration(folds.get(i).train(), published);
            WearableModel model = split == Split.TIME
                    ? calibration.fit(SCORED_TRAIN_TO, TEST_FROM, Map.of())
                    : calibration.fit(TRAIN_TO, 1, Map.of());
            outcomes.addAll(score(model, folds.get(i).test()).outcomes());
        }
        return new Scores(outcomes);
    }

    private List<Folds.Fold<Trial>> folds(Split split) {
        Collection<List<Trial>> people = trials.stream()
                .collect(Collectors.groupingBy(trial -> trial.entry().person(), TreeMap::new, Collectors.toList()))
                .values();
        return switch (split) {
            case TIME ->
                people.stream()
                        .map(own -> new Folds.Fold<>(own, Trial.parts(own, TEST_FROM, 1)))
                        .toList();
            case PERSON -> Folds.of(trials, split);
            case WALK ->
                people.stream().flatMap(own -> eachWalkLeftOut(own).stream()).toList();
        };
    }

    /** Only a pattern that was walked twice can be left out. */
    private static List<Folds.Fold<Trial>> eachWalkLeftOut(List<Trial> own) {
        List<Folds.Fold<Trial>> folds = new ArrayList<>();
        for (Trial trial : own) {
            List<Trial> others =
                    own.stream().filter(other -> other.row() != trial.row()).toList();
            if (others.stream().anyMatch(other -> other.truth().equals(trial.truth()))) {
                folds.add(new Folds.Fold<>(others, List.of(trial)));
            }
        }
        return folds;
    }

    @Override
    public Scores score(Model model) {
        return score((WearableModel) model, trials);
    }

    private static Scores score(WearableModel model, List<Trial> trials) {
        return new Scores(trials.stream()
                .flatMap(trial -> {
                    List<double[]> outputs = model.outputs(trial.samples());
                    return Arrays.stream(trial.used())
                            .mapToObj(sample -> trial.called(Answer.of(model.strongest(outputs.get(sample)))));
                })
                .toList());
    }
}
