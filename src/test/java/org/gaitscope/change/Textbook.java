package org.gaitscope.change;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;

/** Change points with matrices and full searches, as a textbook would write them: the tests' oracle and the benchmark's yardstick. */
public final class Textbook {
    private Textbook() {}

    /** Each frame's share of joints and of pairs, for a walk without gaps that is its own baseline. */
    static double[][] counts(PelvisMotion walk) {
        Gait gait = walk.gait;
        double lambda = 1 - Math.exp(-1 / (Mewma.MEMORY_S * gait.rateHz()));
        int settled = (int) Math.ceil(1 / lambda);
        List<Joint> joints = Baseline.WATCHED;
        double[][] counts = new double[gait.frames()][2];
        for (int a = 0; a < joints.size(); a++) {
            for (int b = a; b < joints.size(); b++) {
                RealVector[] z = new RealVector[gait.frames()];
                for (int frame = 1; frame < z.length; frame++) {
                    RealVector x = velocity(walk, joints.get(a), frame)
                            .subtract(a == b ? new ArrayRealVector(3) : velocity(walk, joints.get(b), frame));
                    double weight = Math.max(lambda, 1.0 / frame);
                    z[frame] = frame == 1 ? x : x.mapMultiply(weight).add(z[frame - 1].mapMultiply(1 - weight));
                }
                List<RealVector> usual = walk.usual.stream()
                        .filter(frame -> frame >= settled)
                        .mapToObj(frame -> z[frame])
                        .toList();
                RealVector mean =
                        usual.stream().reduce(RealVector::add).orElseThrow().mapDivide(usual.size());
                RealMatrix inverse = MatrixUtils.inverse(usual.stream()
                        .map(each -> each.subtract(mean).outerProduct(each.subtract(mean)))
                        .reduce(RealMatrix::add)
                        .orElseThrow()
                        .scalarMultiply(1.0 / usual.size())
                        .add(MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(Mewma.NOISE)));
                ToDoubleFunction<RealVector> square = each -> each.dotProduct(inverse.operate(each));
                double usualSquare =
                        usual.stream().mapToDouble(square).average().orElseThrow();
                for (int frame = settled; frame < z.length; frame++) {
                    double sign = square.applyAsDouble(z[frame]) < usualSquare / Mewma.SMALL
                            ? -1
                            : square.applyAsDouble(z[frame].subtract(mean)) > Mewma.LARGE ? 1 : 0;
                    counts[frame][a == b ? 0 : 1] +=
                            sign / (a == b ? joints.size() : joints.size() * (joints.size() - 1) / 2);
                }
            }
        }
        return counts;
    }

    private static RealVector velocity(PelvisMotion walk, Joint joint, int frame) {
        Gait gait = walk.gait;
        Vec3 moved = gait.body()
                .at(joint, frame)
                .minus(gait.body().at(joint, frame - 1))
                .times(gait.rateHz() / gait.legLength() / walk.usualSpeed);
        return new ArrayRealVector(
                new double[] {moved.dot(gait.forward(frame)), moved.dot(gait.left(frame)), moved.z()});
    }

    /** The local outlier factor over 20 neighbours and their ties, with the least distance of 0.1. */
    static ToDoubleFunction<double[]> outlierFactor(List<double[]> usual) {
        ToDoubleBiFunction<double[], double[]> distance = (a, b) -> Math.hypot(a[0] - b[0], a[1] - b[1]);
        ToDoubleFunction<double[]> reach = point -> usual.stream()
                .filter(other -> other != point)
                .mapToDouble(other -> distance.applyAsDouble(point, other))
                .sorted()
                .skip(19)
                .findFirst()
                .orElseThrow();
        Function<double[], List<double[]>> near = point -> {
            double limit = reach.applyAsDouble(point);
            return usual.stream()
                    .filter(other -> other != point && distance.applyAsDouble(point, other) <= limit)
                    .toList();
        };
        Map<double[], Double> reaches =
                usual.stream().collect(Collectors.toMap(Function.identity(), reach::applyAsDouble));
        ToDoubleFunction<double[]> density = point -> 1
                / near.apply(point).stream()
                        .mapToDouble(other ->
                                Math.max(0.1, Math.max(reaches.get(other), distance.applyAsDouble(point, other))))
                        .average()
                        .orElseThrow();
        Map<double[], Double> densities =
                usual.stream().collect(Collectors.toMap(Function.identity(), density::applyAsDouble));
        return point ->
                near.apply(point).stream().mapToDouble(densities::get).average().orElseThrow()
                        / density.applyAsDouble(point);
    }

    public static double[] scores(Gait gait) {
        double[][] counts = counts(new PelvisMotion(gait, null));
        return Stream.of(counts)
                .mapToDouble(outlierFactor(IntStream.range(0, 400)
                        .mapToObj(i -> counts[i * counts.length / 400].clone())
                        .toList()))
                .toArray();
    }
}
