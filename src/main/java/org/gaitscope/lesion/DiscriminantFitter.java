package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.internal.Standardiser;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;

/**
 * Fits the {@link Discriminant} of Higashiguchi et al. 2017: backward elimination over 16 feature groups, then LDA.
 * There are far more values than cycles, so the LDA is shrunk, in its least-squares form, and is solved from the
 * products of pairs of cycles (their Gram matrix).
 *
 * <p>The paper's second eight groups are the first eight less the mean natural walk. Once centred they equal those, so
 * each group is here kept twice, once or not at all.
 *
 * <p>The elimination is greedy and is judged on two folds, so with few people the groups that it keeps are largely
 * chance. With a single walk it keeps them all.
 */
final class DiscriminantFitter {
    /** The ridge, as a share of a cycle's mean squared length. Not in the paper; chosen by hand. */
    private static final double SHRINKAGE = 0.05;

    /** Keeps the system solvable when no value varies. */
    private static final double LEAST_RIDGE = 1e-6;

    /** Time grows with the cube of the number of cycles. A practical limit, not the paper's. */
    private static final int MOST_CYCLES = 600;

    private static final int COPIES_OF_A_GROUP = 2;
    private static final int INNER_FOLDS = 2;

    /**
     * One labelled cycle.
     *
     * @param source the person or walk that it is from; cycles of one source stay on one side of an inner fold
     */
    record Sample(double[][] groups, String source, Condition condition) {
        Sample withoutSeverity() {
            return new Sample(groups, source, condition.part());
        }
    }

    private final List<Sample> samples;
    private final List<Condition> classes;
    private final int[] labels;
    private final int[] groupSizes;
    private final Standardiser scale;
    private final double[][] standardised;

    /** By group, then by two cycles, so that any choice of groups is a sum of these. */
    private final double[][][] products;

    private DiscriminantFitter(List<Sample> samples) {
        this.samples = samples;
        List<Condition> conditions = samples.stream().map(Sample::condition).toList();
        classes = conditions.stream().distinct().toList();
        labels = conditions.stream().mapToInt(classes::indexOf).toArray();
        groupSizes =
                Stream.of(samples.get(0).groups).mapToInt(group -> group.length).toArray();
        List<double[]> rows = samples.stream()
                .map(sample -> PublishedFeatures.flat(sample.groups))
                .toList();
        scale = Standardiser.fit(rows);
        standardised = rows.stream().map(scale::apply).toArray(double[][]::new);
        products = productsByGroup(standardised, groupSizes);
    }

    static Discriminant fit(PublishedFeatures.Extent extent, List<Sample> samples) {
        return new DiscriminantFitter(Sampling.evenly(samples, MOST_CYCLES)).discriminant(extent);
    }

    private Discriminant discriminant(PublishedFeatures.Extent extent) {
        List<Integer> all = IntStream.range(0, samples.size()).boxed().toList();
        List<Folds.Fold<Integer>> folds = Folds.of(
                all, i -> samples.get(i).source, i -> samples.get(i).condition.name(), INNER_FOLDS);
        int[] kept = eliminate(tried -> folds.size() < INNER_FOLDS
                ? 0
                : folds.stream().mapToLong(fold -> rightAnswers(tried, fold)).sum());
        RealMatrix coefficients = coefficients(kept, all);
        return new Discriminant(
                extent,
                classes,
                kept,
                scale.mean(),
                weights(kept, coefficients),
                gram(kept, all, all).multiply(coefficients).getData(),
                labels);
    }

