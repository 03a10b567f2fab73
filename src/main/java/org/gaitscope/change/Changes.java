package org.gaitscope.change;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * A walk's change points and the changes among them.
 *
 * @param joints for each frame of the gait, the signed share of joints that are out of bounds
 * @param pairs likewise for pairs of joints
 * @param score how outlying each frame's two shares are
 * @param threshold the score that two frames in a row must pass
 */
public record Changes(
        double[] joints, double[] pairs, double[] score, double threshold, List<Change> changes, Finding finding) {
    /** For a recording in which none can be looked for. */
    public static Changes none(int frames, String why) {
        double[] unknown = Series.of(frames, frame -> Double.NaN);
        return new Changes(unknown, unknown, unknown, Double.NaN, List.of(), Finding.undetermined(Method.CHANGE, why));
    }

    static Finding finding(List<Change> changes, String basis, String detail, boolean byRules) {
        return new Finding(
                Method.CHANGE,
                changes.stream()
                        .map(Change::kind)
                        .max(Comparator.naturalOrder())
                        .map(Words::id)
                        .orElse(Finding.NORMAL),
                null,
                "",
                null,
                changes.isEmpty()
                        ? List.of(Reason.of("No stop, stagger, stumble or fall was found."))
                        : changes.stream().map(Change::reason).toList(),
                basis + " The detector has been checked on edited, acted and simulated walks, never on a real stumble.",
                List.of(detail),
                byRules);
    }

    /** A change's mean point, of joints and of pairs, without its first frame. */
    public double[] signature(Change change, Gait gait) {
        int from = gait.frame(change.time().startS()) + 1;
        int count = Math.max(0, gait.frame(change.time().endS()) + 1 - from);
        return Stream.of(joints, pairs)
                .mapToDouble(shares -> Series.mean(Series.of(count, i -> shares[from + i])))
                .toArray();
    }
}
