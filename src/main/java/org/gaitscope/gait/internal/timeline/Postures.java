package org.gaitscope.gait.internal.timeline;

import java.util.function.IntToDoubleFunction;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * What the body's shape says about each frame in which it is not walking: standing, sitting, lying, or something else,
 * such as bending, crouching or being on the way down.
 *
 * <p>Heights are taken from the feet, so that a picture and a file centred on the pelvis are read like any other. No
 * chair is seen: a squat that is held upright with the hips well back passes for sitting, and sitting on the floor
 * does not. The thresholds were chosen by judgement, on acted recordings.
 */
final class Postures {
    // The pelvis above the soles, in legs: 1.1 upright, 0.65 on a chair, 0.2 on the floor.
    private static final double STANDING_LEGS = 0.9;
    private static final double CROUCHED_LEGS = 0.65;
    private static final double LOWEST_SEAT_LEGS = 0.4;
    private static final double ANKLE_LEGS = 0.1;

    /** Below this share of its full height the neck has come down, which it does not when only the hips are misplaced. */
    private static final double STANDING_NECK_SHARE = 0.88;

    /** A seated thigh falls by less than this from hip to knee, in legs; a standing one by 0.5. */
    private static final double SEATED_THIGH_LEGS = 0.3;

    /** A sitter's pelvis is at least this far from the feet along the floor, in legs; a croucher's is over them. */
    private static final double SEAT_BEHIND_LEGS = 0.2;

    /** With the pelvis this far from the feet along the floor, in legs, a flat body lies on something such as a bed. */
    private static final double STRETCHED_LEGS = 0.7;

    /** A body that rises or sinks faster, in legs a second, is on its way. */
    private static final double SETTLED_LEGS_S = 0.25;

    // The trunk from upright.
    private static final double UPRIGHT_DEG = 35;
    private static final double SEATED_DEG = 45;
    private static final double LYING_DEG = 60;

    /** Each measure is the median over this long on either side, which passes over a tracker's slips. */
    private static final double STEADYING_S = 0.25;

    private static final double LEG_SHANKS = 2;

    private final Placed placed;
    private final double leg;
    private final double[] pelvisLegs;
    private final double[] risingLegsS;
    private final double[] neckShare;
    private final double[] thighLegs;
    private final double[] behindLegs;
    private final double[] tiltDeg;

    Postures(Placed placed) {
        this.placed = placed;
        Body body = placed.body();
        // In a picture, a sitter's thighs may point at the camera for most of the recording.
        leg = placed.view() == View.SPACE
                ? placed.leg()
                : Math.max(placed.leg(), LEG_SHANKS * body.length(Joint.LEFT_KNEE, Joint.LEFT_ANKLE));
        double fullHeight = (1 + ANKLE_LEGS) * leg + body.length(Joint.PELVIS, Joint.NECK);
        pelvisLegs = steadied(frame -> height(Joint.PELVIS, frame) / leg);
        risingLegsS = Series.movingMean(
                Series.derivative(pelvisLegs, placed.rateHz()), Frames.count(STEADYING_S, placed.rateHz()));
        neckShare = steadied(frame -> height(Joint.NECK, frame) / fullHeight);
        thighLegs = steadied(frame -> -fromPelvis(Joint.LEFT_KNEE, frame).z() / leg);
        behindLegs = steadied(
                frame -> fromPelvis(Joint.LEFT_ANKLE, frame).horizontal().length() / leg);
        tiltDeg =
                steadied(frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP));
    }

    Episode.Kind at(int frame) {
        Episode.Kind shape = shape(frame);
        boolean needsFeet = shape == Episode.Kind.STANDING || shape == Episode.Kind.OTHER;
        return placed.body().track(Joint.PELVIS).has(frame) && (!needsFeet || placed.isSeenToTheFeet(frame))
                ? shape
                : Episode.Kind.UNTRACKED;
    }

    /** No lower than the most crouched walker, however far the trunk stoops. */
    boolean isOnTheFeet(int frame) {
        return !(pelvisLegs[frame] < CROUCHED_LEGS);
    }

    double pelvisLegs(int frame) {
        return pelvisLegs[frame];
    }

    double tiltDeg(int frame) {
        return tiltDeg[frame];
    }

    private Episode.Kind shape(int frame) {
        if (tiltDeg[frame] > LYING_DEG
                && (pelvisLegs[frame] < LOWEST_SEAT_LEGS || behindLegs[frame] > STRETCHED_LEGS)) {
            return Episode.Kind.LYING;
        }
        if (pelvisLegs[frame] > STANDING_LEGS || neckShare[frame] > STANDING_NECK_SHARE) {
            return tiltDeg[frame] > UPRIGHT_DEG ? Episode.Kind.OTHER : Episode.Kind.STANDING;
        }
        return sits(frame) ? Episode.Kind.SITTING : Episode.Kind.OTHER;
    }

    /** What is unseen does not speak against it, since a chair or a table often hides the legs. */
    private boolean sits(int frame) {
        boolean crouches = placed.view() != View.FRONTAL && behindLegs[frame] < SEAT_BEHIND_LEGS;
        return pelvisLegs[frame] > LOWEST_SEAT_LEGS
                && !crouches
                && !(tiltDeg[frame] > SEATED_DEG)
                && !(thighLegs[frame] > SEATED_THIGH_LEGS)
                && !(Math.abs(risingLegsS[frame]) > SETTLED_LEGS_S);
    }

    /** Above the lower sole; above the floor if the feet are unseen or drawn below it. */
    private double height(Joint joint, int frame) {
        Body body = placed.body();
        double lowerAnkle = Series.percentile(
                new double[] {
                    body.at(Joint.LEFT_ANKLE, frame).z(),
                    body.at(Joint.RIGHT_ANKLE, frame).z()
                },
                0);
        double sole = lowerAnkle - ANKLE_LEGS * leg;
        return body.at(joint, frame).z() - (sole > 0 ? sole : 0);
    }

    /** To the middle of a pair of joints, or to the one that is seen. */
    private Vec3 fromPelvis(Joint joint, int frame) {
        Vec3 one = placed.body().segment(Joint.PELVIS, joint, frame);
        Vec3 other = placed.body().segment(Joint.PELVIS, joint.mirrored(), frame);
        return one.midpoint(other).orElse(one).orElse(other);
    }

    private double[] steadied(IntToDoubleFunction measure) {
        return Series.movingMedian(Series.of(placed.frames(), measure), Frames.count(STEADYING_S, placed.rateHz()));
    }
}
