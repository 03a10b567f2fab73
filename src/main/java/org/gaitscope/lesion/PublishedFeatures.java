package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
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

/**
 * The features of Higashiguchi et al. 2017: for each gait cycle, 8 groups of 188 values in all at each of a fixed
 * number of frames.
 *
 * <p>Positions are not scaled to the walker, and accelerations come from neighbouring frames. So the features assume
 * one sensor and one frame rate, and carry poorly to another. Cycles are cut at the left knee, so they are cut badly
 * when that knee hardly comes forward.
 */
final class PublishedFeatures {
    /** The kinds of value that elimination keeps or drops together. */
    enum Group {
        POSITIONS,
        VELOCITIES,
        ACCELERATIONS,
        ANGLES,
        ANGULAR_VELOCITIES,
        WALKING_SPEED,
        CENTROID,
        CENTROID_VELOCITY
    }

    /** Model files hold their values in this order. */
    static final List<Group> GROUPS = List.of(
            Group.POSITIONS,
            Group.VELOCITIES,
            Group.ACCELERATIONS,
            Group.ANGLES,
            Group.ANGULAR_VELOCITIES,
            Group.WALKING_SPEED,
            Group.CENTROID,
            Group.CENTROID_VELOCITY);

    /** Each cycle is sampled at so many frames. Model files depend on it. */
    static final int FRAMES = 10;

    /** Of one walk. A practical limit on the size of a model, which keeps its training cycles. */
    private static final int MOST_CYCLES = 6;

    /** An adult's step at about 110 steps a minute, for a walk whose own could not be timed. */
    private static final double USUAL_STEP_S = 0.55;

    /** A cycle has two steps; one as long as this has a pause or a missed cut in it. Chosen by hand. */
    private static final int TOO_LONG_STEPS = 3;

    // Rounded shares of the body's mass.
    private static final double HEAD_MASS = 0.04;
    private static final double NECK_MASS = 0.03;
    private static final double ARMS_MASS = 0.1;
    private static final double TORSO_MASS = 0.48;
    private static final double LEGS_MASS = 0.35;

    /** Which joints are looked at. A left joint stands for both sides. */
    enum Extent {
        FULL("full body", Joint.values()),
        LOWER("lower body", Joint.PELVIS, Joint.LEFT_HIP, Joint.LEFT_KNEE, Joint.LEFT_ANKLE, Joint.LEFT_TOE),
        UPPER("upper body", Joint.HEAD, Joint.NECK, Joint.LEFT_SHOULDER, Joint.LEFT_ELBOW, Joint.LEFT_WRIST),
        KNEE("knees alone", Joint.LEFT_KNEE),
        ANKLE("ankles alone", Joint.LEFT_ANKLE);

        final String title;

        @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
        private final List<Joint> joints;

        Extent(String title, Joint... joints) {
            this.title = title;
            this.joints = List.of(joints);
        }

        boolean has(Joint joint) {
            return joints.contains(joint.on(Side.LEFT));
        }
    }

    /** The angle at a joint between the lines to two others. */
    private record Corner(Joint parent, Joint joint, Joint child) {
        static Stream<Corner> on(Side side) {
            return Stream.of(
                    new Corner(Joint.PELVIS, Joint.NECK, Joint.shoulder(side)),
                    new Corner(Joint.NECK, Joint.shoulder(side), Joint.elbow(side)),
                    new Corner(Joint.shoulder(side), Joint.elbow(side), Joint.wrist(side)),
                    new Corner(Joint.PELVIS, Joint.hip(side), Joint.knee(side)),
                    new Corner(Joint.hip(side), Joint.knee(side), Joint.ankle(side)),
                    new Corner(Joint.knee(side), Joint.ankle(side), Joint.toe(side)));
        }

        double degrees(Body body, int frame) {
            return body.segment(joint, parent, frame).degreesTo(body.segment(joint, child, frame));
        }
    }

    private static final List<Joint> POINTS = Stream.concat(
                    Stream.of(Joint.HEAD, Joint.NECK, Joint.PELVIS, Joint.LEFT_TOE, Joint.RIGHT_TOE),
                    Joint.TAGS.stream())
            .toList();

    /** Our joint set has no spine joint, so the trunk against a thigh stands for the spine's angle. */
    private static final List<Corner> CORNERS = Stream.concat(
                    Stream.of(
                            new Corner(Joint.NECK, Joint.PELVIS, Joint.LEFT_KNEE),
                            new Corner(Joint.PELVIS, Joint.NECK, Joint.HEAD)),
                    Stream.of(Side.LEFT, Side.RIGHT).flatMap(Corner::on))
            .toList();

    private final Gait gait;
    private final Body body;
    private final Extent extent;
    private final List<Joint> points;
    private final List<Corner> corners;

    private PublishedFeatures(Gait gait, Extent extent) {
        this.gait = gait;
        this.extent = extent;
        body = gait.body();
        points = POINTS.stream().filter(extent::has).toList();
        corners = CORNERS.stream().filter(corner -> extent.has(corner.joint)).toList();
    }

    /** Each cycle as its groups. A recording without a whole steady cycle is taken as one. */
    static List<double[][]> of(Gait gait, Extent extent) {
        return new PublishedFeatures(gait, extent).cycles();
    }

    /** A cycle's groups, end to end. */
    static double[] flat(double[][] groups) {
        return Stream.of(groups).flatMapToDouble(Arrays::stream).toArray();
    }

