package org.gaitscope.learning;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gaitscope.motion.Series;

/** How predictions compare with the truth. {@code undetermined} counts as wrong. */
public record Scores(List<Outcome> outcomes) {
    /** One prediction. */
    public record Outcome(String person, String truth, String predicted) {
        boolean isRight() {
            return truth.equals(predicted);
        }
    }

    public Scores {
        outcomes = List.copyOf(outcomes);
    }

    public double accuracy() {
        return share(outcome -> true, Outcome::isRight);
    }

    /** The mean of the classes' recalls, so a large class cannot hide a small one. */
    public double balancedAccuracy() {
        return Series.mean(outcomes.stream()
                .map(Outcome::truth)
                .distinct()
                .mapToDouble(label -> share(outcome -> outcome.truth.equals(label), Outcome::isRight))
                .toArray());
    }

    /** Normal walks that were given a problem. */
    public double falseAlarms() {
        return share(
                outcome -> outcome.truth.equals(Finding.NORMAL),
                outcome -> !outcome.isRight() && !outcome.predicted.equals(Finding.UNDETERMINED));
    }

    /** Walks with a problem that were called normal. */
    public double misses() {
        return share(
                outcome -> !outcome.truth.equals(Finding.NORMAL), outcome -> outcome.predicted.equals(Finding.NORMAL));
    }

    /** The 95 % interval of the balanced accuracy. Whole people are resampled, since one person's walks are alike. */
    public double[] interval() {
        List<List<Outcome>> people = List.copyOf(outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::person, TreeMap::new, Collectors.toList()))
                .values());
        Random random = new Random(1);
        double[] draws = Series.of(
                1000,
                draw -> new Scores(random.ints(people.size(), 0, people.size())
                                .boxed()
                                .flatMap(i -> people.get(i).stream())
                                .toList())
                        .balancedAccuracy());
        return new double[] {Series.percentile(draws, 2.5), Series.percentile(draws, 97.5)};
    }

    /** Counts by true label, then by predicted one. */
    public Map<String, Map<String, Long>> confusion() {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        Outcome::truth,
                        TreeMap::new,
                        Collectors.groupingBy(Outcome::predicted, TreeMap::new, Collectors.counting())));
    }

    private double share(Predicate<Outcome> among, Predicate<Outcome> counted) {
        return outcomes.stream()
                .filter(among)
                .mapToDouble(outcome -> counted.test(outcome) ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
