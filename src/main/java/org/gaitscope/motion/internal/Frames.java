package org.gaitscope.motion.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;

/** The frames from {@code from} up to, and without, {@code to}. */
public record Frames(int from, int to) {
    /** Each stretch in which the test holds. */
    public static List<Frames> where(int frames, IntPredicate test) {
        return Series.runs(frames, test).stream()
                .map(run -> new Frames(run[0], run[1]))
                .toList();
    }

    public static List<Frames> in(BitSet frames) {
        return where(frames.length(), frames::get);
    }

    /** So many seconds in frames; at least one. */
    public static int count(double seconds, double rateHz) {
        return (int) Math.max(1, Math.round(seconds * rateHz));
    }

    public int count() {
        return to - from;
    }

    public IntStream stream() {
        return IntStream.range(from, to);
    }

    public double[] values(IntToDoubleFunction value) {
        return Series.of(count(), i -> value.applyAsDouble(from + i));
    }

    /** From the first frame's time to the last one's. */
    public Interval time(double rateHz) {
        return new Interval(from / rateHz, (to - 1) / rateHz);
    }
}
