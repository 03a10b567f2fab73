package org.gaitscope.formats.internal.body;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Chooses the walker among several people: the one whose feet swing past each other most.
 *
 * <p>It assumes that the patient walks longer, or in a picture nearer, than anyone else. A therapist who walks
 * alongside may be chosen instead, which is why the user is warned and can pick another. The thresholds were chosen by
 * judgement.
 */
public final class WalkerChoice {
    /** The feet are compared this far apart: about half a step at 30 Hz. */
    private static final int SWING_FRAMES = 8;

    /** Movement up to this, in leg lengths, is tracking noise. */
    private static final double JITTER_LEGS = 0.05;

    /** What a still frame counts, so that among people who stand the one seen longest wins. */
    private static final double LEAST_SWING_LEGS = 0.001;

    /** The most that one frame counts, so that tracking faults do not win. */
    private static final double MOST_SWING_LEGS = 0.4;

    private WalkerChoice() {}

    public static <T> List<T> ranked(List<T> people, Function<T, Body> body) {
        double[] walking = Series.of(people.size(), i -> people.size() == 1 ? 0 : walking(body.apply(people.get(i))));
        return IntStream.range(0, walking.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Double.isNaN(walking[i]) ? 0 : -walking[i]))
                .map(people::get)
                .toList();
    }

    /** How much the feet swing past each other; someone near the sensor counts for more than a passer-by far off. */
    private static double walking(Body body) {
        double leg = body.legLength();
        Track apart = Track.of(body.frames(), frame -> body.segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame))
                .filtered(values -> Series.movingMedian(values, 3));
        double swing = Arrays.stream(Series.present(Series.of(
                        body.frames(), frame -> apart.at(frame).distance(apart.at(frame + SWING_FRAMES)) / leg)))
                .map(moved -> Series.clamp(moved - JITTER_LEGS, LEAST_SWING_LEGS, MOST_SWING_LEGS))
                .sum();
        return swing * leg;
    }

    /** Counted from 0. */
    public static int chosen(Path file, ReadOptions options, int people) throws InputException {
        int chosen = Objects.requireNonNullElse(options.person(), 1);
        if (chosen < 1 || chosen > people) {
            throw new InputException(file, "has no person " + chosen + ": it holds " + people + ".");
        }
        return chosen - 1;
    }

    public static String warning(int people, int chosen) {
        return people + " people are in this recording; "
                + (chosen == 0 ? "the one who walks most" : "person " + (chosen + 1)) + " is analysed.";
    }

    /** A pose from the middle of the person's time in view, with x across and z up. */
    public static Map<Joint, Vec3> portrait(Body body, boolean inPixels) {
        int[] seen = IntStream.range(0, body.frames())
                .filter(body.track(Joint.PELVIS)::has)
                .toArray();
        Map<Joint, Vec3> pose = new EnumMap<>(Joint.class);
        for (Joint joint : body.joints()) {
            Vec3 point = body.at(joint, seen.length == 0 ? 0 : seen[seen.length / 2]);
            pose.put(joint, inPixels ? new Vec3(point.x(), 0, -point.y()) : point);
        }
        return pose;
    }
}
