package org.gaitscope.formats.internal.poses;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Checks a keypoint order that was guessed from the number of points: shoulder, hip, knee and ankle must follow each
 * other down the body, in a body's proportions. It cannot tell left from right. The thresholds were chosen by judgement.
 */
public final class KeypointOrder {
    /** Orders that have as many points as the one that {@link Skeleton#of} guesses. */
    private static final Map<Skeleton, Skeleton> RIVALS =
            Map.of(Skeleton.BODY_25, Skeleton.BODY_25B, Skeleton.COCO_17, Skeleton.H36M_17);

    /** Trunk, thigh and shank are each within this factor of the next, even when foreshortened. */
    private static final double MOST_SEGMENT_RATIO = 2.2;

    /** From shoulder to ankle, as a share of the way through hip and knee. */
    private static final double LEAST_STRAIGHTNESS = 0.8;

    /** A rival order wins if it makes a body this many times as often. */
    private static final double CLEARLY_MORE = 2;

    /** Fewer sides of a body than this say nothing. */
    private static final int LEAST_SIDES = 20;

    private static final double LEAST_FITTING_SHARE = 0.1;

    /** How often a whole side was seen, and how often it had the shape of a body. */
    private record Fit(int seen, int fitting) {}

    private KeypointOrder() {}

    /** Renames the points if another order clearly fits better, and warns if none fits. */
    public static void check(RawRecording raw, List<String> assumptions) {
        List<String> names = List.copyOf(raw.people.get(0).keySet());
        Skeleton guessed = Skeleton.of(names.size(), true).orElse(null);
        if (guessed == null || !guessed.names().equals(names) || !SkeletonNames.isFlat(guessed)) {
            return;
        }
        Fit own = fit(raw, guessed);
        Skeleton rival = RIVALS.get(guessed);
        if (rival != null && fit(raw, rival).fitting > Math.max(LEAST_SIDES, CLEARLY_MORE * own.fitting)) {
            raw.people.replaceAll(points -> renamed(points, rival));
            assumptions.add("The keypoints are in the order of " + rival + "; as " + guessed + " they make no body.");
        } else if (own.seen > LEAST_SIDES && own.fitting < LEAST_FITTING_SHARE * own.seen) {
            raw.warnings.add("The keypoints were taken to be in the order of " + guessed
                    + ", but they do not make the shape of an upright body. Check the skeleton before relying on any"
                    + " result.");
        }
    }

    private static Map<String, Track> renamed(Map<String, Track> points, Skeleton order) {
        List<Track> tracks = new ArrayList<>(points.values());
        List<String> names = order.names();
        Map<String, Track> renamed = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            renamed.put(names.get(i), tracks.get(i));
        }
        return renamed;
    }

    private static Fit fit(RawRecording raw, Skeleton order) {
        int seen = 0;
        int fitting = 0;
        for (Map<String, Track> person : raw.people) {
            Map<String, Track> points = renamed(person, order);
            for (String side : List.of("L", "R")) {
                List<Track> chain = List.of("Shoulder", "Hip", "Knee", "Ankle").stream()
                        .map(joint -> requireNonNull(points.get(side + joint)))
                        .toList();
                for (int frame = 0; frame < raw.frames; frame++) {
                    Vec3 shoulder = chain.get(0).at(frame);
                    Vec3 hip = chain.get(1).at(frame);
                    Vec3 knee = chain.get(2).at(frame);
                    Vec3 ankle = chain.get(3).at(frame);
                    if (shoulder.plus(hip).plus(knee).plus(ankle).isPresent()) {
                        seen++;
                        fitting += isBody(shoulder, hip, knee, ankle) ? 1 : 0;
                    }
                }
            }
        }
        return new Fit(seen, fitting);
    }

    private static boolean isBody(Vec3 shoulder, Vec3 hip, Vec3 knee, Vec3 ankle) {
        double trunk = shoulder.distance(hip);
        double thigh = hip.distance(knee);
        double shank = knee.distance(ankle);
        return areAlike(trunk, thigh)
                && areAlike(thigh, shank)
                && shoulder.distance(ankle) > LEAST_STRAIGHTNESS * (trunk + thigh + shank);
    }

    private static boolean areAlike(double a, double b) {
        return Math.max(a, b) < MOST_SEGMENT_RATIO * Math.min(a, b);
    }
}
