package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds where the trunk pitches over while the walker is still on the move, and comes up again. It needs the neck to be
 * seen. Ducking in mid-stride counts too, and a trip that the legs catch under an upright trunk is missed.
 */
record Stumbles(PelvisMotion walk, Surroundings around) {
    // The walk's ordinary tilt. In a recording still being made, the stumble fills more of the frames.
    private static final double ORDINARY_PERCENTILE = 75;
    private static final double ONGOING_PERCENTILE = 50;

    // Beyond the ordinary tilt: throughout, and at the peak.
    private static final double TILTED_DEG = 8;
    private static final double PEAK_DEG = 20;

    private static final double FORWARD_DEG = 15;
    private static final double SHORTEST_S = 0.3;
    private static final double ONGOING_SHORTEST_S = 0.2;
    private static final double LONGEST_S = 2;

    /** A tracker that misplaces the hips tips the trunk too, but also changes its length by more than this share. */
    private static final double TRUNK_STRETCH_SHARE = 0.12;

    /** Someone who bends down on purpose slows below this share of their usual speed. */
    private static final double MOVING_SHARE = 0.6;

    /** The foot catches about this long before the trunk shows it. */
    private static final double ONSET_S = 0.3;

    List<Change> all() {
        double[] tilts = Series.sample(walk.gait.frames(), frame -> walk.tilt[frame]);
        double ordinary = Series.percentile(tilts, around.ongoing() ? ONGOING_PERCENTILE : ORDINARY_PERCENTILE);
        List<Change> stumbles = new ArrayList<>();
        for (Frames tilted : walk.where(frame -> walk.tilt[frame] > ordinary + TILTED_DEG)) {
            int peak = walk.extreme(tilted, frame -> walk.tilt[frame]);
            if (isBrief(tilted)
                    && walk.tilt[peak] > ordinary + PEAK_DEG
                    && pitchesForward(peak)
                    && around.isMidWalk(tilted)
                    && around.isUpright(tilted)
                    && keepsMoving(tilted)) {
                stumbles.add(stumble(tilted, peak, Series.median(tilts)));
            }
        }
        return stumbles;
    }

    private boolean isBrief(Frames tilted) {
        return tilted.count() > walk.frames(around.ongoing() ? ONGOING_SHORTEST_S : SHORTEST_S)
                && tilted.count() < walk.frames(LONGEST_S);
    }

    private boolean pitchesForward(int frame) {
        Body body = walk.gait.body();
        Vec3 trunk = body.segment(Joint.PELVIS, Joint.NECK, frame);
        return trunk.unit().dot(walk.gait.forward(frame)) > Math.sin(Math.toRadians(FORWARD_DEG))
                && Math.abs(trunk.length() / body.length(Joint.PELVIS, Joint.NECK) - 1) < TRUNK_STRETCH_SHARE;
    }

    private boolean keepsMoving(Frames tilted) {
        return walk.covered(walk.speed, tilted) > MOVING_SHARE * walk.usualSpeed * tilted.count() / walk.gait.rateHz();
    }

    private Change stumble(Frames tilted, int peak, double usualDeg) {
        int onset = tilted.from() - walk.frames(ONSET_S);
        String recovery = tilted.to() < walk.gait.frames() ? " and came up again" : "";
        return walk.change(
                Change.Kind.STUMBLE,
                new Frames(onset, tilted.to()),
                peak,
                "The trunk pitched forward to " + Words.number(walk.tilt[peak], 0) + "° within "
                        + walk.seconds(peak - onset) + recovery + "; usually it is at " + Words.number(usualDeg, 0)
                        + "°.");
    }
}
