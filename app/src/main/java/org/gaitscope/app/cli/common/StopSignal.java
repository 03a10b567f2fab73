package org.gaitscope.app.cli.common;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl+C and a service manager's stop into an ordinary end, so that files are closed and the exit status is the command's own. */
public final class StopSignal {
    private final CountDownLatch asked = new CountDownLatch(1);

    /** @param status completes when the program has finished */
    public StopSignal(CompletableFuture<Integer> status) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!status.isDone()) {
                asked.countDown();
                Runtime.getRuntime()
                        .halt(status.completeOnTimeout(1, 20, TimeUnit.SECONDS).join());
            }
        }));
    }

    /** Waits that long at most, and tells whether a stop was asked for. */
    public boolean within(double seconds) {
        try {
            return asked.await((long) (1000 * seconds), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }
}
