package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds falls, which need no walk around them. A fall starts upright, is seen on its way down, is fast, and ends with
 * the body off its feet. Bending and crouching stay over the feet and come back up, sitting leaves the trunk upright,
 * lying down on purpose is slow, and a tracker's jump is never seen on its way.
 *
 * <p>It assumes a level floor and a tracked neck. The impact itself may be unseen, since trackers often lose the body
 * there. It misses a slow slide to the floor, a fall from a chair or bed, one that ends sitting or kneeling upright,
 * and one that is hidden from the start. Throwing oneself onto a bed counts as a fall.
 *
 * <p>Lengths are in legs. The thresholds were chosen on young people's acted falls onto a thick mat.
 */
final class Falls {
    // Upright: the pelvis, which stands at 1.1, and the trunk.
    private static final double UPRIGHT_PELVIS_LEGS = 0.85;
    private static final double UPRIGHT_DEG = 35;

    // Down: the trunk has gone over, and pelvis and neck, which stands at 1.7, are both low. A mat adds 0.3.
    private static final double TIPPED_DEG = 45;
    private static final double DOWN_PELVIS_LEGS = 0.65;
    private static final double DOWN_NECK_LEGS = 0.85;

    // Or it is stretched out on something higher, with the trunk far from the feet.
    private static final double FLAT_DEG = 60;
    private static final double STRETCHED_LEGS = 0.9;
    private static final double HIGHEST_BED_LEGS = 0.95;

    /** A body that is down for less has only flickered. */
    private static final double SHORTEST_DOWN_S = 0.1;

    /** From upright to down. Going by way of sitting or kneeling takes longer. */
    private static final double LONGEST_DESCENT_S = 2;

    /** The body comes to rest within this time of being down. */
    private static final double LANDING_S = 0.8;

    /** At its fastest, the neck sinks at least this far in this time. */
    private static final double PLUNGE_LEGS = 0.55;

    private static final double PLUNGE_S = 0.6;

    /** The neck must be seen to sink this far in all, counting only moves that gravity allows. */
    private static final double SEEN_SINKING_LEGS = 0.4;

    /** In legs a second; a free fall from the neck's height ends at about 6.5. */
    private static final double FASTEST_LEGS_S = 7;

    /** Nobody keeps their balance with the middle of the trunk this far from the feet, along the floor. */
    private static final double OFF_FEET_LEGS = 0.6;

    /** A body that collapses over its feet is told from a crouch by staying this low for this long. */
    private static final double COLLAPSED_NECK_LEGS = 0.5;

    private static final double COLLAPSED_S = 1.5;

    /** The fall is marked from this long before the last upright moment. */
    private static final double LEAD_S = 0.2;

    private final PelvisMotion walk;
    private final Gait gait;
    private final double[] neck;

    private Falls(PelvisMotion walk) {
        this.walk = walk;
        gait = walk.gait;
        neck = Series.of(
                gait.frames(), frame -> gait.body().at(Joint.NECK, frame).z() / gait.legLength());
    }

    static List<Change> in(PelvisMotion walk) {
        return new Falls(walk).all();
    }

    private List<Change> all() {
        List<Change> falls = new ArrayList<>();
        int lastStart = -1;
        for (Frames down : Frames.where(gait.frames(), this::isDown)) {
            Optional<Integer> upright = lastUprightBefore(down.from());
            if (upright.isPresent() && upright.get() > lastStart && isFall(upright.get(), down)) {
                lastStart = upright.get();
                falls.add(described(lastStart, landing(down)));
            }
        }
        return falls;
    }

    private boolean isDown(int frame) {
        boolean low = walk.height[frame] < DOWN_PELVIS_LEGS && neck[frame] < DOWN_NECK_LEGS;
        boolean stretched = walk.height[frame] < HIGHEST_BED_LEGS && trunkToFeet(frame, frame) > STRETCHED_LEGS;
        return (low && walk.tilt[frame] > TIPPED_DEG) || (stretched && walk.tilt[frame] > FLAT_DEG);
    }

    private Optional<Integer> lastUprightBefore(int down) {
        return new Frames(Math.max(0, down - walk.frames(LONGEST_DESCENT_S)), down)
                .stream()
                        .filter(frame -> walk.height[frame] > UPRIGHT_PELVIS_LEGS && walk.tilt[frame] < UPRIGHT_DEG)
                        .boxed()
                        .max(Integer::compare);
    }

    private Frames landing(Frames down) {
        return new Frames(down.from(), Math.min(down.to(), down.from() + walk.frames(LANDING_S)));
    }

    private boolean isFall(int upright, Frames down) {
        Frames landing = landing(down);
        Frames descent = new Frames(Math.max(0, upright - walk.frames(PLUNGE_S)), landing.to());
        return down.count() >= walk.frames(SHORTEST_DOWN_S)
                && plunges(descent)
                && seenSinking(descent) > SEEN_SINKING_LEGS
                && (isOffTheFeet(upright, landing) || staysCollapsed(down));
    }

    /** Across a gap, the neck is taken to sink evenly. */
    private boolean plunges(Frames descent) {
        double[] heights = Series.bridged(descent.values(frame -> neck[frame]), descent.count());
        int span = walk.frames(PLUNGE_S);
        return new Frames(0, heights.length)
                .stream().anyMatch(i -> heights[Math.max(0, i - span)] - heights[i] > PLUNGE_LEGS);
    }

    private double seenSinking(Frames descent) {
        return descent.stream()
                .filter(frame ->
                        frame > 0 && gait.isMeasured(Joint.NECK, frame) && gait.isMeasured(Joint.NECK, frame - 1))
                .mapToDouble(frame -> neck[frame - 1] - neck[frame])
                .filter(sunk -> Math.abs(sunk) * gait.rateHz() < FASTEST_LEGS_S)
                .sum();
    }

    /** Trackers often draw a fallen body's legs under it, so it also counts to be far from where the feet stood. */
    private boolean isOffTheFeet(int upright, Frames landing) {
        return Series.median(landing.values(frame -> trunkToFeet(frame, frame))) > OFF_FEET_LEGS
                || Series.median(landing.values(frame -> trunkToFeet(frame, upright))) > OFF_FEET_LEGS;
    }

    private double trunkToFeet(int trunkFrame, int feetFrame) {
        Vec3 trunk =
                gait.body().at(Joint.PELVIS, trunkFrame).midpoint(gait.body().at(Joint.NECK, trunkFrame));
        Vec3 left = gait.body().at(Joint.LEFT_ANKLE, feetFrame);
        Vec3 right = gait.body().at(Joint.RIGHT_ANKLE, feetFrame);
        return trunk.minus(left.midpoint(right).orElse(left).orElse(right))
                        .horizontal()
                        .length()
                / gait.legLength();
    }

    private boolean staysCollapsed(Frames down) {
        return down.stream().filter(frame -> neck[frame] < COLLAPSED_NECK_LEGS).count() >= walk.frames(COLLAPSED_S);
    }

    private Change described(int upright, Frames landing) {
        int lowest = walk.extreme(landing.from(), landing.to(), frame -> -walk.height[frame]);
        double tiltDeg = walk.tilt[walk.extreme(landing.from(), landing.to(), frame -> walk.tilt[frame])];
        return walk.change(
                Change.Kind.FALL,
                upright - walk.frames(LEAD_S),
                lowest + 1,
                lowest,
                "The pelvis dropped " + walk.length(walk.height[upright] - walk.height[lowest], false) + " in "
                        + walk.seconds(lowest - upright) + " and the trunk tipped to " + Words.number(tiltDeg, 0)
                        + "° from upright.");
    }
}
