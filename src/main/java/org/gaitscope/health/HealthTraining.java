package org.gaitscope.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Logistic;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Trains and scores health models on the walks of a manifest. */
public final class HealthTraining {
    private static final int FOLDS = 10;

    /** A walk without a profile cannot support a finding. */
    private record Walk(
            int row, Manifest.Entry entry, @Nullable Profile profile, double[] tagFeatures) {}

    private final List<Walk> walks = new ArrayList<>();

    /** Takes in one walk, and says why if it cannot be learnt from. It still counts, as wrong, when scoring. */
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        Optional<Finding> obstacle = HealthModel.obstacle(gait);
        walks.add(new Walk(walks.size(), entry, obstacle.isPresent() ? null : new Profile(gait), TagFeatures.of(gait)));
        return obstacle.map(finding -> finding.reasons().get(0).text());
    }

    public HealthModel train(Progress progress) {
        List<Example> examples = examples(walks);
        List<Classifier> classifiers = classifiers(examples, progress);
        if (classifiers.isEmpty()) {
            throw new IllegalArgumentException(
                    "Training needs usable walks of at least two labels, recorded from the same view.");
        }
        long people = examples.stream().map(Example::person).distinct().count();
        Map<String, Double> scores = people < 2
                ? Map.of()
                : Map.of("balanced_accuracy_by_person", evaluate(true, progress).balancedAccuracy());
        return new HealthModel(
                card(
                        "Trained on " + Words.count(examples.size(), "labelled walk") + " of "
                                + (people == 1 ? "one person." : people + " people."),
                        Map.of(),
                        List.of(),
                        examples,
                        scores),
                classifiers);
    }

    /** Cross-validates, keeping each person, or only each walk, on one side of a fold. */
    public Scores evaluate(boolean byPerson, Progress progress) {
        return crossValidate(byPerson, progress, train -> {
            List<Example> examples = examples(train);
            HealthModel model = new HealthModel(
                    card("", Map.of(), List.of(), examples, Map.of()), classifiers(examples, Progress.SILENT));
            return walk -> walk.profile == null
                    ? Finding.UNDETERMINED
                    : model.assess(walk.profile, true).label();
        });
    }

    /** The published 13 features with five nearest neighbours, on the same folds. */
    public Scores evaluatePublished(boolean byPerson) {
        return crossValidate(byPerson, Progress.SILENT, train -> {
            Function<double[], String> classify = TagFeatures.nearestNeighbours(train.stream()
                    .map(walk -> new Logistic.Row(walk.tagFeatures, walk.entry.label(), 1))
                    .toList());
            return walk -> classify.apply(walk.tagFeatures);
        });
    }

    private Scores crossValidate(
            boolean byPerson, Progress progress, Function<List<Walk>, Function<Walk, String>> learn) {
        List<Folds.Fold<Walk>> folds = Folds.of(
                walks,
                walk -> byPerson ? walk.entry.person() : String.valueOf(walk.row),
                walk -> walk.entry.label(),
                FOLDS);
        if (folds.size() < 2) {
            throw new IllegalArgumentException(
                    "Scoring needs at least two " + (byPerson ? "people; with one, split by walk." : "walks."));
        }
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < folds.size(); i++) {
            progress.step((double) i / folds.size(), "Scoring fold " + (i + 1) + " of " + folds.size());
            Function<Walk, String> predict = learn.apply(folds.get(i).train());
            folds.get(i)
                    .test()
                    .forEach(walk -> outcomes.add(
                            new Scores.Outcome(walk.entry.person(), walk.entry.label(), predict.apply(walk))));
        }
        return new Scores(outcomes);
    }

    /** Every label weighs the same, however many walks it has. */
    private static List<Example> examples(List<Walk> walks) {
        Map<String, Long> counts = walks.stream()
                .filter(walk -> walk.profile != null)
                .collect(Collectors.groupingBy(walk -> walk.entry.label(), Collectors.counting()));
        return walks.stream()
                .flatMap(walk -> Stream.ofNullable(walk.profile)
                        .map(profile -> new Example(
                                profile,
                                profile.view,
                                walk.entry.person(),
                                walk.entry.label(),
                                walk.entry.side(),
                                1.0 / counts.getOrDefault(walk.entry.label(), 1L))))
                .toList();
    }

    /** One for each view that has two labels, with and without arms and trunk. */
    static List<Classifier> classifiers(List<Example> examples, Progress progress) {
        List<Classifier> classifiers = new ArrayList<>();
        for (View view : View.values()) {
            List<Example> own = examples.stream()
                    .filter(example -> example.serves() == view)
                    .toList();
            if (own.stream().map(Example::label).distinct().count() >= 2) {
                progress.step((double) view.ordinal() / View.values().length, "Fitting the model");
                Tuning tuning = Tuning.best(Feature.of(view, Feature.Reach.WITH_ARMS), own);
                Stream.of(Feature.Reach.values())
                        .forEach(reach -> classifiers.add(Classifier.fit(view, reach, own, tuning)));
            }
        }
        return classifiers;
    }

    static Card card(
            String trainedOn,
            Map<String, String> cautions,
            List<String> credits,
            List<Example> examples,
            Map<String, Double> scores) {
        List<Feature> features = Feature.of(View.SPACE, Feature.Reach.WITH_ARMS);
        return new Card(
                trainedOn,
                cautions,
                credits,
                examples.stream().collect(Collectors.groupingBy(Example::label, Collectors.counting())),
                examples.stream().map(Example::person).distinct().count(),
                Card.hash(examples.stream()
                        .map(example ->
                                example.label() + Arrays.toString(Classifier.inputs(features, example.profile())))),
                scores);
    }
}
