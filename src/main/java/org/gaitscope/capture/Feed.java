package org.gaitscope.capture;

import java.io.IOException;

/** A live source. It runs on a thread of its own until it is interrupted, and finds its way back after a drop. */
public interface Feed {
    /** What a feed gives; a recording has one file for each. */
    enum Output {
        SKELETON,
        VIDEO,
        SENSORS
    }

    /** Takes hold of the device or port, so that a wrong name fails at once. */
    void open() throws IOException;

    /** Lets go of what {@link #open} took when it ends. */
    void run(Sink sink) throws IOException;
}
