package org.gaitscope.clinic.internal;

import java.nio.file.Path;

/** Words for a recording that used up the heap. */
public final class Memory {
    private Memory() {}

    public static String tooLarge(Path recording) {
        return recording + ": is too large for the " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory that GaitScope may use. Split it into shorter recordings, or give Java more with -Xmx.";
    }
}
