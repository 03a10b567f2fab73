package org.gaitscope.health;

import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Logistic;

/** The settings of a classifier, chosen on people left out within its training data. */
record Hyperparameters(double penalty, double temperature) {
    private static final Hyperparameters UNTUNED = new Hyperparameters(0.02, 1);

    /** The pair that gives the left-out people's true labels the highest probability, which also calibrates it. */
    static Hyperparameters best(List<Feature> features, List<Example> examples) {
        List<Folds.Fold<Example>> folds = Folds.of(examples, Example::person, Example::label, 5).stream()
                .filter(fold ->
                        fold.train().stream().map(Example::label).distinct().count() >= 2)
                .toList();
        Hyperparameters best = UNTUNED;
        double least = Double.POSITIVE_INFINITY;
        for (double penalty : folds.size() < 3 ? new double[0] : new double[] {0.01, 0.03, 0.1}) {
            List<Logistic> models = folds.stream()
                    .map(fold -> Logistic.fit(Classifier.rows(features, fold.train()), penalty))
                    .toList();
            for (double temperature : new double[] {0.7, 1, 1.4, 2}) {
                double loss = IntStream.range(0, folds.size())
                        .mapToDouble(i -> loss(
                                models.get(i),
                                temperature,
                                Classifier.rows(features, folds.get(i).test())))
                        .sum();
                if (loss < least) {
                    best = new Hyperparameters(penalty, temperature);
                    least = loss;
                }
            }
        }
        return best;
    }

    private static double loss(Logistic model, double temperature, List<Logistic.Row> rows) {
        return rows.stream()
                .filter(row -> model.classes().contains(row.label()))
                .mapToDouble(row -> -row.weight()
                        * Math.log(1e-3
                                + model.probabilities(row.features(), temperature)[
                                        model.classes().indexOf(row.label())]))
                .sum();
    }
}
