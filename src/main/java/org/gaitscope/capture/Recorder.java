package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.internal.Daemons;
import org.jspecify.annotations.Nullable;

/** Runs feeds on one clock: for a preview at first, and into a take's files between {@link #start} and {@link #stop}. */
public final class Recorder implements Closeable {
    /** Twice the time after which a stalled stream gives up. */
    private static final long LONGEST_STOP_MS = 8000;

    private final long bornNs = System.nanoTime();
    private final long openedNs;
    private final Map<Feed, Sink> sinks = new LinkedHashMap<>();
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<IOException> failure = new AtomicReference<>();

    public Recorder(List<Feed> feeds, @Nullable Take take) throws IOException {
        feeds.forEach(feed -> sinks.put(feed, new Sink(() -> (System.nanoTime() - bornNs) / 1e9)));
        keepIn(take);
        try {
            for (Feed feed : feeds) {
                feed.open();
                Thread thread = Daemons.thread("gaitscope-feed", () -> run(feed, requireNonNull(sinks.get(feed))));
                threads.add(thread);
                thread.start();
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        openedNs = System.nanoTime();
    }

    private void run(Feed feed, Sink sink) {
        try {
            feed.run(sink);
        } catch (CancellationException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            IOException cause = e instanceof IOException input ? input : new IOException("The source failed: " + e, e);
            sink.complain(InputException.explain(cause));
            failure.compareAndSet(null, cause);
        }
    }

    /** Since the feeds were opened. */
    public double elapsedS() {
        return (System.nanoTime() - openedNs) / 1e9;
    }

    /** One for each feed, in their order. */
    public List<Sink> sinks() {
        return List.copyOf(sinks.values());
    }

    /** What ended a feed for good, such as a full disk. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure.get());
    }

    public void start(Take take) throws IOException {
        keepIn(take);
    }

    /** Returns once the take's files are whole. */
    public void stop() throws IOException {
        keepIn(null);
        for (Feed feed : sinks.keySet()) {
            if (feed instanceof CameraFeed camera) {
                camera.endVideo();
            }
        }
    }

    /** A camera's live skeleton skips frames, so it is kept only where there is neither its video nor a better skeleton. */
    private void keepIn(@Nullable Take take) throws IOException {
        boolean betterSkeleton =
                sinks.keySet().stream().anyMatch(feed -> feed instanceof OscFeed || feed instanceof FolderFeed);
        boolean video = take != null && take.keeps(Feed.Output.VIDEO);
        for (Map.Entry<Feed, Sink> each : sinks.entrySet()) {
            boolean superseded = each.getKey() instanceof CameraFeed && (betterSkeleton || video);
            each.getValue().keepIn(take, !superseded);
        }
    }

    @Override
    public void close() throws IOException {
        threads.forEach(Thread::interrupt);
        threads.forEach(thread -> Waits.uninterrupted(() -> thread.join(LONGEST_STOP_MS)));
        stop();
    }
}
