package org.gaitscope.gait.internal.placing;

import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Notices when the floor moves through the recording, as on a treadmill, under a panning camera or with the pelvis
 * pinned, and takes that movement out. Everything after this sees an overground walk.
 */
final class Ground {
    private static final double LEAST_PASSING_SHARE = 0.05;
    private static final double HALF_STEP_S = 0.3;

    final Gait.Floor floor;
    /** How fast the planted foot slides backwards; NaN on a still floor. */
    final double slideMS;

    private final Track shift;

    Ground(Body body, Heading heading, View view, double rateHz) {
        int frames = body.frames();
        double[] left = heading.speed(body, Joint.LEFT_ANKLE, rateHz);
        double[] right = heading.speed(body, Joint.RIGHT_ANKLE, rateHz);
        double[] passing = Series.of(frames, frame -> Math.abs(left[frame] - right[frame]));
        double swinging = Math.max(0.3, 0.5 * Series.percentile(passing, 90));
        // While one foot passes the other at speed, the slower one is flat on the floor.
        double[] planted = Series.of(
                frames, frame -> passing[frame] > swinging ? Math.min(left[frame], right[frame]) : Double.NaN);
        double[] pelvis = heading.speed(body, Joint.PELVIS, rateHz);
        double slide = -Series.median(planted);
        double pace = Series.median(Series.of(frames, frame -> pelvis[frame] - planted[frame]));
        // Over a still floor one foot is at rest for most of each step, even if the other goes backwards, or jumps to a
        // helper's foot and back.
        double[] stepping = Series.movingMean(planted, (int) (HALF_STEP_S * rateHz));
        double rest = -Series.median(Series.of(
                frames,
                frame -> !Double.isNaN(stepping[frame])
                        ? (Math.abs(left[frame]) < Math.abs(right[frame]) ? left[frame] : right[frame])
                        : Double.NaN));
        double least = Math.max(0.1, (view == View.SIDE ? 0.15 : 0.4) * pace);
        boolean even = Series.percentile(planted, 75) - Series.percentile(planted, 25) < 0.7 * slide;
        // A few frames of a tracker's slips say nothing about the floor.
        boolean steps = Series.present(planted).length > LEAST_PASSING_SHARE * Series.present(passing).length;
        boolean sliding = view != View.FRONTAL && steps && slide > least && rest > least;
        Track path = body.track(Joint.PELVIS);
        double roaming = Series.sd(path.axis(0)) + Series.sd(path.axis(1));
        boolean pinned = roaming < 0.002
                || (roaming < 0.08
                        && Series.median(frames, path::at).horizontal().length() < 0.08);
        if (view == View.SPACE && roaming < 0.35) {
            floor = pinned && slide > 0 ? Gait.Floor.PINNED : sliding && even ? Gait.Floor.TREADMILL : Gait.Floor.STILL;
        } else {
            floor = sliding ? Gait.Floor.PANNING : Gait.Floor.STILL;
        }
        slideMS = floor == Gait.Floor.STILL ? Double.NaN : slide;
        shift = floor == Gait.Floor.STILL
                ? Track.of(0, frame -> Vec3.ZERO)
                : shift(planted, left, right, heading, rateHz);
    }

    private static Track shift(double[] planted, double[] left, double[] right, Heading heading, double rateHz) {
        double[] inSwing = Series.movingMedian(planted, (int) (0.5 * rateHz));
        double[] speed = Series.held(Series.movingMean(
                Series.of(
                        planted.length,
                        frame -> Double.isNaN(inSwing[frame]) ? (left[frame] + right[frame]) / 2 : inSwing[frame]),
                (int) (0.25 * rateHz)));
        Vec3[] shifts = new Vec3[speed.length];
        shifts[0] = Vec3.ZERO;
        for (int frame = 1; frame < speed.length; frame++) {
            shifts[frame] = shifts[frame - 1].plus(heading.forward.at(frame), -speed[frame] / rateHz);
        }
        return Track.of(shifts.length, frame -> shifts[frame]);
    }

    Body overground(Body body) {
        return floor == Gait.Floor.STILL
                ? body
                : body.mapTracks(
                        body.frames(),
                        (joint, track) ->
                                Track.of(body.frames(), frame -> track.at(frame).plus(shift.at(frame))));
    }
}
