package org.gaitscope.learning;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** How predictions compare with the truth. {@code undetermined} counts as wrong. */
public record Scores(List<Outcome> outcomes) {
    /** One prediction, for the walk that was added in that row. */
    public record Outcome(String person, String truth, String predicted, double probability, int row) {
        boolean isRight() {
            return truth.equals(predicted);
        }
    }

    public Scores {
        outcomes = List.copyOf(outcomes);
    }

    /** Asks for an answer to each walk and sets it beside the truth. */
    public static <T extends Labelled> Scores of(List<T> walks, Function<T, Answer> answer) {
        return new Scores(
                walks.stream().map(walk -> walk.called(answer.apply(walk))).toList());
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
        return share(outcome -> Finding.isNormal(outcome.truth), outcome -> Finding.isProblem(outcome.predicted));
    }

    /** Walks with a problem that were called normal. */
    public double misses() {
        return share(outcome -> !Finding.isNormal(outcome.truth), outcome -> Finding.isNormal(outcome.predicted));
    }

    /** The balanced accuracy with its interval, the false alarms and the misses, in a line. */
    public String describe() {
        double[] interval = interval();
        return Words.percent(balancedAccuracy())
                + (Double.isNaN(interval[0])
                        ? ""
                        : " (" + Words.number(100 * interval[0], 0) + " to " + Words.number(100 * interval[1], 0) + ")")
                + (Double.isNaN(falseAlarms()) ? "" : ", false alarms " + Words.percent(falseAlarms()))
                + (Double.isNaN(misses()) ? "" : ", misses " + Words.percent(misses()));
    }

    /** With coarser labels. */
    public Scores merged(UnaryOperator<String> coarser) {
        return new Scores(outcomes.stream()
                .map(each -> new Outcome(
                        each.person,
                        coarser.apply(each.truth),
                        coarser.apply(each.predicted),
                        each.probability,
                        each.row))
                .toList());
    }

    /** As alarms would have gone at a threshold: an answer that is less sure, or none, raises nothing. */
    public Scores alarmingFrom(double threshold) {
        return new Scores(outcomes.stream()
                .map(each -> new Outcome(
                        each.person,
                        each.truth,
                        Finding.isProblem(each.predicted) && !(each.probability < threshold)
                                ? each.predicted
                                : Finding.NORMAL,
                        each.probability,
                        each.row))
                .toList());
    }

    /** Of those outcomes only. */
    public Scores among(Predicate<Outcome> kept) {
        return new Scores(outcomes.stream().filter(kept).toList());
    }

    /** The 95 % interval of the balanced accuracy. Whole people are resampled, since one person's walks are alike; one person gives none. */
    public double[] interval() {
        List<String> labels = outcomes.stream().map(Outcome::truth).distinct().toList();
        // For each person and label, how many were right and how many there were.
        Map<String, int[][]> tallies = new TreeMap<>();
        for (Outcome outcome : outcomes) {
            int[] tally = tallies.computeIfAbsent(outcome.person, unused -> new int[labels.size()][2])[
                    labels.indexOf(outcome.truth)];
            tally[0] += outcome.isRight() ? 1 : 0;
            tally[1]++;
        }
        List<int[][]> people = List.copyOf(tallies.values());
        Random random = new Random(1);
        double[] draws = Series.of(people.size() < 2 ? 0 : 1000, draw -> {
            List<int[][]> drawn = random.ints(people.size(), 0, people.size())
                    .mapToObj(people::get)
                    .toList();
            return Series.mean(Series.of(
                    labels.size(),
                    k -> drawn.stream().mapToDouble(person -> person[k][0]).sum()
                            / drawn.stream().mapToDouble(person -> person[k][1]).sum()));
        });
        // A few people who are all right would give no width at all, so it is at least Wilson's interval over their
        // recordings.
        double count = outcomes.stream().map(Outcome::row).distinct().count();
        double share = balancedAccuracy();
        double middle = (share + 1.92 / count) / (1 + 3.84 / count);
        double reach = 1.96 * Math.sqrt(share * (1 - share) / count + 0.96 / (count * count)) / (1 + 3.84 / count);
        return new double[] {
            Math.min(Series.percentile(draws, 2.5), middle - reach),
            Math.min(1, Math.max(Series.percentile(draws, 97.5), middle + reach))
        };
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
