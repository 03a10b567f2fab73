package org.gaitscope.timed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** How high the pelvis is above the feet, and where it is, in legs. Gaps are bridged, since people often turn outside the picture. */
final class Stature {
    /** The slowest walkers take this long over the far half of an Up and Go. */
    private static final double LONGEST_GAP_S = 60;

    /** A longer gap could hide a rise. */
    static final double HARMLESS_GAP_S = 1.5;

    private static final double STEADYING_S = 0.08;

    /** The floor is where the lower ankle is over this long either side, which takes out a tilted sensor. */
    private static final double FLOOR_S = 1;

    private static final double HALF_A_STEP_S = 0.27;
    private static final double ANKLE_LEGS = 0.1;
    private static final double CALM_PERCENTILE = 25;

    final Gait gait;
    final double rateHz;
    final double[] height;

    /** In legs a second. */
    final double[] climb;

    final Track place;
    private final double leg;
    private final List<Frames> lost;
    private final Episode.Kind[] activity;

    Stature(Gait gait) {
        this.gait = gait;
        rateHz = gait.rateHz();
        Body body = gait.body();
        // A sitter's thighs may point at the camera for most of a recording.
        leg = Math.max(gait.legLength(), 2 * body.length(Joint.LEFT_KNEE, Joint.LEFT_ANKLE));
        double[] lowerAnkle = Series.of(gait.frames(), frame -> {
            double left = body.at(Joint.LEFT_ANKLE, frame).z();
            double right = body.at(Joint.RIGHT_ANKLE, frame).z();
            return left < right || Double.isNaN(right) ? left : right;
        });
        double[] floor = Series.held(Series.movingMean(lowerAnkle, frames(FLOOR_S)));
        Track pelvis = steadied(Joint.PELVIS);
        double[] swelling = gait.view() == View.FRONTAL ? swelling(body) : Series.of(gait.frames(), frame -> 1);
        height = Series.of(
                gait.frames(), frame -> (pelvis.at(frame).z() - floor[frame] / leg) / swelling[frame] + ANKLE_LEGS);
        climb = Series.derivative(height, rateHz);
        place = pelvis.map(Vec3::horizontal);
        lost = Frames.where(gait.frames(), frame -> !body.track(Joint.PELVIS).has(frame));
        activity = new Episode.Kind[gait.frames()];
        Arrays.fill(activity, Episode.Kind.UNTRACKED);
        for (Episode episode : gait.activities()) {
            frames(episode.time()).stream().forEach(frame -> activity[frame] = episode.kind());
        }
    }

    /** Whether the timeline has the person in view, and neither walking nor turning. */
    boolean staysPut(int frame) {
        return !isUnseen(frame) && activity[frame] != Episode.Kind.WALKING && activity[frame] != Episode.Kind.TURNING;
    }

    /** Also where too little of the body is in the picture to be believed. */
    boolean isUnseen(int frame) {
        return activity[frame] == Episode.Kind.UNTRACKED;
    }

    /** From the front, thighs and a leaning trunk look short, so the sitter is taken to be far away and drawn too large. The shanks show by how much. */
    private double[] swelling(Body body) {
        double[] shank = Series.of(
                body.frames(),
                frame -> Math.max(
                        body.segment(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, frame).length(),
                        body.segment(Joint.RIGHT_KNEE, Joint.RIGHT_ANKLE, frame).length()));
        double usual = Series.median(shank);
        double[] steady = Series.held(Series.movingMean(shank, frames(HALF_A_STEP_S)));
        return Series.of(shank.length, frame -> Double.isNaN(usual) ? 1 : steady[frame] / usual);
    }

    /** Where the chair of a transfer is. From the front, only a standing body's size tells that. */
    Vec3 chair(Transfer transfer) {
        return place.at(gait.view() == View.FRONTAL ? transfer.standing() : transfer.seated());
    }

    /** A joint's path in legs. */
    Track steadied(Joint joint) {
        return gait.body().track(joint).filtered(values -> {
            double[] bridged = Series.bridged(values, frames(LONGEST_GAP_S));
            double[] smooth = Series.movingMean(bridged, frames(STEADYING_S));
            return Series.of(values.length, frame -> Double.isNaN(bridged[frame]) ? Double.NaN : smooth[frame] / leg);
        });
    }

    /** The trunk from upright; NaN without a neck. */
    double tiltDeg(int frame) {
        return gait.body().segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP);
    }

    /** The stretches in which the person is followed. */
    List<Frames> tracked() {
        return Frames.where(height.length, frame -> !Double.isNaN(height[frame]));
    }

    /** Whether these frames touch a gap that could hide a rise. */
    boolean isLostDuring(Frames frames) {
        return gaps(frames, HARMLESS_GAP_S).findAny().isPresent();
    }

    /** The gaps longer than that which these frames touch. */
    Stream<Frames> gaps(Frames frames, double leastS) {
        return lost.stream()
                .filter(gap -> gap.count() > frames(leastS) && gap.from() < frames.to() && gap.to() > frames.from());
    }

    /** A joint's velocity, in legs a second. */
    Track velocity(Joint joint) {
        return steadied(joint).filtered(values -> Series.derivative(values, rateHz));
    }

    /** How much of a velocity is the tracker's noise: how it changes from frame to frame at its calmer moments. */
    static double jitter(Track velocity, Frames frames) {
        return Series.percentile(
                frames.values(frame -> velocity.at(frame).distance(velocity.at(frame + 1))), CALM_PERCENTILE);
    }

    int frames(double seconds) {
        return Frames.count(seconds, rateHz);
    }

    Frames frames(Interval time) {
        return new Frames(gait.frame(time.startS()), gait.frame(time.endS()) + 1);
    }

    double timeS(double frame) {
        return frame / rateHz;
    }
}
