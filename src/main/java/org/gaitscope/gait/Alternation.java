package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;

/**
 * Settles whole steps that smoothness cannot. Seen from the side, the legs hide each other as they cross, so a step with
 * both names wrong looks as smooth as the right one. But walkers put their feet in front by turns.
 */
final class Alternation {
    /** The frames between two crossings, which foot they have in front, and the share of them that was relabelled. */
    private record Step(int from, int to, double lead, double confusion) {}

    private Alternation() {}

    /** The frames of each step that breaks the order of an otherwise alternating walk, given those already relabelled. */
    static BitSet outOfTurn(Body body, BitSet swapped, double[] leg, double rateHz) {
        BitSet outOfTurn = new BitSet();
        double[] ahead = Series.of(
                body.frames(),
                frame ->
                        body.segment(Joint.RIGHT_ANKLE, Joint.LEFT_ANKLE, frame).x() / leg[frame]);
        int reach = (int) (0.08 * rateHz);
        double[] apart = Series.movingMean(
                Series.held(Series.movingMedian(Series.of(ahead.length, frame -> Math.abs(ahead[frame])), reach)),
                reach / 2);
        double stepLength = Series.percentile(Series.of(ahead.length, frame -> Math.abs(ahead[frame])), 85);
        if (!(stepLength > 0.15)) {
            return outOfTurn;
        }
        List<Integer> corners = Zigzag.corners(apart, 0, apart.length, frame -> 0.35 * stepLength);
        List<Step> steps = new ArrayList<>();
        for (int i = 1; i + 1 < corners.size(); i++) {
            int from = corners.get(i - 1);
            int to = corners.get(i + 1);
            if (apart[corners.get(i)] > Math.max(apart[from], apart[to])) {
                steps.add(new Step(
                        from,
                        to,
                        Math.signum(Series.mean(Arrays.copyOfRange(ahead, from, to))),
                        swapped.get(from, to).cardinality() / (double) (to - from)));
            }
        }
        double usualFrames = Series.percentile(
                steps.stream().mapToDouble(step -> step.to - step.from).toArray(), 60);
        // Someone who always leads with one foot and draws the other level must stay as recorded.
        boolean mostlyAlternates = IntStream.range(1, steps.size())
                        .filter(i -> steps.get(i).lead != steps.get(i - 1).lead)
                        .count()
                > 0.5 * steps.size();
        for (int i : IntStream.range(0, steps.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -steps.get(index).confusion))
                .toList()) {
            Step step = steps.get(i);
            double agreement = IntStream.of(i - 1, i + 1)
                    .filter(k -> k >= 0 && k < steps.size())
                    .mapToDouble(k -> steps.get(k).lead * step.lead)
                    .sum();
            boolean doubtful = step.confusion > 0 ? agreement >= 1 : mostlyAlternates && agreement == 2;
            // A dropout in mid-step splits it into two short ones, which rightly share their leading foot.
            if (doubtful && step.to - step.from > 0.8 * usualFrames && step.to - step.from < 1.4 * usualFrames) {
                outOfTurn.set(step.from, step.to);
                steps.set(i, new Step(step.from, step.to, -step.lead, 0));
            }
        }
        return outOfTurn;
    }
}
