package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.gaitscope.motion.Series;

/**
 * Projects a cycle by linear discriminant analysis (LDA) and lets its nearest training cycles vote, as in Higashiguchi
 * et al. 2017. {@link DiscriminantFitter} makes it. A missing value counts as average.
 *
 * <p>A share of the votes is not a probability: a walk far from every training cycle can still win all of them.
 *
 * @param kept how many times each of the eight groups is in use
 * @param mean of each value over the training cycles
 * @param weights for each class, one for every value
 * @param points the training cycles in the discriminant space
 * @param labels each point's place in the classes
 */
record Discriminant(
        PublishedFeatures.Extent extent,
        List<Condition> classes,
        int[] kept,
        double[] mean,
        double[][] weights,
        double[][] points,
        int[] labels) {
    /** As in the paper. */
    static final int NEIGHBOURS = 3;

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

    /** The winner over all the cycles' neighbours, with its share of them. */
    Candidate vote(List<double[][]> cycles) {
        List<Condition> votes = cycles.stream()
                .map(PublishedFeatures::flat)
                .flatMapToInt(values -> nearestLabels(points, labels, projected(values)))
                .mapToObj(classes::get)
                .toList();
        Condition winner = Collections.max(votes, Comparator.comparingInt(each -> Collections.frequency(votes, each)));
        return new Candidate(winner, (double) Collections.frequency(votes, winner) / votes.size());
    }

    private double[] projected(double[] values) {
        return Series.of(weights.length, k -> {
            double[] terms = Series.of(mean.length, i -> weights[k][i] * (values[i] - mean[i]));
            return Arrays.stream(Series.present(terms)).sum();
        });
    }

    static IntStream nearestLabels(double[][] points, int[] labels, double[] point) {
        double[] distances = Series.of(points.length, i -> MathArrays.distance(points[i], point));
        return IntStream.range(0, points.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .limit(NEIGHBOURS)
                .mapToInt(i -> labels[i]);
    }
}
