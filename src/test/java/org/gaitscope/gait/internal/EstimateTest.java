package org.gaitscope.gait.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Statistic;
import org.junit.jupiter.api.Test;

class EstimateTest {
    private static Estimate speed(double mean, double uncertainty) {
        return new Estimate(Measure.SPEED, mean, uncertainty);
    }

    @Test
    void onlyAnIntervalWhollyOutsideTheNormIsFlagged() {
        Statistic usual = new Statistic(1.3, 0.1, 20);
        assertThat(speed(1.05, 0.1).flag(usual)).isEmpty();
        assertThat(speed(1.55, 0.1).flag(usual)).isEmpty();
        assertThat(speed(0.95, 0.1).flag(usual)).contains("▼");
        assertThat(speed(1.55, Double.NaN).flag(usual)).contains("▲");
    }

    @Test
    void twoVisitsDifferOnlyBeyondBothErrors() {
        assertThat(speed(1, 0.03).differsFrom(speed(1.045, 0.04))).isFalse();
        assertThat(speed(1, 0.03).differsFrom(speed(1.055, 0.04))).isTrue();
    }

    @Test
    void anUncertaintyIsNeverShownAsZero() {
        assertThat(speed(1.2, 0.002).words()).isEqualTo("1.20 ± 0.01");
        assertThat(speed(1.2, Double.NaN).words()).isEqualTo("1.20");
    }
}
