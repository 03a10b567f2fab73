package org.gaitscope.health;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;

/**
 * The 13 features of the twelve-tag method, as published: mostly the right arm, extremes, and a
 * count per sample. One whose tags are missing is NaN. They are the baseline that the default is scored beside.
 */
final class TagFeatures {
    private static final int NEIGHBOURS = 5;

    private final Body body;
    private final double rateHz;

    TagFeatures(Body body, double rateHz) {
        this.body = body;
        this.rateHz = rateHz;
    }

    static double[] of(Gait gait) {
        return new TagFeatures(gait.body(), gait.rateHz()).values();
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

    /** Votes among the nearest walks, each feature scaled to its range, over the features that both walks have. */
    static Function<double[], String> nearestNeighbours(List<Logistic.Row> rows) {
        double[] ranges = Series.of(
                rows.get(0).features().length,
                i -> Series.range(
                        rows.stream().mapToDouble(row -> row.features()[i]).toArray()));
        return features -> {
            Map<String, Long> votes = rows.stream()
                    .sorted(Comparator.comparingDouble(row -> Series.mean(Series.of(
                            ranges.length, i -> Math.pow((row.features()[i] - features[i]) / ranges[i], 2)))))
                    .limit(NEIGHBOURS)
                    .collect(Collectors.groupingBy(Logistic.Row::label, LinkedHashMap::new, Collectors.counting()));
            return Collections.max(votes.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
        };
    }
}
