package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * The classifier of Higashiguchi et al. 2017: backward elimination over 16 feature groups, LDA, and 3 nearest neighbours.
 * There are far more values than cycles, so the LDA is shrunk, in its least-squares form.
 *
 * <p>The paper's second eight groups are the first eight less the mean natural walk. Once centred they equal those, so each
 * group is here kept twice, once or not at all.
 *
 * @param kept how many times each of the eight groups is in use
 * @param weights for each class, one for every value
 * @param points the training cycles in the discriminant space
 */
record Discriminant(
        PublishedFeatures.Extent extent,
        List<Condition> classes,
        int[] kept,
        double[] mean,
        double[][] weights,
        double[][] points,
        int[] labels) {
    private static final double SHRINKAGE = 0.05;
    private static final int NEIGHBOURS = 3;
    private static final int MOST_CYCLES = 600;

    /** One labelled cycle; those of one group stay on one side of an inner fold. */
    record Sample(double[][] groups, String group, Condition condition) {}

    /** One classifier for all conditions, or one for the part and then one for each part's severity. */
    record Steps(View view, Discriminant first, Map<String, Discriminant> second) {
        static Steps fit(View view, PublishedFeatures.Extent extent, List<Sample> samples, boolean twoSteps) {
            Map<String, Discriminant> second = new TreeMap<>();
            if (twoSteps) {
                samples.stream()
                        .collect(Collectors.groupingBy(
                                sample -> sample.condition.part().name()))
                        .forEach((part, own) -> {
                            if (own.stream()
                                    .anyMatch(sample ->
                                            !sample.condition.severity().isEmpty())) {
                                second.put(part, Discriminant.fit(extent, own));
                            }
                        });
            }
            return new Steps(
                    view,
                    Discriminant.fit(
                            extent,
                            samples.stream()
                                    .map(sample -> twoSteps
                                            ? new Sample(sample.groups, sample.group, sample.condition.part())
                                            : sample)
                                    .toList()),
                    second);
        }

        Map.Entry<Condition, Double> vote(List<double[][]> cycles) {
            Map.Entry<Condition, Double> part = first.vote(cycles);
            Discriminant severity = second.get(part.getKey().name());
            return severity == null ? part : Map.entry(severity.vote(cycles).getKey(), part.getValue());
        }

        Finding assess(Gait gait, String basis) {
            if (gait.view() != view) {
                return Finding.undetermined(Method.LESION, "This model has not learnt from recordings of this view.");
            }
            List<double[][]> cycles = PublishedFeatures.of(gait, first.extent);
            Map.Entry<Condition, Double> won = vote(cycles);
            Condition found = won.getKey();
            return new Finding(
                    Method.LESION,
                    found.label(),
                    found.side(),
                    found.severity(),
                    Math.min(0.99, won.getValue()),
                    List.of(Reason.of(Words.number(100 * won.getValue(), 0)
                            + " % of the training cycles nearest to this walk's " + Words.count(cycles.size(), "cycle")
                            + " are " + Finding.plain(found.part().name()) + ".")),
                    basis,
                    List.of("LDA and 3 nearest neighbours on "
                            + Arrays.stream(first.kept).sum() + " of the 16 feature groups."));
        }
    }

    Discriminant {
        if (weights.length != classes.size()
                || points.length != labels.length
                || points.length == 0
                || Stream.of(weights).anyMatch(row -> row.length != mean.length)
                || Stream.of(points).anyMatch(point -> point.length != classes.size())
                || Arrays.stream(labels).anyMatch(label -> label < 0 || label >= classes.size())) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    static Discriminant fit(PublishedFeatures.Extent extent, List<Sample> all) {
        int count = Math.min(MOST_CYCLES, all.size());
        List<Sample> samples = IntStream.range(0, count)
                .mapToObj(i -> all.get(i * all.size() / count))
                .toList();
        List<Condition> classes =
                samples.stream().map(Sample::condition).distinct().toList();
        int[] labels = samples.stream()
                .mapToInt(sample -> classes.indexOf(sample.condition))
                .toArray();
        List<double[]> flat =
                samples.stream().map(sample -> flat(sample.groups)).toList();
        int[] groupOf = IntStream.range(0, PublishedFeatures.GROUPS.size())
                .flatMap(group -> IntStream.generate(() -> group).limit(samples.get(0).groups[group].length))
                .toArray();
        double[] mean = Series.of(groupOf.length, i -> Series.mean(Series.of(count, k -> flat.get(k)[i])));
        double[] sd = Series.of(groupOf.length, i -> Series.sd(Series.of(count, k -> flat.get(k)[i])));
        double[][] z = flat.stream()
                .map(row -> Series.of(
                        row.length, i -> sd[i] > 1e-9 && Double.isFinite(row[i]) ? (row[i] - mean[i]) / sd[i] : 0))
                .toArray(double[][]::new);
        double[][][] grams = new double[PublishedFeatures.GROUPS.size()][count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b <= a; b++) {
                int i = 0;
                for (int group = 0; group < PublishedFeatures.GROUPS.size(); group++) {
                    double sum = 0;
                    for (int end = i + samples.get(0).groups[group].length; i < end; i++) {
                        sum += z[a][i] * z[b][i];
                    }
                    grams[group][a][b] = sum;
                    grams[group][b][a] = sum;
                }
            }
        }
        List<Integer> everything = IntStream.range(0, count).boxed().toList();
        List<Folds.Fold<Integer>> folds = Folds.of(
                everything,
                i -> samples.get(i).group,
                i -> samples.get(i).condition.name(),
                2);
        int[] kept = eliminate(tried -> folds.size() < 2
                ? 0
                : folds.stream()
                        .mapToLong(fold -> {
                            RealMatrix dual = dual(grams, tried, fold.train(), labels, classes.size());
                            double[][] known = gram(grams, tried, fold.train(), fold.train())
                                    .multiply(dual)
                                    .getData();
                            double[][] asked = gram(grams, tried, fold.test(), fold.train())
                                    .multiply(dual)
                                    .getData();
                            int[] knownLabels = fold.train().stream()
                                    .mapToInt(i -> labels[i])
                                    .toArray();
                            return IntStream.range(0, asked.length)
                                    .filter(i -> nearest(known, knownLabels, asked[i])
                                                    .filter(label -> label
                                                            == labels[
                                                                    fold.test().get(i)])
                                                    .count()
                                            >= 2)
                                    .count();
                        })
                        .sum());
        RealMatrix dual = dual(grams, kept, everything, labels, classes.size());
        double[][] standard =
                dual.transpose().multiply(MatrixUtils.createRealMatrix(z)).getData();
        double[][] weights = Stream.of(standard)
                .map(row -> Series.of(row.length, i -> sd[i] > 1e-9 ? row[i] * kept[groupOf[i]] / sd[i] : 0))
                .toArray(double[][]::new);
        return new Discriminant(
                extent,
                classes,
                kept,
                mean,
                weights,
                gram(grams, kept, everything, everything).multiply(dual).getData(),
                labels);
    }

    /** Drops the group whose loss helps most, for as long as one helps. */
    static int[] eliminate(ToLongFunction<int[]> merit) {
        int[] best = IntStream.generate(() -> 2).limit(PublishedFeatures.GROUPS.size()).toArray();
        long highest = merit.applyAsLong(best);
        for (boolean improved = true; improved; ) {
            int[] start = best;
            improved = false;
            for (int group = 0; group < start.length; group++) {
                Progress.stopIfCancelled();
                int[] tried = start.clone();
                tried[group]--;
                long reached = tried[group] < 0 || Arrays.stream(tried).sum() == 0 ? -1 : merit.applyAsLong(tried);
                if (reached > highest) {
                    best = tried;
                    highest = reached;
                    improved = true;
                }
            }
        }
        return best;
    }

    private static RealMatrix gram(double[][][] grams, int[] kept, List<Integer> rows, List<Integer> columns) {
        double[][] sum = new double[rows.size()][columns.size()];
        int[] picked = columns.stream().mapToInt(Integer::intValue).toArray();
        for (int group = 0; group < kept.length; group++) {
            for (int a = 0; a < sum.length; a++) {
                double[] row = grams[group][rows.get(a)];
                for (int b = 0; b < picked.length; b++) {
                    sum[a][b] += kept[group] * row[picked[b]];
                }
            }
        }
        return new Array2DRowRealMatrix(sum, false);
    }

    private static RealMatrix dual(double[][][] grams, int[] kept, List<Integer> rows, int[] labels, int classes) {
        RealMatrix gram = gram(grams, kept, rows, rows);
        double ridge = 1e-6 + SHRINKAGE * gram.getTrace() / rows.size();
        RealMatrix targets = MatrixUtils.createRealMatrix(rows.size(), classes);
        for (int i = 0; i < rows.size(); i++) {
            gram.addToEntry(i, i, ridge);
            targets.setEntry(i, labels[rows.get(i)], 1);
        }
        return new CholeskyDecomposition(gram).getSolver().solve(targets);
    }

    private static double[] flat(double[][] groups) {
        return Stream.of(groups).flatMapToDouble(Arrays::stream).toArray();
    }

    private static IntStream nearest(double[][] points, int[] labels, double[] point) {
        double[] distances = Series.of(points.length, i -> MathArrays.distance(points[i], point));
        return IntStream.range(0, points.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(NEIGHBOURS)
                .mapToInt(i -> labels[i]);
    }

    /** The winner over all the cycles' neighbours, with its share of them. */
    Map.Entry<Condition, Double> vote(List<double[][]> cycles) {
        List<Condition> votes = cycles.stream()
                .map(Discriminant::flat)
                .flatMapToInt(values -> nearest(
                        points,
                        labels,
                        Series.of(
                                weights.length,
                                k -> Arrays.stream(Series.present(
                                                Series.of(mean.length, i -> weights[k][i] * (values[i] - mean[i]))))
                                        .sum())))
                .mapToObj(classes::get)
                .toList();
        Condition winner = Collections.max(votes, Comparator.comparingInt(each -> Collections.frequency(votes, each)));
        return Map.entry(winner, (double) Collections.frequency(votes, winner) / votes.size());
    }
}
