package org.gaitscope.app.ui;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.gaitscope.app.Failures;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.slf4j.LoggerFactory;

/** Keeps the day's copy of the database up to date, on a thread of its own so that no save queues behind it. */
final class DailyCopy {
    /** The most work that a damaged database can cost. */
    private static final Duration USUAL_PAUSE = Duration.ofMinutes(1);

    /** The first picture has the processor to itself. */
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);

    private final Workspace workspace;
    private final Tasks tasks;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(Tasks::daemon);
    private final Future<?> schedule;
    private boolean failing;

    DailyCopy(Workspace workspace, Tasks tasks) {
        this(workspace, tasks, USUAL_PAUSE);
    }

    DailyCopy(Workspace workspace, Tasks tasks, Duration pause) {
        this.workspace = workspace;
        this.tasks = tasks;
        schedule = thread.scheduleWithFixedDelay(
                this::roll, FIRST_PAUSE.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void roll() {
        try {
            new Backups(workspace.folder()).roll(workspace, LocalDate.now(ZoneId.systemDefault()));
            failing = false;
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(DailyCopy.class).warn("The daily copy could not be made", e);
            // Shown once, not every minute.
            if (!failing) {
                tasks.onScreen(() -> tasks.error().set("The daily copy could not be made. " + Failures.explain(e)));
            }
            failing = true;
        }
    }

    /** Waits for a copy that is being made. */
    void stop(boolean afterLastCopy) {
        schedule.cancel(false);
        CompletableFuture.runAsync(afterLastCopy ? this::roll : () -> {}, thread)
                .join();
        thread.shutdown();
    }
}
