package org.gaitscope.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.ChangeValidation;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Side;
import org.gaitscope.review.Reviewer;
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
        assertThat(ChangeModel.starter()
                        .detect(Gait.of(Observer.KINECT.observe(walker.walk(30), 0.005, 1)))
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
        assertThat(ChangeModel.starter()
                        .detect(Gait.of(Walks.kinect(condition, Side.LEFT, 3)))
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
        Function<Walker.Incident, double[]> signature = incident -> {
            Gait gait = Gait.of(
                    Walker.of(Walker.Condition.NORMAL, null, 2).with(incident).walk(30));
            Changes changes = ChangeModel.starter().detect(gait);
            return changes.signature(changes.changes().get(0), gait);
        };
        double[] stop = signature.apply(Walker.Incident.STOP);
        double[] stagger = signature.apply(Walker.Incident.SIDE);
        assertThat(stop[0]).isLessThan(-0.3);
        assertThat(stagger[0]).isGreaterThan(0.3);
        assertThat(Signatures.groups(List.of(stagger, stop, new double[2], stop)))
                .containsExactly(2, 0, 1, 0);
    }

    @Test
    void realWalksTurnsAndSittingDownRaiseNothing() {
        assertThat(Stream.concat(
                        SharedData.files("bvh-walks", SharedData.PLAIN_BVH).stream(),
                        SharedData.files("falls/no-fall", ".*").stream()))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(ChangeModel.starter()
                                .detect(Gait.of(SharedData.read(file)))
                                .changes())
                        .isEmpty());
    }

    @Test
    void editedChangesAreFoundWithoutFalseAlarms() throws IOException {
        Scores scores = ChangeValidation.edited("3d", true);
        assertThat(scores.falseAlarms()).isZero();
        assertThat(scores.misses()).isLessThan(0.2);
    }

    @Test
    void steppingOntoTheWalkwayOrRoughJointsRaiseNoAlarm() {
        assertThat(Stream.of("trc/opencap_walk.trc", "c3d-format/sample01/Eb015pi.c3d"))
                .allSatisfy(file -> assertThat(Reviewer.starter()
                                .review(SharedData.read(file), GaitOptions.NONE)
                                .alarms())
                        .isEmpty());
    }
}
