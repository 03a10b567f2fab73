package org.gaitscope.health;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.learning.internal.Standardiser;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import smile.stat.distribution.Distribution;

/**
 * The twelve-tag method as published. It keeps its training features and fits when asked, so that a recording with fewer tags
 * is classified from the features it has.
 */
record TagModel(TagClassifier classifier, View view, List<Row> rows) {
    /** One walk's 13 features. */
    record Row(double[] features, String label) {}

    /** The training rows, standardised, in the features that a recording has. */
    private final class Table {
        private final int[] columns;
        private final Standardiser scale =
                Standardiser.fit(rows.stream().map(Row::features).toList());
        private final List<String> classes =
                rows.stream().map(Row::label).distinct().sorted().toList();
        private final int[] labels =
                rows.stream().mapToInt(row -> classes.indexOf(row.label)).toArray();
        private final double[][] values;

        Table(double[] like) {
            columns = IntStream.range(0, like.length)
                    .filter(i -> Double.isFinite(like[i]) && scale.varies(i))
                    .toArray();
            values = rows.stream().map(row -> scaled(row.features)).toArray(double[][]::new);
        }

        double[] scaled(double[] features) {
            double[] z = scale.apply(features);
            return Series.of(columns.length, i -> z[columns[i]]);
        }

        Function<double[], String> fit() {
            ToIntFunction<double[]> fitted = classifier.fit(values, labels, classes.size());
            return features ->
                    columns.length == 0 ? Finding.UNDETERMINED : classes.get(fitted.applyAsInt(scaled(features)));
        }
    }

    TagModel {
        requireNonNull(classifier);
        if (rows.isEmpty() || rows.stream().anyMatch(row -> row.features.length != TagFeatures.NAMES.size())) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    private double[] column(int feature, Predicate<String> label) {
        return rows.stream()
                .filter(row -> label.test(row.label))
                .mapToDouble(row -> row.features[feature])
                .toArray();
    }

    /** Fits once for each set of features that it meets. */
    Function<double[], String> predictor() {
        Map<List<Boolean>, Function<double[], String>> fitted = new HashMap<>();
        return features -> fitted.computeIfAbsent(
                        Arrays.stream(features).mapToObj(Double::isFinite).toList(),
                        unused -> new Table(features).fit())
                .apply(features);
    }

    /** The reasons are a naive Bayes nomogram: each feature's log-odds for the label against the others. */
    Finding assess(View seenFrom, double[] features, String basis) {
        Table table = new Table(features);
        if (seenFrom != view || table.columns.length == 0) {
            return Finding.undetermined(
                    Method.HEALTH,
                    "This model has not learnt from recordings of this view and these tags.",
                    "Use a model trained on this kind of recording.");
        }
        String label = table.fit().apply(features);
        int chosen = table.classes.indexOf(label);
        Distribution[][] spreads = TagClassifier.spreads(table.values, table.labels, table.classes.size());
        double[] z = table.scaled(features);
        double[] odds = Series.of(
                z.length,
                i -> spreads[chosen][i].logp(z[i])
                        - Math.log(1e-12
                                + Series.mean(Series.of(
                                        spreads.length, k -> k == chosen ? Double.NaN : spreads[k][i].p(z[i])))));
        List<Integer> ranked = IntStream.range(0, z.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -odds[i]))
                .toList();
        Function<Integer, String> told = i -> {
            double[] usual = column(table.columns[i], Finding::isNormal);
            return TagFeatures.NAMES.get(table.columns[i]) + " is " + Words.number(features[table.columns[i]], 2)
                    + (usual.length == 0
                            ? "."
                            : "; usual is " + Words.number(Series.percentile(usual, 5), 2) + " to "
                                    + Words.number(Series.percentile(usual, 95), 2) + ".");
        };
        return new Finding(
                Method.HEALTH,
                label,
                null,
                null,
                ranked.stream().limit(3).map(told).map(Reason::of).toList(),
                basis,
                Stream.concat(
                                Stream.of(
                                        "Decided by the published method's " + classifier.title
                                                + ", which gives no probability. A naive Bayes nomogram of the same features, in log-odds:"),
                                ranked.stream().map(i -> Words.number(odds[i], 2) + "  " + told.apply(i)))
                        .toList());
    }
}
