package org.gaitscope.gait.internal.measuring;

import org.gaitscope.gait.Measure;

/** What any walker, however ill, can show as a mean over a walk. Set by hand, and wide. */
public record Possible(double least, double most) {
    public static Possible of(Measure measure) {
        return switch (measure) {
            case SPEED, BELT_SPEED -> new Possible(0, 3);
            case CADENCE -> new Possible(20, 260);
            case STRIDE_TIME -> new Possible(0.45, 6);
            case STEP_TIME -> new Possible(0.2, 4);
            case STRIDE_LENGTH -> new Possible(0, 2.2);
            case STEP_LENGTH -> new Possible(-0.3, 1.2);
            case STEP_WIDTH -> new Possible(-0.1, 0.6);
            case STANCE -> new Possible(45, 95);
            case SWING -> new Possible(5, 55);
            case DOUBLE_SUPPORT -> new Possible(0, 90);
            case FOOT_CLEARANCE -> new Possible(0, 0.4);
            case TRUNK_SWAY -> new Possible(0, 45);
            case TRUNK_LEAN -> new Possible(-30, 70);
            case ARM_SWING -> new Possible(0, 90);
            case STEP_TIME_ASYMMETRY -> new Possible(0, 120);
            // A foot that is set down behind the other makes it over 200 %.
            case STEP_LENGTH_ASYMMETRY -> new Possible(0, 400);
            case STRIDE_TIME_VARIABILITY, STRIDE_LENGTH_VARIABILITY -> new Possible(0, 50);
            case PEAK_KNEE_FLEXION -> new Possible(-15, 125);
            case PEAK_HIP_FLEXION -> new Possible(-10, 100);
            case PEAK_HIP_EXTENSION -> new Possible(-50, 45);
        };
    }

    public boolean excludes(double value) {
        return value < least || value > most;
    }
}
