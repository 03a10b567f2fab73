package org.gaitscope.learning.internal;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StandardiserTest {
    private final Standardiser fitted = Standardiser.fit(
            List.of(new double[] {2, 7}, new double[] {4, 7}, new double[] {6, 7}, new double[] {NaN, 7}));

    @Test
    void aValueBecomesSampleDeviationsFromTheMeanOfThosePresent() {
        assertThat(fitted.apply(new double[] {24, 7})).containsExactly(10, 0);
    }

    @Test
    void aMissingValueAndAConstantFeatureCountAsAverage() {
        assertThat(fitted.apply(new double[] {NaN, 100})).containsExactly(0, 0);
    }

    @Test
    void aWildValueIsHeldAtTheLimit() {
        assertThat(fitted.apply(new double[] {-24, 7}, 3)).containsExactly(-3, 0);
    }

    @Test
    void aHeavierRowPullsTheMeanTowardsItself() {
        Standardiser weighted =
                Standardiser.fit(List.of(new double[] {0, NaN}, new double[] {5, NaN}), new double[] {4, 1});
        assertThat(weighted.mean()).containsExactly(1, 0);
        assertThat(weighted.sd()).containsExactly(2, 0);
    }
}
