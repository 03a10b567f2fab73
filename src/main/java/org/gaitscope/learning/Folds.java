package org.gaitscope.learning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gaitscope.motion.Progress;

/** Cross-validation in which a group, usually a person, is never on both sides. */
public final class Folds {
    /** What to learn from and what to test on. */
    public record Fold<T>(List<T> train, List<T> test) {}

    private Folds() {}

    /** Deals the groups out in order of label, so that each fold has its share of every class. */
    public static <T> List<Fold<T>> of(List<T> items, Function<T, String> group, Function<T, String> label, int most) {
        Map<String, String> firstLabels = new TreeMap<>();
        items.forEach(item -> firstLabels.putIfAbsent(group.apply(item), label.apply(item)));
        List<String> groups = new ArrayList<>(firstLabels.keySet());
        Collections.shuffle(groups, new Random(1));
        groups.sort(Comparator.comparing(name -> firstLabels.getOrDefault(name, "")));
        int count = Math.min(most, groups.size());
        Map<String, Integer> foldOf = new HashMap<>();
        groups.forEach(name -> foldOf.put(name, foldOf.size() % count));
        return IntStream.range(0, count)
                .mapToObj(fold -> {
                    Predicate<T> tested = item -> foldOf.getOrDefault(group.apply(item), -1) == fold;
                    return new Fold<>(
                            items.stream().filter(tested.negate()).toList(),
                            items.stream().filter(tested).toList());
                })
                .toList();
    }

    /** Ten stratified folds of people or of walks. */
    public static <T extends Labelled> List<Fold<T>> of(List<T> walks, Split split) {
        List<Fold<T>> folds = of(
                walks,
                walk -> split == Split.PERSON ? walk.entry().person() : String.valueOf(walk.row()),
                Labelled::truth,
                10);
        if (folds.size() < 2) {
            throw new IllegalArgumentException("Scoring needs at least two "
                    + (split == Split.PERSON ? "people; with one, split by walk." : "walks."));
        }
        return folds;
    }

    /** Learns from each fold's training walks and answers for its test walks. */
    public static <T extends Labelled> Scores score(
            List<Fold<T>> folds, Progress progress, Function<List<T>, Function<T, Answer>> learn) {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < folds.size(); i++) {
            progress.step((double) i / folds.size(), "Scoring on walks left out");
            Fold<T> fold = folds.get(i);
            outcomes.addAll(Scores.of(fold.test(), learn.apply(fold.train())).outcomes());
        }
        return new Scores(outcomes);
    }
}
