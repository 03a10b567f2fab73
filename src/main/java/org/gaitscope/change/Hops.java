package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds a hop or a jump: the pelvis rises well above where a straight leg can hold it. It assumes a level floor, so a step
 * up and down again counts too. A picture's floor is too unsure for this.
 */
record Hops(PelvisMotion walk, Surroundings around) {
    /** The percentile of the pelvis's height at which the leg under it is straight. */
    private static final double STRAIGHT_LEG_PERCENTILE = 60;

    private static final double LEAST_RISE_LEGS = 0.09;

    /** Higher than any wavering, so one hop among several still counts. */
    private static final double SURE_RISE_LEGS = 0.13;

    private static final double SHORTEST_S = 0.1;
    private static final double LONGEST_S = 0.8;

    /** Taking off and landing each last about this long. */
    private static final double PUSH_S = 0.3;

    List<Change> all() {
        if (walk.gait.view() != View.SPACE) {
            return List.of();
        }
        double top = Series.percentile(
                Series.sample(walk.gait.frames(), frame -> walk.height[frame]), STRAIGHT_LEG_PERCENTILE);
        List<Change> hops = new ArrayList<>();
        for (Frames raised : walk.where(frame -> walk.height[frame] > top + LEAST_RISE_LEGS)) {
            int peak = walk.extreme(raised, frame -> walk.height[frame]);
            if (raised.count() > walk.frames(SHORTEST_S)
                    && raised.count() < walk.frames(LONGEST_S)
                    && isClear(peak, top)
                    && around.isMidWalk(raised)
                    && around.walksOn(raised.to())) {
                hops.add(walk.change(
                        Change.Kind.OTHER,
                        new Frames(raised.from() - walk.frames(PUSH_S), raised.to() + walk.frames(PUSH_S)),
                        peak,
                        "The pelvis rose " + walk.length(walk.height[peak] - top, false)
                                + " above its usual height, as in a hop."));
            }
        }
        return hops;
    }

    private boolean isClear(int peak, double top) {
        return walk.height[peak] > top + SURE_RISE_LEGS
                || around.standsOut(peak, frame -> Math.max(0, walk.height[frame] - top));
    }
}
