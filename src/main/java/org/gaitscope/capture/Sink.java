package org.gaitscope.capture;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.gaitscope.capture.internal.live.Drift;
import org.gaitscope.formats.GrowingTable;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/** Where one feed puts what it senses. It keeps the last seconds for the preview, and everything once a recording is on. */
public final class Sink {
    private static final double SILENT_AFTER_S = 2;

    private final DoubleSupplier clock;
    private final Deque<Double> arrivals = new ArrayDeque<>();
    private final AtomicLong malformed = new AtomicLong();
    private final AtomicLong appended = new AtomicLong();
    private volatile @Nullable GrowingTable table;
    private volatile @Nullable Snapshot snapshot;
    private volatile @Nullable Preview preview;
    private volatile boolean ended;
    private volatile String problem = "";
    private volatile Feed.Output output = Feed.Output.SKELETON;
    private @Nullable Take take;
    private boolean keepsSkeleton = true;
    private boolean filing;
    private String warning = "";
    private double warnedAtS;

    /** A camera's last frame, with the joints found in it. */
    public record Preview(Still still, Map<Joint, Vec3> pixels) {}

    /** The last seconds as they were read once so many rows had come. */
    private record Snapshot(long rows, Optional<Recording> recent) {}

    Sink(DoubleSupplier clock) {
        this.clock = clock;
    }

    /** Seconds on the clock that all feeds of a recorder share. */
    public double nowS() {
        return clock.getAsDouble();
    }

    /** Counts one frame towards the measured rate. */
    synchronized void arrived() {
        problem = "";
        arrivals.add(nowS());
        while (arrivals.element() < nowS() - SILENT_AFTER_S) {
            arrivals.remove();
        }
    }

    /** The first row's columns hold for all. */
    synchronized void row(Feed.Output kind, List<String> columns, double timeS, double[] values) throws IOException {
        output = kind;
        GrowingTable rows = table == null ? new GrowingTable(columns) : table;
        table = rows;
        if (take != null && keepsSkeleton && !filing) {
            rows.keepIn(take.begin(kind, timeS));
            filing = true;
        }
        rows.append(timeS, values);
        appended.incrementAndGet();
    }

    void dropMalformed() {
        malformed.incrementAndGet();
    }

    void show(Preview shown) {
        preview = shown;
    }

    void end() {
        ended = true;
    }

    /** Only a clip ends; a device is waited for. */
    public boolean hasEnded() {
        return ended;
    }

    void complain(String what) {
        problem = what;
    }

    /** A doubt about frames that do arrive. It shows for a while, and stays with the take. */
    synchronized void warn(Feed.Output kind, String what) throws IOException {
        warning = what;
        warnedAtS = nowS();
        if (take != null) {
            take.warn(kind, what);
        }
    }

    synchronized Optional<Take> take() {
        return Optional.ofNullable(take);
    }

    synchronized void keepIn(@Nullable Take newTake, boolean skeletonToo) throws IOException {
        take = newTake;
        keepsSkeleton = skeletonToo;
        filing = false;
        if (table != null) {
            table.close();
        }
    }

    /** Frames a second as they really arrive; 0 when the source is silent. */
    public synchronized double rateHz() {
        return arrivals.size() < 3 || arrivals.getLast() < nowS() - SILENT_AFTER_S
                ? 0
                : (arrivals.size() - 1) / (arrivals.getLast() - arrivals.getFirst());
    }

    /** Packets, lines or files that made no sense and were dropped. */
    public long malformed() {
        return malformed.get();
    }

    /** Empty while all is well. */
    public synchronized String problem() {
        return problem.isEmpty() && nowS() < warnedAtS + Drift.SPAN_S ? warning : problem;
    }

    public Optional<Preview> preview() {
        return Optional.ofNullable(preview);
    }

    public Feed.Output output() {
        return output;
    }

    /** The last few seconds, read as a file of them would be. All who ask before the next row share one reading. */
    public Optional<Recording> recent() {
        long rows = appended.get();
        Snapshot last = snapshot;
        if (last == null || last.rows != rows) {
            // Not under the lock: reading must not hold up the feed.
            last = new Snapshot(rows, Optional.ofNullable(table).flatMap(GrowingTable::recent));
            snapshot = last;
        }
        return last.recent;
    }
}
