package org.gaitscope.capture.internal.live;

/**
 * Puts a wearable's times on the recorder's clock, keeping the device's own spacing of samples.
 *
 * <p>It assumes that both clocks run at one speed: drift is not corrected. A time that runs back or leaps is taken for a restart
 * of the device, and tied to the recorder's clock anew.
 */
public final class DeviceClock {
    /** A longer leap is a restart. Chosen by hand. */
    private static final double LONGEST_GAP_S = 600;
    /** The least step across a restart: one sample at 20 Hz. */
    private static final double RESTART_STEP_S = 0.05;

    /** The device's time less the recorder's. */
    private double offsetS = Double.NaN;

    private double lastS = Double.NEGATIVE_INFINITY;

    /** The recorder's time of a sample that arrives now. It never runs back. */
    public double timeS(double deviceS, double nowS) {
        boolean continues = deviceS - offsetS >= lastS && deviceS - offsetS < lastS + LONGEST_GAP_S;
        if (!continues) {
            offsetS = deviceS - Math.max(nowS, lastS + RESTART_STEP_S);
        }
        lastS = deviceS - offsetS;
        return lastS;
    }
}
