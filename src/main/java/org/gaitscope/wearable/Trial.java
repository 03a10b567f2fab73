package org.gaitscope.wearable;

import java.util.Arrays;
import java.util.List;
import org.gaitscope.learning.Labelled;
import org.gaitscope.learning.Manifest;

/**
 * A walk in one pattern, or a stretch of it.
 *
 * @param used the samples whose window is walking
 */
record Trial(int row, Manifest.Entry entry, PatternSignals samples, int[] used) implements Labelled {
    /** Of each trial, the samples between two shares of its length. */
    static List<Trial> parts(List<Trial> trials, double from, double to) {
        return trials.stream().map(trial -> trial.part(from, to)).toList();
    }

    static int countSamples(List<Trial> trials) {
        return trials.stream().mapToInt(trial -> trial.used.length).sum();
    }

    private Trial part(double from, double to) {
        int first = (int) (from * used.length);
        int end = (int) (to * used.length);
        return new Trial(row, entry, samples, Arrays.copyOfRange(used, first, end));
    }
}
