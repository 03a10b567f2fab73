package org.gaitscope.wearable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnfisTest {
    private static List<Anfis.Row> rows(long seed, double noise) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.doubles(2, -2, 2).toArray())
                .limit(200)
                .map(x -> new Anfis.Row(x, new double[] {
                    Math.sin(2 * x[0]) + noise * random.nextGaussian(), Math.abs(x[1])
                }))
                .toList();
    }

    @Test
    void theGradientIsTheNumericalOne() {
        List<Anfis.Row> rows = rows(1, 0);
        Anfis system = Anfis.train(rows, rows, new Anfis.Settings(3, 0.01, 2)).system();
        double[][][] gradient = system.gradient(rows);
        for (int which = 0; which < 2; which++) {
            for (int rule = 0; rule < 3; rule++) {
                for (int input = 0; input < 2; input++) {
                    double[] premises = (which == 0 ? system.centres() : system.widths())[rule];
                    premises[input] += 1e-6;
                    double above = system.loss(rows);
                    premises[input] -= 2e-6;
                    assertThat(gradient[which][rule][input])
                            .isCloseTo((above - system.loss(rows)) / 2e-6, within(1e-7));
                    premises[input] += 1e-6;
                }
            }
        }
    }

    @Test
    void descentImprovesOnLeastSquaresAndStopsAtTheBestValidationError() {
        Anfis.Trained trained = Anfis.train(rows(1, 0.3), rows(2, 0.3), new Anfis.Settings(4, 1e-5, 500));
        assertThat(trained.validationErrors()).hasSizeLessThan(500);
        assertThat(Math.sqrt(trained.system().loss(rows(2, 0.3))))
                .isEqualTo(Collections.min(trained.validationErrors()))
                .isLessThan(trained.validationErrors().get(0));
    }
}
