package org.gaitscope.change;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;

/**
 * The detector of Morishima et al. 2020 as published: MEWMA on positions, with the covariance of the window itself. The
 * paper leaves that estimate open. Its lengths are frames, so it holds for one frame rate only. It assumes that the
 * daily walks take the same path past the sensor, since a position elsewhere looks like a change.
 */
final class Published {
    // The places of n, λ, gc₁, gc₂, gd₁, gd₂ and l in the settings, which is also the order of the greedy search.
    private static final int WINDOW = 0;
    private static final int LAMBDA = 1;
    private static final int JOINT_SMALL = 2;
    private static final int JOINT_LARGE = 3;
    private static final int PAIR_SMALL = 4;
    private static final int PAIR_LARGE = 5;
    private static final int OUTLIER_LIMIT = 6;

    /** Without labelled changes, the search takes the most sensitive settings that alarm in less than this share of daily walks. */
    private static final double MOST_FALSE_SHARE = 0.1;

    /** The paper's bound for its waist rule. */
    private static final double WAIST_SDS = 2.2;

    private static final int MOST_WINDOW_FRAMES = 1000;
    private static final int MOST_POINTS = 200;

    /** A millimetre of spread keeps a picture's flat covariance invertible. */
    private static final double LEAST_VARIANCE_M2 = 1e-6;

    private static final double[] SMALLER = {2, 4, 10, 30, 100, 1000};

    private static final double[] LARGER = {1.5, 2, 3, 5, 10, 30};
    private static final double[][] GRID = {
        {5, 10, 15, 20}, {0.1, 0.3, 0.6, 0.9}, SMALLER, LARGER, SMALLER, LARGER, {1.2, 1.5, 2, 3, 4, 6, 9}
    };
    private static final double[] START = {10, 0.3, 10, 3, 10, 3, 2};
    private static final List<Integer> SLOWING = List.of(JOINT_SMALL, PAIR_SMALL);
    private static final List<Integer> ENLARGING = List.of(JOINT_LARGE, PAIR_LARGE);
    private static final Set<String> SLOWING_LABELS = Set.of("stop", "back");

    /** What a walk's T² values depend on. */
    private record Key(Gait gait, double window, double lambda) {}

    /** One patient's daily walks, and walks to tune on. */
    record Patient(List<Gait> daily, List<ChangeTraining.Walk> labelled) {}

    /**
     * A detector for one patient.
     *
     * @param settings n, λ, gc₁, gc₂, gd₁, gd₂ and l
     * @param usual each series' mean T² in the daily walks
     */
    record Fitted(View view, int paperCase, double[] settings, double[] usual, double[][] points) {
        Fitted {
            if (settings.length != START.length
                    || usual.length != SERIES
                    || !(settings[WINDOW] >= 2 && settings[WINDOW] <= MOST_WINDOW_FRAMES)) {
                throw new IllegalArgumentException("The parts of the model do not fit together");
            }
        }

        Changes detect(Gait gait) {
            double[][] counts = count(squares(gait, (int) settings[WINDOW], settings[LAMBDA]), usual, settings);
            OutlierFactor outliers = new OutlierFactor(List.of(points));
            double[] score = Series.of(counts.length, frame -> outliers.of(counts[frame][0], counts[frame][1]));
            PelvisMotion walk = new PelvisMotion(gait, null);
            List<Change> changes = Frames.where(score.length, frame -> score[frame] > settings[OUTLIER_LIMIT]).stream()
                    .filter(run -> run.count() >= 2)
                    .map(run -> walk.change(
                            Change.Kind.OTHER,
                            run,
                            run.from(),
                            Words.number(100 * Math.abs(counts[run.from() + 1][0]), 0) + " % of the joints and "
                                    + Words.number(100 * Math.abs(counts[run.from() + 1][1]), 0)
                                    + " % of their pairs left the range of the daily walks."))
                    .toList();
            return new Changes(
                    Series.of(counts.length, frame -> counts[frame][0]),
                    Series.of(counts.length, frame -> counts[frame][1]),
                    score,
                    settings[OUTLIER_LIMIT],
                    changes,
                    Changes.finding(
                            changes,
                            "Found by the published method (its case " + paperCase + "), which does not name changes.",
                            "n, λ, gc₁, gc₂, gd₁, gd₂, l = " + Arrays.toString(settings),
                            false));
        }
    }

    private static final int JOINTS = Baseline.WATCHED.size();
    private static final int SERIES = JOINTS * (JOINTS + 1) / 2;

    private final Map<Key, float[][]> known = new HashMap<>();

