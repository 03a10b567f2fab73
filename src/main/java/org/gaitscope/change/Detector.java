package org.gaitscope.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * GaitScope's own detection. A change is two or more outlying frames in a row (Morishima et al. 2020) that coincide with a
 * movement which {@link Movements} can describe.
 *
 * <p>It assumes that most of a walk is usual for the walker. Something that happens at every step becomes the baseline and
 * is not a change, and an outlier without a name is never reported. The thresholds were set by hand.
 */
final class Detector {
    /** The local outlier factor above which a frame is outlying; a usual one has about 1. */
    private static final double THRESHOLD = 2;

    // What is this near to a named movement must not teach what is usual.
    private static final double SUSPECT_BEFORE_S = 0.1;
    private static final double SUSPECT_AFTER_S = 0.4;

    // The outlying frames may lie this far outside the movement; the moving average lags.
    private static final double OUTLYING_BEFORE_S = 0.2;
    private static final double OUTLYING_AFTER_S = 0.6;

    // Movements this close are one incident; a long step follows later than the others.
    private static final double SAME_INCIDENT_S = 0.4;
    private static final double RECOVERY_STEP_S = 0.9;

    /** With this much steady walking, a walk is a better baseline for itself than other people's. */
    private static final double OWN_BASELINE_S = 2;

    private static final String METHOD =
            "MEWMA of each joint's and each pair's velocity; local outlier factor of the two counts, above "
                    + Words.number(THRESHOLD, 0) + " for two frames, together with a movement that has a name.";

    private Detector() {}

    /**
     * @param personal the patient's daily walks from this view
     * @param general other people's
     * @param ongoing the recording is still being made, so nothing can be asked of what comes after a change
     */
    static Changes detect(
            Gait gait, @Nullable Baseline personal, @Nullable Baseline general, boolean ongoing, Scoring scoring) {
        PelvisMotion walk = new PelvisMotion(gait, personal);
        List<Change> candidates = new ArrayList<>(Falls.starter().in(walk, ongoing));
        boolean pinned = gait.floor() == Gait.Floor.PINNED;
        boolean judgeable = walk.isJudgeable();
        List<Change> named = pinned || !judgeable ? List.of() : Movements.in(walk, personal, ongoing);
        named.forEach(change -> walk.usual.clear(
                gait.frame(change.time().startS() - SUSPECT_BEFORE_S),
                gait.frame(change.time().endS() + SUSPECT_AFTER_S)));
        Baseline others = walk.usualS() >= OWN_BASELINE_S ? null : general;
        Baseline stored = personal == null ? others : personal;
        Scoring.Scores scores = judgeable ? scoring.of(walk, stored) : Scoring.Scores.none(gait.frames());
        if (judgeable) {
            named.stream()
                    .filter(change -> isConfirmed(change, gait, scores.outlying()))
                    .forEach(candidates::add);
        }
        List<Change> changes = gravest(candidates);
        Finding finding = (judgeable && !pinned) || !changes.isEmpty()
                ? Changes.finding(changes, basis(walk, personal, others), METHOD, true)
                : undetermined(pinned);
        return new Changes(
                scores.joints().clone(),
                scores.pairs().clone(),
                scores.outlying().clone(),
                THRESHOLD,
                changes,
                finding);
    }

    private static boolean isConfirmed(Change change, Gait gait, double[] score) {
        // From the front, unsure depth blurs all velocities, while a stagger is the one thing that shows plainly.
        boolean plain = gait.view() == View.FRONTAL && change.kind() == Change.Kind.SIDE;
        Frames near = new Frames(
                gait.frame(change.time().startS() - OUTLYING_BEFORE_S),
                gait.frame(change.time().endS() + OUTLYING_AFTER_S));
        return plain || near.stream().anyMatch(frame -> score[frame] > THRESHOLD && score[frame + 1] > THRESHOLD);
    }

    private static String basis(PelvisMotion walk, @Nullable Baseline personal, @Nullable Baseline others) {
        if (personal != null) {
            return "Changes are judged against " + Words.number(personal.seconds(), 0)
                    + " s of the patient's daily walks.";
        }
        String against = others == null
                ? Words.number(walk.usualS(), 0) + " s of this walk's own usual steps."
                : "a general one of healthy walkers.";
        return "There is no personal baseline for this view, so changes are judged against " + against;
    }

    private static Finding undetermined(boolean pinned) {
        return Finding.undetermined(
                Method.CHANGE,
                pinned
                        ? "The file holds the pelvis still, so a stop or a stagger cannot show."
                        : "There is too little well-tracked, steady walking to tell a change from the usual.");
    }

    /** One incident shows as several movements; it is told once, by the one that explains the others. A hop tips the trunk too, and a long step follows most. */
    static List<Change> gravest(List<Change> candidates) {
        List<Change.Kind> order = List.of(
                Change.Kind.FALL,
                Change.Kind.OTHER,
                Change.Kind.STUMBLE,
                Change.Kind.SIDE,
                Change.Kind.POSSIBLE_FALL,
                Change.Kind.BACK,
                Change.Kind.STOP,
                Change.Kind.WIDE);
        List<Change> kept = new ArrayList<>();
        for (Change change : candidates.stream()
                .sorted(Comparator.comparingInt(each -> order.indexOf(each.kind())))
                .toList()) {
            double reachS = change.kind() == Change.Kind.WIDE ? RECOVERY_STEP_S : SAME_INCIDENT_S;
            if (kept.stream().noneMatch(other -> other.time().widened(reachS).overlaps(change.time()))) {
                kept.add(change);
            }
        }
        return kept.stream()
                .sorted(Comparator.comparingDouble(change -> change.time().startS()))
                .toList();
    }
}
