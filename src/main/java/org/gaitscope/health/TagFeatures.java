package org.gaitscope.health;

import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;

/**
 * The 13 features of the twelve-tag method, as published: mostly the right arm, extremes, and a
 * count per sample. One whose tags are missing is NaN. They are the baseline that the default is scored beside.
 */
final class TagFeatures {
    /** What each measures. */
    static final List<String> NAMES = List.of(
            "F1, right elbow to right hip against right wrist to left hip (m)",
            "F2, mean right elbow angle (°)",
            "F3, left knee's widest angle over the right's",
            "F4, range of the right knee's angle (°)",
            "F5, range of the left shoulder's height (m)",
            "F6, range of the right shoulder's height (m)",
            "F7, left ankle's range of height over the right's",
            "F8, difference of the ankles' ranges of speed (m/s)",
            "F9, right upper arm against left shoulder to right wrist (m)",
            "F10, mean speed of the right wrist (m/s)",
            "F11, swings of the right elbow per sample",
            "F12, mean angle between the right arm and the trunk (°)",
            "F13, right shoulder's height above the left's (m)");

    private final Body body;
    private final double rateHz;

    TagFeatures(Body body, double rateHz) {
        this.body = body;
        this.rateHz = rateHz;
    }

    static double[] of(Gait gait) {
        // A minute tells as much as an hour.
        int frames = (int) Math.min(gait.frames(), 60 * gait.rateHz());
        return new TagFeatures(
                        gait.body().mapTracks(frames, (joint, track) -> Track.of(frames, track::at)), gait.rateHz())
                .values();
    }

    double[] values() {
        double[] elbow = angle(Joint.RIGHT_SHOULDER, Joint.RIGHT_ELBOW, Joint.RIGHT_WRIST);
        double[] rightKnee = angle(Joint.RIGHT_HIP, Joint.RIGHT_KNEE, Joint.RIGHT_ANKLE);
        double meanElbow = Series.mean(elbow);
        return new double[] {
            Math.abs(distance(Joint.RIGHT_ELBOW, Joint.RIGHT_HIP) - distance(Joint.RIGHT_WRIST, Joint.LEFT_HIP)),
            meanElbow,
            Series.percentile(angle(Joint.LEFT_HIP, Joint.LEFT_KNEE, Joint.LEFT_ANKLE), 100)
                    / Series.percentile(rightKnee, 100),
            Series.range(rightKnee),
            Series.range(height(Joint.LEFT_SHOULDER)),
            Series.range(height(Joint.RIGHT_SHOULDER)),
            Series.range(height(Joint.LEFT_ANKLE)) / Series.range(height(Joint.RIGHT_ANKLE)),
            Math.abs(Series.range(speed(Joint.LEFT_ANKLE)) - Series.range(speed(Joint.RIGHT_ANKLE))),
            Math.abs(distance(Joint.RIGHT_SHOULDER, Joint.RIGHT_ELBOW)
                    - distance(Joint.LEFT_SHOULDER, Joint.RIGHT_WRIST)),
            Series.mean(speed(Joint.RIGHT_WRIST)),
            (double) IntStream.range(1, elbow.length)
                            .filter(i -> elbow[i - 1] < meanElbow && elbow[i] >= meanElbow)
                            .count()
                    / Series.present(elbow).length,
            Series.mean(angle(Joint.RIGHT_HIP, Joint.RIGHT_SHOULDER, Joint.RIGHT_WRIST)),
            Series.mean(height(Joint.RIGHT_SHOULDER)) - Series.mean(height(Joint.LEFT_SHOULDER))
        };
    }

    private double distance(Joint a, Joint b) {
        return Series.mean(
                Series.of(body.frames(), frame -> body.segment(a, b, frame).length()));
    }

    private double[] angle(Joint a, Joint vertex, Joint b) {
        return Series.of(
                body.frames(), frame -> body.segment(vertex, a, frame).degreesTo(body.segment(vertex, b, frame)));
    }

    private double[] height(Joint joint) {
        return body.track(joint).axis(2);
    }

    private double[] speed(Joint joint) {
        return Series.of(body.frames(), frame -> body.at(joint, frame).distance(body.at(joint, frame + 1)) * rateHz);
    }
}