    /** The case that the annotations allow: the patient's own changes of both kinds, other people's, one kind only, or none. */
    static int caseFor(Patient own, List<Patient> others) {
        long kinds = changed(own)
                .map(walk -> SLOWING_LABELS.contains(walk.entry().label()))
                .distinct()
                .count();
        if (kinds == 2) {
            return 1;
        }
        if (others.stream().flatMap(Published::changed).findAny().isPresent()) {
            return 2;
        }
        return kinds == 1 ? 3 : 4;
    }

    private static Stream<ChangeTraining.Walk> changed(Patient patient) {
        return patient.labelled.stream().filter(ChangeTraining.Walk::isChanged);
    }

    Fitted fit(int paperCase, Patient own, List<Patient> others) {
        List<Integer> all = IntStream.range(0, GRID.length).boxed().toList();
        double[] settings =
                switch (paperCase) {
                    case 1 -> search(START, all, tried -> measure(List.of(own), tried));
                    case 2 ->
                        search(
                                START,
                                all,
                                tried -> measure(
                                        Stream.concat(Stream.of(own), others.stream())
                                                .toList(),
                                        tried));
                    default ->
                        search(START, all, tried -> {
                            double share = falsePositives(own.daily, tried);
                            return share < MOST_FALSE_SHARE ? share : -share;
                        });
                };
        if (paperCase == 3) {
            boolean slowing = changed(own)
                    .anyMatch(walk -> SLOWING_LABELS.contains(walk.entry().label()));
            Patient oneKind = new Patient(
                    own.daily,
                    own.labelled.stream()
                            .filter(walk -> !walk.isChanged()
                                    || SLOWING_LABELS.contains(walk.entry().label()) == slowing)
                            .toList());
            settings = search(settings, slowing ? SLOWING : ENLARGING, tried -> measure(List.of(oneKind), tried));
        }
        return fit(paperCase, own.daily, settings);
    }

    private static double[] search(double[] start, List<Integer> order, ToDoubleFunction<double[]> merit) {
        double[] best = start;
        double highest = merit.applyAsDouble(best);
        for (int index : order) {
            for (double value : GRID[index]) {
                Progress.stopIfCancelled();
                double[] tried = best.clone();
                tried[index] = value;
                double reached = merit.applyAsDouble(tried);
                if (reached > highest) {
                    best = tried;
                    highest = reached;
                }
            }
        }
        return best;
    }

    /** The F-measure over walks. */
    private double measure(List<Patient> patients, double[] settings) {
        double hits = 0;
        double errors = 0;
        for (Patient patient : patients) {
            Predicate<Gait> alarms = alarms(fit(1, patient.daily, settings));
            for (ChangeTraining.Walk walk : patient.labelled) {
                if (walk.isChanged()) {
                    boolean found = alarms.test(walk.gait());
                    hits += found ? 1 : 0;
                    errors += found ? 0 : 1;
                }
            }
            errors += patient.daily.size() * falsePositives(patient.daily, settings);
        }
        return 2 * hits / Math.max(1, 2 * hits + errors);
    }

    /** Each half of the daily walks against the other, since no walk is an outlier to itself. */
    private double falsePositives(List<Gait> daily, double[] settings) {
        int half = daily.size() / 2;
        List<Gait> first = daily.subList(0, half);
        List<Gait> second = daily.subList(half, daily.size());
        return half == 0
                ? 0
                : (double) (first.stream()
                                        .filter(alarms(fit(4, second, settings)))
                                        .count()
                                + second.stream()
                                        .filter(alarms(fit(4, first, settings)))
                                        .count())
                        / daily.size();
    }

    private Predicate<Gait> alarms(Fitted fitted) {
        OutlierFactor outliers = new OutlierFactor(List.of(fitted.points));
        return gait -> {
            double[][] counts = count(squares(gait, fitted.settings), fitted.usual, fitted.settings);
            IntPredicate outlying =
                    frame -> outliers.of(counts[frame][0], counts[frame][1]) > fitted.settings[OUTLIER_LIMIT];
            return IntStream.range(1, counts.length)
                    .anyMatch(frame -> outlying.test(frame) && outlying.test(frame - 1));
        };
    }

    private Fitted fit(int paperCase, List<Gait> daily, double[] settings) {
        List<float[]> frames = daily.stream()
                .flatMap(gait -> Stream.of(squares(gait, settings)))
                .toList();
        double[] usual =
                Series.of(SERIES, series -> Series.mean(Series.of(frames.size(), frame -> frames.get(frame)[series])));
        double[][] points = Stream.of(count(frames.toArray(float[][]::new), usual, settings))
                .filter(point -> !Double.isNaN(point[0]))
                .toArray(double[][]::new);
        int every = 1 + points.length / MOST_POINTS;
        return new Fitted(
                daily.get(0).view(),
                paperCase,
                settings,
                usual,
                IntStream.range(0, points.length / every)
                        .mapToObj(i -> points[i * every])
                        .toArray(double[][]::new));
    }

