package org.gaitscope.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.learning.internal.Standardiser;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;

/**
 * Multinomial logistic regression on standardised features. Each feature's share of a decision can be read straight
 * off, which is what lets a finding give its real reasons. A missing feature counts as average, so it says nothing.
 *
 * @param weights per class: one for each feature, then the intercept
 */
public record Logistic(List<String> classes, double[] mean, double[] sd, double[][] weights) {
    /** One wild value must not outvote everything else. */
    private static final double MOST_SDS = 3.5;

    /** A training row. */
    public record Row(double[] features, String label, double weight) {}

    /** Smile's own version cannot weigh rows, so only its optimiser is used. The penalty is per unit of total weight. */
    public static Logistic fit(List<Row> rows, double penalty) {
        List<String> classes = rows.stream().map(Row::label).distinct().sorted().toList();
        int size = rows.get(0).features.length;
        Standardiser scale = Standardiser.fit(
                rows.stream().map(Row::features).toList(),
                rows.stream().mapToDouble(Row::weight).toArray());
        List<double[]> inputs =
                rows.stream().map(row -> inputs(scale, row.features)).toList();
        double[] flat = new double[classes.size() * (size + 1)];
        BFGS.minimize(new Loss(rows, inputs, classes, penalty), 5, flat, 1e-5, 500);
        return new Logistic(
                classes,
                scale.mean(),
                scale.sd(),
                IntStream.range(0, classes.size())
                        .mapToObj(k -> Arrays.copyOfRange(flat, k * (size + 1), (k + 1) * (size + 1)))
                        .toArray(double[][]::new));
    }

    /** Whether its parts fit each other and so many features, as a file's may not. */
    public boolean takes(int size) {
        return mean.length == size
                && sd.length == size
                && weights.length == classes.size()
                && classes.size() >= 2
                && Stream.of(weights).allMatch(row -> row.length == size + 1);
    }

    /** The features in standard deviations from their training means, with a trailing 1 for the intercept. */
    public double[] standardised(double[] features) {
        return inputs(new Standardiser(mean, sd), features);
    }

    private static double[] inputs(Standardiser scale, double[] features) {
        double[] z = scale.apply(features, MOST_SDS);
        double[] inputs = Arrays.copyOf(z, z.length + 1);
        inputs[z.length] = 1;
        return inputs;
    }

    /** In the order of the classes. A temperature above 1 makes them less sure. */
    public double[] probabilities(double[] features, double temperature) {
        double[] z = standardised(features);
        return softmax(Series.of(weights.length, k -> dot(weights[k], 0, z) / temperature));
    }

    private static double dot(double[] weights, int from, double[] z) {
        double sum = 0;
        for (int i = 0; i < z.length; i++) {
            sum += weights[from + i] * z[i];
        }
        return sum;
    }

    private static double[] softmax(double[] logits) {
        double top = Arrays.stream(logits).max().orElse(0);
        double[] odds = Series.of(logits.length, k -> Math.exp(logits[k] - top));
        double sum = Arrays.stream(odds).sum();
        return Series.of(odds.length, k -> odds[k] / sum);
    }

    private record Loss(List<Row> rows, List<double[]> inputs, List<String> classes, double penalty)
            implements DifferentiableMultivariateFunction {
        @Override
        public double f(double[] flat) {
            return g(flat, new double[flat.length]);
        }

        @Override
        public double g(double[] flat, double[] gradient) {
            Progress.stopIfCancelled();
            int width = flat.length / classes.size();
            double total = rows.stream().mapToDouble(Row::weight).sum();
            double loss = 0;
            for (int i = 0; i < flat.length; i++) {
                gradient[i] = i % width == width - 1 ? 0 : penalty * flat[i];
                loss += gradient[i] * flat[i] / 2;
            }
            for (int r = 0; r < rows.size(); r++) {
                double[] z = inputs.get(r);
                double[] chances = softmax(Series.of(classes.size(), k -> dot(flat, k * width, z)));
                int truth = classes.indexOf(rows.get(r).label);
                double weight = rows.get(r).weight / total;
                loss -= weight * Math.log(Math.max(1e-300, chances[truth]));
                for (int k = 0; k < chances.length; k++) {
                    double error = weight * (chances[k] - (k == truth ? 1 : 0));
                    for (int i = 0; i < width; i++) {
                        gradient[k * width + i] += error * z[i];
                    }
                }
            }
            return loss;
        }
    }
}
