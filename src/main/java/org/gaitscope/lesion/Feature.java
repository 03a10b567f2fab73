package org.gaitscope.lesion;

import java.util.List;
import org.gaitscope.learning.Signal;

/** One number that describes one side in one gait cycle, such as the knee's mean bend in early swing. */
record Feature(Signal signal, Statistic statistic) {
    /** How a signal's course over a cycle is reduced to one number. */
    enum Statistic {
        LOW,
        HIGH,
        RANGE,
        EARLY_SWING_MEAN,
        LATE_SWING_MEAN,
        EARLY_STANCE_MEAN,
        LATE_STANCE_MEAN
    }

    /** The signals of the legs and the trunk. Model files hold their values in this order. */
    static final List<Signal> SIGNALS = List.of(
            Signal.KNEE,
            Signal.THIGH,
            Signal.SHANK,
            Signal.FOOT_AHEAD,
            Signal.FOOT_ABOVE,
            Signal.KNEE_ABOVE,
            Signal.FOOT_SPEED,
            Signal.PASSING_SPEED,
            Signal.FOOT_OUT,
            Signal.OBLIQUITY,
            Signal.SIDE_BEND,
            Signal.SHOULDER_DIP,
            Signal.ANKLE,
            Signal.TRUNK);

    /** Model files hold each signal's values in this order. */
    static final List<Statistic> STATISTICS = List.of(
            Statistic.LOW,
            Statistic.HIGH,
            Statistic.RANGE,
            Statistic.EARLY_SWING_MEAN,
            Statistic.LATE_SWING_MEAN,
            Statistic.EARLY_STANCE_MEAN,
            Statistic.LATE_STANCE_MEAN);

    static final List<Feature> ALL = SIGNALS.stream()
            .flatMap(signal -> STATISTICS.stream().map(statistic -> new Feature(signal, statistic)))
            .toList();

    /** Its place in {@link #ALL}. */
    int index() {
        return SIGNALS.indexOf(signal) * STATISTICS.size() + STATISTICS.indexOf(statistic);
    }
}
