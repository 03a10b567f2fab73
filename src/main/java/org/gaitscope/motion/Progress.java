package org.gaitscope.motion;

import java.util.concurrent.CancellationException;

/** Reports long work to a window or a terminal. Interrupting the working thread cancels it. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (share, doing) -> {};

    void show(double share, String doing);

    /** Reports, then stops if cancelled. */
    default void step(double share, String doing) {
        show(share, doing);
        stopIfCancelled();
    }

    static void stopIfCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
