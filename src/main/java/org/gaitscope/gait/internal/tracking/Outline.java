package org.gaitscope.gait.internal.tracking;

import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;

/** What the body's outline in a picture says of the view, before any camera is fitted. */
final class Outline {
    private Outline() {}

    /** Shoulders and hips look wide from the front or behind, and narrow from the side. */
    static View view(Body body) {
        double shoulders = shoulderWidth(body);
        double hips = width(body, Joint.LEFT_HIP, Joint.LEFT_HIP, Joint.LEFT_KNEE);
        double feetAcross = Series.sd(Series.sample(
                        body.frames(),
                        frame -> body.segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .x()))
                / body.legLength();
        boolean wide = Double.isNaN(shoulders) ? hips > 0.27 : shoulders > 0.42;
        // Seen at a slant, the feet still pass each other across the picture, which is what side measures need.
        double footLength = Series.median(Series.sample(
                        body.frames(),
                        frame -> Math.abs(body.segment(Joint.LEFT_HEEL, Joint.LEFT_TOE, frame)
                                                .x()
                                        + body.segment(Joint.RIGHT_HEEL, Joint.RIGHT_TOE, frame)
                                                .x())
                                / 2))
                / body.legLength();
        return wide && !(feetAcross > 0.3) && !(footLength > 0.13) ? View.FRONTAL : View.SIDE;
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
