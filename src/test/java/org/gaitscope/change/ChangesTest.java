package org.gaitscope.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.ChangeValidation;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ChangesTest {
    @ParameterizedTest
    @EnumSource(Walker.Incident.class)
    void eachIncidentIsFoundAndNamedOnce(Walker.Incident incident) {
        Walker walker = Walker.of(Walker.Condition.NORMAL, null, 2).with(incident);
        assertThat(Changes.in(Gait.of(Observer.KINECT.observe(walker.walk(30), 0.005, 1)))
                        .changes())
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.kind().name()).isEqualTo(incident.name());
                    assertThat(change.time().overlaps(walker.incidentTime())).isTrue();
                    assertThat(change.reason().text()).containsPattern("\\d (cm|s)|\\d°");
                });
    }

    @ParameterizedTest
    @EnumSource(Walker.Condition.class)
    void aLastingLimpIsNoChange(Walker.Condition condition) {
        assertThat(Changes.in(Gait.of(Walks.kinect(condition, Side.LEFT, 3)))
                        .finding()
                        .label())
                .isEqualTo("normal");
    }

    @Test
    void coincidingPointsGiveAFiniteFactorThatGrowsWithDistance() {
        OutlierFactor outliers = new OutlierFactor(Collections.nCopies(50, new double[] {0, 0}));
        assertThat(outliers.of(0, 0)).isCloseTo(1, within(1e-9));
        assertThat(outliers.of(0.6, 0.8)).isCloseTo(10, within(1e-9));
    }

    @Test
    void standingStillCountsNegativeAndRushingPositive() {
        Mewma mewma = new Mewma(4, 30);
        Random random = new Random(1);
        DoubleFunction<Double> jointShare = speed -> {
            double[] point = new double[2];
            IntStream.range(0, 60).forEach(frame -> mewma.advance(Series.of(12, i -> i % 3 == 0 ? speed : 0)));
            mewma.count(point);
            return point[0];
        };
        for (int frame = 0; frame < 300; frame++) {
            mewma.advance(Series.of(12, i -> (i % 3 == 0 ? 1 : 0) + 0.2 * random.nextGaussian()));
            mewma.learn();
        }
        mewma.finishLearning();
        assertThat(Stream.of(0.0, 1.0, 2.0).map(jointShare::apply)).containsExactly(-1.0, 0.0, 1.0);
    }

    @Test
    void realWalksTurnsAndSittingDownRaiseNothing() {
        assertThat(Stream.concat(
                        SharedData.files("bvh-walks", SharedData.PLAIN_BVH).stream(),
                        SharedData.files("falls/no-fall", ".*").stream()))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(
                                Changes.in(Gait.of(SharedData.read(file))).changes())
                        .isEmpty());
    }

    @Test
    void editedChangesAreFoundWithoutFalseAlarms() throws IOException {
        Scores scores = ChangeValidation.edited("3d");
        assertThat(scores.falseAlarms()).isZero();
        assertThat(scores.misses()).isLessThan(0.2);
    }
}
