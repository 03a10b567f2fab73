package org.gaitscope.lesion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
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
import org.gaitscope.motion.Words;

/** Trains, adapts and scores lesion models. An answer is right only with the side and severity that the label has. */
public final class LesionTraining implements Training {
    /** A walk without cycles cannot support a finding. */
    private record Walk(
            int row,
            Manifest.Entry entry,
            View view,
            List<CycleFeatures> shapes,
            Map<PublishedFeatures.Extent, List<double[][]>> cycles)
            implements Labelled {
        @Override
        public String truth() {
            return Condition.of(entry).name();
        }

        Answer answer(Condition found, double probability) {
            Condition truth = Condition.of(entry);
            boolean same = found.label().equals(truth.label());
            return new Answer(
                    new Condition(
                                    found.label(),
                                    same && truth.side() == null ? null : found.side(),
                                    truth.severity().isEmpty() ? "" : found.severity())
                            .name(),
                    probability);
        }
    }

    private final List<Walk> walks = new ArrayList<>();

    @Override
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        Optional<Finding> obstacle = Fitness.obstacle(Method.LESION, gait);
        Map<PublishedFeatures.Extent, List<double[][]>> cycles = new EnumMap<>(PublishedFeatures.Extent.class);
        if (obstacle.isEmpty()) {
            Stream.of(PublishedFeatures.Extent.values())
                    .forEach(extent -> cycles.put(extent, PublishedFeatures.of(gait, extent)));
        }
        walks.add(new Walk(
                walks.size(), entry, gait.view(), obstacle.isPresent() ? List.of() : CycleMeasurer.measure(gait), cycles));
        return obstacle.map(finding -> finding.reasons().get(0).text());
    }

    @Override
    public List<Split> splits() {
        return List.of(Split.PERSON, Split.WALK);
    }

    @Override
    public LesionModel train(Progress progress) {
        progress.step(-1, "Fitting the model");
        List<LesionClassifier> locators = LesionFitter.forEachView(examples(walks));
        if (locators.isEmpty()) {
            throw new IllegalArgumentException(
                    "Training needs usable walks of at least two labels, recorded from the same view.");
        }
        return new LesionModel(card("", () -> evaluate(Split.PERSON, progress)), locators);
    }

    /** A model for the one patient whose walks were added: the given one, told how they differ from others. */
    public LesionModel adapt(LesionModel universal) {
        if (walks.stream().map(walk -> walk.entry.person()).distinct().count() > 1) {
            throw new IllegalArgumentException("A model is adapted to one person, but these walks are of several.");
        }
        LesionModel adapted = universal.adaptedTo(examples(walks));
        if (adapted.stored.habits().isEmpty()) {
            throw new IllegalArgumentException(
                    "Adapting needs a usable walk with a view and a label that the model knows, such as normal.");
        }
        return adapted;
    }

    /** The variant is an extent (full, lower, upper, knee or ankle), with "-one-step" to tell part and severity at once. */
    @Override
    public LesionModel trainPublished(String variant, Progress progress) {
        String name = variant.replaceFirst("-?one-step$", "");
        PublishedFeatures.Extent extent = Stream.of(PublishedFeatures.Extent.values())
                .filter(each -> name.isEmpty() || Words.id(each).equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "The published lesion variants are full, lower, upper, knee and ankle, each also with -one-step."));
        boolean twoSteps = name.equals(variant);
        progress.step(-1, "Eliminating feature groups");
        Discriminant.Steps steps = steps(walks, extent, twoSteps)
                .orElseThrow(() -> new IllegalArgumentException("Training needs usable walks."));
        return new LesionModel(new LesionModel.Stored(
                Method.LESION,
                ModelFiles.FORMAT,
                card(
                        " It is the published method.",
                        () -> published(Folds.of(walks, Split.PERSON), extent, twoSteps, progress)),
                List.of(),
                Map.of(),
                steps));
    }

    private Card card(String remark, Supplier<Scores> byPerson) {
        return card("", Map.of(), List.of(), examples(walks), Map.of()).ofOwnWalks(remark, byPerson);
    }

    static Card card(
            String trainedOn,
            Map<String, String> cautions,
            List<String> credits,
            List<Example> examples,
            Map<String, Double> scores) {
        return new Card(
                trainedOn,
                cautions,
                credits,
                examples.stream()
                        .collect(Collectors.groupingBy(
                                example -> example.condition().label(), Collectors.counting())),
                examples.stream().map(Example::person).distinct().count(),
                Card.hash(examples.stream()
                        .map(example -> example.condition().name()
                                + Arrays.toString(example.cycles().get(0).values()))),
                scores);
    }

    /** Every part and side weighs the same, however many walks it has. */
    private static List<Example> examples(List<Walk> walks) {
        List<Walk> usable =
                walks.stream().filter(walk -> !walk.shapes.isEmpty()).toList();
        Map<Condition, Long> counts = usable.stream()
                .collect(Collectors.groupingBy(walk -> Condition.of(walk.entry).part(), Collectors.counting()));
        return usable.stream()
                .map(walk -> new Example(
                        walk.view,
                        walk.shapes,
                        walk.entry.person(),
                        Condition.of(walk.entry),
                        "",
                        1.0 / counts.getOrDefault(Condition.of(walk.entry).part(), 1L)))
                .toList();
    }

    private static LesionModel fit(List<Walk> train) {
        return new LesionModel(card("", Map.of(), List.of(), List.of(), Map.of()), LesionFitter.forEachView(examples(train)));
    }

    private static Answer answer(LesionModel model, Walk walk) {
        if (walk.shapes.isEmpty() || model.stored.published() != null) {
            return answer(Optional.ofNullable(model.stored.published()), walk);
        }
        Finding finding = model.assess(walk.view, walk.shapes, null);
        return walk.answer(Condition.of(finding), Answer.of(finding).probability());
    }

    private static Answer answer(Optional<Discriminant.Steps> published, Walk walk) {
        return published
                .filter(steps -> steps.view() == walk.view && !walk.shapes.isEmpty())
                .map(steps -> steps.vote(walk.cycles.getOrDefault(steps.first().extent(), List.of())))
                .map(won -> walk.answer(won.getKey(), won.getValue()))
                .orElse(Answer.NONE);
    }

    /** By person it is the universal model; by walk, a model for each patient. */
    @Override
    public Scores evaluate(Split split, Progress progress) {
        return Folds.score(folds(split), progress, train -> {
            LesionModel model = fit(train);
            return walk -> answer(model, walk);
        });
    }

    private List<Folds.Fold<Walk>> folds(Split split) {
        return split == Split.PERSON
                ? Folds.of(walks, split)
                : walks.stream()
                        .collect(Collectors.groupingBy(walk -> walk.entry.person(), TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .flatMap(own -> Folds.of(own, walk -> String.valueOf(walk.row), Walk::truth, 6).stream())
                        .toList();
    }

    @Override
    public Scores score(Model model) {
        return Scores.of(walks, walk -> answer((LesionModel) model, walk));
    }

    @Override
    public List<Result> baselines(Split split, Progress progress) {
        List<Folds.Fold<Walk>> folds = folds(split);
        List<Result> results = new ArrayList<>(split == Split.PERSON ? adaptation(folds, progress) : List.of());
        for (PublishedFeatures.Extent extent : PublishedFeatures.Extent.values()) {
            results.add(new Result(
                    "published_" + Words.id(extent),
                    "Published, " + Words.id(extent)
                            + (extent.compareTo(PublishedFeatures.Extent.KNEE) < 0 ? " body" : "s alone"),
                    published(folds, extent, true, progress)));
        }
        if (walks.stream().anyMatch(walk -> !walk.entry.severity().isEmpty())) {
            results.add(new Result(
                    "published_one_step",
                    "Published, full body, part and severity in one step",
                    published(folds, PublishedFeatures.Extent.FULL, false, progress)));
        }
        return results;
    }

    /** Each person's first three natural walks are set aside, so that every count is scored on the same walks. */
    private List<Result> adaptation(List<Folds.Fold<Walk>> folds, Progress progress) {
        Map<String, List<Walk>> aside = new HashMap<>();
        walks.stream()
                .filter(walk -> Finding.isNormal(walk.truth()))
                .forEach(walk -> aside.computeIfAbsent(walk.entry.person(), unused -> new ArrayList<>())
                        .add(walk));
        aside.replaceAll((person, natural) -> natural.subList(0, Math.min(3, natural.size())));
        Function<Walk, List<Walk>> given = walk -> aside.getOrDefault(walk.entry.person(), List.of());
        List<Folds.Fold<Walk>> rest = folds.stream()
                .map(fold -> new Folds.Fold<>(
                        fold.train(),
                        fold.test().stream()
                                .filter(walk -> given.apply(walk).size() == 3
                                        && !given.apply(walk).contains(walk))
                                .toList()))
                .filter(fold -> !fold.test().isEmpty())
                .toList();
        IdentityHashMap<List<Walk>, LesionModel> fitted = new IdentityHashMap<>();
        return rest.isEmpty()
                ? List.of()
                : IntStream.rangeClosed(0, 3)
                        .mapToObj(count -> new Result(
                                "adapted_" + count,
                                "Adapted with " + Words.count(count, "natural walk"),
                                Folds.score(
                                        rest,
                                        progress,
                                        train -> walk -> answer(
                                                fitted.computeIfAbsent(train, LesionTraining::fit)
                                                        .adaptedTo(examples(given.apply(walk)
                                                                .subList(0, count))),
                                                walk))))
                        .toList();
    }

    private static Scores published(
            List<Folds.Fold<Walk>> folds, PublishedFeatures.Extent extent, boolean twoSteps, Progress progress) {
        return Folds.score(folds, progress, train -> {
            Optional<Discriminant.Steps> steps = steps(train, extent, twoSteps);
            return walk -> answer(steps, walk);
        });
    }

    /** For the view of the first usable walk. */
    private static Optional<Discriminant.Steps> steps(
            List<Walk> walks, PublishedFeatures.Extent extent, boolean twoSteps) {
        boolean severalPeople =
                walks.stream().map(walk -> walk.entry.person()).distinct().count() > 1;
        return walks.stream()
                .filter(walk -> !walk.shapes.isEmpty())
                .findFirst()
                .map(first -> Discriminant.Steps.fit(
                        first.view,
                        extent,
                        walks.stream()
                                .filter(walk -> walk.view == first.view)
                                .flatMap(walk -> walk.cycles.getOrDefault(extent, List.of()).stream()
                                        .map(groups -> new Discriminant.Sample(
                                                groups,
                                                severalPeople ? walk.entry.person() : String.valueOf(walk.row),
                                                Condition.of(walk.entry))))
                                .toList(),
                        twoSteps));
    }
}
