package org.gaitscope.change;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Counts, frame by frame, the joints and pairs of joints that move far more or far less than usual (Morishima et al. 2020).
 * It departs from the paper in taking velocities, not positions, and the covariance of usual walking. It also judges
 * "more" about the usual mean, since beside the forward speed a stagger would hardly show.
 *
 * <p>It assumes that a joint's velocity in usual walking forms one cloud. A foot's does not, since it stands and swings, so
 * the feet leave their bounds late. The thresholds without a source were set by hand.
 */
final class Mewma {
    static final double MEMORY_S = 0.2;

    /** T² about the usual mean beyond which a series counts as large: χ² with three degrees of freedom at 99.9 %. */
    static final double LARGE = 16;

    /** The paper's g1: how many times below its usual mean T² about rest must be. */
    static final double SMALL = 4;

    /** Added to each variance, since a flat picture or a simulation has directions with none. */
    static final double NOISE = 0.004;

    /** The length of a row of sums, and of a row of metrics as model files store it. */
    static final int ROW = 10;

    /** In a row of sums, where the number of frames is. */
    private static final int FRAMES = 9;

    // In a row of metrics, where the mean begins and where the usual T² about rest is.
    private static final int MEAN = 6;
    private static final int USUAL_SQUARE = 9;

    private static final int LEAST_FRAMES = 5;
    private static final int LEAST_JOINTS = 4;

    /** Velocities are not divided by a speed below this, which would enlarge noise. */
    private static final double LEAST_SPEED_LEGS_S = 0.3;

    private final PelvisMotion walk;
    private final Track[] tracks;
    private final double lambda;
    private final double[] z;
    private final int[] age;

    /** The sums over usual frames, for each joint and pair: x, y, z, then xx, xy, xz, yy, yz, zz, then the count. */
    static final class Moments {
        private final double[][] sums;

        Moments(int joints) {
            sums = new double[joints * (joints + 1) / 2][ROW];
        }

        /** For each joint and pair, the inverse covariance in the order of the products, then the mean, then the usual T² about rest. */
        double[][] metrics() {
            return Stream.of(sums).map(Moments::metric).toArray(double[][]::new);
        }

        private static double[] metric(double[] sum) {
            int[][] product = {{3, 4, 5}, {4, 6, 7}, {5, 7, 8}};
            double count = Math.max(1, sum[FRAMES]);
            RealMatrix moments = MatrixUtils.createRealMatrix(3, 3);
            RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(NOISE);
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    moments.setEntry(i, j, sum[product[i][j]] / count);
                    covariance.addToEntry(i, j, (sum[product[i][j]] - sum[i] * sum[j] / count) / count);
                }
            }
            RealMatrix inverse = new LUDecomposition(covariance, 0).getSolver().getInverse();
            double[][] m = inverse.scalarMultiply(sum[FRAMES] < LEAST_FRAMES ? Double.NaN : 1)
                    .getData();
            return new double[] {
                m[0][0],
                2 * m[0][1],
                2 * m[0][2],
                m[1][1],
                2 * m[1][2],
                m[2][2],
                sum[0] / count,
                sum[1] / count,
                sum[2] / count,
                inverse.multiply(moments).getTrace()
            };
        }
    }

    Mewma(PelvisMotion walk, List<Joint> joints) {
        this.walk = walk;
        tracks = joints.stream().map(walk.gait.body()::track).toArray(Track[]::new);
        lambda = 1 - Math.exp(-1 / (MEMORY_S * walk.gait.rateHz()));
        z = new double[3 * tracks.length];
        age = new int[tracks.length];
    }

    /**
     * Takes in the next frame's velocities: forward, left and up, in units of the walk's own speed, so that neither heading,
     * size nor pace matters. The average is linear, so a pair's is the difference of its joints'.
     */
    void advance(int frame) {
        Vec3 forward = walk.gait.forward(frame);
        Vec3 left = walk.gait.left(frame);
        double scale = walk.gait.rateHz() / walk.gait.legLength() / Math.max(LEAST_SPEED_LEGS_S, walk.usualSpeed);
        for (int i = 0; i < tracks.length; i++) {
            Vec3 moved = tracks[i].at(frame).minus(tracks[i].at(frame - 1));
            double ahead = moved.dot(forward) * scale;
            // A fresh average is a plain mean at first, and counts only once it has settled.
            age[i] = Double.isNaN(ahead) ? 0 : age[i] + 1;
            blend(3 * i, ahead, age[i]);
            blend(3 * i + 1, moved.dot(left) * scale, age[i]);
            blend(3 * i + 2, moved.z() * scale, age[i]);
        }
    }

    private void blend(int index, double value, int frames) {
        z[index] = frames <= 1 ? value : z[index] + Math.max(lambda, 1.0 / frames) * (value - z[index]);
    }

    /** Counts the current frame as usual walking. */
    void addTo(Moments moments) {
        int series = 0;
        for (int a = 0; a < tracks.length; a++) {
            for (int b = a; b < tracks.length; b++, series++) {
                if (isSettled(a, b)) {
                    double[] sum = moments.sums[series];
                    int product = 3;
                    for (int i = 0; i < 3; i++) {
                        sum[i] += value(a, b, i);
                        for (int j = i; j < 3; j++) {
                            sum[product++] += value(a, b, i) * value(a, b, j);
                        }
                    }
                    sum[FRAMES]++;
                }
            }
        }
    }

    /** Writes the signed share of joints, then of pairs, that are out of bounds; NaN if too few are seen. */
    double[] count(double[][] metrics, double[] point) {
        int series = 0;
        int seenJoints = 0;
        int seenPairs = 0;
        Arrays.fill(point, 0);
        for (int a = 0; a < tracks.length; a++) {
            for (int b = a; b < tracks.length; b++, series++) {
                double[] m = metrics[series];
                if (isSettled(a, b) && !Double.isNaN(m[0])) {
                    point[a == b ? 0 : 1] += sign(m, value(a, b, 0), value(a, b, 1), value(a, b, 2));
                    seenJoints += a == b ? 1 : 0;
                    seenPairs += a == b ? 0 : 1;
                }
            }
        }
        point[0] = seenJoints < LEAST_JOINTS ? Double.NaN : point[0] / seenJoints;
        point[1] = seenJoints < LEAST_JOINTS ? Double.NaN : point[1] / Math.max(1, seenPairs);
        return point;
    }

    /** -1 for far less movement than usual, 1 for far more, else 0. */
    private static int sign(double[] m, double x, double y, double up) {
        if (square(m, x, y, up) < m[USUAL_SQUARE] / SMALL) {
            return -1;
        }
        return square(m, x - m[MEAN], y - m[MEAN + 1], up - m[MEAN + 2]) > LARGE ? 1 : 0;
    }

    private static double square(double[] m, double x, double y, double z) {
        return x * (m[0] * x + m[1] * y + m[2] * z) + y * (m[3] * y + m[4] * z) + m[5] * z * z;
    }

    private boolean isSettled(int a, int b) {
        return Math.min(age[a], age[b]) * lambda >= 1;
    }

    private double value(int a, int b, int axis) {
        return z[3 * a + axis] - (a == b ? 0 : z[3 * b + axis]);
    }
}
