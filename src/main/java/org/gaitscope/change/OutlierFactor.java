package org.gaitscope.change;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Selection;

/**
 * The local outlier factor (Breunig et al. 2000) of a point in the plane, against the points of usual walking. It assumes
 * that those cover every phase of a stride; with only a few, a usual point that they missed scores high.
 */
final class OutlierFactor {
    private static final int NEIGHBOURS = 20;
    private static final int MOST_POINTS = 400;
    /** Counts are discrete, so many points coincide; without a least distance their density would be infinite. */
    private static final double LEAST_DISTANCE = 0.1;
    /** Points are rounded to this many steps a unit, so each place is worked out once however long the recording. */
    private static final int GRID = 50;

    private final double[][] points;
    private final double[] radius;
    private final double[] density;
    private final double[] known = Series.of((2 * GRID + 1) * (2 * GRID + 1), i -> Double.NaN);

    /** Coordinates run from -1 to 1. */
    OutlierFactor(List<double[]> usual) {
        int count = Math.min(MOST_POINTS, usual.size());
        points = IntStream.range(0, count)
                .mapToObj(i -> usual.get((int) ((long) i * usual.size() / count)))
                .toArray(double[][]::new);
        // Equal points have equal neighbourhoods, and most points are equal to an earlier one.
        Map<List<Double>, Integer> firsts = new HashMap<>();
        int[] like = IntStream.range(0, count)
                .map(i -> firsts.computeIfAbsent(List.of(points[i][0], points[i][1]), place -> i))
                .toArray();
        int[][] neighbours = IntStream.range(0, count)
                .mapToObj(i -> like[i] == i ? nearest(points[i], i) : new int[0])
                .toArray(int[][]::new);
        radius = new double[count];
        Arrays.setAll(
                radius,
                i -> like[i] < i
                        ? radius[like[i]]
                        : Arrays.stream(neighbours[i])
                                .mapToDouble(k -> distance(points[i], points[k]))
                                .max()
                                .orElse(0));
        density = new double[count];
        Arrays.setAll(density, i -> like[i] < i ? density[like[i]] : density(points[i], neighbours[i]));
    }

    double of(double x, double y) {
        if (Double.isNaN(x + y)) {
            return Double.NaN;
        }
        int column = (int) Math.round(x * GRID);
        int row = (int) Math.round(y * GRID);
        int cell = (row + GRID) * (2 * GRID + 1) + column + GRID;
        if (Double.isNaN(known[cell])) {
            double[] point = {(double) column / GRID, (double) row / GRID};
            int[] neighbours = nearest(point, -1);
            known[cell] = Arrays.stream(neighbours)
                            .mapToDouble(k -> density[k])
                            .average()
                            .orElse(Double.NaN)
                    / density(point, neighbours);
        }
        return known[cell];
    }

    private double density(double[] point, int[] neighbours) {
        return 1
                / Arrays.stream(neighbours)
                        .mapToDouble(k -> Math.max(LEAST_DISTANCE, Math.max(radius[k], distance(point, points[k]))))
                        .average()
                        .orElse(Double.NaN);
    }

    private int[] nearest(double[] point, int itself) {
        double[] distances = new double[points.length];
        for (int i = 0; i < distances.length; i++) {
            distances[i] = i == itself ? Double.NaN : distance(point, points[i]);
        }
        double[] ranked = Series.present(distances);
        int rank = Math.min(NEIGHBOURS, ranked.length) - 1;
        if (rank < 0) {
            return new int[0];
        }
        Selection.place(ranked, 0, rank);
        int[] near = new int[points.length];
        int count = 0;
        for (int i = 0; i < distances.length; i++) {
            if (distances[i] <= ranked[rank]) {
                near[count++] = i;
            }
        }
        return Arrays.copyOf(near, count);
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
    }
}
