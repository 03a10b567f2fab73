package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** Finds falls, which need no walk around them. */
final class Falls {
    private Falls() {}

    /** The pelvis drops quickly with the trunk going over; sitting down leaves it at seat height and upright. */
    static List<Change> in(PelvisMotion walk) {
        Gait gait = walk.gait;
        int frames = gait.frames();
        List<Change> falls = new ArrayList<>();
        IntPredicate standing = frame -> walk.height[frame] > 0.9 && walk.tilt[frame] < 35;
        IntPredicate low = frame -> (walk.height[frame] < 0.42
                        && !(gait.body().at(Joint.NECK, frame).z() > gait.legLength()))
                || (walk.height[frame] < 0.95 && walk.tilt[frame] > (walk.height[frame] < 0.85 ? 48 : 60));
        // A tracker flickers on a body that is going down.
        double[] mostlyLow = Series.movingMean(
                Series.of(frames, frame -> Double.isNaN(walk.height[frame]) ? Double.NaN : low.test(frame) ? 1 : 0),
                walk.frames(0.15));
        for (int[] down : Series.runs(frames, frame -> mostlyLow[frame] > 0.4)) {
            int upright = down[0];
            while (upright > 0 && down[0] - upright < walk.frames(1.5) && !standing.test(upright)) {
                upright--;
            }
            int settled = Math.min(down[1] - 1, down[0] + walk.frames(0.4));
            // Someone who bends to pick a thing up stays over their feet; a fall onto a bed or mat carries the body
            // off.
            boolean carriedOff = gait.body()
                            .at(Joint.NECK, settled)
                            .distance(gait.body().at(Joint.NECK, Math.max(0, upright - walk.frames(0.5))))
                    > 1.1 * gait.legLength();
            boolean staysDown = down[1] - down[0]
                    >= walk.frames(gait.body().track(Joint.PELVIS).has(down[1] + 1) ? 0.3 : 0.1);
            // A tracker that loses the body jumps; a fall is seen on its way down.
            boolean gradual =
                    IntStream.range(upright, settled).allMatch(gait.body().track(Joint.PELVIS)::has)
                            && IntStream.range(upright + 1, settled)
                                            .filter(frame -> gait.isMeasured(Joint.PELVIS, frame)
                                                    && walk.height[frame] < 0.9
                                                    && walk.height[frame] > 0.45)
                                            .count()
                                    >= 2;
            double tilt = walk.tilt[
                    walk.extreme(upright, Math.min(down[1], down[0] + walk.frames(1.2)), frame -> walk.tilt[frame])];
            int lowest =
                    walk.extreme(down[0], Math.min(down[1], down[0] + walk.frames(0.9)), frame -> -walk.height[frame]);
            // Nor can it outrun gravity, which is about 12 legs per second squared.
            boolean possible = walk.height[upright] - walk.height[lowest]
                    < 6 * Math.pow((lowest - upright) / gait.rateHz() + 0.12, 2);
            if (standing.test(upright)
                    && staysDown
                    && gradual
                    && possible
                    && tilt > 40
                    && (walk.height[lowest] < 0.5 || carriedOff)) {
                falls.add(walk.change(
                        Change.Kind.FALL,
                        upright - walk.frames(0.2),
                        lowest + 1,
                        lowest,
                        "The pelvis dropped " + walk.length(walk.height[upright] - walk.height[lowest], false) + " in "
                                + walk.seconds(lowest - upright) + " and the trunk tipped to " + Words.number(tilt, 0)
                                + "° from upright."));
            }
        }
        return falls;
    }
}
