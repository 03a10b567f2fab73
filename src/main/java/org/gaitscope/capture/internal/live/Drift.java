package org.gaitscope.capture.internal.live;

import java.util.Optional;
import org.gaitscope.motion.Words;

/** Compares the times that a live source states with those at which its frames arrive. */
public final class Drift {
    /** The comparison starts anew this often, so that a slow creep never adds up to a warning. */
    public static final double SPAN_S = 10;

    /** More than a network or a buffer usually delays a frame. Chosen by hand. */
    private static final double MOST_DRIFT_S = 1;

    private double statedFromS = Double.NaN;
    private double arrivedFromS = Double.NaN;

    /** A warning, if the two have drifted apart by this frame. */
    public Optional<String> at(double statedS, double arrivedS) {
        double stated = statedS - statedFromS;
        double arrived = arrivedS - arrivedFromS;
        boolean apart = Math.abs(stated - arrived) > MOST_DRIFT_S;
        if (apart || !(arrived < SPAN_S)) {
            statedFromS = statedS;
            arrivedFromS = arrivedS;
        }
        return apart
                ? Optional.of("Frames timed as " + Words.number(stated, 1) + " s arrived in " + Words.number(arrived, 1)
                        + " s. If the source is live, speed and cadence may be wrong: check its frame rate.")
                : Optional.empty();
    }
}
