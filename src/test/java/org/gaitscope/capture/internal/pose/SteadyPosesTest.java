package org.gaitscope.capture.internal.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.gaitscope.capture.internal.decoding.FrameChoice;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyPosesTest {
    private static Sighting pose(double leftX, double rightX, double heat) {
        List<Vec3> points = Sighting.JOINTS.stream()
                .map(joint -> new Vec3(joint.name().startsWith("LEFT") ? leftX : rightX, 0, 0))
                .toList();
        return new Sighting(
                new Region(0, 0, 100, 0),
                points,
                points,
                Collections.nCopies(points.size(), heat),
                heat,
                Sighting.Clothes.NONE);
    }

    private static double leftAnkleX(Sighting sighting) {
        return sighting.pixels().get(Sighting.JOINTS.indexOf(Joint.LEFT_ANKLE)).x();
    }

    @Test
    void legsNamedTheOtherWayRoundAreNotAveragedIntoOne() {
        assertThat(leftAnkleX(pose(10, 50, 0.7).mean(pose(52, 12, 0.7)))).isCloseTo(11, within(1e-9));
    }

    @Test
    void aLegDrawnOnTheOtherCountsForLittle() {
        assertThat(leftAnkleX(pose(10, 50, 0.7).mean(pose(50, 50, 0)))).isCloseTo(10, within(2.0));
    }

    @Test
    void takingTurnsCancelsTheMirrorsErrorWithoutDelay() throws IOException {
        List<Double> errors = new ArrayList<>();
        Mirroring mirroring = new Mirroring(
                (timeS, people) -> people.values().forEach(person -> errors.add(leftAnkleX(person) - 60 * timeS)));
        for (int frame = 0; frame < 10; frame++) {
            boolean mirrored = mirroring.next(frame / 60.0) == PoseTracker.Look.MIRRORED;
            mirroring.accept(
                    frame / 60.0,
                    Map.of(0, mirrored ? pose(frame + 40, frame - 2, 0.7) : pose(frame + 2, frame + 40, 0.7)));
        }
        mirroring.finish();
        assertThat(errors).hasSize(10);
        assertThat(errors.subList(2, 9)).allMatch(error -> Math.abs(error) < 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"30, 30, 30", "60, 60, 60", "120, 120, 60", "240, 240, 60", "60, 30, 31", "30, 0, 30"})
    void aSecondOfVideoIsEstimatedOnlyWhereItIsNew(int savedHz, int filmedHz, int estimated) {
        try (Picture picture = new Picture(16, 16)) {
            FrameChoice choice = new FrameChoice(picture);
            int taken = 0;
            for (int frame = 0; frame < savedHz; frame++) {
                int brightPixel = frame * filmedHz / savedHz;
                for (int pixel = 0; pixel < 16 * 16; pixel++) {
                    picture.buffer.put(pixel, (byte) (pixel == brightPixel ? 200 : 20));
                }
                taken += choice.takes((double) frame / savedHz) ? 1 : 0;
            }
            assertThat(taken).isEqualTo(estimated);
        }
    }
}
