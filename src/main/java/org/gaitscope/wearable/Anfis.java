package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.gaitscope.learning.internal.Standardiser;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;

/**
 * A first-order Sugeno system with Gaussian memberships and product AND, trained by Jang's hybrid rule: least squares for the
 * consequents, gradient descent for the premises. Rules come from clustering, since a grid over many inputs is impossible.
 * Inputs are standardised, and a missing one counts as average.
 *
 * <p>After Jang 1993. It assumes that new inputs resemble the training rows: far from every rule it extends the nearest one's
 * plane, and nothing in the output says so.
 *
 * @param consequents for each output and rule: a weight for each input, then the constant
 */
record Anfis(double[] mean, double[] sd, double[][] centres, double[][] widths, double[][][] consequents) {
    // These settings were chosen by hand; none has been validated on its own.
    /** An input counts as at most so many standard deviations from its mean. */
    private static final double MOST_SDS = 4;
    /** Epochs without a better validation error. */
    private static final int PATIENCE = 3;
    /** The first step down the gradient. It shrinks when the training error rises, and else grows. */
    private static final double FIRST_STEP_SDS = 0.3;

    private static final double STEP_SHRINK = 0.5;
    private static final double STEP_GROWTH = 1.1;
    private static final double LEAST_WIDTH_SDS = 0.1;
    private static final int CLUSTERING_ROUNDS = 30;

    /** One example. */
    record Row(double[] inputs, double[] targets) {}

    /** How to train. */
    record Settings(int rules, double ridge, int epochs) {}

    /** The system at its best epoch, and the root mean square errors after each. */
    record Trained(Anfis system, List<Double> trainingErrors, List<Double> validationErrors) {}

    Anfis {
        int size = mean.length;
        int rules = centres.length;
        if (sd.length != size
                || widths.length != rules
                || rules == 0
                || Stream.concat(Stream.of(centres), Stream.of(widths)).anyMatch(row -> row.length != size)
                || Stream.of(consequents)
                        .anyMatch(output ->
                                output.length != rules || Stream.of(output).anyMatch(row -> row.length != size + 1))) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    /** Stops once the error on the validation rows has not fallen for some epochs. */
    static Trained train(List<Row> training, List<Row> validation, Settings settings) {
        Anfis system = clustered(training, settings.rules).solved(training, settings.ridge);
        Anfis best = system;
        List<Double> trainingErrors = new ArrayList<>();
        List<Double> validationErrors = new ArrayList<>();
        int bestEpoch = 0;
        double step = FIRST_STEP_SDS;
        for (int epoch = 0; epoch < settings.epochs && epoch - bestEpoch <= PATIENCE; epoch++) {
            Progress.stopIfCancelled();
            system = epoch == 0 ? system : system.descended(training, step).solved(training, settings.ridge);
            trainingErrors.add(Math.sqrt(system.loss(training)));
            validationErrors.add(Math.sqrt(system.loss(validation.isEmpty() ? training : validation)));
            step *= epoch > 0 && trainingErrors.get(epoch) > trainingErrors.get(epoch - 1) ? STEP_SHRINK : STEP_GROWTH;
            if (validationErrors.get(epoch) < validationErrors.get(bestEpoch)) {
                best = system;
                bestEpoch = epoch;
            }
        }
        return new Trained(best, trainingErrors, validationErrors);
    }

    private static Anfis clustered(List<Row> rows, int rules) {
        int size = rows.get(0).inputs.length;
        Standardiser scale = Standardiser.fit(rows.stream().map(Row::inputs).toList());
        List<DoublePoint> points = rows.stream()
                .map(row -> new DoublePoint(scale.apply(row.inputs, MOST_SDS)))
                .distinct()
                .toList();
        List<CentroidCluster<DoublePoint>> clusters = new KMeansPlusPlusClusterer<DoublePoint>(
                        Math.min(rules, points.size()),
                        CLUSTERING_ROUNDS,
                        new EuclideanDistance(),
                        new JDKRandomGenerator(1))
                .cluster(points);
        // The product of many narrow memberships would switch from rule to rule abruptly, so they widen with the number
        // of inputs.
        double width = Math.sqrt(size) / 2;
        return new Anfis(
                scale.mean(),
                scale.sd(),
                clusters.stream().map(cluster -> cluster.getCenter().getPoint()).toArray(double[][]::new),
                clusters.stream().map(cluster -> Series.of(size, i -> width)).toArray(double[][]::new),
                new double[0][][]);
    }

    double[] standardised(double[] inputs) {
        return new Standardiser(mean, sd).apply(inputs, MOST_SDS);
    }

    /** How strongly each rule fires for standardised inputs; the strengths sum to 1. */
    double[] strengths(double[] z) {
        double[] strengths = new double[centres.length];
        double top = Double.NEGATIVE_INFINITY;
        for (int rule = 0; rule < centres.length; rule++) {
            for (int i = 0; i < z.length; i++) {
                double off = (z[i] - centres[rule][i]) / widths[rule][i];
                strengths[rule] -= off * off / 2;
            }
            top = Math.max(top, strengths[rule]);
        }
        double sum = 0;
        for (int rule = 0; rule < centres.length; rule++) {
            strengths[rule] = Math.exp(strengths[rule] - top);
            sum += strengths[rule];
        }
        for (int rule = 0; rule < centres.length; rule++) {
            strengths[rule] /= sum;
        }
        return strengths;
    }

    private double consequent(int output, int rule, double[] z) {
        double[] weights = consequents[output][rule];
        double sum = weights[z.length];
        for (int i = 0; i < z.length; i++) {
            sum += weights[i] * z[i];
        }
        return sum;
    }

    double[] outputs(double[] inputs) {
        double[] z = standardised(inputs);
        double[] strengths = strengths(z);
        double[] outputs = new double[consequents.length];
        for (int output = 0; output < outputs.length; output++) {
            for (int rule = 0; rule < strengths.length; rule++) {
                outputs[output] += strengths[rule] * consequent(output, rule, z);
            }
        }
        return outputs;
    }

    /** The mean square error. */
    double loss(List<Row> rows) {
        return Series.mean(rows.stream()
                .mapToDouble(row -> {
                    double[] outputs = outputs(row.inputs);
                    return Series.mean(Series.of(outputs.length, k -> Math.pow(outputs[k] - row.targets[k], 2)));
                })
                .toArray());
    }

    /** With the consequents that fit the rows best. */
    Anfis solved(List<Row> rows, double ridge) {
        int width = mean.length + 1;
        int size = centres.length * width;
        int outputs = rows.get(0).targets.length;
        double[][] normal = new double[size][size];
        double[][] right = new double[size][outputs];
        for (Row row : rows) {
            double[] z = standardised(row.inputs);
            double[] strengths = strengths(z);
            double[] terms = Series.of(size, i -> strengths[i / width] * (i % width == z.length ? 1 : z[i % width]));
            for (int a = 0; a < size; a++) {
                double term = terms[a];
                double[] sums = normal[a];
                for (int b = 0; b <= a; b++) {
                    sums[b] += term * terms[b];
                }
                for (int k = 0; k < outputs; k++) {
                    right[a][k] += term * row.targets[k];
                }
            }
        }
        for (int a = 0; a < size; a++) {
            normal[a][a] += ridge * rows.size() / centres.length;
            for (int b = 0; b < a; b++) {
                normal[b][a] = normal[a][b];
            }
        }
        RealMatrix solution = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(right, false));
        return new Anfis(
                mean,
                sd,
                centres,
                widths,
                IntStream.range(0, outputs)
                        .mapToObj(k -> IntStream.range(0, centres.length)
                                .mapToObj(rule -> Series.of(width, i -> solution.getEntry(rule * width + i, k)))
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new));
    }

