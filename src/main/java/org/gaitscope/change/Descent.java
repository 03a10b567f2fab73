package org.gaitscope.change;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * What follows when a body stops being upright and its trunk tips: a bend, a sitting down or a fall. Lengths are in legs.
 *
 * <p>How flat and how far off its feet the body gets is read from its own shape, so a mat, a bed or a misjudged floor changes little.
 *
 * @param upright the last frame in which it was
 * @param after from there until it is upright again, or the recording ends
 */
record Descent(PelvisMotion walk, int upright, Frames after) {
    // Upright: the pelvis, which stands 1.1 above the floor and 1 above an ankle, and the trunk.
    private static final double UPRIGHT_PELVIS_LEGS = 0.85;
    private static final double ANKLE_LEGS = 0.1;
    private static final double UPRIGHT_DEG = 35;

    /** A fall is over within this time. Lying down by way of sitting or kneeling takes longer. */
    private static final double LONGEST_S = 2;

    /** A fall begins up to this long before the last upright frame, and its speed is taken over as long. */
    private static final double PLUNGE_S = 0.6;

    /** A posture that is held for less has only flickered. */
    private static final double HELD_S = 0.1;

    /** Nobody walks on with the pelvis this low. */
    private static final double LOW_PELVIS_LEGS = 0.65;

    /** In legs a second; a free fall from the neck's height ends at about 6.5. */
    private static final double FASTEST_LEGS_S = 7;

    static List<Descent> in(PelvisMotion walk) {
        return walk.where(frame -> !isUpright(walk, frame)).stream()
                .filter(after -> after.from() > 0)
                .map(after -> new Descent(walk, after.from() - 1, after))
                .filter(descent -> descent.tiltDeg() > UPRIGHT_DEG)
                .toList();
    }

    private static boolean isUpright(PelvisMotion walk, int frame) {
        return walk.tilt[frame] < UPRIGHT_DEG
                && (walk.height[frame] > UPRIGHT_PELVIS_LEGS
                        || walk.height[frame] - feet(walk, frame).z() + ANKLE_LEGS > UPRIGHT_PELVIS_LEGS);
    }

    /** What tells a fall, in the order of the model's weights. */
    double[] features() {
        return new double[] {flatDeg(), offFeetLegs(), plungeLegs(), dropLegs(), isCutShort() ? 1 : 0};
    }

    /** Whether the tracking ends before a fall would be over. The body then has not got as far as it will. */
    boolean isCutShort() {
        return after.to() == walk.gait.frames()
                && IntStream.range(landing().to(), after.to()).allMatch(frame -> Double.isNaN(walk.height[frame]));
    }

    /** The frames in which a fall would have to land. */
    Frames landing() {
        return new Frames(after.from(), Math.min(after.to(), after.from() + walk.frames(LONGEST_S)));
    }

    private Frames wayDown() {
        return new Frames(
                Math.max(0, upright - walk.frames(PLUNGE_S)), landing().to());
    }

    /** The most that a measure keeps up for a moment; NaN if it is not seen for so long. */
    private double held(IntToDoubleFunction measure) {
        double[] values = Series.present(landing().values(measure));
        Arrays.sort(values);
        int place = values.length - Math.max(1, walk.frames(HELD_S));
        return place < 0 ? Double.NaN : values[place];
    }

    double tiltDeg() {
        return held(frame -> walk.tilt[frame]);
    }

    /** Of trunk and legs, the one that is nearer to upright: a bend tips only the trunk, and sitting only the legs. */
    double flatDeg() {
        return held(frame -> Math.min(
                walk.tilt[frame],
                at(walk, Joint.PELVIS, frame).minus(feet(walk, frame)).degreesTo(Vec3.UP)));
    }

    /** NaN if no foot is seen, before or after. */
    double offFeetLegs() {
        return held(this::offFeetLegs);
    }

    /** Along the floor. Trackers often draw a fallen body's legs under it, so it also counts to be low and far from where the feet stood. */
    private double offFeetLegs(int frame) {
        Vec3 trunk = at(walk, Joint.PELVIS, frame).midpoint(at(walk, Joint.NECK, frame));
        double now = trunk.minus(feet(walk, frame)).horizontal().length();
        double then = trunk.minus(feet(walk, upright)).horizontal().length();
        return walk.height[frame] < LOW_PELVIS_LEGS && (then > now || Double.isNaN(now)) ? then : now;
    }

    /** How far the neck sinks at its fastest. Across a gap, it is taken to sink evenly. */
    double plungeLegs() {
        double[] heights =
                Series.bridged(wayDown().values(this::neckLegs), wayDown().count());
        int span = walk.frames(PLUNGE_S);
        return Series.percentile(Series.of(heights.length, i -> heights[Math.max(0, i - span)] - heights[i]), 100);
    }

    /** How far the pelvis comes down. */
    double dropLegs() {
        return Series.percentile(new Frames(wayDown().from(), after.from()).values(frame -> walk.height[frame]), 100)
                + held(frame -> -walk.height[frame]);
    }

    /** How far the neck is seen to sink before it is lowest, counting only moves that gravity allows. */
    double seenSinkingLegs() {
        Gait gait = walk.gait;
        return new Frames(wayDown().from() + 1, lowest() + 1)
                .stream()
                        .filter(frame -> gait.isMeasured(Joint.NECK, frame) && gait.isMeasured(Joint.NECK, frame - 1))
                        .mapToDouble(frame -> neckLegs(frame - 1) - neckLegs(frame))
                        .filter(sunk -> Math.abs(sunk) * gait.rateHz() < FASTEST_LEGS_S)
                        .sum();
    }

    /** The frame in which the neck is. */
    int lowest() {
        return walk.extreme(landing(), frame -> -neckLegs(frame));
    }

    double neckLegs(int frame) {
        return at(walk, Joint.NECK, frame).z();
    }

    private static Vec3 feet(PelvisMotion walk, int frame) {
        Vec3 left = at(walk, Joint.LEFT_ANKLE, frame);
        Vec3 right = at(walk, Joint.RIGHT_ANKLE, frame);
        return left.midpoint(right).orElse(left).orElse(right);
    }

    private static Vec3 at(PelvisMotion walk, Joint joint, int frame) {
        return walk.gait.body().at(joint, frame).times(1 / walk.gait.legLength());
    }
}
