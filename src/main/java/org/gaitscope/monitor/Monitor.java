package org.gaitscope.monitor;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.store.OutageException;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Daemons;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the folder watch and the outbox going in the background, each on its own thread so that a dead mail server delays no analysis. */
public final class Monitor implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final long EVERY_MS = 500;
    private static final Duration QUIET_AFTER_TELLING = Duration.ofMinutes(30);

    /** One round of work. */
    @FunctionalInterface
    private interface Round {
        void run() throws IOException;
    }

    private final ScheduledExecutorService threads = Daemons.scheduler("gaitscope-monitor", 2);
    private final Consumer<String> trouble;
    private final boolean tellsOfOutages;
    private final Map<String, Long> told = new ConcurrentHashMap<>();
    private volatile boolean toldOfOutage;
    private volatile @Nullable FolderWatch watch;

    /** The same trouble is told at most every half hour. */
    public Monitor(Workspace workspace, Consumer<String> news, Consumer<String> trouble) {
        this(workspace, news, trouble, true);
    }

    /** A window has its own way to say that the server is away. */
    public Monitor(Workspace workspace, Consumer<String> news, Consumer<String> trouble, boolean tellsOfOutages) {
        this.trouble = trouble;
        this.tellsOfOutages = tellsOfOutages;
        Outbox outbox = new Outbox(workspace, refusal -> tell(refusal, null));
        repeat(() -> {
            workspace.catchUp();
            if (toldOfOutage) {
                toldOfOutage = false;
                // A second outage must be told, however soon it comes.
                told.clear();
                news.accept("The server is back, and monitoring goes on.");
            }
            int sent = outbox.send(Instant.now());
            if (sent > 0) {
                LOG.info("Sent {} alarm mails", sent);
                news.accept(Words.count(sent, "alarm mail") + " sent.");
                new Backups(workspace.folder()).roll(workspace, LocalDate.now(ZoneId.systemDefault()));
            }
        });
        repeat(() -> {
            FolderWatch current = watch;
            if (current != null) {
                current.look(Instant.now(), () -> threads.isShutdown() || !current.equals(watch));
            }
        });
    }

    /** Null stops watching. */
    public void watch(@Nullable FolderWatch newWatch) {
        watch = newWatch;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Every failure is caught and told.
    private void repeat(Round round) {
        threads.scheduleWithFixedDelay(
                () -> {
                    try {
                        round.run();
                    } catch (IOException | RuntimeException | OutOfMemoryError e) {
                        tell(e instanceof IOException input ? InputException.explain(input) : e.toString(), e);
                    }
                },
                0,
                EVERY_MS,
                TimeUnit.MILLISECONDS);
    }

    private void tell(String text, @Nullable Throwable cause) {
        told.values().removeIf(atNs -> System.nanoTime() - atNs > QUIET_AFTER_TELLING.toNanos());
        if ((tellsOfOutages || !(cause instanceof OutageException))
                && !threads.isShutdown()
                && told.putIfAbsent(text, System.nanoTime()) == null) {
            LOG.warn("The monitor met trouble", cause);
            trouble.accept(text);
            if (cause instanceof OutageException) {
                toldOfOutage = true;
            }
        }
    }

    /** Lets the file in hand finish if it is quick. A longer one is given up, and taken again at the next start. */
    @Override
    public void close() {
        threads.shutdown();
        try {
            if (!threads.awaitTermination(2, TimeUnit.SECONDS)) {
                threads.shutdownNow();
                threads.awaitTermination(2, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
