package org.gaitscope.wearable;

import java.util.List;
import java.util.function.IntPredicate;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;

/** Consecutive samples, from one up to but not including another. */
record SampleRun(int from, int to) {
    /** Each longest run of samples that pass a test, in order. */
    static List<SampleRun> where(int samples, IntPredicate test) {
        return Series.runs(samples, test).stream()
                .map(run -> new SampleRun(run[0], run[1]))
                .toList();
    }

    int length() {
        return to - from;
    }

    Interval time(double rateHz) {
        return new Interval(from / rateHz, to / rateHz);
    }
}
