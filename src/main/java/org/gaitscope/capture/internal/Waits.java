package org.gaitscope.capture.internal;

import java.util.concurrent.locks.LockSupport;

/** How the sensing threads wait. */
public final class Waits {
    /** Waiting that an interrupt would cut short. */
    @FunctionalInterface
    public interface Wait {
        void run() throws InterruptedException;
    }

    private Waits() {}

    /** Waits to the end, and leaves any interrupt for the caller to see. */
    public static void uninterrupted(Wait wait) {
        boolean interrupted = Thread.interrupted();
        try {
            wait.run();
        } catch (InterruptedException e) {
            interrupted = true;
            uninterrupted(wait);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    public static void pause(double seconds) {
        LockSupport.parkNanos((long) (1e9 * seconds));
    }
}
