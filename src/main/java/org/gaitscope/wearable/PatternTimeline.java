package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.gaitscope.motion.Interval;

/**
 * Which patterns hold at each sample of a recording, as their places among the model's labels.
 *
 * <p>It assumes that a pattern lasts for several strides. A single odd step is lost, and a change of pattern is placed no better
 * than to within a window.
 */
final class PatternTimeline {
    /** One second, about a stride. */
    private static final int SHORTEST_SAMPLES = 20;

    private final List<List<Integer>> patterns = new ArrayList<>();

    /**
     * A walk's first and last seconds take the nearest decision.
     *
     * @param settled the samples at which a decision can be made, in order; at least one
     * @param delay by how many samples a decision comes after the moment that it is about
     */
    PatternTimeline(int samples, int[] settled, int delay, IntFunction<List<Integer>> decisionAt) {
        for (int sample = 0; sample < samples; sample++) {
            int wanted = sample + delay;
            int nearest = nearest(settled, wanted);
            boolean near = Math.abs(nearest - wanted) <= PatternInput.WINDOW;
            patterns.add(near ? decisionAt.apply(nearest).stream().sorted().toList() : List.of());
        }
        absorbShortPatterns();
    }

    private static int nearest(int[] sorted, int wanted) {
        int found = Arrays.binarySearch(sorted, wanted);
        int after = Math.min(sorted.length - 1, found >= 0 ? found : -found - 1);
        boolean earlierIsNearer = after > 0 && wanted - sorted[after - 1] < sorted[after] - wanted;
        return earlierIsNearer ? sorted[after - 1] : sorted[after];
    }

    /** A pattern shorter than a stride is none; it goes to the one before. */
    private void absorbShortPatterns() {
        int from = 0;
        for (int to = 1; to <= patterns.size(); to++) {
            if (to == patterns.size() || !patterns.get(to).equals(patterns.get(from))) {
                if (to - from < SHORTEST_SAMPLES
                        && from > 0
                        && !patterns.get(from).isEmpty()) {
                    Collections.fill(patterns.subList(from, to), patterns.get(from - 1));
                }
                from = to;
            }
        }
    }

    /** In the order in which they start. */
    List<Patterns.Stretch> stretches(List<String> labels, double durationS) {
        List<Patterns.Stretch> stretches = new ArrayList<>();
        for (int label = 0; label < labels.size(); label++) {
            for (SampleRun run : runsOf(label)) {
                Interval time = run.time(PatternInput.RATE_HZ);
                stretches.add(new Patterns.Stretch(
                        new Interval(time.startS(), Math.min(durationS, time.endS())), labels.get(label)));
            }
        }
        stretches.sort(Comparator.comparingDouble(stretch -> stretch.time().startS()));
        return List.copyOf(stretches);
    }

    private List<SampleRun> runsOf(int label) {
        return SampleRun.where(patterns.size(), sample -> patterns.get(sample).contains(label));
    }

    double walkedS() {
        return patterns.stream().filter(each -> !each.isEmpty()).count() / PatternInput.RATE_HZ;
    }
}