    /** The loss's gradient for the centres, then for the widths. */
    double[][][] gradient(List<Row> rows) {
        double[][][] gradient = new double[2][centres.length][mean.length];
        for (Row row : rows) {
            double[] z = standardised(row.inputs);
            double[] strengths = strengths(z);
            double[] outputs = outputs(row.inputs);
            for (int rule = 0; rule < centres.length; rule++) {
                double pull = 0;
                for (int k = 0; k < outputs.length; k++) {
                    pull += 2
                            * (outputs[k] - row.targets[k])
                            * strengths[rule]
                            * (consequent(k, rule, z) - outputs[k])
                            / outputs.length
                            / rows.size();
                }
                for (int i = 0; i < z.length; i++) {
                    double off = (z[i] - centres[rule][i]) / widths[rule][i];
                    gradient[0][rule][i] += pull * off / widths[rule][i];
                    gradient[1][rule][i] += pull * off * off / widths[rule][i];
                }
            }
        }
        return gradient;
    }

    /** One step of the given length down the gradient. */
    private Anfis descended(List<Row> rows, double step) {
        double[][][] gradient = gradient(rows);
        double rate = step
                / Math.sqrt(1e-30
                        + Stream.of(gradient)
                                .flatMap(Stream::of)
                                .flatMapToDouble(Arrays::stream)
                                .map(value -> value * value)
                                .sum());
        return new Anfis(
                mean,
                sd,
                IntStream.range(0, centres.length)
                        .mapToObj(rule -> Series.of(mean.length, i -> centres[rule][i] - rate * gradient[0][rule][i]))
                        .toArray(double[][]::new),
                IntStream.range(0, centres.length)
                        .mapToObj(rule -> Series.of(
                                mean.length,
                                i -> Math.max(LEAST_WIDTH_SDS, widths[rule][i] - rate * gradient[1][rule][i])))
                        .toArray(double[][]::new),
                consequents);
    }
}
