package org.gaitscope.gait.internal.tracking;

import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;

/** What the body's outline in a picture says of the view, before any camera is fitted. */
final class Outline {
    // Wider than this is not square from the side: the shoulders in trunk lengths, and the hips in thighs.
    private static final double WIDE_SHOULDERS = 0.42;
    private static final double WIDE_HIPS = 0.27;

    // At a slant of up to about 60 degrees, in legs: how long the feet look, and how much the gap between them varies.
    private static final double SLANTED_FOOT_LEGS = 0.13;
    private static final double SLANTED_GAP_LEGS = 0.3;

    /** Enough for a swing to stand out from a tracker's noise, at any video's rate. */
    private static final int MOVE_FRAMES = 10;

    /** Of the feet's pace in the briskest tenth of the recording. */
    private static final double STEPPING_SHARE = 0.3;

    private Outline() {}

    /** Shoulders and hips look wide from the front or behind, and narrow from the side. */
    static View view(Body whole) {
        Body body = whileStepping(whole);
        double shoulders = shoulderWidth(body);
        boolean wide = Double.isNaN(shoulders)
                ? width(body, Joint.LEFT_HIP, Joint.LEFT_HIP, Joint.LEFT_KNEE) > WIDE_HIPS
                : shoulders > WIDE_SHOULDERS;
        // Toes that turn out cancel.
        double footLength = Series.median(Series.sample(
                        body.frames(),
                        frame -> Math.abs(body.segment(Joint.LEFT_HEEL, Joint.LEFT_TOE, frame)
                                                .x()
                                        + body.segment(Joint.RIGHT_HEEL, Joint.RIGHT_TOE, frame)
                                                .x())
                                / 2))
                / body.legLength();
        return wide && !feetPass(body) && !(footLength > SLANTED_FOOT_LEGS) ? View.FRONTAL : View.SIDE;
    }

    /** People face the camera while they wait, and how long a clip shows that must not decide its view. */
    private static Body whileStepping(Body body) {
        double[] moved = Series.of(
                body.frames(),
                frame -> (moved(body.track(Joint.LEFT_ANKLE), frame) + moved(body.track(Joint.RIGHT_ANKLE), frame))
                        / body.segment(Joint.LEFT_HIP, Joint.LEFT_ANKLE, frame).length());
        double[] pace = Series.movingMean(moved, MOVE_FRAMES);
        double least = STEPPING_SHARE * Series.percentile(pace, 90);
        return body.mapTracks(body.frames(), (joint, track) -> track.without(frame -> pace[frame] < least));
    }

    private static double moved(Track track, int frame) {
        return track.at(frame - MOVE_FRAMES / 2).distance(track.at(frame + MOVE_FRAMES / 2));
    }

    /**
     * At a slant the feet pass each other across the picture, which is what side measures need. A leg that is swung
     * round, or set wide, stays on its own hip's side, whichever way the walker goes.
     */
    private static boolean feetPass(Body body) {
        double[] apart = Series.sample(
                body.frames(),
                frame ->
                        body.segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame).x()
                                * Math.signum(body.segment(Joint.LEFT_HIP, Joint.RIGHT_HIP, frame)
                                        .x()));
        return Series.sd(apart) > SLANTED_GAP_LEGS * body.legLength() && Series.percentile(apart, 20) < 0;
    }

    /** Across the picture, in trunk lengths. */
    static double shoulderWidth(Body pixels) {
        return width(pixels, Joint.LEFT_SHOULDER, Joint.PELVIS, Joint.NECK);
    }

    private static double width(Body body, Joint left, Joint from, Joint to) {
        return Series.median(Series.sample(
                body.frames(),
                frame -> Math.abs(body.segment(left, left.mirrored(), frame).x())
                        / body.segment(from, to, frame).length()));
    }
}
