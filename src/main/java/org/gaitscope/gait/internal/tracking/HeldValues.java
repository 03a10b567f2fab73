package org.gaitscope.gait.internal.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds where a tracker that had lost a joint repeated its last position. Exact repeats alone prove nothing, since a
 * simulated or animated foot rests exactly; what gives the tracker away is the leap with which it catches up. A joint
 * that is held while the person really stands still is not found, and does no harm.
 */
final class HeldValues {
    /** Shorter repeats are those of a video resaved at a higher rate, and smoothing copes with them. */
    private static final double LEAST_S = 0.12;

    /** The least leap, in leg lengths and in the joint's own movement per frame just before and after. */
    private static final double LEAP_LEGS = 0.04;

    private static final double LEAP_FRAMES = 2.5;

    /** No pelvis or knee stops dead from this speed, in legs a second. */
    private static final double ABRUPT_LEGS_S = 0.4;

    private static final int NEARBY_FRAMES = 4;

    private HeldValues() {}

    static Mask in(Body body, double[] leg, double rateHz) {
        int least = Math.max(2, Frames.count(LEAST_S, rateHz));
        Map<Frames, List<Joint>> repeats = new HashMap<>();
        for (Joint joint : body.joints()) {
            Track track = body.track(joint);
            Frames.where(body.frames(), frame -> moved(track, frame) == 0).stream()
                    // A pose held from the very start interrupts no movement, and is all that is known of the person
                    // till then.
                    .filter(run -> run.count() >= least && run.from() > 1)
                    .forEach(run -> repeats.computeIfAbsent(run, unused -> new ArrayList<>())
                            .add(joint));
        }
        Mask mask = new Mask();
        // Joints that froze and thawed together share one fate, the planted foot among them.
        repeats.forEach((run, joints) -> {
            if (joints.stream().anyMatch(joint -> isHeld(body.track(joint), joint, run, leg[run.from()], rateHz))) {
                joints.forEach(joint -> mask.hide(joint, run));
            }
        });
        return mask;
    }

    private static boolean isHeld(Track track, Joint joint, Frames run, double leg, double rateHz) {
        double before = Series.median(Series.of(NEARBY_FRAMES, i -> moved(track, run.from() - 1 - i)));
        if (!track.has(run.to())) {
            boolean neverRests = joint == Joint.PELVIS || joint.on(Side.LEFT) == Joint.LEFT_KNEE;
            return neverRests && Math.min(before, moved(track, run.from() - 1)) * rateHz > ABRUPT_LEGS_S * leg;
        }
        double after = Series.median(Series.of(NEARBY_FRAMES, i -> moved(track, run.to() + 1 + i)));
        double leap = moved(track, run.to());
        return leap > LEAP_LEGS * leg && !(leap < LEAP_FRAMES * Series.percentile(new double[] {before, after}, 100));
    }

    private static double moved(Track track, int frame) {
        return track.at(frame).distance(track.at(frame - 1));
    }
}
