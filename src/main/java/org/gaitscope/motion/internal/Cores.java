package org.gaitscope.motion.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gaitscope.motion.Series;

/** Shares the work on a long recording among the processor's cores. What is shared must change nothing but its own result. */
public final class Cores {
    /** Below this, handing work to another thread takes longer than doing it. */
    private static final int FRAMES_WORTH_SHARING = 5000;

    private Cores() {}

    public static boolean areWorthSharing(int frames) {
        return frames > FRAMES_WORTH_SHARING;
    }

    /** For work on a recording of so many frames. */
    public static <T> Stream<T> each(Collection<T> things, int frames) {
        return areWorthSharing(frames) ? List.copyOf(things).parallelStream() : things.stream();
    }

    public static double[] series(int frames, IntToDoubleFunction value) {
        if (!areWorthSharing(frames)) {
            return Series.of(frames, value);
        }
        double[] values = new double[frames];
        Arrays.parallelSetAll(values, value);
        return values;
    }

    /** Starts work whose result is asked for later. */
    public static <T> Supplier<T> meanwhile(int frames, Supplier<T> work) {
        return areWorthSharing(frames) ? ForkJoinTask.adapt(work::get).fork()::join : work;
    }
}