    private List<double[][]> cycles() {
        BitSet steady = gait.steadyFrames();
        double stepS = Double.isNaN(gait.stepTimeS()) ? USUAL_STEP_S : gait.stepTimeS();
        int stepFrames = (int) Math.round(gait.rateHz() * stepS);
        int[] cuts = cuts(stepFrames);
        List<double[][]> cycles = IntStream.range(1, cuts.length)
                .filter(i ->
                        cuts[i] - cuts[i - 1] < TOO_LONG_STEPS * stepFrames && steady.get((cuts[i] + cuts[i - 1]) / 2))
                .limit(MOST_CYCLES)
                .mapToObj(i -> groups(k -> cuts[i - 1] + k * (cuts[i] - cuts[i - 1]) / FRAMES))
                .toList();
        if (!cycles.isEmpty()) {
            return cycles;
        }
        // The first two steps, read from the cut to their end and then on from their start.
        int first = steady.nextSetBit(0);
        int length = Math.min(2 * stepFrames, steady.length() - first);
        int start = cuts.length == 0 ? 0 : Math.floorMod(cuts[0] - first, length);
        return List.<double[][]>of(groups(k -> first + (start + k * length / FRAMES) % length));
    }

    /** The frames in which the left knee is further ahead of the pelvis than within a step before or after. */
    private int[] cuts(int stepFrames) {
        double[] ahead = Series.of(
                gait.frames(),
                frame -> body.segment(Joint.PELVIS, Joint.LEFT_KNEE, frame).dot(gait.forward(frame)));
        return IntStream.range(1, ahead.length - 1)
                .filter(frame -> ahead[frame] > 0
                        && IntStream.range(Math.max(0, frame - stepFrames), Math.min(ahead.length, frame + stepFrames))
                                .noneMatch(other -> ahead[other] > ahead[frame]))
                .toArray();
    }

    private double[][] groups(IntUnaryOperator frameOfSample) {
        // A difference needs a frame on either side.
        List<Integer> frames = IntStream.range(0, FRAMES)
                .mapToObj(k -> (int) Series.clamp(frameOfSample.applyAsInt(k), 1, gait.frames() - 2))
                .toList();
        return GROUPS.stream()
                .map(group -> frames.stream()
                        .flatMapToDouble(frame -> values(group, frame))
                        .toArray())
                .toArray(double[][]::new);
    }

    private DoubleStream values(Group group, int frame) {
        boolean wholeBody = extent == Extent.FULL;
        return switch (group) {
            case POSITIONS -> ofPoints(frame, joint -> place(joint, frame));
            case VELOCITIES -> ofPoints(frame, joint -> velocity(place(joint, frame - 1), place(joint, frame + 1)));
            case ACCELERATIONS -> ofPoints(frame, joint -> acceleration(joint, frame));
            case ANGLES -> corners.stream().mapToDouble(corner -> corner.degrees(body, frame));
            case ANGULAR_VELOCITIES -> corners.stream().mapToDouble(corner -> degreesPerS(corner, frame));
            case WALKING_SPEED -> wholeBody ? DoubleStream.of(pelvisSpeed(frame)) : DoubleStream.empty();
            case CENTROID ->
                wholeBody
                        ? components(centroid(frame).minus(body.at(Joint.PELVIS, frame)), frame)
                        : DoubleStream.empty();
            case CENTROID_VELOCITY ->
                wholeBody
                        ? components(velocity(centroid(frame - 1), centroid(frame + 1)), frame)
                        : DoubleStream.empty();
        };
    }

    private DoubleStream ofPoints(int frame, Function<Joint, Vec3> vector) {
        return points.stream().flatMapToDouble(joint -> components(vector.apply(joint), frame));
    }

    /** Forward, to the left and up. */
    private DoubleStream components(Vec3 vector, int frame) {
        return DoubleStream.of(vector.dot(gait.forward(frame)), vector.dot(gait.left(frame)), vector.z());
    }

    /** From the middle of the trunk. */
    private Vec3 place(Joint joint, int frame) {
        return body.at(joint, frame).minus(body.at(Joint.PELVIS, frame).midpoint(orPelvis(Joint.NECK, frame)));
    }

    private Vec3 velocity(Vec3 frameBefore, Vec3 frameAfter) {
        return frameAfter.minus(frameBefore).times(gait.rateHz() / 2);
    }

    private Vec3 acceleration(Joint joint, int frame) {
        return place(joint, frame + 1)
                .plus(place(joint, frame - 1))
                .plus(place(joint, frame), -2)
                .times(gait.rateHz() * gait.rateHz());
    }

    private double degreesPerS(Corner corner, int frame) {
        return (corner.degrees(body, frame + 1) - corner.degrees(body, frame - 1)) * gait.rateHz() / 2;
    }

    private double pelvisSpeed(int frame) {
        return body.at(Joint.PELVIS, frame + 1).distance(body.at(Joint.PELVIS, frame - 1)) * gait.rateHz() / 2;
    }

    private Vec3 centroid(int frame) {
        Function<Joint, Vec3> at = joint -> orPelvis(joint, frame);
        return at.apply(Joint.HEAD)
                .times(HEAD_MASS)
                .plus(at.apply(Joint.NECK), NECK_MASS)
                .plus(at.apply(Joint.LEFT_ELBOW).midpoint(at.apply(Joint.RIGHT_ELBOW)), ARMS_MASS)
                .plus(at.apply(Joint.NECK).midpoint(at.apply(Joint.PELVIS)), TORSO_MASS)
                .plus(at.apply(Joint.LEFT_KNEE).midpoint(at.apply(Joint.RIGHT_KNEE)), LEGS_MASS);
    }

    private Vec3 orPelvis(Joint joint, int frame) {
        return body.at(joint, frame).orElse(body.at(Joint.PELVIS, frame));
    }
}
