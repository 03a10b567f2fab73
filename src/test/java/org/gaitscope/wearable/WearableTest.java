package org.gaitscope.wearable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.capture.Feed;
import org.gaitscope.capture.Recorder;
import org.gaitscope.capture.Replays;
import org.gaitscope.capture.SerialFeed;
import org.gaitscope.capture.Take;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.motion.Channels;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Models;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WearableTest {
    private static @Nullable WearableModel trained;

    @TempDir
    Path temp;

    private static Path trial(String name) {
        return SharedData.path("wearable-irregular/" + name);
    }

    private static Recording simulated() {
        return Observer.WEARABLE.observe(
                Walker.of(Walker.Condition.NORMAL, null, 1).lasting(14).walk(50), 0.003, 1);
    }

    private static Recording changed(Recording sensors, BiFunction<String, Integer, Double> value) {
        Map<String, double[]> channels = new LinkedHashMap<>();
        sensors.channels()
                .names()
                .forEach(name -> channels.put(name, Series.of(sensors.frames(), frame -> value.apply(name, frame))));
        return Recording.ofChannels("wearable", false, sensors.timesS(), new Channels(channels), List.of());
    }

    @Test
    void unitsAndMountingChangeNothingAndADeadChannelIsReported() throws IOException {
        Recording sensors = simulated();
        Recording other = Recordings.read(Walks.save(
                changed(sensors, (name, frame) -> {
                    double[] xyz = Stream.of("x", "y", "z")
                            .mapToDouble(axis ->
                                    sensors.channels().at(name.substring(0, name.length() - 1) + axis, frame))
                            .toArray();
                    Vec3 turned = new Vec3(xyz[0], xyz[1], xyz[2])
                            .rotated(new Vec3(1, 2, 3).unit(), 2.5)
                            .times(name.contains("gyro") ? 57.29578 : 9.80665);
                    return name.equals("lumbar_accel_y")
                            ? 0
                            : name.endsWith("x") ? turned.x() : name.endsWith("y") ? turned.y() : turned.z();
                }),
                temp.resolve("other.csv")));
        assertThat(other.warnings()).containsExactly("The channel lumbar_accel_y is dead and was left out.");
        assertThat(GaitPhases.of(other).events().stream()
                        .mapToDouble(FootEvent::timeS)
                        .toArray())
                .hasSizeGreaterThan(20)
                .containsExactly(
                        GaitPhases.of(sensors).events().stream()
                                .mapToDouble(FootEvent::timeS)
                                .toArray(),
                        within(0.011));
    }

    @Test
    void aTrialsFilesAreReadSinglyOrTogetherWithTheirSides() throws IOException {
        for (StarterPhases.Foot foot : StarterPhases.feet()) {
            assertThat(Series.median(
                            foot.errorsS(GaitPhases.of(foot.recording()).events())
                                    .toArray()))
                    .isLessThan(0.03);
        }
        assertThat(GaitPhases.of(SharedData.read("wearable-phase/1-1_lf.txt")).events())
                .allMatch(event -> event.side() == Side.LEFT);
        Review together = Reviewer.starter()
                .review(
                        Recordings.open(SharedData.path("wearable-phase"), ReadOptions.AUTOMATIC.withPart("1-1"))
                                .recording(),
                        GaitOptions.NONE);
        assertThat(Walks.mean(together.gait(), Measure.CADENCE)).isCloseTo(109, within(3.0));
        assertThat(Walks.mean(together.gait(), Measure.STANCE)).isCloseTo(59, within(3.0));
        assertThat(together.patterns().phases().spans())
                .extracting(GaitPhases.Span::phase)
                .contains(GaitPhases.Phase.FLAT_FOOT, GaitPhases.Phase.HEEL_OFF);
        assertThat(together.findings())
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.reasons().get(0).text()).contains("Calibration is needed"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fsr", "shank"})
    void pressureOrTheShankAloneGiveTheFootsCadence(String kept) {
        Recording all = SharedData.read(trial("person1/trial1-regular.csv"));
        Recording some = Recording.ofChannels(
                "wearable",
                false,
                all.timesS(),
                new Channels(all.channels().names().stream()
                        .filter(name -> name.contains(kept))
                        .collect(Collectors.toMap(Function.identity(), all.channels()::series))),
                List.of());
        assertThat(Walks.mean(Reviewer.measure(some, GaitOptions.NONE), Measure.CADENCE))
                .isCloseTo(Walks.mean(Reviewer.measure(all, GaitOptions.NONE), Measure.CADENCE), withinPercentage(4));
    }

    private static WearableModel trained() throws IOException {
        if (trained == null) {
            trained = (WearableModel) Models.parse(
                    Method.WEARABLE,
                    ModelFiles.json(SharedData.training(Method.WEARABLE, trial("person2/manifest.csv"))
                            .train(Progress.SILENT)));
        }
        return trained;
    }

    @Test
    void aPatientsPatternsAreLearntExplainedAndNotSeenInAnotherRegularTrial() throws IOException {
        Reviewer reviewer = Reviewer.starter().with(trained());
        assertThat(reviewer.model(Method.WEARABLE).orElseThrow().card().scores().get("balanced_accuracy_by_time"))
                .isGreaterThan(0.96);
        assertThat(reviewer.review(SharedData.read(trial("person2/trial2-regular.csv")), GaitOptions.NONE)
                        .alarms())
                .isEmpty();
        assertThat(reviewer.review(SharedData.read(trial("person2/trial4-excessive_trunk_sway.csv")), GaitOptions.NONE)
                        .alarms())
                .singleElement()
                .satisfies(alarm -> {
                    assertThat(alarm.finding().label()).isEqualTo("excessive_trunk_sway");
                    assertThat(alarm.reasons().get(1).text()).contains("strongest rule: if", "regularly");
                });
        assertThat(reviewer.review(SharedData.read("wearable-phase/1-1_lf.txt"), GaitOptions.NONE)
                        .findings()
                        .get(0)
                        .reasons()
                        .get(0)
                        .text())
                .contains("this recording lacks");
    }

    @Test
    void twoIrregularitiesAtOnceAreBothReported() throws IOException {
        Recording sway = SharedData.read(trial("person2/trial6-mixed.csv"));
        List<Patterns.Stretch> stretches =
                trained().assess(sway, GaitPhases.of(sway)).stretches();
        assertThat(stretches)
                .anyMatch(one -> stretches.stream()
                        .anyMatch(other -> !other.label().equals(one.label())
                                && other.time().overlaps(one.time())));
    }

    @Test
    void feedbackGoesToTheRightTactorAtALimitedRateAndTheFeedSurvivesAPulledCable() throws Exception {
        Coach coach = new Coach(trained());
        List<String> lines = Files.readAllLines(trial("person2/trial4-excessive_trunk_sway.csv"));
        Path port = temp.resolve("port");
        Take take = Take.in(temp, false);
        Replays.Device first = new Replays.Device(port);
        try (Recorder recorder = new Recorder(List.of(new SerialFeed(port.toString(), coach)), take)) {
            try (first) {
                first.say(List.of("# booting", lines.get(0), "12,garbled"), 0);
                first.say(lines.subList(300, 500), 0);
                Replays.await(() -> Files.exists(take.file(Feed.Output.SENSORS))
                        && Files.readAllLines(take.file(Feed.Output.SENSORS)).size() == 201);
                assertThat(first.heard.stream()
                                .filter(line -> !line.equals("?"))
                                .toList())
                        .containsOnly("BUZZ lumbar")
                        .hasSizeLessThan(1 + (int) Math.ceil(recorder.elapsedS() / 2));
            }
            try (Replays.Device second = new Replays.Device(port)) {
                Replays.await(() -> second.heard.contains("?"));
                second.say(lines.subList(0, 51), 0);
                Replays.await(
                        () -> Files.readAllLines(take.file(Feed.Output.SENSORS)).size() == 251);
            }
            assertThat(recorder.sinks().get(0).malformed()).isEqualTo(1);
        }
        assertThat(Recordings.read(take.file(Feed.Output.SENSORS)).frames()).isEqualTo(250);
    }

    @Test
    void anyTenSecondsOfATrialGiveItsCadence() {
        Recording whole = SharedData.read(trial("person2/trial2-regular.csv"));
        for (int startS = 0; startS < 110; startS += 10) {
            assertThat(Walks.mean(
                            Reviewer.measure(whole.trimmedTo(new Interval(startS, startS + 10)), GaitOptions.NONE),
                            Measure.CADENCE))
                    .isCloseTo(88, withinPercentage(12));
        }
    }

    @Test
    void aSensorWornAnotherWayUpIsNoAlarm() throws IOException {
        Recording regular = SharedData.read(trial("person2/trial1-regular.csv"));
        Recording turned = changed(
                regular, (name, frame) -> regular.channels().at(name, frame) * (name.matches("lumbar.*[xz]") ? -1 : 1));
        assertThat(trained()
                        .assess(turned, GaitPhases.of(turned))
                        .finding()
                        .reasons()
                        .get(0)
                        .text())
                .contains("lumbar sensor is worn another way up");
    }
}
