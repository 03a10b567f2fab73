package org.gaitscope.gait;

import org.gaitscope.motion.Words;

/** The gait parameters. docs/measures.md defines them. */
public enum Measure {
    SPEED("speed_m_s", "m/s", 2),
    CADENCE("cadence_steps_min", "steps/min", 0),
    STRIDE_TIME("stride_time_s", "s", 2),
    STEP_TIME("step_time_s", "s", 2),
    STRIDE_LENGTH("stride_length_m", "m", 2),
    STEP_LENGTH("step_length_m", "m", 2),
    STEP_WIDTH("step_width_m", "m", 2),
    STANCE("stance_pct", "%", 0),
    SWING("swing_pct", "%", 0),
    DOUBLE_SUPPORT("double_support_pct", "%", 0),
    FOOT_CLEARANCE("foot_clearance_m", "m", 3),
    TRUNK_SWAY("trunk_sway_deg", "°", 1),
    TRUNK_LEAN("trunk_lean_deg", "°", 1),
    ARM_SWING("arm_swing_deg", "°", 0),
    STEP_TIME_ASYMMETRY("step_time_asymmetry_pct", "%", 1),
    STEP_LENGTH_ASYMMETRY("step_length_asymmetry_pct", "%", 1),
    STRIDE_TIME_VARIABILITY("stride_time_variability_pct", "%", 1),
    STRIDE_LENGTH_VARIABILITY("stride_length_variability_pct", "%", 1),
    BELT_SPEED("belt_speed_m_s", "m/s", 2),
    PEAK_KNEE_FLEXION("peak_knee_flexion_deg", "°", 0),
    PEAK_HIP_FLEXION("peak_hip_flexion_deg", "°", 0),
    PEAK_HIP_EXTENSION("peak_hip_extension_deg", "°", 0);

    private final String key;
    private final String unit;
    private final int decimals;

    Measure(String key, String unit, int decimals) {
        this.key = key;
        this.unit = unit;
        this.decimals = decimals;
    }

    /** Its name in JSON, with the unit. */
    public String key() {
        return key;
    }

    public String unit() {
        return unit;
    }

    public int decimals() {
        return decimals;
    }

    public String label() {
        return Words.capitalised(Words.plain(this));
    }

    /** The lower end of a usual range; only a lean and a hip's extension can be negative. */
    public double lowest(Statistic usual) {
        return this == TRUNK_LEAN || this == PEAK_HIP_EXTENSION ? usual.low() : Math.max(0, usual.low());
    }

    public String range(Statistic usual) {
        return Words.number(lowest(usual), decimals) + " to " + Words.number(usual.high(), decimals);
    }

    /** Taken from each stride, and so for each side; the others describe the whole walk. */
    public boolean isPerStride() {
        return switch (this) {
            case STEP_TIME_ASYMMETRY,
                    STEP_LENGTH_ASYMMETRY,
                    STRIDE_TIME_VARIABILITY,
                    STRIDE_LENGTH_VARIABILITY,
                    BELT_SPEED -> false;
            default -> true;
        };
    }
}
