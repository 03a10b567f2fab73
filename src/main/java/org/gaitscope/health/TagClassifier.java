package org.gaitscope.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Series;
import smile.base.cart.SplitRule;
import smile.base.mlp.Layer;
import smile.base.mlp.OutputFunction;
import smile.classification.DecisionTree;
import smile.classification.KNN;
import smile.classification.MLP;
import smile.classification.NaiveBayes;
import smile.classification.SVM;
import smile.data.DataFrame;
import smile.data.Tuple;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.math.MathEx;
import smile.math.TimeFunction;
import smile.math.kernel.GaussianKernel;
import smile.stat.distribution.Distribution;
import smile.stat.distribution.GaussianDistribution;

/** The seven classifiers of the twelve-tag method, on Smile. */
enum TagClassifier {
    SVM_RBF("svm", "support vector machine"),
    TREE("tree", "decision tree"),
    NEIGHBOURS("knn", "5 nearest neighbours"),
    FOREST("forest", "random forest"),
    BAYES("bayes", "naive Bayes"),
    PERCEPTRON("mlp", "perceptron with 9 hidden units"),
    MAJORITY("majority", "majority class");

    final String id;
    final String title;

    TagClassifier(String id, String title) {
        this.id = id;
        this.title = title;
    }

    static TagClassifier named(String id) {
        return Stream.of(values())
                .filter(each -> each.id.equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The published health classifiers are "
                        + Stream.of(values()).map(each -> each.id).collect(Collectors.joining(", ")) + "."));
    }

    /** Rows are standardised and whole, and the classes count from 0 without a gap. The same rows give the same answers. */
    ToIntFunction<double[]> fit(double[][] rows, int[] labels, int classes) {
        MathEx.setSeed(1);
        int size = rows[0].length;
        if (this == MAJORITY || classes < 2 || size == 0) {
            int commonest = highest(classes, k ->
                    (double) Arrays.stream(labels).filter(label -> label == k).count());
            return row -> commonest;
        }
        return switch (this) {
            case SVM_RBF -> oneAgainstOne(rows, labels, classes);
            case NEIGHBOURS -> KNN.fit(rows, labels, Math.min(5, rows.length))::predict;
            case BAYES -> bayes(rows, labels, classes)::predict;
            case PERCEPTRON -> perceptron(rows, labels, classes)::predict;
            default -> trees(rows, labels, classes);
        };
    }

    /** γ is 1 over the number of features, and C is 1. */
    private static ToIntFunction<double[]> oneAgainstOne(double[][] rows, int[] labels, int classes) {
        List<ToIntFunction<double[]>> duels = new ArrayList<>();
        for (int a = 0; a < classes; a++) {
            for (int b = a + 1; b < classes; b++) {
                int first = a;
                int second = b;
                int[] both = IntStream.range(0, rows.length)
                        .filter(i -> labels[i] == first || labels[i] == second)
                        .toArray();
                SVM<double[]> machine = SVM.fit(
                        Arrays.stream(both).mapToObj(i -> rows[i]).toArray(double[][]::new),
                        Arrays.stream(both)
                                .map(i -> labels[i] == first ? 1 : -1)
                                .toArray(),
                        new GaussianKernel(Math.sqrt(rows[0].length / 2.0)),
                        1,
                        1e-3);
                duels.add(row -> machine.predict(row) > 0 ? first : second);
            }
        }
        return row -> {
            int[] wins = new int[classes];
            duels.forEach(duel -> wins[duel.applyAsInt(row)]++);
            return highest(classes, k -> wins[k]);
        };
    }

    /** One tree on all rows, or ten on bootstrap samples. Smile's own forest fails when a tree's left-out rows lack a class, as they do in a small clinic. */
    private ToIntFunction<double[]> trees(double[][] rows, int[] labels, int classes) {
        Random random = new Random(1);
        List<DecisionTree> trees = IntStream.range(0, this == TREE ? 1 : 10)
                .mapToObj(tree -> {
                    int[] drawn = IntStream.range(0, rows.length)
                            .map(i -> this == TREE ? i : random.nextInt(rows.length))
                            .toArray();
                    return new DecisionTree(
                            DataFrame.of(
                                    Arrays.stream(drawn).mapToObj(i -> rows[i]).toArray(double[][]::new)),
                            Arrays.stream(drawn).map(i -> labels[i]).toArray(),
                            new StructField("label", DataTypes.IntegerType),
                            classes,
                            SplitRule.ENTROPY,
                            20,
                            rows.length + 2,
                            this == TREE ? 2 : 1,
                            this == TREE ? rows[0].length : (int) Math.sqrt(rows[0].length),
                            null,
                            null);
                })
                .toList();
        return row -> {
            Tuple tuple = DataFrame.of(new double[][] {row}).get(0);
            return highest(classes, k -> (double)
                    trees.stream().filter(tree -> tree.predict(tuple) == k).count());
        };
    }

    private static NaiveBayes bayes(double[][] rows, int[] labels, int classes) {
        return new NaiveBayes(
                Series.of(
                        classes,
                        k -> (double) Arrays.stream(labels)
                                        .filter(label -> label == k)
                                        .count()
                                / labels.length),
                spreads(rows, labels, classes));
    }

    /** Each class's normal distribution of each feature. */
    static Distribution[][] spreads(double[][] rows, int[] labels, int classes) {
        return IntStream.range(0, classes)
                .mapToObj(k -> IntStream.range(0, rows[0].length)
                        .mapToObj(feature -> {
                            double[] own = Series.of(rows.length, i -> labels[i] == k ? rows[i][feature] : Double.NaN);
                            return new GaussianDistribution(
                                    Series.mean(own), Series.sd(own) > 0.05 ? Series.sd(own) : 0.05);
                        })
                        .toArray(Distribution[]::new))
                .toArray(Distribution[][]::new);
    }

    private static MLP perceptron(double[][] rows, int[] labels, int classes) {
        MLP network = new MLP(
                Layer.input(rows[0].length),
                Layer.sigmoid(9),
                classes == 2 ? Layer.mle(1, OutputFunction.SIGMOID) : Layer.mle(classes, OutputFunction.SOFTMAX));
        network.setLearningRate(TimeFunction.constant(0.1));
        for (int epoch = 0; epoch < 60; epoch++) {
            for (int i : MathEx.permutate(rows.length)) {
                network.update(rows[i], labels[i]);
            }
        }
        return network;
    }

    private static int highest(int count, IntToDoubleFunction value) {
        return MathEx.whichMax(Series.of(count, value));
    }
}
