package org.gaitscope.formats.internal.body;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Finds a joint between two rigid marker clusters as the point that both carry along (SCoRE, Ehrig et al. 2006).
 *
 * <p>The unknowns are the joint's three coordinates in each cluster's own axes, fitted by least squares so that the
 * two places coincide in every frame. It departs from the paper in using the walk itself, not a calibration movement,
 * and only the first three markers of a cluster. It fails where the joint hardly bends, where those markers are in
 * line, or where a cluster slips on the skin.
 */
final class FunctionalJointCentre {
    /** A longer recording is thinned to about this many, for speed. */
    private static final int FRAMES_FOR_FIT = 2000;

    /** Keeps the equations solvable when no frame shows both clusters. */
    private static final double RIDGE = 1e-9;

    /**
     * A hinge leaves the place along its axis open; this weak pull towards midway between the clusters settles it. It is a
     * weight beside 1 for the fit, chosen by judgement.
     */
    private static final double PULL = 0.002;

    private FunctionalJointCentre() {}

    /** Empty unless both clusters have three markers. */
    static Track between(List<Track> upper, List<Track> lower, int frames) {
        if (upper.size() < 3 || lower.size() < 3) {
            return Track.of(0, frame -> Vec3.MISSING);
        }
        Track midway = centroid(List.of(centroid(upper, frames), centroid(lower, frames)), frames);
        RealMatrix normal = MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(RIDGE);
        RealVector target = new ArrayRealVector(6);
        for (int frame = 0; frame < frames; frame += 1 + frames / FRAMES_FOR_FIT) {
            Vec3[] a = axes(upper, frame);
            Vec3[] b = axes(lower, frame);
            Vec3 apart = lower.get(0).at(frame).minus(upper.get(0).at(frame));
            Vec3 toMidway = midway.at(frame).minus(upper.get(0).at(frame));
            if (a[2].plus(b[2]).plus(toMidway).isPresent()) {
                Vec3[] columns = {a[0], a[1], a[2], b[0].times(-1), b[1].times(-1), b[2].times(-1)};
                for (int i = 0; i < 6; i++) {
                    for (int j = 0; j < 6; j++) {
                        normal.addToEntry(i, j, columns[i].dot(columns[j]) + (i == j && i < 3 ? PULL : 0));
                    }
                    target.addToEntry(i, columns[i].dot(apart) + (i < 3 ? PULL * columns[i].dot(toMidway) : 0));
                }
            }
        }
        double[] local =
                new SingularValueDecomposition(normal).getSolver().solve(target).toArray();
        return Track.of(frames, frame -> {
            Vec3 fromUpper = carried(upper, frame, local, 0);
            Vec3 fromLower = carried(lower, frame, local, 3);
            return fromUpper.midpoint(fromLower).orElse(fromUpper).orElse(fromLower);
        });
    }

    static Track centroid(List<Track> markers, int frames) {
        return Track.of(
                markers.isEmpty() ? 0 : frames,
                frame -> markers.stream()
                        .map(marker -> marker.at(frame))
                        .reduce(Vec3.ZERO, Vec3::plus)
                        .times(1.0 / markers.size()));
    }

    static Track farthest(List<Track> markers, Track from, int frames) {
        return markers.stream()
                .max(Comparator.comparingDouble(marker -> Series.median(
                        Series.sample(frames, frame -> marker.at(frame).distance(from.at(frame))))))
                .orElseGet(() -> Track.of(0, frame -> Vec3.MISSING));
    }

    private static Vec3 carried(List<Track> cluster, int frame, double[] local, int at) {
        Vec3[] axes = axes(cluster, frame);
        return cluster.get(0)
                .at(frame)
                .plus(axes[0], local[at])
                .plus(axes[1], local[at + 1])
                .plus(axes[2], local[at + 2]);
    }

    private static Vec3[] axes(List<Track> cluster, int frame) {
        Vec3 origin = cluster.get(0).at(frame);
        Vec3 first = cluster.get(1).at(frame).minus(origin).unit();
        Vec3 second = cluster.get(2).at(frame).minus(origin).without(first).unit();
        return new Vec3[] {first, second, first.cross(second)};
    }
}
