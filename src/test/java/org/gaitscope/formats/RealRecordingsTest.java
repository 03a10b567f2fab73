package org.gaitscope.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealRecordingsTest {
    @TestFactory
    Stream<DynamicTest> everyRecordingOpensWithAHumanBody() {
        return Stream.of(
                        "lab-c3d",
                        "c3d-format",
                        "trc",
                        "bvh-walks",
                        "older-adults-bvh",
                        "kinect-layouts",
                        "kinect-acted",
                        "acted-knee-ankle",
                        "acted-stroke-parkinsons",
                        "falls",
                        "openpose",
                        "side-view-patients",
                        "edited-walks")
                .map(folder -> DynamicTest.dynamicTest(
                        folder,
                        () -> assertThat(SharedData.files(
                                        folder, "(?!manifest|baseline|test.csv|Analysis|FP\\d|MotionMonitor).*"))
                                .isNotEmpty()
                                .allSatisfy(file -> {
                                    Recording recording = Recordings.read(file);
                                    assertThat(recording.body().legLength())
                                            .isBetween(
                                                    recording.isImage() ? 50 : 0.5, recording.isImage() ? 600 : 1.05);
                                    assertThat(recording.rateHz()).isBetween(20.0, 210.0);
                                })));
    }

    @ParameterizedTest
    @CsvSource({
        "lab-c3d/Analysis.c3d, only a model's outputs",
        "c3d-format/sample15/FP1.C3D, Its points are PT00",
        "c3d-format/sample24/MotionMonitorC3D.c3d, no point is named as the hip"
    })
    void aFileWithoutABodySaysWhy(String file, String why) {
        Path path = SharedData.path(file);
        assertThatThrownBy(() -> Recordings.read(path))
                .hasMessageContaining("holds no body")
                .hasMessageContaining(why);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample01", "sample02", "sample08"})
    void theEncodingsOfOneTrialAgree(String sample) {
        List<Body> bodies = SharedData.files("c3d-format/" + sample, ".*").stream()
                .map(file -> SharedData.read(file).body())
                .toList();
        assertThat(bodies)
                .hasSizeGreaterThan(3)
                .allSatisfy(body -> assertThat(Series.percentile(
                                Series.of(
                                        body.frames(),
                                        frame -> body.at(Joint.LEFT_KNEE, frame)
                                                .distance(bodies.get(0).at(Joint.LEFT_KNEE, frame))),
                                100))
                        .isLessThan(0.002));
    }

    @Test
    void aPosedFirstFrameIsLeftOut() {
        Track wrist = SharedData.read("bvh-walks/07_01.bvh").body().track(Joint.LEFT_WRIST);
        assertThat(wrist.has(0)).isFalse();
        assertThat(wrist.has(15)).isTrue();
    }

    @Test
    void oneTrialAsC3dAndTrcHasOneSpeed() {
        assertThat(Walks.mean(Gait.of(SharedData.read("trc/Gait.trc")), Measure.SPEED))
                .isCloseTo(
                        Walks.mean(Gait.of(SharedData.read("lab-c3d/Gait.c3d")), Measure.SPEED), withinPercentage(2));
    }
}
