package org.gaitscope.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * The health model for one view and one set of joints.
 *
 * @param centres each class's mean standardised features
 * @param farthest the distance from its class's centre beyond which a walk is unlike any seen
 * @param usual each feature's 5th and 95th percentile among normal walks
 * @param sides for the classes that have a side: left against right, from the traits' signed differences
 */
record Classifier(
        View view,
        Feature.Reach reach,
        List<Feature> features,
        Logistic model,
        double temperature,
        double[][] centres,
        double farthest,
        double[][] usual,
        Map<String, Logistic> sides) {
    private static final double SURE_OF_SIDE = 0.85;

    Classifier {
        int size = features.size();
        if (!model.takes(size)
                || !sides.values().stream().allMatch(side -> side.takes(size))
                || centres.length != model.classes().size()
                || usual.length != size
                || !(temperature > 0)
                || Stream.of(centres).anyMatch(row -> row.length != size)
                || Stream.of(usual).anyMatch(row -> row.length != 2)) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    static Classifier fit(View view, Feature.Reach reach, List<Example> examples, Hyperparameters settings) {
        List<Feature> features = Feature.of(view, reach);
        Logistic model = Logistic.fit(rows(features, examples), settings.penalty());
        Function<Example, double[]> standardised = example -> model.standardised(inputs(features, example.profile()));
        double[][] centres = model.classes().stream()
                .map(label -> {
                    List<double[]> own = examples.stream()
                            .filter(example -> example.label().equals(label))
                            .map(standardised)
                            .toList();
                    return Series.of(features.size(), i -> Series.mean(Series.of(own.size(), k -> own.get(k)[i])));
                })
                .toArray(double[][]::new);
        double[] distances = examples.stream()
                .mapToDouble(example -> distance(
                        standardised.apply(example), centres[model.classes().indexOf(example.label())]))
                .toArray();
        List<Example> normal = examples.stream()
                .filter(example -> example.label().equals(Finding.NORMAL))
                .toList();
        double[][] usual = features.stream()
                .map(feature -> normal.stream()
                        .mapToDouble(example -> feature.value(example.profile()))
                        .toArray())
                .map(values -> new double[] {Series.percentile(values, 5), Series.percentile(values, 95)})
                .toArray(double[][]::new);
        return new Classifier(
                view,
                reach,
                features,
                model,
                settings.temperature(),
                centres,
                Math.max(1.7, Series.percentile(distances, 98)),
                usual,
                sides(features, examples));
    }

    static List<Logistic.Row> rows(List<Feature> features, List<Example> examples) {
        return examples.stream()
                .map(example ->
                        new Logistic.Row(inputs(features, example.profile()), example.label(), example.weight()))
                .toList();
    }

    /** Each sided example is also learnt mirrored, so neither side is favoured. */
    private static Map<String, Logistic> sides(List<Feature> features, List<Example> examples) {
        Map<String, List<Logistic.Row>> rows = new TreeMap<>();
        for (Example example : examples) {
            Laterality side = example.side();
            if (side != null && side != Laterality.BOTH && !example.label().equals(Finding.NORMAL)) {
                double[] differences = differences(features, example.profile());
                rows.computeIfAbsent(example.label(), unused -> new ArrayList<>())
                        .addAll(List.of(
                                new Logistic.Row(differences, Words.id(side), 1),
                                new Logistic.Row(
                                        Series.of(differences.length, i -> -differences[i]),
                                        Words.id(side.mirrored()),
                                        1)));
            }
        }
        Map<String, Logistic> sides = new TreeMap<>();
        rows.forEach((label, own) -> sides.put(label, Logistic.fit(own, 0.1)));
        return sides;
    }

    static double[] inputs(List<Feature> features, Profile profile) {
        return features.stream().mapToDouble(feature -> feature.input(profile)).toArray();
    }

    private static double[] differences(List<Feature> features, Profile profile) {
        return features.stream()
                .mapToDouble(feature -> feature.asymmetry() ? profile.difference(feature.trait()) : Double.NaN)
                .toArray();
    }

    private static double distance(double[] standardised, double[] centre) {
        return Math.sqrt(Series.mean(Series.of(centre.length, i -> Math.pow(standardised[i] - centre[i], 2))));
    }

    double[] probabilities(Profile profile) {
        return model.probabilities(inputs(features, profile), temperature);
    }

    boolean isFamiliar(Profile profile, int label) {
        return distance(model.standardised(inputs(features, profile)), centres[label]) <= farthest;
    }

    /** How far each feature moves the odds from the rival class's usual walk towards the chosen class. */
    double[] contributions(Profile profile, int chosen, int rival) {
        double[] inputs = inputs(features, profile);
        double[] z = model.standardised(inputs);
        return Series.of(
                features.size(),
                i -> Double.isNaN(inputs[i])
                        ? Double.NaN
                        : (model.weights()[chosen][i] - model.weights()[rival][i])
                                * (z[i] - centres[rival][i])
                                / temperature);
    }

    boolean isUnusual(Profile profile, int feature) {
        double value = features.get(feature).value(profile);
        return value > usual[feature][1] || (!features.get(feature).asymmetry() && value < usual[feature][0]);
    }

    /** Null unless the sides clearly differ. */
    @Nullable
    Laterality side(Profile profile, String label) {
        Logistic leftOrRight = sides.get(label);
        if (leftOrRight == null
                || IntStream.range(0, features.size())
                        .noneMatch(i -> features.get(i).asymmetry() && isUnusual(profile, i))) {
            return null;
        }
        double left = leftOrRight.probabilities(differences(features, profile), 1)[0];
        return left > SURE_OF_SIDE ? Laterality.LEFT : left < 1 - SURE_OF_SIDE ? Laterality.RIGHT : null;
    }
}