    private float[][] squares(Gait gait, double[] settings) {
        return known.computeIfAbsent(
                new Key(gait, settings[WINDOW], settings[LAMBDA]), key -> squares(gait, (int) key.window, key.lambda));
    }

    /** T² for each frame and series; the first of each joint's series is the joint itself, the rest its pairs. */
    static float[][] squares(Gait gait, int window, double lambda) {
        float[][] squares = new float[gait.frames()][SERIES];
        double shrink = lambda / (2 - lambda) * (1 - Math.pow(1 - lambda, 2.0 * window));
        int series = 0;
        for (int a = 0; a < JOINTS; a++) {
            for (int b = a; b < JOINTS; b++, series++) {
                Track first = gait.body().track(Baseline.WATCHED.get(a));
                Track second = gait.body().track(Baseline.WATCHED.get(b));
                boolean single = a == b;
                Vec3[] values = IntStream.range(0, gait.frames())
                        .mapToObj(frame -> first.at(frame).minus(single ? Vec3.ZERO : second.at(frame)))
                        .toArray(Vec3[]::new);
                for (int frame = 0; frame < values.length; frame++) {
                    squares[frame][series] = frame + 1 < window
                            ? Float.NaN
                            : (float) (square(values, frame + 1 - window, window, lambda) / shrink);
                }
            }
        }
        return squares;
    }

    private static double square(Vec3[] values, int from, int count, double lambda) {
        Vec3 z = Vec3.ZERO;
        Vec3 mean = Vec3.ZERO;
        for (int i = from; i < from + count; i++) {
            z = z.towards(values[i], lambda);
            mean = mean.plus(values[i], 1.0 / count);
        }
        Vec3 first = Vec3.X.times(LEAST_VARIANCE_M2);
        Vec3 second = Vec3.Y.times(LEAST_VARIANCE_M2);
        Vec3 third = Vec3.UP.times(LEAST_VARIANCE_M2);
        for (int i = from; i < from + count; i++) {
            Vec3 off = values[i].minus(mean);
            first = first.plus(off, off.x() / count);
            second = second.plus(off, off.y() / count);
            third = third.plus(off, off.z() / count);
        }
        // Cramer's rule.
        return z.dot(new Vec3(z.dot(second.cross(third)), z.dot(third.cross(first)), z.dot(first.cross(second))))
                / first.dot(second.cross(third));
    }

    private static double[][] count(float[][] squares, double[] usual, double[] settings) {
        double[][] points = new double[squares.length][];
        for (int frame = 0; frame < squares.length; frame++) {
            double[] sums = new double[2];
            double[] seen = new double[2];
            int series = 0;
            for (int a = 0; a < JOINTS; a++) {
                for (int b = a; b < JOINTS; b++, series++) {
                    int which = a == b ? 0 : 1;
                    double ratio = squares[frame][series] / usual[series];
                    sums[which] += a == b
                            ? sign(ratio, settings[JOINT_SMALL], settings[JOINT_LARGE])
                            : sign(ratio, settings[PAIR_SMALL], settings[PAIR_LARGE]);
                    seen[which] += Double.isNaN(ratio) ? 0 : 1;
                }
            }
            points[frame] = seen[1] == 0
                    ? new double[] {Double.NaN, Double.NaN}
                    : new double[] {sums[0] / seen[0], sums[1] / seen[1]};
        }
        return points;
    }

    /** 1 if T² is so many times larger than usual, -1 if so many times smaller, else 0. */
    private static int sign(double ratio, double smaller, double larger) {
        if (ratio > larger) {
            return 1;
        }
        return ratio < 1 / smaller ? -1 : 0;
    }

    /** The paper's point of comparison: the waist strays from under the neck by more than 2.2 SD of the daily walks. */
    static Predicate<Gait> waistRule(List<Gait> daily) {
        Function<Gait, DoubleStream> offsets = gait -> IntStream.range(0, gait.frames())
                .mapToDouble(frame -> gait.body()
                        .segment(Joint.NECK, Joint.PELVIS, frame)
                        .dot(gait.view() == View.SIDE ? gait.forward(frame) : gait.left(frame)));
        double[] usual = daily.stream().flatMapToDouble(offsets).toArray();
        double mean = Series.mean(usual);
        double sd = Series.sd(usual);
        return gait -> offsets.apply(gait).anyMatch(offset -> Math.abs(offset - mean) > WAIST_SDS * sd);
    }
}
