package org.gaitscope.learning;

import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/** A quantity of one side in each frame, with where it can be seen from and which joints make it. */
public enum Signal {
    KNEE("°", View.SIDE, Angle.KNEE_FLEXION, Joint.LEFT_KNEE),
    THIGH("°", View.SIDE, Angle.HIP_FLEXION, Joint.LEFT_HIP, Joint.LEFT_KNEE),
    SHANK("°", View.SIDE, Angle.KNEE_FLEXION, Joint.LEFT_KNEE, Joint.LEFT_ANKLE),
    /** How far the ankle is in front of the pelvis. */
    FOOT_AHEAD("% of leg length", View.SIDE, Angle.HIP_FLEXION, Joint.LEFT_ANKLE),
    /** How far the ankle is above the other ankle. */
    FOOT_ABOVE("% of leg length", View.SPACE, Angle.KNEE_FLEXION, Joint.LEFT_ANKLE),
    /** How far the knee is above the other knee. */
    KNEE_ABOVE("% of leg length", View.SPACE, Angle.HIP_FLEXION, Joint.LEFT_KNEE),
    /** How fast the ankle gains on the pelvis; positive in swing. */
    FOOT_SPEED("% of leg length a second", View.SIDE, Angle.HIP_FLEXION, Joint.LEFT_ANKLE),
    /** How fast the pelvis passes over the ankle; positive in stance. */
    PASSING_SPEED("% of leg length a second", View.SIDE, Angle.HIP_FLEXION, Joint.LEFT_ANKLE, Joint.LEFT_HIP),
    /** How far the ankle is to its own side of the pelvis. */
    FOOT_OUT("% of leg length", View.FRONTAL, Angle.HIP_ABDUCTION, Joint.LEFT_ANKLE),
    OBLIQUITY("°", View.FRONTAL, Angle.PELVIC_OBLIQUITY, Joint.LEFT_HIP),
    SIDE_BEND("°", View.FRONTAL, Angle.TRUNK_SIDE_BEND, Joint.NECK),
    /** The slope of the shoulders; positive when this one is the lower. */
    SHOULDER_DIP("°", View.FRONTAL, Angle.TRUNK_SIDE_BEND, Joint.LEFT_SHOULDER),
    ANKLE("°", View.SIDE, Angle.ANKLE_DORSIFLEXION, Joint.LEFT_ANKLE),
    TRUNK("°", View.SIDE, Angle.TRUNK_FLEXION, Joint.NECK),
    ELBOW("°", View.SIDE, Angle.ELBOW_FLEXION, Joint.LEFT_ELBOW),
    UPPER_ARM("°", View.SIDE, Angle.SHOULDER_FLEXION, Joint.LEFT_SHOULDER, Joint.LEFT_ELBOW),
    /** How far the wrist is above the pelvis. */
    HAND_ABOVE("% of leg length", View.SPACE, Angle.ELBOW_FLEXION, Joint.LEFT_WRIST),
    /** How far the wrist is in front of the pelvis. */
    HAND_AHEAD("% of leg length", View.SIDE, Angle.SHOULDER_FLEXION, Joint.LEFT_WRIST),
    /** How far the elbow is outside its shoulder. */
    ELBOW_OUT("% of leg length", View.FRONTAL, Angle.ELBOW_FLEXION, Joint.LEFT_ELBOW),
    CADENCE("steps/min", View.SPACE, Angle.HIP_FLEXION, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE);

    /** Short legs swing faster, like a short pendulum; times are scaled to a leg of this length. */
    private static final double USUAL_LEG_M = 0.82;

    private static final double SPEED_OVER_S = 0.16;

    public final String unit;
    /** The plotted angle that shows it best, which need not be the signal itself. */
    public final Angle curve;

    /** {@link View#SPACE} stands for any view. */
    private final View plane;

    private final Joint near;
    private final Joint far;

    Signal(String unit, View plane, Angle curve, Joint joint) {
        this(unit, plane, curve, joint, joint);
    }

    Signal(String unit, View plane, Angle curve, Joint near, Joint far) {
        this.unit = unit;
        this.plane = plane;
        this.curve = curve;
        this.near = near;
        this.far = far;
    }

    public boolean isSeenFrom(View view) {
        return plane == View.SPACE || view == View.SPACE || view == plane;
    }

    public boolean needsArms() {
        return switch (this) {
            case ELBOW, UPPER_ARM, HAND_ABOVE, HAND_AHEAD, ELBOW_OUT -> true;
            default -> false;
        };
    }

    public boolean needsTrunk() {
        return this == SIDE_BEND || this == SHOULDER_DIP || this == TRUNK;
    }

    /** The joints to highlight for it. One may be given twice. */
    public Stream<Joint> joints(Side side) {
        return Stream.of(near, far).map(joint -> side == Side.LEFT ? joint : joint.mirrored());
    }

    /** Its value in each of these frames; NaN where the view or the source cannot give it. */
    public double[] in(Gait gait, Side side, int[] frames) {
        if (!isSeenFrom(gait.view()) || (this == ANKLE && gait.kind().measuresPoorly(curve))) {
            return Series.of(frames.length, i -> Double.NaN);
        }
        boolean isAngle = this == KNEE
                || this == OBLIQUITY
                || this == SIDE_BEND
                || this == TRUNK
                || this == ELBOW
                || this == ANKLE;
        double[] angle = isAngle ? gait.angle(curve, side) : new double[0];
        return Series.of(frames.length, i -> isAngle ? angle[frames[i]] : at(gait, side, frames[i]));
    }

    private double at(Gait gait, Side side, int frame) {
        Body body = gait.body();
        Vec3 forward = gait.forward(frame);
        Vec3 outward = gait.left(frame).times(side.sign());
        double percent = 100 / gait.legLength();
        double pendulum = gait.view() == View.SPACE ? Math.sqrt(gait.legLength() / USUAL_LEG_M) : 1;
        Joint own = near.on(side);
        return switch (this) {
            case THIGH, SHANK, UPPER_ARM -> {
                Vec3 segment = body.segment(own, far.on(side), frame);
                yield Math.toDegrees(Math.atan2(segment.dot(forward), -segment.z()));
            }
            case FOOT_AHEAD, HAND_AHEAD ->
                percent * body.segment(Joint.PELVIS, own, frame).dot(forward);
            case FOOT_ABOVE, KNEE_ABOVE ->
                percent * body.segment(own.mirrored(), own, frame).z();
            case FOOT_SPEED, PASSING_SPEED -> {
                // Over the same time at any frame rate, which must not show in a feature.
                double reach = SPEED_OVER_S / 2 * gait.rateHz();
                DoubleFunction<Vec3> place = when -> body.track(own)
                        .between(when)
                        .minus(body.track(Joint.PELVIS).between(when));
                yield (this == FOOT_SPEED ? 1 : -1)
                        * percent
                        * pendulum
                        * place.apply(frame + reach)
                                .minus(place.apply(frame - reach))
                                .dot(forward)
                        / SPEED_OVER_S;
            }
            case FOOT_OUT -> percent * body.segment(Joint.PELVIS, own, frame).dot(outward);
            case SHOULDER_DIP ->
                Math.toDegrees(Math.asin(
                        body.segment(own, own.mirrored(), frame).unit().z()));
            case HAND_ABOVE -> percent * body.segment(Joint.PELVIS, own, frame).z();
            case ELBOW_OUT ->
                percent * body.segment(Joint.shoulder(side), own, frame).dot(outward);
            case CADENCE -> pendulum * 60 / gait.stepTimeS();
            default -> Double.NaN;
        };
    }
}
