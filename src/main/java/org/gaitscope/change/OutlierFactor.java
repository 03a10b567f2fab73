package org.gaitscope.change;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;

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
        int[][] neighbours =
                IntStream.range(0, count).mapToObj(i -> nearest(points[i], i)).toArray(int[][]::new);
        radius = Series.of(
                count,
                i -> Arrays.stream(neighbours[i])
                        .mapToDouble(k -> distance(points[i], points[k]))
                        .max()
                        .orElse(0));
        density = Series.of(count, i -> density(points[i], neighbours[i]));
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
        double[] distances = Series.of(points.length, i -> i == itself ? Double.NaN : distance(point, points[i]));
        double[] sorted = Series.present(distances);
        Arrays.sort(sorted);
        double limit = Series.at(sorted, Math.min(NEIGHBOURS, sorted.length) - 1);
        return IntStream.range(0, points.length)
                .filter(i -> distances[i] <= limit)
                .toArray();
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
    }
}
