package org.gaitscope.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeriesTest {
    private static final double GAP = Double.NaN;

    @Property(tries = 100, seed = "1")
    void aMovingMedianIsTheMedianOfEachWindow(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = Series.of(1 + random.nextInt(40), i -> random.nextInt(5) == 0 ? GAP : random.nextInt(8));
        int reach = random.nextInt(6);
        assertThat(Series.movingMedian(values, reach))
                .containsExactly(Series.of(
                        values.length,
                        i -> Series.median(Arrays.copyOfRange(
                                values, Math.max(0, i - reach), Math.min(values.length, i + reach + 1)))));
    }

    @Test
    void onlyShortInnerGapsAreBridged() {
        assertThat(Series.bridged(new double[] {GAP, 0, GAP, 2, GAP, GAP, 5}, 1))
                .containsExactly(GAP, 0, 1, 2, GAP, GAP, 5);
    }

    @Test
    void percentilesInterpolateAndIgnoreGaps() {
        assertThat(Series.percentile(new double[] {4, GAP, 0, 2}, 75)).isEqualTo(3);
        assertThat(Series.median(GAP)).isNaN();
    }
}
