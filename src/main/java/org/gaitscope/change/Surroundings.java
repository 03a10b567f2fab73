package org.gaitscope.change;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.internal.Frames;

/**
 * What must hold around a movement for it to be an incident of a walk. It assumes that there is walking on both sides,
 * so an incident at the very start, in a turn or beside a gap in the tracking is missed. The thresholds were set by hand.
 *
 * @param hasPersonalBaseline the patient's daily walks are known
 * @param ongoing the recording is still being made, so nothing can be asked of what comes after
 */
record Surroundings(PelvisMotion walk, boolean hasPersonalBaseline, boolean ongoing) {
    /** About two steps. */
    private static final double SHORTEST_WALK_S = 1;

    // Someone walks on who covers, in about a stride, so many legs or what their usual speed does in so long.
    private static final double WALKS_ON_S = 1.2;
    private static final double WALKS_ON_LEGS = 0.45;
    private static final double WALKS_ON_USUAL_S = 0.5;

    /** A short walkway leaves little room on either side; with a personal baseline this share of that way is enough. */
    private static final double PERSONAL_WAY_SHARE = 0.5;

    private static final double LEAST_MEASURED_SHARE = 0.8;
    private static final double UPRIGHT_PELVIS_LEGS = 0.75;

    // So many times the usual wavering, taken from up to so many seconds either side, if there are enough.
    private static final double WAVERS = 3.5;
    private static final double WAVER_S = 2.5;
    private static final double LEAST_WAVER_S = 1.6;
    private static final double WAVER_PERCENTILE = 90;

    /** Speeds are unsure this close to a gap. */
    private static final double BESIDE_GAP_S = 0.2;

    /** An incident counts only this near to real walking; a lurch at the sink is housework. */
    private static final double NEAR_WALKING_S = 1.5;

    private static final double WALKWAY_LEGS = 2.5;

    /** Walking comes before and, unless that is yet to be seen, after; there is no turn, and the walker stays tracked. */
    boolean isMidWalk(Frames movement) {
        Frames seen = walk.clipped(movement);
        boolean endIsUnseen = ongoing && movement.to() + walk.frames(WALKS_ON_S) > walk.gait.frames();
        return walksOn(movement.from() - walk.frames(WALKS_ON_S))
                && (walksOn(movement.to()) || endIsUnseen)
                && walk.turning.get(seen.from(), seen.to()).isEmpty()
                && isMeasured(seen)
                && isUnbroken(seen)
                && isNearWalking(seen);
    }

    boolean walksOn(int from) {
        double leastLegs = Math.min(WALKS_ON_LEGS, WALKS_ON_USUAL_S * walk.usualSpeed);
        return walk.covered(walk.speed, new Frames(from, from + walk.frames(WALKS_ON_S)))
                > leastLegs * (hasPersonalBaseline ? PERSONAL_WAY_SHARE : 1);
    }

    boolean isUpright(Frames movement) {
        return walk.height[walk.extreme(movement, frame -> -walk.height[frame])] > UPRIGHT_PELVIS_LEGS;
    }

    /** Far from a camera the whole body wavers, and a movement must then stand out from that of the seconds around it. */
    boolean standsOut(int peak, IntToDoubleFunction excess) {
        int apart = walk.frames(PelvisMotion.SURGE_S);
        double[] wavers = Series.present(walk.clipped(PelvisMotion.about(peak, walk.frames(WAVER_S)))
                .values(frame -> Math.abs(frame - peak) > apart ? Math.abs(excess.applyAsDouble(frame)) : Double.NaN));
        return wavers.length < walk.frames(LEAST_WAVER_S)
                || excess.applyAsDouble(peak) > WAVERS * Series.percentile(wavers, WAVER_PERCENTILE);
    }

    private boolean isMeasured(Frames seen) {
        Gait gait = walk.gait;
        long measured = seen.stream()
                .filter(frame -> gait.isMeasured(Joint.PELVIS, frame)
                        && gait.body()
                                .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .isPresent())
                .count();
        return measured > LEAST_MEASURED_SHARE * seen.count();
    }

    private boolean isUnbroken(Frames seen) {
        int margin = walk.frames(BESIDE_GAP_S);
        return walk.clipped(new Frames(seen.from() - margin, seen.to() + margin)).stream()
                .allMatch(walk.gait.body().track(Joint.PELVIS)::has);
    }

    /** On a short walkway the incident itself spoils every stride, and the ground covered must then speak for the walk. */
    private boolean isNearWalking(Frames seen) {
        Gait gait = walk.gait;
        Interval near = new Interval(seen.from() / gait.rateHz(), seen.to() / gait.rateHz()).widened(NEAR_WALKING_S);
        Track pelvis = gait.body().track(Joint.PELVIS);
        int[] tracked = IntStream.rangeClosed(
                        gait.frame(near.startS() - NEAR_WALKING_S), gait.frame(near.endS() + NEAR_WALKING_S))
                .filter(pelvis::has)
                .toArray();
        return gait.activities().stream()
                        .anyMatch(episode -> episode.kind() == Episode.Kind.WALKING
                                && episode.time().durationS() > SHORTEST_WALK_S
                                && episode.time().overlaps(near))
                || pelvis.at(tracked[0]).distance(pelvis.at(tracked[tracked.length - 1]))
                        > WALKWAY_LEGS * gait.legLength();
    }
}
