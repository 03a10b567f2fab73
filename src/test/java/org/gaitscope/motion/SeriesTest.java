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

    @Test
    void percentilesAndMovingMediansAreThoseOfSortedValues() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            double[] values =
                    Series.of(random.nextInt(40), i -> random.nextInt(6) == 0 ? Double.NaN : random.nextInt(9) - 4);
            double percent = 12.5 * random.nextInt(9);
            assertThat(Series.percentile(values, percent))
                    .usingComparator(Double::compare)
                    .isEqualTo(bySorting(values, percent));
            double[] moving = Series.of(
                    values.length,
                    i -> bySorting(Arrays.copyOfRange(values, Math.max(0, i - 3), Math.min(values.length, i + 4)), 50));
            assertThat(Series.movingMedian(values, 3)).containsExactly(moving);
        }
    }

    private static double bySorting(double[] values, double percent) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return Series.at(sorted, percent / 100 * (sorted.length - 1));
    }
}
