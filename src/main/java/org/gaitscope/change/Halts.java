package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the pelvis comes to rest, or goes backwards, and the walk then goes on. It assumes one usual speed for the
 * whole recording, and cannot tell a freeze from a pause on purpose.
 */
record Halts(
        PelvisMotion walk, Surroundings around, @Nullable Baseline personal) {
    // Shares of the usual speed.
    private static final double SLOWED_SHARE = 0.6;
    private static final double STILL_SHARE = 0.25;

    private static final double LEAST_STILL_S = 0.45;

    /** A shorter rest counts in someone whose daily walks are faster than the next. */
    private static final double BRISK_LEAST_STILL_S = 0.3;

    private static final double BRISK_LEGS_S = 0.5;

    // Some very slow walkers come to rest within every stride, so a halt lasts most of a step.
    private static final double LEAST_STILL_STEPS = 0.9;
    private static final double LONGEST_STEP_S = 1.5;

    private static final double STEP_BACK_LEGS = 0.17;

    // Going back farther than this, and than the usual speed does in so long, is walking the other way.
    private static final double MOST_BACK_LEGS = 1.5;
    private static final double MOST_BACK_USUAL_S = 1.2;

    List<Change> all() {
        List<Change> halts = new ArrayList<>();
        for (Frames slowed : walk.where(frame -> walk.speed[frame] < SLOWED_SHARE * walk.usualSpeed)) {
            double backLegs = -walk.covered(
                    slowed.values(frame -> Math.min(0, walk.speed[frame])), new Frames(0, slowed.count()));
            int still = (int) slowed.stream()
                    .filter(frame -> walk.speed[frame] < STILL_SHARE * walk.usualSpeed)
                    .count();
            if (still > walk.frames(leastStillS())
                    && around.isMidWalk(slowed)
                    && around.walksOn(slowed.to())
                    && around.isUpright(slowed)
                    && backLegs < Math.max(MOST_BACK_LEGS, MOST_BACK_USUAL_S * walk.usualSpeed)) {
                halts.add(backLegs > STEP_BACK_LEGS ? stepBack(slowed, backLegs) : stop(slowed, still));
            }
        }
        return halts;
    }

    private double leastStillS() {
        if (personal != null && personal.speed() > BRISK_LEGS_S) {
            return BRISK_LEAST_STILL_S;
        }
        double stepS = walk.gait.stepTimeS();
        return Double.isNaN(stepS)
                ? LEAST_STILL_S
                : Math.max(LEAST_STILL_S, LEAST_STILL_STEPS * Math.min(LONGEST_STEP_S, stepS));
    }

    private Change stepBack(Frames slowed, double backLegs) {
        return walk.change(
                Change.Kind.BACK,
                slowed,
                walk.extreme(slowed, frame -> -walk.speed[frame]),
                "The pelvis went " + walk.length(backLegs, true)
                        + " backwards before the walk went on; usually it never does.");
    }

    private Change stop(Frames slowed, int still) {
        return walk.change(
                Change.Kind.STOP,
                slowed,
                (slowed.from() + slowed.to()) / 2,
                "The walk halted for " + walk.seconds(still)
                        + ", below a quarter of its usual speed, and then went on.");
    }
}
