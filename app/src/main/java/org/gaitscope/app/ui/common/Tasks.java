package org.gaitscope.app.ui.common;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gaitscope.app.Failures;
import org.gaitscope.clinic.internal.store.OutageException;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.internal.Daemons;
import org.slf4j.LoggerFactory;

/** Runs work off the interface thread and shows every failure. Saves have their own queue, so long work never delays one and Cancel never drops one. */
public final class Tasks {
    /** Long work. */
    @FunctionalInterface
    public interface Job<T> {
        T run(Progress progress) throws IOException;
    }

    /** A write to the workspace. */
    @FunctionalInterface
    public interface Save {
        void run() throws IOException;
    }

    /** A read from the workspace. */
    @FunctionalInterface
    public interface Query<T> {
        T run() throws IOException;
    }

    /** A pulled cable makes no error until much later, so the user is told after this much silence. */
    private static final int PATIENCE_S = 5;

    private static final int ERRORS_KEPT = 50;
    private static final DateTimeFormatter ERROR_TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm");

    private final Executor worker;
    private final Executor saver;
    private final Executor screen;
    private final StringProperty doing = new SimpleStringProperty("");
    private final DoubleProperty share = new SimpleDoubleProperty(-1);
    private final StringProperty news = new SimpleStringProperty("");
    private final StringProperty error = new SimpleStringProperty("");
    private final ObservableList<String> recentErrors = FXCollections.observableArrayList();
    private final BooleanProperty serverAway = new SimpleBooleanProperty();
    private final List<Runnable> whenServerIsBack = new ArrayList<>();
    private String outageShown = "";
    private final List<FutureTask<?>> pending = new ArrayList<>();

    public Tasks(Executor worker, Executor saver, Executor screen) {
        this.worker = worker;
        this.saver = saver;
        this.screen = screen;
        error.subscribe(this::remember);
        // An earlier "saved" must not pass for the answer to a change that is still waiting.
        serverAway.subscribe(away -> {
            if (away) {
                news.set("");
            }
        });
    }

    private void remember(String text) {
        if (!text.isEmpty()) {
            recentErrors.add(0, LocalDateTime.now(ZoneId.systemDefault()).format(ERROR_TIME) + "  " + text);
            recentErrors.remove(Math.min(ERRORS_KEPT, recentErrors.size()), recentErrors.size());
        }
    }

    public static Tasks inBackground() {
        return new Tasks(Daemons.pool("gaitscope-work", 2), Daemons.pool("gaitscope-save", 1), Platform::runLater);
    }

    public static Thread daemon(Runnable work) {
        return Daemons.thread("gaitscope-work", work);
    }

    public <T> void run(String what, Job<T> job, Consumer<T> done) {
        run(what, job, done, this::fail);
    }

    public <T> void run(String what, Job<T> job, Consumer<T> done, Consumer<Throwable> failed) {
        run(what, job, done, failed, () -> {});
    }

    public <T> void run(String what, Job<T> job, Consumer<T> done, Consumer<Throwable> failed, Runnable cancelled) {
        FutureTask<T> task =
                new FutureTask<>(() -> job.run((fraction, step) -> screen.execute(() -> show(fraction, step)))) {
                    @Override
                    protected void done() {
                        screen.execute(() -> deliver(this, done, failed, cancelled));
                    }
                };
        pending.add(task);
        show(-1, what);
        worker.execute(task);
    }

    private void show(double fraction, String step) {
        doing.set(pending.isEmpty() ? "" : step + "…");
        share.set(pending.isEmpty() ? 0 : fraction);
    }

