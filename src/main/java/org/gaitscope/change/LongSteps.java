package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the pelvis briefly gets much farther than usual, or the feet much farther apart. It assumes one usual
 * speed, so a short hurry counts too. From the front, distance along the walk is rough and a stumble may pass for this.
 */
record LongSteps(
        PelvisMotion walk, Surroundings around, @Nullable Baseline personal) {
    // The surge must pass a length, a share of the usual way, and so many times the way of the walk's brisker moments.
    private static final double LEAST_SURGE_LEGS = 0.24;
    private static final double LEAST_SURGE_SHARE = 0.35;
    private static final double BRISK_WAYS = 1.25;
    private static final double BRISK_PERCENTILE = 75;

    // With a personal baseline: a length, and so many times the patient's own surge.
    private static final double PERSONAL_LEAST_LEGS = 0.2;
    private static final double PERSONAL_SURGES = 2.2;

    // Feet are far apart beyond a length, and beyond so many times a usual step.
    private static final double FAR_APART_LEGS = 1.1;
    private static final double FAR_APART_STEPS = 1.45;
    private static final double STEP_PERCENTILE = 85;

    /** Feet far apart make a long step only if the pelvis gains this much by it. */
    private static final double LEAST_GAIN_LEGS = 0.1;

    /** Anything longer is faster walking. */
    private static final double LONGEST_S = 1.2;

    List<Change> all() {
        double usualLegs = walk.usualSpeed * PelvisMotion.SURGE_S;
        double leastSurge = leastSurgeLegs(usualLegs);
        double usualApart = Series.percentile(Series.sample(walk.gait.frames(), this::feetApartLegs), STEP_PERCENTILE);
        double farApart = Math.max(FAR_APART_LEGS, FAR_APART_STEPS * usualApart);
        List<Change> steps = new ArrayList<>();
        for (Frames run : walk.where(frame -> walk.surge[frame] > leastSurge || feetApartLegs(frame) > farApart)) {
            int peak = walk.extreme(run, frame -> walk.surge[frame]);
            Frames step = PelvisMotion.about(peak, walk.frames(PelvisMotion.SURGE_S / 2));
            if (run.count() < walk.frames(LONGEST_S)
                    && walk.surge[peak] > LEAST_GAIN_LEGS
                    && around.standsOut(peak, frame -> walk.surge[frame])
                    && around.isMidWalk(step)
                    && around.walksOn(step.to())) {
                steps.add(walk.change(
                        Change.Kind.WIDE,
                        step,
                        peak,
                        "The pelvis went " + walk.length(usualLegs + walk.surge[peak], true) + " forwards in "
                                + walk.seconds(step.count()) + "; usually " + walk.length(usualLegs, true) + "."));
            }
        }
        return steps;
    }

    private double leastSurgeLegs(double usualLegs) {
        if (personal != null) {
            return Math.max(PERSONAL_LEAST_LEGS, PERSONAL_SURGES * personal.surge());
        }
        double briskLegs = usualLegs + walk.usually(frame -> walk.surge[frame], BRISK_PERCENTILE);
        return Math.max(Math.max(LEAST_SURGE_LEGS, LEAST_SURGE_SHARE * usualLegs), BRISK_WAYS * briskLegs - usualLegs);
    }

    private double feetApartLegs(int frame) {
        Gait gait = walk.gait;
        return Math.abs(gait.body()
                        .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                        .dot(gait.forward(frame)))
                / gait.legLength();
    }
}
