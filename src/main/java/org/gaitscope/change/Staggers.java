package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the pelvis leaves the line of travel quickly, once. It assumes a straight walk, so a swerve around an
 * obstacle counts too, and a heavy lurch on one side may. A picture from the side does not show a stagger.
 */
record Staggers(
        PelvisMotion walk, Surroundings around, @Nullable Baseline personal) {
    private static final double LEAST_SHIFT_LEGS = 0.29;

    // With a personal baseline: so many times the patient's sway, within these bounds.
    private static final double PERSONAL_SWAYS = 2;
    private static final double PERSONAL_LOW_LEGS = 0.2;
    private static final double PERSONAL_HIGH_LEGS = 0.4;

    // The top sideways speed: without a baseline, it must also be so many times the walk's median.
    private static final double LEAST_TOP_LEGS_S = 0.45;
    private static final double LEAST_TOP_MEDIANS = 4;
    private static final double PERSONAL_LEAST_TOP_LEGS_S = 0.4;

    /** The stagger lasts while the sideways speed is above this share of its top. */
    private static final double MOVING_SHARE = 0.15;

    /** Without this much straight walking before it, this is someone stepping onto the walkway. */
    private static final double LEAD_IN_S = 0.3;

    // A waddle reaches this share of the top speed more than so often, within so many steps either way.
    private static final double WADDLE_SHARE = 0.6;
    private static final int MOST_SWINGS = 2;
    private static final int WADDLE_STEPS = 4;

    // A turn begins if the hips swing round this far in two strides, or the walk slows to this share.
    private static final double TURN_DEG = 25;
    private static final double TURN_SPEED_SHARE = 0.3;

    // The usual sway that the reason quotes.
    private static final double USUAL_PERCENTILE = 90;
    private static final double LEAST_QUOTED_LEGS = 0.02;

    List<Change> all() {
        if (walk.gait.view() == View.SIDE) {
            return List.of();
        }
        int step = walk.stepFrames;
        double leastShift = leastShiftLegs();
        double leastTop = leastTopSpeed();
        List<Change> staggers = new ArrayList<>();
        for (Frames shifted : walk.where(frame -> Math.abs(walk.shift[frame]) > leastShift)) {
            int peak = walk.extreme(shifted, frame -> Math.abs(walk.shift[frame]));
            IntToDoubleFunction towards = frame -> walk.drift[frame] * Math.signum(walk.shift[peak]);
            int fastest = walk.extreme(PelvisMotion.about(peak, step), towards);
            double top = towards.applyAsDouble(fastest);
            Frames moving = stretchAbout(fastest, frame -> towards.applyAsDouble(frame) > MOVING_SHARE * top);
            if (moving.from() >= walk.frames(LEAD_IN_S)
                    && !isWaddle(peak, top)
                    && !(around.ongoing() && beginsToTurn(peak, fastest))
                    && top > leastTop
                    && around.isMidWalk(PelvisMotion.about(peak, step / 2))
                    && around.isUpright(PelvisMotion.about(peak, step))) {
                staggers.add(walk.change(Change.Kind.SIDE, moving, fastest, words(moving, peak, usualSway(shifted))));
            }
        }
        return staggers;
    }

    private double leastShiftLegs() {
        return personal == null
                ? LEAST_SHIFT_LEGS
                : Series.clamp(PERSONAL_SWAYS * personal.sway(), PERSONAL_LOW_LEGS, PERSONAL_HIGH_LEGS);
    }

    private double leastTopSpeed() {
        if (personal != null) {
            return PERSONAL_LEAST_TOP_LEGS_S;
        }
        double median = Series.median(Series.sample(walk.gait.frames(), frame -> Math.abs(walk.drift[frame])));
        return Math.max(LEAST_TOP_LEGS_S, LEAST_TOP_MEDIANS * median);
    }

    /** From the daily walks, else from this one more than a stride away. */
    private double usualSway(Frames shifted) {
        if (personal != null) {
            return personal.sway();
        }
        int stride = 2 * walk.stepFrames;
        IntPredicate away = frame -> frame < shifted.from() - stride || frame > shifted.to() + stride;
        return walk.usually(frame -> away.test(frame) ? Math.abs(walk.shift[frame]) : Double.NaN, USUAL_PERCENTILE);
    }

    private String words(Frames moving, int peak, double usualLegs) {
        String side = walk.shift[peak] > 0 ? "left" : "right";
        String usually = Double.isNaN(usualLegs)
                ? ""
                : "; usually under " + walk.length(Math.max(LEAST_QUOTED_LEGS, usualLegs), false);
        return "The pelvis went " + walk.length(Math.abs(walk.covered(walk.drift, moving)), false) + " to the " + side
                + " in " + walk.seconds(moving.count()) + usually + ".";
    }

    /** A waddle swings as fast as a stagger, but with every step. */
    private boolean isWaddle(int peak, double topSpeed) {
        Frames near = walk.clipped(PelvisMotion.about(peak, WADDLE_STEPS * walk.stepFrames));
        List<Frames> swings =
                Frames.where(near.count(), i -> Math.abs(walk.drift[near.from() + i]) > WADDLE_SHARE * topSpeed);
        return swings.size() > MOST_SWINGS;
    }

    /** A turn that has only begun is not known as one yet, but the hips already show it. */
    private boolean beginsToTurn(int peak, int fastest) {
        int stride = 2 * walk.stepFrames;
        return hips(peak - stride).degreesTo(hips(peak + stride)) > TURN_DEG
                || walk.speed[fastest] < TURN_SPEED_SHARE * walk.usualSpeed;
    }

    private Vec3 hips(int frame) {
        int seen = (int) Series.clamp(frame, 0, walk.gait.frames() - 1);
        return walk.gait.body().segment(Joint.RIGHT_HIP, Joint.LEFT_HIP, seen).horizontal();
    }

    /** The stretch about a frame in which a test holds, at most a step either way. */
    private Frames stretchAbout(int frame, IntPredicate holds) {
        Frames bounds = walk.clipped(PelvisMotion.about(frame, walk.stepFrames));
        int from = frame;
        int to = frame + 1;
        while (from > bounds.from() && holds.test(from - 1)) {
            from--;
        }
        while (to < bounds.to() && holds.test(to)) {
            to++;
        }
        return new Frames(from, to);
    }
}
