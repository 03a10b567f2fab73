package org.gaitscope.signs;

import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.gaitscope.motion.Series;

/**
 * How walking slowly changes the healthy shape of a cycle. The shares are those of the knee's and the hip's range in
 * children walking at five speeds (Schwartz, Rozumalski and Trost 2008), whose very slow, slow, free and fast groups
 * are taken to lie at the speeds below. The foot's lift and the arm's swing are taken to follow the hip.
 */
final class Pace {
    /** The free speed, at which every norm is stated. */
    static final double FREE = 0.43;

    private static final double[] FROUDE = {0.17, 0.29, FREE, 0.56};
    private static final double[] KNEE = {0.72, 0.94, 1, 1.03};
    private static final double[] HIP = {0.72, 0.86, 1, 1.13};

    private Pace() {}

    /** What a healthy walker's reading is at this speed, as a share of that at the free speed. */
    static double share(Reading reading, double froude) {
        return switch (reading) {
            case KNEE_RANGE -> at(KNEE, froude);
            case HIP_RANGE, FOOT_LIFT, FOOT_REACH -> at(HIP, froude);
            case TOES_AT_LANDING, ARM_SWING -> Math.pow(at(HIP, froude), 2);
            case DOUBLE_SUPPORT -> 1 / at(HIP, froude);
            default -> 1;
        };
    }

    private static double at(double[] shares, double froude) {
        return Double.isNaN(froude)
                ? 1
                : new LinearInterpolator()
                        .interpolate(FROUDE, shares)
                        .value(Series.clamp(froude, FROUDE[0], FROUDE[FROUDE.length - 1]));
    }
}
