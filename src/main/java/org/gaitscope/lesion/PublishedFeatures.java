package org.gaitscope.lesion;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/** The features of Higashiguchi et al. 2017: for each gait cycle, 8 groups of 188 values in all at each of a fixed number of frames. */
final class PublishedFeatures {
    static final int GROUPS = 8;
    static final int FRAMES = 10;
    private static final int MOST_CYCLES = 6;

    /** Which joints are looked at. */
    enum Extent {
        FULL(Joint.values()),
        LOWER(Joint.PELVIS, Joint.LEFT_HIP, Joint.LEFT_KNEE, Joint.LEFT_ANKLE, Joint.LEFT_TOE),
        UPPER(Joint.HEAD, Joint.NECK, Joint.LEFT_SHOULDER, Joint.LEFT_ELBOW, Joint.LEFT_WRIST),
        KNEE(Joint.LEFT_KNEE),
        ANKLE(Joint.LEFT_ANKLE);

        @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
        private final List<Joint> joints;

        Extent(Joint... joints) {
            this.joints = List.of(joints);
        }

        boolean has(Joint joint) {
            return joints.contains(joint.on(Side.LEFT));
        }
    }

    private static final List<Joint> POINTS = Stream.concat(
                    Stream.of(Joint.HEAD, Joint.NECK, Joint.PELVIS, Joint.LEFT_TOE, Joint.RIGHT_TOE),
                    Joint.TAGS.stream())
            .toList();

    /** Each angle's parent, own and child joint. Our joint set has no spine joint, so the trunk against a thigh stands for the spine's angle. */
    private static final List<List<Joint>> ANGLES = Stream.concat(
                    Stream.of(
                            List.of(Joint.NECK, Joint.PELVIS, Joint.LEFT_KNEE),
                            List.of(Joint.PELVIS, Joint.NECK, Joint.HEAD)),
                    Stream.of(Side.values())
                            .flatMap(side -> Stream.of(
                                    List.of(Joint.PELVIS, Joint.NECK, Joint.shoulder(side)),
                                            List.of(Joint.NECK, Joint.shoulder(side), Joint.elbow(side)),
                                    List.of(Joint.shoulder(side), Joint.elbow(side), Joint.wrist(side)),
                                            List.of(Joint.PELVIS, Joint.hip(side), Joint.knee(side)),
                                    List.of(Joint.hip(side), Joint.knee(side), Joint.ankle(side)),
                                            List.of(Joint.knee(side), Joint.ankle(side), Joint.toe(side)))))
            .toList();

    private PublishedFeatures() {}

    /** Each cycle as its groups. Cycles are cut where the left knee is furthest ahead; a recording without two such moments is taken whole. */
    static List<double[][]> of(Gait gait, Extent extent) {
        BitSet steady = gait.steadyFrames();
        double[] ahead = Series.of(
                gait.frames(),
                frame -> gait.body()
                        .segment(Joint.PELVIS, Joint.LEFT_KNEE, frame)
                        .dot(gait.forward(frame)));
        int step = (int) Math.round(gait.rateHz() * (Double.isNaN(gait.stepTimeS()) ? 0.55 : gait.stepTimeS()));
        int[] cuts = IntStream.range(1, ahead.length - 1)
                .filter(frame -> ahead[frame] > 0
                        && IntStream.range(Math.max(0, frame - step), Math.min(ahead.length, frame + step))
                                .noneMatch(other -> ahead[other] > ahead[frame]))
                .toArray();
        List<double[][]> cycles = IntStream.range(1, cuts.length)
                .filter(i -> cuts[i] - cuts[i - 1] < 3 * step && steady.get((cuts[i] + cuts[i - 1]) / 2))
                .limit(MOST_CYCLES)
                .mapToObj(i -> groups(gait, extent, k -> cuts[i - 1] + k * (cuts[i] - cuts[i - 1]) / FRAMES))
                .toList();
        int first = steady.nextSetBit(0);
        int length = Math.min(2 * step, steady.length() - first);
        int start = cuts.length == 0 ? 0 : Math.floorMod(cuts[0] - first, length);
        return cycles.isEmpty()
                ? List.<double[][]>of(groups(gait, extent, k -> first + (start + k * length / FRAMES) % length))
                : cycles;
    }

    private static double[][] groups(Gait gait, Extent extent, IntUnaryOperator frames) {
        Body body = gait.body();
        List<DoubleStream.Builder> groups =
                Stream.generate(DoubleStream::builder).limit(GROUPS).toList();
        for (int k = 0; k < FRAMES; k++) {
            int frame = (int) Series.clamp(frames.applyAsInt(k), 1, gait.frames() - 2);
            BiConsumer<Integer, Vec3> add = (group, value) -> groups.get(group)
                    .add(value.dot(gait.forward(frame)))
                    .add(value.dot(gait.left(frame)))
                    .add(value.z());
            for (Joint joint : POINTS.stream().filter(extent::has).toList()) {
                IntFunction<Vec3> place = at -> body.at(joint, at)
                        .minus(body.at(Joint.PELVIS, at)
                                .midpoint(body.at(Joint.NECK, at).orElse(body.at(Joint.PELVIS, at))));
                add.accept(0, place.apply(frame));
                add.accept(
                        1, place.apply(frame + 1).minus(place.apply(frame - 1)).times(gait.rateHz() / 2));
                add.accept(
                        2,
                        place.apply(frame + 1)
                                .plus(place.apply(frame - 1))
                                .plus(place.apply(frame), -2)
                                .times(gait.rateHz() * gait.rateHz()));
            }
            for (List<Joint> joints :
                    ANGLES.stream().filter(each -> extent.has(each.get(1))).toList()) {
                IntToDoubleFunction angle = at -> body.segment(joints.get(1), joints.get(0), at)
                        .degreesTo(body.segment(joints.get(1), joints.get(2), at));
                groups.get(3).add(angle.applyAsDouble(frame));
                groups.get(4)
                        .add((angle.applyAsDouble(frame + 1) - angle.applyAsDouble(frame - 1)) * gait.rateHz() / 2);
            }
            if (extent == Extent.FULL) {
                groups.get(5)
                        .add(body.at(Joint.PELVIS, frame + 1).distance(body.at(Joint.PELVIS, frame - 1))
                                * gait.rateHz()
                                / 2);
                add.accept(6, centroid(body, frame).minus(body.at(Joint.PELVIS, frame)));
                add.accept(
                        7,
                        centroid(body, frame + 1)
                                .minus(centroid(body, frame - 1))
                                .times(gait.rateHz() / 2));
            }
        }
        return groups.stream().map(group -> group.build().toArray()).toArray(double[][]::new);
    }

    /** Head 4 %, neck 3 %, arms 10 %, torso 48 % and legs 35 %. */
    private static Vec3 centroid(Body body, int frame) {
        Function<Joint, Vec3> at = joint -> body.at(joint, frame).orElse(body.at(Joint.PELVIS, frame));
        return at.apply(Joint.HEAD)
                .times(0.04)
                .plus(at.apply(Joint.NECK), 0.03)
                .plus(at.apply(Joint.LEFT_ELBOW).midpoint(at.apply(Joint.RIGHT_ELBOW)), 0.1)
                .plus(at.apply(Joint.NECK).midpoint(at.apply(Joint.PELVIS)), 0.48)
                .plus(at.apply(Joint.LEFT_KNEE).midpoint(at.apply(Joint.RIGHT_KNEE)), 0.35);
    }
}
