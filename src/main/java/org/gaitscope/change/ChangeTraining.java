package org.gaitscope.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.gaitscope.signs.Evidence;
import org.jspecify.annotations.Nullable;

/** Makes a baseline of the normal walks. Labelled changes score it, and tune the published form. */
public final class ChangeTraining implements Training {
    private static final String CHANGED = "change";

    /** A labelled walk. */
    record Walk(int row, Manifest.Entry entry, Gait gait) implements Labelled {
        boolean isChanged() {
            return !Finding.isNormal(entry.label());
        }
    }

    private final List<Walk> walks = new ArrayList<>();

    @Override
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        Walk walk = new Walk(walks.size(), entry, gait);
        walks.add(walk);
        return walk.isChanged() || steady(walk).isPresent()
                ? Optional.empty()
                : Optional.of("It holds too little steady, well-tracked walking.");
    }

    private static Optional<PelvisMotion> steady(Walk walk) {
        if (walk.isChanged() || walk.gait.recording().isWearable()) {
            return Optional.empty();
        }
        PelvisMotion motion = new PelvisMotion(walk.gait, null);
        Interval part = walk.entry.interval();
        if (part != null) {
            motion.usual.clear(0, walk.gait.frame(part.startS()));
            motion.usual.clear(walk.gait.frame(part.endS()), walk.gait.frames());
        }
        return Optional.of(motion).filter(PelvisMotion::isJudgeable);
    }

    /** The incidents are what it learns about. */
    @Override
    public Optional<String> add(Manifest.Entry entry, Evidence evidence) {
        return add(entry, evidence.whole());
    }

    @Override
    public List<Split> splits() {
        return List.of(Split.WALK, Split.PERSON);
    }

    @Override
    public ChangeModel train(Progress progress) {
        ChangeModel.Stored stored = stored(walks, null);
        if (stored.baselines().isEmpty()) {
            throw new IllegalArgumentException("A baseline needs at least " + Words.number(ChangeModel.LEAST_S, 0)
                    + " s of steady walking from one view, labelled normal or marked as daily; "
                    + Words.number(ChangeModel.ENOUGH_S, 0) + " s make it complete.");
        }
        return new ChangeModel(stored);
    }

    /** One person's walks make a personal baseline, several people's a general one. */
    static ChangeModel.Stored stored(List<Walk> walks, Published.@Nullable Fitted published) {
        List<PelvisMotion> steady =
                walks.stream().flatMap(walk -> steady(walk).stream()).toList();
        List<Baseline> baselines = steady.stream()
                .collect(Collectors.groupingBy(walk -> walk.gait.view(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Baseline::of)
                .filter(baseline -> baseline.seconds() >= ChangeModel.LEAST_S)
                .toList();
        long people = walks.stream()
                .filter(walk -> !walk.isChanged())
                .map(walk -> walk.entry.person())
                .distinct()
                .count();
        double seconds = baselines.stream().mapToDouble(Baseline::seconds).max().orElse(0);
        String trainedOn = (people == 1 ? "A personal" : "A general") + " baseline of " + Words.number(seconds, 0)
                + " s of steady walking, from " + Words.count(steady.size(), "walk")
                + (seconds < ChangeModel.ENOUGH_S
                        ? "; " + Words.number(Math.ceil(ChangeModel.ENOUGH_S - seconds), 0)
                                + " s more would complete it."
                        : ".")
                + (published == null ? "" : " It detects as published, in case " + published.paperCase() + ".");
        return new ChangeModel.Stored(
                Method.CHANGE,
                ModelFiles.FORMAT,
                new Card(
                        trainedOn,
                        Map.of(),
                        List.of(),
                        Map.of(Finding.NORMAL, (long) steady.size()),
                        people,
                        Card.hash(baselines.stream().map(baseline -> Arrays.deepToString(baseline.metrics()))),
                        Map.of()),
                people == 1,
                baselines,
                published);
    }

    /** For the manifest's first person; anyone else's labelled changes can only help to tune it. */
    @Override
    public ChangeModel trainPublished(String variant, Progress progress) {
        if (!variant.isEmpty()) {
            throw new IllegalArgumentException(
                    "The published change detector has no variants: its case follows from the labels.");
        }
        String person = walks.get(0).entry.person();
        Published.Patient own = patient(walks, person)
                .orElseThrow(() -> new IllegalArgumentException("The first person needs walks labelled normal."));
        List<Published.Patient> others = others(walks, person);
        return new ChangeModel(
                stored(of(walks, person), new Published().fit(Published.caseFor(own, others), own, others)));
    }

    private static List<Walk> of(List<Walk> walks, String person) {
        return walks.stream().filter(walk -> walk.entry.person().equals(person)).toList();
    }

    private static List<String> people(List<Walk> walks) {
        return walks.stream().map(walk -> walk.entry.person()).distinct().toList();
    }

    private static Optional<Published.Patient> patient(List<Walk> walks, String person) {
        List<Gait> daily = of(walks, person).stream()
                .filter(walk -> steady(walk).isPresent())
                .map(Walk::gait)
                .toList();
        return daily.isEmpty()
                ? Optional.empty()
                : Optional.of(new Published.Patient(
                        daily,
                        of(walks, person).stream().filter(Walk::isChanged).toList()));
    }

    private static List<Published.Patient> others(List<Walk> walks, String person) {
        return people(walks).stream()
                .filter(other -> !other.equals(person))
                .flatMap(other -> patient(walks, other).stream())
                .toList();
    }

    /** By walk, half of each person's walks are the baseline for the other half. By person, the baseline is other people's. */
    @Override
    public Scores evaluate(Split split, Progress progress) {
        return eachPerson(split, progress, (train, person) -> {
            ChangeModel.Stored stored = stored(split == Split.PERSON ? train : of(train, person), null);
            ChangeModel model = new ChangeModel(new ChangeModel.Stored(
                    stored.method(), stored.format(), stored.card(), split != Split.PERSON, stored.baselines(), null));
            return walk -> named(model, walk);
        });
    }

    /** The kind found where the change is said to be, or anywhere in a normal walk. */
    private static Answer named(ChangeModel model, Walk walk) {
        Interval part = walk.entry.interval();
        return Answer.of(
                walk.gait.recording().isWearable()
                        ? Finding.UNDETERMINED
                        : model.detect(walk.gait).changes().stream()
                                .filter(change -> part == null || change.time().overlaps(part))
                                .map(change -> Words.id(change.kind()))
                                .findFirst()
                                .orElse(Finding.NORMAL));
    }

    @Override
    public List<Result> baselines(Split split, Progress progress) {
        List<Result> results = new ArrayList<>(List.of(
                new Result("detection", "GaitScope's detector, change or none", detection(evaluate(split, progress)))));
        if (split == Split.PERSON) {
            return results;
        }
        Published published = new Published();
        List<String> cases =
                List.of("the patient's own changes", "everyone's changes", "one kind of change", "daily walks only");
        for (String tunedOn : cases) {
            int paperCase = cases.indexOf(tunedOn) + 1;
            results.add(new Result(
                    "published_case_" + paperCase,
                    "Published, case " + paperCase + ": tuned on " + tunedOn,
                    detection(eachPerson(split, progress, (train, person) -> {
                        Optional<Published.Fitted> fitted =
                                patient(train, person).map(own -> published.fit(paperCase, own, others(train, person)));
                        return walk -> fitted.map(detector -> Answer.of(
                                        detector.detect(walk.gait).changes().isEmpty() ? Finding.NORMAL : CHANGED))
                                .orElse(Answer.NONE);
                    }))));
        }
        results.add(new Result(
                "waist_rule",
                "Waist against neck, mean ± 2.2 SD",
                detection(eachPerson(split, progress, (train, person) -> {
                    Optional<Predicate<Gait>> rule =
                            patient(train, person).map(own -> Published.waistRule(own.daily()));
                    return walk -> rule.map(alarms -> Answer.of(alarms.test(walk.gait) ? CHANGED : Finding.NORMAL))
                            .orElse(Answer.NONE);
                }))));
        return results;
    }

    private static Scores detection(Scores named) {
        return named.merged(label -> Finding.isProblem(label) ? CHANGED : label);
    }

    private Scores eachPerson(
            Split split, Progress progress, BiFunction<List<Walk>, String, Function<Walk, Answer>> learn) {
        List<Walk> ordered = walks.stream()
                .sorted(Comparator.comparing((Walk walk) -> walk.entry.person()).thenComparing(Walk::truth))
                .toList();
        IntFunction<List<Walk>> half = which -> IntStream.range(0, ordered.size())
                .filter(i -> i % 2 == which)
                .mapToObj(ordered::get)
                .toList();
        List<Folds.Fold<Walk>> folds = split == Split.PERSON
                ? Folds.of(walks, split)
                : List.of(
                        new Folds.Fold<>(half.apply(0), half.apply(1)), new Folds.Fold<>(half.apply(1), half.apply(0)));
        return Folds.score(folds, progress, train -> {
            Map<String, Function<Walk, Answer>> detectors = new HashMap<>();
            return walk -> detectors
                    .computeIfAbsent(walk.entry.person(), person -> learn.apply(train, person))
                    .apply(walk);
        });
    }

    @Override
    public Scores score(Model model) {
        return Scores.of(walks, walk -> named((ChangeModel) model, walk));
    }
}
