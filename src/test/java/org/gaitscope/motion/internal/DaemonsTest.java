package org.gaitscope.motion.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DaemonsTest {
    private final Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    private final BlockingQueue<Throwable> reported = new LinkedBlockingQueue<>();
    private final RuntimeException failure = new IllegalStateException();

    @BeforeEach
    void listen() {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
    }

    @AfterEach
    void stopListening() {
        Thread.setDefaultUncaughtExceptionHandler(usual);
    }

    private void fail() {
        throw failure;
    }

    @Test
    void aThreadIsADaemonAndReportsWhatEndedIt() throws InterruptedException {
        Thread thread = Daemons.thread("failing", this::fail);
        thread.start();
        assertThat(thread.isDaemon()).isTrue();
        assertThat(reported.poll(10, TimeUnit.SECONDS)).isSameAs(failure);
    }

    @Test
    void repeatedWorkReportsWhatEndedIt() throws InterruptedException {
        ScheduledExecutorService scheduler = Daemons.scheduler("failing", 1);
        Future<?> repeats = scheduler.scheduleWithFixedDelay(this::fail, 0, 1, TimeUnit.MILLISECONDS);
        assertThat(reported.poll(10, TimeUnit.SECONDS)).isSameAs(failure);
        assertThat(repeats.isDone()).isTrue();
        scheduler.shutdown();
    }
}