    private <T> void deliver(FutureTask<T> task, Consumer<T> done, Consumer<Throwable> failed, Runnable cancelled) {
        pending.remove(task);
        if (pending.isEmpty()) {
            show(0, "");
        }
        try {
            if (task.isCancelled()) {
                cancelled.run();
            } else {
                done.accept(task.get());
            }
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof CancellationException)) {
                failed.accept(Objects.requireNonNullElse(e.getCause(), e));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Saves run in the order given, and {@code saved} only once the write is on disk. */
    public void save(Save save, Runnable saved) {
        save(save, saved, () -> {});
    }

    public void save(Save save, Runnable saved, Runnable notSaved) {
        saver.execute(() -> {
            try {
                save.run();
                screen.execute(saved);
            } catch (IOException | RuntimeException e) {
                screen.execute(() -> {
                    fail(e);
                    notSaved.run();
                });
            }
        });
    }

    /** Runs on the interface thread, once every save asked for so far has ended. */
    public void afterSaves(Runnable then) {
        save(() -> {}, then);
    }

    /** A quick read, behind the saves so that it sees what they wrote. */
    public <T> void fetch(Query<T> query, Consumer<T> done) {
        fetch(query, done, () -> {});
    }

    private <T> void fetch(Query<T> query, Consumer<T> done, Runnable failed) {
        List<T> result = new ArrayList<>();
        save(() -> result.add(query.run()), () -> result.forEach(done), failed);
    }

    /** A read that fills a screen once, so it is made again when an absent server is back. */
    public <T> void fill(Query<T> query, Consumer<T> done) {
        fetch(query, done, () -> {
            if (serverAway.get()) {
                whenServerIsBack.add(() -> fill(query, done));
            }
        });
    }

    /** A save or a read whose failure the caller shows. It completes on the interface thread. */
    public <T> CompletableFuture<T> attempt(Query<T> query) {
        CompletableFuture<T> result = new CompletableFuture<>();
        saver.execute(() -> {
            try {
                T value = query.run();
                screen.execute(() -> result.complete(value));
            } catch (IOException | RuntimeException e) {
                screen.execute(() -> result.completeExceptionally(e));
            }
        });
        return result;
    }

    /** A read that nobody asked for. It finds out whether a server is there, and shows no error when it is not. */
    public <T> void poll(boolean ofServer, Query<T> query, Consumer<T> done, Runnable ended) {
        save(
                () -> {
                    AtomicBoolean waiting = new AtomicBoolean(true);
                    if (ofServer) {
                        callAwayIfStill(waiting);
                    }
                    try {
                        T result = query.run();
                        screen.execute(() -> {
                            noteServerThere();
                            done.accept(result);
                        });
                    } catch (OutageException e) {
                        screen.execute(() -> serverAway.set(true));
                    } finally {
                        waiting.set(false);
                    }
                },
                ended,
                ended);
    }

    private void callAwayIfStill(AtomicBoolean waiting) {
        CompletableFuture.delayedExecutor(PATIENCE_S, TimeUnit.SECONDS).execute(() -> {
            if (waiting.get()) {
                screen.execute(() -> serverAway.set(true));
            }
        });
    }

    private void noteServerThere() {
        if (serverAway.get()) {
            if (error.get().equals(outageShown)) {
                error.set("");
            }
            news.set("The server is back. A change that it could not take while it was away has to be made again.");
            serverAway.set(false);
            whenServerIsBack.forEach(Runnable::run);
            whenServerIsBack.clear();
        }
    }

    public ReadOnlyBooleanProperty serverAway() {
        return serverAway;
    }

    public void onScreen(Runnable update) {
        screen.execute(update);
    }

    /** An action that shows why, if it refuses what was entered. */
    public Runnable guarded(Runnable action) {
        return () -> {
            try {
                action.run();
            } catch (IllegalArgumentException e) {
                fail(e);
            }
        };
    }

    public void fail(Throwable failure) {
        LoggerFactory.getLogger(Tasks.class).warn("The window showed an error", failure);
        error.set(Failures.explain(failure));
        if (failure instanceof OutageException) {
            outageShown = error.get();
            serverAway.set(true);
        }
    }

    public void cancel() {
        List.copyOf(pending).forEach(task -> task.cancel(true));
        news.set("Cancelled.");
    }

    /** Stops long work, and runs {@code last} behind every save that was asked for. The result needs no interface thread. */
    public CompletableFuture<Void> finish(Runnable last) {
        cancel();
        return CompletableFuture.runAsync(last, saver);
    }

    /** Empty when idle. */
    public ReadOnlyStringProperty doing() {
        return doing;
    }

    public ReadOnlyDoubleProperty share() {
        return share;
    }

    public StringProperty news() {
        return news;
    }

    /** This run's errors with their times, newest first. They may name patients, so they stay in memory. */
    public ObservableList<String> recentErrors() {
        return recentErrors;
    }

    public StringProperty error() {
        return error;
    }
}
