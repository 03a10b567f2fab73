package org.gaitscope.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * GaitScope's own detection. A change is two or more outlying frames in a row (Morishima et al. 2020) that coincide with a
 * movement which {@link Movements} can describe.
 */
final class Detector {
    private static final double THRESHOLD = 2;

    /** With this much steady walking, a walk is a better baseline for itself than other people's. */
    private static final double OWN_BASELINE_S = 2;

    private Detector() {}

    /**
     * @param personal the patient's daily walks from this view
     * @param general other people's
     * @param ongoing the recording is still being made, so nothing can be asked of what comes after a change
     */
    static Changes detect(Gait gait, @Nullable Baseline personal, @Nullable Baseline general, boolean ongoing) {
        PelvisMotion walk = new PelvisMotion(gait, personal);
        List<Change> candidates = new ArrayList<>(Falls.in(walk));
        boolean pinned = gait.floor() == Gait.Floor.PINNED;
        boolean judgeable = walk.isJudgeable();
        List<Change> named = pinned || !judgeable ? List.of() : new Movements(walk, personal, ongoing).all();
        // What is under suspicion must not teach what is usual.
        named.forEach(change -> walk.usual.clear(
                gait.frame(change.time().startS() - 0.1),
                gait.frame(change.time().endS() + 0.4)));
        boolean own = personal == null && (general == null || walk.usualS() >= OWN_BASELINE_S);
        double[] joints = Series.of(gait.frames(), frame -> Double.NaN);
        double[] pairs = joints.clone();
        double[] score = joints.clone();
        if (judgeable) {
            Baseline baseline =
                    personal != null ? personal : own ? Baseline.of(List.of(walk)) : requireNonNull(general);
            baseline.count(walk, joints, pairs);
            OutlierFactor outliers = new OutlierFactor(List.of(baseline.points()));
            Arrays.setAll(score, frame -> outliers.of(joints[frame], pairs[frame]));
            // From the front, unsure depth blurs all velocities, while a stagger is the one thing that the picture
            // shows plainly.
            named.stream()
                    .filter(change -> (gait.view() == View.FRONTAL && change.kind() == Change.Kind.SIDE)
                            || IntStream.range(
                                            gait.frame(change.time().startS() - 0.2),
                                            gait.frame(change.time().endS() + 0.6))
                                    .anyMatch(frame -> score[frame] > THRESHOLD && score[frame + 1] > THRESHOLD))
                    .forEach(candidates::add);
        }
        List<Change> changes = gravest(candidates);
        String basis = personal != null
                ? "Changes are judged against " + Words.number(personal.seconds(), 0)
                        + " s of the patient's daily walks."
                : "There is no personal baseline for this view, so changes are judged against "
                        + (own
                                ? Words.number(walk.usualS(), 0) + " s of this walk's own usual steps."
                                : "a general one of healthy walkers.");
        return new Changes(
                joints,
                pairs,
                score,
                THRESHOLD,
                changes,
                (judgeable && !pinned) || !changes.isEmpty()
                        ? Changes.finding(
                                changes,
                                basis,
                                "MEWMA of each joint's and each pair's velocity; local outlier factor of the two counts, above "
                                        + Words.number(THRESHOLD, 0)
                                        + " for two frames, together with a movement that has a name.")
                        : Finding.undetermined(
                                Method.CHANGE,
                                pinned
                                        ? "The file holds the pelvis still, so a stop or a stagger cannot show."
                                        : "There is too little well-tracked, steady walking to tell a change from the usual."));
    }

    /** One incident shows as several movements; it is told once, by the one that explains the others. A hop tips the trunk too, and a long step follows most. */
    static List<Change> gravest(List<Change> candidates) {
        List<Change.Kind> order = List.of(
                Change.Kind.FALL,
                Change.Kind.OTHER,
                Change.Kind.STUMBLE,
                Change.Kind.SIDE,
                Change.Kind.BACK,
                Change.Kind.STOP,
                Change.Kind.WIDE);
        List<Change> kept = new ArrayList<>();
        for (Change change : candidates.stream()
                .sorted(Comparator.comparingInt(each -> order.indexOf(each.kind())))
                .toList()) {
            double reachS = change.kind() == Change.Kind.WIDE ? 0.9 : 0.4;
            if (kept.stream().noneMatch(other -> other.time().widened(reachS).overlaps(change.time()))) {
                kept.add(change);
            }
        }
        return kept.stream()
                .sorted(Comparator.comparingDouble(change -> change.time().startS()))
                .toList();
    }
}
