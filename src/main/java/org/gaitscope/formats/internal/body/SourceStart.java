package org.gaitscope.formats.internal.body;

import org.gaitscope.formats.internal.RawRecording;

/** Finds when a file's first frame is on the file's own clock. A trial that was cropped does not start at 0. */
final class SourceStart {
    /** A later time is a date, which no force data count from. */
    private static final double LATEST_S = 86_400;

    /** A clock counts seconds if it spans the recording's duration to within this. */
    private static final double SAME_SPAN_S = 1e-3;

    private SourceStart() {}

    /** 0 where the file does not say. */
    static double seconds(RawRecording raw, double[] timesS) {
        double[] clock = raw.clock;
        double startS = raw.startS;
        if (clock != null && clock.length > 0 && startS == 0) {
            double span = clock[clock.length - 1] - clock[0];
            if (raw.clockCountsFrames) {
                // Laboratories count frames from 1.
                startS = Math.max(0, clock[0] - 1) / raw.rateHz;
            } else if (raw.clockUnitS > 0) {
                startS = clock[0] * raw.clockUnitS;
            } else if (Math.abs(span - timesS[timesS.length - 1]) < SAME_SPAN_S) {
                startS = clock[0];
            }
        }
        return Math.abs(startS) < LATEST_S ? startS : 0;
    }
}
