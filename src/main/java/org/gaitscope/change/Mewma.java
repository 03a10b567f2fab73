package org.gaitscope.change;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Counts, frame by frame, the joints and pairs of joints that move far more or far less than usual (Morishima et al.
 * 2020). It departs from the paper in taking velocities, not positions, and the covariance of usual walking.
 */
final class Mewma {
    private static final double MEMORY_S = 0.2;
    /** The paper's g2 and g1: how many times above or below its usual mean T² must be. */
    private static final double LARGE = 1.8;

    private static final double SMALL = 4;
    /** Added to each variance, in (legs per second)², since a flat picture or a simulation has directions with none. */
    private static final double NOISE = 0.004;

    private final int joints;
    private final double lambda;
    private final double[] z;
    private final int[] age;
    private final double[] one = new double[3];
    /** Per series: the sums of x, y, z, then of xx, xy, xz, yy, yz, zz, then the count. */
    private final double[][] sums;
    /** Per series: the inverse covariance over its usual T², in the order of the products above. */
    private final double[][] metrics;

    Mewma(int joints, double rateHz) {
        this.joints = joints;
        lambda = 1 - Math.exp(-1 / (MEMORY_S * rateHz));
        z = new double[3 * joints];
        age = new int[3 * joints];
        sums = new double[joints * (joints + 1) / 2][10];
        metrics = new double[sums.length][];
    }

    void restart() {
        Arrays.fill(age, 0);
    }

    /** Takes in one frame's velocities, three for each joint. The average is linear, so a pair's is the joints' difference. */
    void advance(double[] velocities) {
        for (int i = 0; i < z.length; i++) {
            // A fresh average is a plain mean at first, and counts only once it has settled.
            age[i] = Double.isNaN(velocities[i]) ? 0 : age[i] + 1;
            z[i] = age[i] <= 1 ? velocities[i] : z[i] + Math.max(lambda, 1.0 / age[i]) * (velocities[i] - z[i]);
        }
    }

    /** Counts the current frame as usual walking. */
    void learn() {
        int series = 0;
        for (int a = 0; a < joints; a++) {
            for (int b = a; b < joints; b++, series++) {
                if (load(a, b)) {
                    double[] sum = sums[series];
                    int product = 3;
                    for (int i = 0; i < 3; i++) {
                        sum[i] += one[i];
                        for (int j = i; j < 3; j++) {
                            sum[product++] += one[i] * one[j];
                        }
                    }
                    sum[9]++;
                }
            }
        }
    }

    void finishLearning() {
        int[][] product = {{3, 4, 5}, {4, 6, 7}, {5, 7, 8}};
        for (int series = 0; series < sums.length; series++) {
            double[] sum = sums[series];
            double count = Math.max(1, sum[9]);
            RealMatrix moments = MatrixUtils.createRealMatrix(3, 3);
            RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(NOISE);
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    moments.setEntry(i, j, sum[product[i][j]] / count);
                    covariance.addToEntry(i, j, (sum[product[i][j]] - sum[i] * sum[j] / count) / count);
                }
            }
            RealMatrix inverse = new LUDecomposition(covariance, 0).getSolver().getInverse();
            double[][] m = inverse.scalarMultiply(
                            sum[9] < 5
                                    ? Double.NaN
                                    : 1
                                            / Math.max(
                                                    1e-9,
                                                    inverse.multiply(moments).getTrace()))
                    .getData();
            metrics[series] = new double[] {m[0][0], 2 * m[0][1], 2 * m[0][2], m[1][1], 2 * m[1][2], m[2][2]};
        }
    }

    /** Writes the signed share of joints, then of pairs, that are out of bounds; NaN if too few are seen. */
    void count(double[] point) {
        int series = 0;
        int seenJoints = 0;
        int seenPairs = 0;
        Arrays.fill(point, 0);
        for (int a = 0; a < joints; a++) {
            for (int b = a; b < joints; b++, series++) {
                double[] m = metrics[series];
                if (load(a, b) && !Double.isNaN(m[0])) {
                    double ratio = one[0] * (m[0] * one[0] + m[1] * one[1] + m[2] * one[2])
                            + one[1] * (m[3] * one[1] + m[4] * one[2])
                            + m[5] * one[2] * one[2];
                    point[a == b ? 0 : 1] += ratio > LARGE ? 1 : ratio < 1 / SMALL ? -1 : 0;
                    seenJoints += a == b ? 1 : 0;
                    seenPairs += a == b ? 0 : 1;
                }
            }
        }
        point[0] = seenJoints < 4 ? Double.NaN : point[0] / seenJoints;
        point[1] = seenJoints < 4 ? Double.NaN : point[1] / Math.max(1, seenPairs);
    }

    private boolean load(int a, int b) {
        for (int i = 0; i < 3; i++) {
            one[i] = z[3 * a + i] - (a == b ? 0 : z[3 * b + i]);
        }
        return Math.min(age[3 * a], age[3 * b]) * lambda >= 1;
    }
}
