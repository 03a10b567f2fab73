package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gaitscope.formats.GrowingTable;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.review.LiveWatch;
import org.gaitscope.review.Reviewer;

/** Prints one time in milliseconds. It uses released classes only, so the same class can time a release. */
public final class Timings {
    private static final int RUNS = 8;
    private static final int LIVE_FRAMES = 2400;
    /** Until then the window is not full, and the compiler not done. */
    private static final int WARMING_FRAMES = 900;

    private Timings() {}

    /** Takes what to time, and a table of a simulated Kinect walk. */
    public static void main(String[] arguments) throws Exception {
        Path table = Path.of(arguments[1]);
        Recording read = Recordings.read(table);
        double millis =
                switch (arguments[0]) {
                    case "whole" -> bestMs(() -> Reviewer.starter().review(Recordings.read(table), GaitOptions.NONE));
                    // A fresh body, so that nothing is remembered from the run before.
                    case "review" ->
                        bestMs(() -> Reviewer.starter()
                                .review(
                                        read.withBody(
                                                read.body().only(read.body().joints())),
                                        GaitOptions.NONE));
                    default -> liveMs(table);
                };
        System.out.println(millis);
    }

    static double bestMs(Callable<?> work) throws Exception {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            work.call();
            best = Math.min(best, (System.nanoTime() - start) / 1e6);
        }
        return best;
    }

    /** The 95th percentile, from a row in memory to the answer. */
    private static double liveMs(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        GrowingTable table = new GrowingTable(List.of(lines.get(0).split(",")));
        LiveWatch watch = new LiveWatch(Reviewer.starter());
        double[] delaysMs = new double[LIVE_FRAMES];
        for (int frame = 0; frame < LIVE_FRAMES; frame++) {
            double[] row = Stream.of(lines.get(frame + 1).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            long start = System.nanoTime();
            table.append(row[0], row);
            table.recent().map(recent -> watch.look(recent, row[0]));
            delaysMs[frame] = (System.nanoTime() - start) / 1e6;
        }
        return Series.percentile(Arrays.copyOfRange(delaysMs, WARMING_FRAMES, LIVE_FRAMES), 95);
    }
}