    /** Drops the group whose loss helps most, for as long as one helps. */
    static int[] eliminate(ToLongFunction<int[]> merit) {
        int[] best = new int[PublishedFeatures.GROUPS.size()];
        Arrays.fill(best, COPIES_OF_A_GROUP);
        long highest = merit.applyAsLong(best);
        for (boolean improved = true; improved; ) {
            int[] start = best;
            improved = false;
            for (int group = 0; group < start.length; group++) {
                Progress.stopIfCancelled();
                int[] tried = start.clone();
                tried[group]--;
                if (tried[group] < 0 || Arrays.stream(tried).sum() == 0) {
                    continue;
                }
                long reached = merit.applyAsLong(tried);
                if (reached > highest) {
                    best = tried;
                    highest = reached;
                    improved = true;
                }
            }
        }
        return best;
    }

    /** How many of the fold's test cycles have most of their neighbours in their own class. */
    private long rightAnswers(int[] kept, Folds.Fold<Integer> fold) {
        RealMatrix coefficients = coefficients(kept, fold.train());
        double[][] known =
                gram(kept, fold.train(), fold.train()).multiply(coefficients).getData();
        double[][] asked =
                gram(kept, fold.test(), fold.train()).multiply(coefficients).getData();
        int[] knownLabels = fold.train().stream().mapToInt(i -> labels[i]).toArray();
        long right = 0;
        for (int i = 0; i < asked.length; i++) {
            int truth = labels[fold.test().get(i)];
            long agreeing = Discriminant.nearestLabels(known, knownLabels, asked[i])
                    .filter(label -> label == truth)
                    .count();
            if (2 * agreeing > Discriminant.NEIGHBOURS) {
                right++;
            }
        }
        return right;
    }

    /** Ridge regression on the classes: how much each of these cycles adds to each class's direction. */
    private RealMatrix coefficients(int[] kept, List<Integer> rows) {
        RealMatrix gram = gram(kept, rows, rows);
        double ridge = LEAST_RIDGE + SHRINKAGE * gram.getTrace() / rows.size();
        RealMatrix targets = MatrixUtils.createRealMatrix(rows.size(), classes.size());
        for (int i = 0; i < rows.size(); i++) {
            gram.addToEntry(i, i, ridge);
            targets.setEntry(i, labels[rows.get(i)], 1);
        }
        return new CholeskyDecomposition(gram).getSolver().solve(targets);
    }

    /** Each class's direction, for values in their own units. */
    private double[][] weights(int[] kept, RealMatrix coefficients) {
        int[] copies = IntStream.range(0, kept.length)
                .flatMap(group -> IntStream.generate(() -> kept[group]).limit(groupSizes[group]))
                .toArray();
        double[][] directions = coefficients
                .transpose()
                .multiply(MatrixUtils.createRealMatrix(standardised))
                .getData();
        return Stream.of(directions)
                .map(row -> Series.of(row.length, i -> scale.varies(i) ? row[i] * copies[i] / scale.sd()[i] : 0))
                .toArray(double[][]::new);
    }

    private RealMatrix gram(int[] kept, List<Integer> rows, List<Integer> columns) {
        double[][] sum = new double[rows.size()][columns.size()];
        int[] picked = columns.stream().mapToInt(Integer::intValue).toArray();
        for (int group = 0; group < kept.length; group++) {
            for (int a = 0; a < sum.length; a++) {
                double[] row = products[group][rows.get(a)];
                for (int b = 0; b < picked.length; b++) {
                    sum[a][b] += kept[group] * row[picked[b]];
                }
            }
        }
        return new Array2DRowRealMatrix(sum, false);
    }

    private static double[][][] productsByGroup(double[][] rows, int[] groupSizes) {
        double[][][] products = new double[groupSizes.length][rows.length][rows.length];
        for (int a = 0; a < rows.length; a++) {
            for (int b = 0; b <= a; b++) {
                int i = 0;
                for (int group = 0; group < groupSizes.length; group++) {
                    double sum = 0;
                    for (int end = i + groupSizes[group]; i < end; i++) {
                        sum += rows[a][i] * rows[b][i];
                    }
                    products[group][a][b] = sum;
                    products[group][b][a] = sum;
                }
            }
        }
        return products;
    }
}
