package org.gaitscope.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.apache.commons.math3.filter.KalmanFilter;
import org.apache.commons.math3.stat.inference.TTest;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Labelled;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** The twelve-tag method's studies: how its classifiers fare with noisy tags, with fewer tags, and with both. */
public final class TagStudy {
    /** What is varied. */
    public enum Kind {
        NOISE,
        TAGS,
        GRID
    }

    /**
     * One classifier under one condition.
     *
     * @param p of a paired t-test over the folds, against all twelve tags without noise
     */
    public record Cell(String classifier, int noiseMm, List<Joint> tags, int features, double accuracy, double p) {}

    private record Walk(int row, Manifest.Entry entry, Body body, double rateHz) implements Labelled {}

    private static final int MOST_NOISE_MM = 50;

    /** How hard a limb accelerates, in m/s²: the Kalman filter's process noise. */
    private static final double AGILITY = 15;

    private final List<Walk> walks = new ArrayList<>();

    /** Only a walk in 3D has millimetres to add noise to. */
    public Optional<String> add(Manifest.Entry entry, Gait gait) {
        if (gait.recording().isImage() || gait.recording().isWearable()) {
            return Optional.of("The studies need positions in 3D.");
        }
        walks.add(new Walk(walks.size(), entry, gait.body().only(Joint.TAGS), gait.rateHz()));
        return Optional.empty();
    }

    public List<Cell> run(Kind kind, Split split, Progress progress) {
        List<Folds.Fold<Walk>> folds = Folds.of(walks, split);
        List<Placement> placements = kind == Kind.NOISE ? placements().subList(0, 1) : placements();
        Map<TagClassifier, double[]> clean = new EnumMap<>(TagClassifier.class);
        List<Cell> cells = new ArrayList<>();
        int mostMm = kind == Kind.TAGS ? 0 : MOST_NOISE_MM;
        for (int noiseMm = 0; noiseMm <= mostMm; noiseMm += 5) {
            int added = noiseMm;
            List<double[]> features = walks.stream()
                    .map(walk -> new TagFeatures(noisy(walk, added / 1000.0), walk.rateHz).values())
                    .toList();
            for (Placement placement : placements) {
                progress.step(
                        (noiseMm / 5.0 + (double) placements.indexOf(placement) / placements.size())
                                / (mostMm / 5.0 + 1),
                        "Running the study");
                Function<Walk, double[]> seen = walk -> Series.of(
                        TagFeatures.NAMES.size(),
                        i -> placement.features.get(i) ? features.get(walk.row)[i] : Double.NaN);
                // The grid follows the paper in showing its best classifier only.
                for (TagClassifier classifier :
                        kind == Kind.GRID ? List.of(TagClassifier.NEIGHBOURS) : List.of(TagClassifier.values())) {
                    double[] accuracies = folds.stream()
                            .mapToDouble(fold -> accuracy(classifier, fold, seen))
                            .toArray();
                    double[] reference = clean.computeIfAbsent(classifier, unused -> accuracies);
                    cells.add(new Cell(
                            classifier.id,
                            noiseMm,
                            placement.tags,
                            placement.features.cardinality(),
                            Series.mean(accuracies),
                            Arrays.equals(reference, accuracies) ? 1 : new TTest().pairedTTest(reference, accuracies)));
                }
            }
        }
        return cells;
    }

    private static double accuracy(TagClassifier classifier, Folds.Fold<Walk> fold, Function<Walk, double[]> seen) {
        Function<double[], String> predict = new TagModel(
                        classifier,
                        View.SPACE,
                        fold.train().stream()
                                .map(walk -> new TagModel.Row(seen.apply(walk), walk.truth()))
                                .toList())
                .predictor();
        return Scores.of(fold.test(), seen.andThen(predict).andThen(Answer::of)).accuracy();
    }

    /** Some tags, and the features that they allow. */
    record Placement(List<Joint> tags, BitSet features) {}

    /** From twelve tags down to one, the placement that keeps the most features. */
    static List<Placement> placements() {
        Random random = new Random(1);
        Body any = new Body(
                4,
                Joint.TAGS.stream()
                        .collect(Collectors.toMap(
                                Function.identity(),
                                joint -> Track.of(
                                        4,
                                        frame -> new Vec3(
                                                random.nextDouble(), random.nextDouble(), random.nextDouble())))));
        Map<Integer, Placement> best = new TreeMap<>(Comparator.reverseOrder());
        for (int choice = 1; choice < 1 << Joint.TAGS.size(); choice++) {
            List<Joint> tags = BitSet.valueOf(new long[] {choice}).stream()
                    .mapToObj(Joint.TAGS::get)
                    .toList();
            double[] values = new TagFeatures(any.only(tags), 30).values();
            BitSet features = new BitSet();
            IntStream.range(0, values.length)
                    .filter(i -> Double.isFinite(values[i]))
                    .forEach(features::set);
            best.merge(
                    tags.size(),
                    new Placement(tags, features),
                    (old, fresh) -> fresh.features.cardinality() > old.features.cardinality() ? fresh : old);
        }
        return List.copyOf(best.values());
    }

    private static Body noisy(Walk walk, double noiseM) {
        Random random = new Random(walk.row);
        return noiseM == 0
                ? walk.body
                : walk.body.mapTracks(
                        walk.body.frames(),
                        (joint, track) -> track.filtered(values -> kalman(
                                Series.of(values.length, i -> values[i] + noiseM * random.nextGaussian()),
                                1 / walk.rateHz,
                                noiseM)));
    }

    /** Constant velocity, started afresh after each gap. */
    static double[] kalman(double[] values, double stepS, double noiseM) {
        double[] smooth = values.clone();
        double push = AGILITY * AGILITY * stepS * stepS;
        for (int[] run : Series.runs(values.length, i -> !Double.isNaN(values[i]))) {
            KalmanFilter filter = new KalmanFilter(
                    new DefaultProcessModel(
                            new double[][] {{1, stepS}, {0, 1}},
                            new double[][] {{0}, {0}},
                            new double[][] {{push * stepS * stepS / 4, push * stepS / 2}, {push * stepS / 2, push}},
                            new double[] {values[run[0]], 0},
                            new double[][] {{noiseM * noiseM, 0}, {0, 4}}),
                    new DefaultMeasurementModel(new double[][] {{1, 0}}, new double[][] {{noiseM * noiseM}}));
            for (int i = run[0] + 1; i < run[1]; i++) {
                filter.predict();
                filter.correct(new double[] {values[i]});
                smooth[i] = filter.getStateEstimation()[0];
            }
        }
        return smooth;
    }
}
