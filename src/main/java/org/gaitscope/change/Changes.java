package org.gaitscope.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Quality;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * A walk's change points and the changes among them. A change is two or more outlying frames in a row (Morishima et
 * al. 2020) that coincide with a movement that has a name. What is usual is learnt from the walk itself.
 *
 * @param joints for each frame of the gait, the signed share of joints that are out of bounds
 * @param pairs likewise for pairs of joints
 * @param score how outlying each frame's two shares are
 */
public record Changes(double[] joints, double[] pairs, double[] score, List<Change> changes, Finding finding) {
    public static final double THRESHOLD = 2;

    private static final double LEAST_USUAL_S = 0.7;
    private static final List<Joint> WATCHED = Stream.concat(Stream.of(Joint.PELVIS, Joint.NECK), Joint.TAGS.stream())
            .toList();

    public static Changes in(Gait gait) {
        Progression walk = new Progression(gait);
        Movements movements = new Movements(walk);
        double[] joints = Series.of(gait.frames(), frame -> Double.NaN);
        double[] pairs = joints.clone();
        double[] score = joints.clone();
        boolean pinned = gait.floor() == Gait.Floor.PINNED;
        boolean learnable = walk.usual.cardinality() >= walk.frames(LEAST_USUAL_S)
                && gait.events().size() >= 2
                && gait.quality().grade() != Quality.Grade.POOR;
        List<Change> candidates = new ArrayList<>(movements.falls());
        if (learnable) {
            List<Change> named = pinned ? List.of() : movements.inWalking();
            // What is under suspicion must not teach what is usual.
            BitSet usual = (BitSet) walk.usual.clone();
            named.forEach(change -> usual.clear(
                    gait.frame(change.time().startS() - 0.1),
                    gait.frame(change.time().endS() + 0.4)));
            countChangePoints(gait, usual, joints, pairs);
            OutlierFactor outliers = new OutlierFactor(usual.stream()
                    .filter(frame -> !Double.isNaN(joints[frame]))
                    .mapToObj(frame -> new double[] {joints[frame], pairs[frame]})
                    .toList());
            Arrays.setAll(score, frame -> outliers.of(joints[frame], pairs[frame]));
            named.stream()
                    .filter(change -> IntStream.range(
                                    gait.frame(change.time().startS()),
                                    gait.frame(change.time().endS() + 0.3))
                            .anyMatch(frame -> score[frame] > THRESHOLD && score[frame + 1] > THRESHOLD))
                    .forEach(candidates::add);
        }
        List<Change> changes = gravest(candidates);
        return new Changes(
                joints,
                pairs,
                score,
                changes,
                (learnable && !pinned) || !changes.isEmpty()
                        ? finding(changes, walk)
                        : Finding.undetermined(
                                Method.CHANGE,
                                pinned
                                        ? "The file holds the pelvis still, so a stop or a stagger cannot show."
                                        : "There is too little well-tracked, steady walking to tell a change from the usual."));
    }

    private static void countChangePoints(Gait gait, BitSet usual, double[] joints, double[] pairs) {
        List<Joint> watched = WATCHED.stream().filter(gait.body()::has).toList();
        Mewma mewma = new Mewma(watched.size(), gait.rateHz());
        double[] velocities = new double[3 * watched.size()];
        for (int frame = 0; frame < gait.frames(); frame++) {
            mewma.advance(velocities(gait, watched, frame, velocities));
            if (usual.get(frame)) {
                mewma.learn();
            }
        }
        mewma.finishLearning();
        mewma.restart();
        double[] point = new double[2];
        for (int frame = 0; frame < gait.frames(); frame++) {
            mewma.advance(velocities(gait, watched, frame, velocities));
            mewma.count(point);
            joints[frame] = point[0];
            pairs[frame] = point[1];
        }
    }

    /** Forward, left and up in legs per second, so that neither heading nor size matters. */
    private static double[] velocities(Gait gait, List<Joint> watched, int frame, double[] into) {
        Vec3 forward = gait.forward(frame);
        Vec3 left = gait.left(frame);
        for (int i = 0; i < watched.size(); i++) {
            Track track = gait.body().track(watched.get(i));
            Vec3 velocity = track.at(frame).minus(track.at(frame - 1)).times(gait.rateHz() / gait.legLength());
            into[3 * i] = velocity.dot(forward);
            into[3 * i + 1] = velocity.dot(left);
            into[3 * i + 2] = velocity.z();
        }
        return into;
    }

    /** One incident shows as several movements; it is told once, by the gravest. */
    private static List<Change> gravest(List<Change> candidates) {
        List<Change> kept = new ArrayList<>();
        for (Change change : candidates.stream()
                .sorted(Comparator.comparing((Change each) -> each.kind() == Change.Kind.WIDE
                                ? -1
                                : each.kind().ordinal())
                        .reversed())
                .toList()) {
            if (kept.stream().noneMatch(other -> other.time().widened(0.4).overlaps(change.time()))) {
                kept.add(change);
            }
        }
        return kept.stream()
                .sorted(Comparator.comparingDouble(change -> change.time().startS()))
                .toList();
    }

    private static Finding finding(List<Change> changes, Progression walk) {
        String label = changes.stream()
                .map(Change::kind)
                .max(Comparator.naturalOrder())
                .map(Words::id)
                .orElse(Finding.NORMAL);
        String usualS = Words.number(walk.usual.cardinality() / walk.gait.rateHz(), 1);
        return new Finding(
                Method.CHANGE,
                label,
                null,
                null,
                changes.isEmpty()
                        ? List.of(Reason.of("No stop, stagger, stumble or fall was found."))
                        : changes.stream().map(Change::reason).toList(),
                "Changes are judged against " + usualS
                        + " s of this walk's own usual steps. The detector has been checked on edited, acted and simulated walks, never on a real stumble.",
                List.of("MEWMA of each joint's and each pair's velocity; local outlier factor of the two counts, above "
                        + Words.number(THRESHOLD, 0) + " for two frames."));
    }
}
