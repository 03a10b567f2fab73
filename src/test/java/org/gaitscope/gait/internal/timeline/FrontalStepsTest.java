package org.gaitscope.gait.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.View;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.Tripod;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontalStepsTest {
    @Test
    void nineInTenMarkedStrikesAreFound() throws IOException {
        MarkedEvents.Score score = MarkedEvents.frontalStrikes();
        assertThat(score.found()).isGreaterThan(0.9);
        assertThat(score.invented()).isLessThan(7);
    }

    @ParameterizedTest
    @CsvSource({"PARKINSONS, 90", "PARKINSONS, -90", "HEMIPLEGIA, 90", "HEMIPLEGIA, -90"})
    void aSlowWalkerFarAwayLosesNoStep(Walker.Condition condition, double yawDeg) {
        Recording walk = new Walker(condition, Side.LEFT, 1, 1.72, 0.6, null, 10, 3).walk(30);
        Gait gait = Gait.of(new Tripod(yawDeg, 9, 1, 0, 1400).film(walk, 2, new Random(1)));
        List<FootEvent> strikes = walk.events().stream()
                .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                .toList();
        assertThat(gait.events().size()).isCloseTo(strikes.size(), within(2));
        assertThat(Walks.mean(gait, Measure.CADENCE))
                .isCloseTo(Walks.mean(Gait.of(walk), Measure.CADENCE), withinPercentage(3));
    }

    @Test
    void rockingOnPlantedFeetMakesNoStep() {
        Recording walk = Walks.normal();
        Recording rocking = Walks.edited(walk, (joint, frame) -> {
            Vec3 point = walk.body().at(joint, 0);
            return point.plus(left(walk), 0.06 * point.z() * Math.sin(frame / 6.0));
        });
        assertThat(Gait.of(new Tripod(90, 6, 1, 0, 1400).film(rocking, walk, 2, new Random(1)))
                        .events())
                .isEmpty();
    }

    @Test
    void aWideBaseThereAndBackIsNotASideView() {
        Recording walk = new Walker(Walker.Condition.NORMAL, null, 0, 1.72, 0.4, null, 4, 5).walk(30);
        Recording wide = Walks.turning(
                Walks.edited(walk, (joint, frame) -> {
                    Vec3 point = walk.body().at(joint, frame);
                    Side side = joint.side();
                    return side == null
                            ? point
                            : point.plus(left(walk), 0.15 * side.sign() * Math.max(0, 1 - point.z()));
                }),
                new Interval(1.5, 2.5),
                180);
        assertThat(Gait.of(new Tripod(90, 12, 1, 0, 1400).film(wide, walk, 2, new Random(1)))
                        .view())
                .isEqualTo(View.FRONTAL);
    }

    @ParameterizedTest
    @CsvSource({
        "circumduction-behind.mkv, 3, 18, FRONTAL",
        "circumduction-behind.mkv, 3, 9, FRONTAL",
        "circumduction-behind.mkv, 10, 22, FRONTAL",
        "hemiplegia-two-passes.mp4, 0, 15, SIDE"
    })
    void theViewDoesNotDependOnTheCut(String video, double fromS, double toS, View view) {
        Recording whole = Catalogue.at("clinic-videos/" + video).recording();
        assertThat(Gait.of(whole.trimmedTo(new Interval(fromS, toS))).view()).isEqualTo(view);
    }

    private static Vec3 left(Recording walk) {
        return walk.body()
                .segment(Joint.RIGHT_HIP, Joint.LEFT_HIP, 0)
                .horizontal()
                .unit();
    }
}
