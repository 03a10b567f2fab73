package org.gaitscope.motion.internal;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Makes every background thread. None keeps the program alive, and an exception that ends one is logged. */
public final class Daemons {
    private Daemons() {}

    /** Not yet started. The name goes into the log, so it must say nothing of a patient. */
    public static Thread thread(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, failure) -> report(failure));
        return thread;
    }

    /** Runs work in the order given. Whoever submits work for a {@link Future} must ask it for the failure. */
    public static ExecutorService pool(String name, int threads) {
        return Executors.newFixedThreadPool(threads, work -> thread(name, work));
    }

    /** For repeated work. Java's own scheduler keeps the exception that ends the repeats to itself; this one logs it. */
    public static ScheduledExecutorService scheduler(String name, int threads) {
        return new ScheduledThreadPoolExecutor(threads, work -> thread(name, work)) {
            @Override
            protected void afterExecute(Runnable task, @Nullable Throwable unused) {
                if (task instanceof Future<?> future && future.isDone() && !future.isCancelled()) {
                    reportFailureOf(future);
                }
            }
        };
    }

    private static void reportFailureOf(Future<?> done) {
        try {
            done.get();
        } catch (ExecutionException e) {
            report(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Also hands it to Java's usual handler, since a program that embeds the engine may keep no log. */
    private static void report(Throwable failure) {
        Thread thread = Thread.currentThread();
        LoggerFactory.getLogger(Daemons.class).error("A background thread failed", failure);
        thread.getThreadGroup().uncaughtException(thread, failure);
    }
}
