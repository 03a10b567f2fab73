package org.gaitscope.formats.internal;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;

/** Samples that were taken evenly but stamped on arrival, a packet at a time, as over Bluetooth. */
final class Bursts {
    /** Longer than any packet, and shorter than most stretches between pauses. */
    private static final int WINDOW_ROWS = 60;

    /** A step below this share of the mean step is within a packet. */
    private static final double WITHIN_PACKET = 0.4;

    /** Packets of two make half the steps that short; jitter makes few. */
    private static final double LEAST_SHORT_SHARE = 0.4;

    private Bursts() {}

    /** The clock with each packet's samples spread evenly up to the next packet; itself if it has no packets. */
    static double[] spread(double[] clock, List<String> assumptions) {
        if (clock.length < 2 * WINDOW_ROWS) {
            return clock;
        }
        double meanStep = Series.median(Series.of(
                clock.length / WINDOW_ROWS - 1,
                i -> (clock[(i + 1) * WINDOW_ROWS] - clock[i * WINDOW_ROWS]) / WINDOW_ROWS));
        IntPredicate within =
                i -> i > 0 && clock[i] >= clock[i - 1] && clock[i] - clock[i - 1] < WITHIN_PACKET * meanStep;
        // Equal stamps are a coarse clock, which is mended elsewhere.
        if (IntStream.range(0, clock.length)
                        .filter(within)
                        .filter(i -> clock[i] > clock[i - 1])
                        .count()
                < LEAST_SHORT_SHARE * clock.length) {
            return clock;
        }
        assumptions.add("The samples were stamped in bursts, and are taken to be evenly spaced.");
        double[] even = clock.clone();
        for (int first = 0; first < clock.length; ) {
            int next = first + 1;
            while (next < clock.length && within.test(next)) {
                next++;
            }
            double toNext = next < clock.length ? (clock[next] - clock[first]) / (next - first) : meanStep;
            double step = toNext > 0 && toNext < 2 * meanStep ? toNext : meanStep;
            for (int i = first + 1; i < next; i++) {
                even[i] = clock[first] + (i - first) * step;
            }
            first = next;
        }
        return even;
    }
}
