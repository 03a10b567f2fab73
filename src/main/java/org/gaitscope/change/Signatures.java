package org.gaitscope.change;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.JDKRandomGenerator;

/**
 * Groups the signatures of changes by k-means, as Morishima et al. 2020 do. It makes three groups of any three distinct
 * points, whether or not they are of three kinds.
 */
public final class Signatures {
    private static final int GROUPS = 3;
    private static final int MOST_ROUNDS = 100;

    private Signatures() {}

    /** The group of each signature, counted from the one that slows most. The same points give the same groups. */
    public static int[] groups(List<double[]> signatures) {
        List<DoublePoint> points = signatures.stream().map(DoublePoint::new).toList();
        int count = (int) Math.min(GROUPS, points.stream().distinct().count());
        if (count == 0) {
            return new int[0];
        }
        List<CentroidCluster<DoublePoint>> clusters = new KMeansPlusPlusClusterer<DoublePoint>(
                        count, MOST_ROUNDS, new EuclideanDistance(), new JDKRandomGenerator(1))
                .cluster(points).stream()
                        .sorted(Comparator.comparingDouble(
                                cluster -> cluster.getCenter().getPoint()[0]))
                        .toList();
        return points.stream()
                .mapToInt(point -> IntStream.range(0, count)
                        .filter(i -> clusters.get(i).getPoints().contains(point))
                        .findFirst()
                        .orElseThrow())
                .toArray();
    }
}
