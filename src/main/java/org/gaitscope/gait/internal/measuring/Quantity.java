package org.gaitscope.gait.internal.measuring;

import org.gaitscope.gait.Measure;

/** What kind of thing a measure is, which decides the sources that can give it. */
enum Quantity {
    TIME,
    /** Or a speed. */
    LENGTH,
    RATIO_OF_LENGTHS,
    ANGLE;

    static Quantity of(Measure measure) {
        return switch (measure) {
            case CADENCE,
                    STRIDE_TIME,
                    STEP_TIME,
                    STANCE,
                    SWING,
                    DOUBLE_SUPPORT,
                    STEP_TIME_ASYMMETRY,
                    STRIDE_TIME_VARIABILITY -> TIME;
            case SPEED, STRIDE_LENGTH, STEP_LENGTH, STEP_WIDTH, FOOT_CLEARANCE, BELT_SPEED -> LENGTH;
            case STEP_LENGTH_ASYMMETRY, STRIDE_LENGTH_VARIABILITY -> RATIO_OF_LENGTHS;
            case TRUNK_SWAY, TRUNK_LEAN, ARM_SWING, PEAK_KNEE_FLEXION, PEAK_HIP_FLEXION, PEAK_HIP_EXTENSION -> ANGLE;
        };
    }
}
