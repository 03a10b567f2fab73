package org.gaitscope.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.laboratory.BvhReader;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingsTest {
    private static final Recording WALK = Observer.KINECT.observe(Walks.normal(), 0.002, 1);

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("walk.csv"), text);
    }

    private Recording c3d(byte[] bytes) throws IOException {
        return Recordings.read(Files.write(folder.resolve("walk.c3d"), bytes));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|is empty",
                "noise \1\2\3\4\5 noise|it is binary",
                "Dear colleague|no table of numbers",
                "1,2,3,4|fit no known skeleton",
                "[[[[1]]]]|holds no OpenPose",
                "HIERARCHY ROOT a { oops|line 1, expected OFFSET"
            })
    void whatIsNotARecordingIsRefusedWithFileAndCause(String content, String cause) {
        assertThatThrownBy(() -> Recordings.read(file(content)))
                .hasMessageContaining("walk.csv")
                .hasMessageContaining(cause);
    }

    @Test
    void aCutTableGivesItsWholeRowsAndAWarning() throws IOException {
        String table = new Saved(WALK).namedTable();
        Recording cut = Recordings.read(file(table.substring(0, table.length() - 200)));
        assertThat(cut.frames()).isEqualTo(WALK.frames() - 1);
        assertThat(cut.warnings()).singleElement().asString().contains("middle of line " + (WALK.frames() + 1));
    }

    @Test
    void aGarbageRowIsMissingAndDoesNotMoveTheClock() throws IOException {
        List<String> lines =
                new ArrayList<>(new Saved(WALK).namedTable().lines().toList());
        lines.set(51, "9e9" + ",4.9e-324".repeat(75));
        Recording read = Recordings.read(file(String.join("\n", lines)));
        assertThat(read.body().track(Joint.LEFT_KNEE).has(50)).isFalse();
        assertThat(read.durationS()).isCloseTo(WALK.durationS(), within(1e-3));
    }

    @Test
    void aClockInWholeSecondsIsSpreadOverItsFrames() throws IOException {
        assertThat(Recordings.read(file(new Saved(WALK).namedTable().replaceAll("(?m)^(\\d)\\.\\d+", "10:00:0$1")))
                        .rateHz())
                .isCloseTo(30, within(0.5));
    }

    @Test
    void theRateOptionTimesAFileWithoutTimes() throws IOException {
        Path file = file(new Saved(WALK).namedTable().replaceAll("(?m)^[^,]*,", ""));
        assertThat(Recordings.read(file).warnings()).singleElement().asString().contains("30 Hz is assumed");
        assertThat(Recordings.open(
                                file,
                                new ReadOptions(
                                        15.0, null, null, null, null, null, false, Map.of(), Footage.AS_IT_IS, null))
                        .recording()
                        .durationS())
                .isCloseTo(12, within(1e-6));
    }

    @Test
    void aTiltedSensorIsLevelled() throws IOException {
        Reading reading = Recordings.open(
                file(new Saved(WALK.withBody(WALK.body().map(point -> point.rotated(Vec3.Y, Math.toRadians(20)))))
                        .namedTable()),
                ReadOptions.AUTOMATIC);
        assertThat(reading.assumptions()).contains("The sensor was tilted by 20°; the walk was levelled.");
        assertThat(Series.range(reading.recording().body().track(Joint.PELVIS).axis(2)))
                .isLessThan(0.1);
    }

    @Test
    void leftHandedAxesAreReportedAndNeverChangeTheSide() throws IOException {
        Recording limp = Walks.kinect(Walker.Condition.HEMIPLEGIA, Side.LEFT, 1);
        Review review = Reviewer.starter()
                .review(
                        Recordings.read(file(new Saved(limp.mirrored().withSidesSwapped()).namedTable())),
                        GaitOptions.NONE);
        assertThat(review.health().side()).isEqualTo(Laterality.LEFT);
        assertThat(review.warnings()).anyMatch(warning -> warning.contains("named left are on the walker's right"));
    }

    @Test
    void unknownNamesOpenThroughAMapping() throws IOException {
        Path file = file(new Saved(WALK).namedTable().replace("Knee", "Genou"));
        assertThatThrownBy(() -> Recordings.read(file))
                .isInstanceOf(UnknownNamesException.class)
                .hasMessageContaining("named as the knee");
        Map<String, String> mapping = Mappings.read(Files.writeString(
                folder.resolve("map.csv"), "Name;Joint\nGenouLeft;left knee\nGenouRight;right_knee\n"));
        assertThat(Recordings.open(file, ReadOptions.AUTOMATIC, List.of(mapping))
                        .recording()
                        .body()
                        .legLength())
                .isCloseTo(WALK.body().legLength(), within(1e-3));
    }

    @Test
    void theWalkerIsFollowedAmongOthersWhateverTheListOrder() throws IOException {
        Recording filmed = Observer.SIDE.observe(Walks.normal(), 0.002, 1);
        Saved saved = new Saved(filmed);
        Random random = new Random(1);
        for (int frame = 0; frame < filmed.frames(); frame++) {
            List<String> people = new ArrayList<>(
                    List.of(saved.keypoints(Skeleton.BODY_25, frame, 0), saved.keypoints(Skeleton.BODY_25, 90, -40)));
            Collections.shuffle(people, random);
            Files.writeString(
                    folder.resolve("a_%012d_keypoints.json".formatted(frame)),
                    Saved.openPose("pose_keypoints_2d", people.toArray(String[]::new)));
        }
        Files.writeString(
                folder.resolve("b_0_keypoints.json"),
                Saved.openPose("pose_keypoints_2d", saved.keypoints(Skeleton.BODY_25, 0, 0)));
        Reading reading = Recordings.open(folder, ReadOptions.AUTOMATIC);
        assertThat(reading.parts()).containsExactly("a", "b");
        assertThat(reading.recording().body().track(Joint.LEFT_KNEE).axis(0))
                .containsExactly(filmed.body().track(Joint.LEFT_KNEE).axis(0), within(0.01));
        Recording bystander = Recordings.open(
                        folder.resolve("a_000000000007_keypoints.json"), ReadOptions.AUTOMATIC.withPerson(2))
                .recording();
        assertThat(Gait.of(bystander).activity()).isEqualTo(Gait.Activity.STANDING);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "900, 2"})
    void aBodyListedInHalvesIsOnePersonOnlyIfTheyTouch(double apartPx, int peopleToChooseFrom) throws IOException {
        Recording filmed = Observer.SIDE.observe(Walks.normal(), 0.002, 1);
        Saved saved = new Saved(filmed);
        for (int frame = 0; frame < 60; frame++) {
            String[] trunk = saved.keypoints(Skeleton.BODY_25, frame, 0).split(",");
            String[] legs = saved.keypoints(Skeleton.BODY_25, frame, apartPx).split(",");
            // Points 9 to 14 are the legs, and those from 19 the feet.
            for (int i = 0; i < trunk.length; i++) {
                String[] without = (i / 3 >= 9 && i / 3 <= 14) || i / 3 >= 19 ? trunk : legs;
                without[i] = "0";
            }
            String[] listed = frame < 20
                    ? new String[] {saved.keypoints(Skeleton.BODY_25, frame, 0)}
                    : new String[] {String.join(",", trunk), String.join(",", legs)};
            Files.writeString(
                    folder.resolve("a_%012d_keypoints.json".formatted(frame)),
                    Saved.openPose("pose_keypoints_2d", listed));
        }
        Reading reading = Recordings.open(folder, ReadOptions.AUTOMATIC);
        assertThat(reading.people()).hasSize(peopleToChooseFrom);
        if (peopleToChooseFrom == 0) {
            assertThat(reading.recording().body().at(Joint.LEFT_KNEE, 40).x())
                    .isCloseTo(filmed.body().at(Joint.LEFT_KNEE, 40).x(), within(0.01));
        }
    }

    @Test
    void c3dEventsCountMinutesAndTheFirstFrame() throws IOException {
        byte[] bytes = new C3dBuilder(C3dBuilder.INTEL, true)
                .texts("EVENT:LABELS", List.of("Foot Strike", "RTO", "Heel Strike", "Événement", "LHS"))
                .texts("EVENT:CONTEXTS", List.of("Left", "", "Left", "Left", ""))
                .reals("EVENT:TIMES", 1, 1.5, 1, 2, 1, 1.5, 1, 3, 0, 1)
                .build(new Saved(WALK).tracks(), 1801);
        assertThat(c3d(bytes).events())
                .containsExactly(
                        new FootEvent(FootEvent.Type.FOOT_STRIKE, Side.LEFT, 1.5),
                        new FootEvent(FootEvent.Type.FOOT_OFF, Side.RIGHT, 2));
    }

    @Test
    void c3dHoldsMoreThan255PointsUnderAnAccentedPrefix() throws IOException {
        Map<String, Track> points = new LinkedHashMap<>();
        IntStream.range(0, 280)
                .forEach(i -> points.put("Zoé:extra" + i, WALK.body().track(Joint.HEAD)));
        new Saved(WALK).tracks().forEach((name, track) -> points.put("Zoé:" + name, track));
        assertThat(c3d(new C3dBuilder(C3dBuilder.INTEL, false).build(points, 1))
                        .body()
                        .joints())
                .isEqualTo(WALK.body().joints());
    }

    @Test
    void c3dHoldsMoreThan65535FramesAndSurvivesBeingCut() throws IOException {
        Map<String, Track> points = new LinkedHashMap<>();
        Joint.TAGS
                .subList(6, 12)
                .forEach(joint -> points.put(
                        joint.id(), Track.of(70_000, frame -> WALK.body().at(joint, frame % 100))));
        byte[] bytes = new C3dBuilder(C3dBuilder.INTEL, false).build(points, 1);
        assertThat(c3d(bytes).frames()).isEqualTo(70_000);
        assertThat(c3d(Arrays.copyOf(bytes, bytes.length - 50)).warnings())
                .contains("The file is cut short: 69998 of 70000 frames were read.");
    }

    @ParameterizedTest
    @CsvSource({"Zrotation Xrotation, 0, 0, -1", "Xrotation Zrotation, 1, 0, 0"})
    void bvhRotationsApplyInTheOrderGiven(String order, double x, double y, double z) throws IOException {
        Path file = file("HIERARCHY\nROOT a {\nOFFSET 0 0 0\nCHANNELS 2 " + order
                + "\nEnd Site {\nOFFSET 0 -1 0\n}\n}\nMOTION\nFrames: 1\nFrame Time: 0.1\n90 90\n");
        try (InputFile input = new InputFile(file)) {
            assertThat(new BvhReader()
                            .parse(input)
                            .people
                            .get(0)
                            .get("a end")
                            .at(0)
                            .distance(new Vec3(x, y, z)))
                    .isLessThan(1e-6);
        }
    }

    @Test
    void whatIsPastALimitIsRefused() throws IOException {
        assertThatThrownBy(() -> Recordings.read(
                        file("HIERARCHY ROOT a { OFFSET 0 0 0\n" + "JOINT b { OFFSET 0 0 0\n".repeat(100))))
                .hasMessageContaining("limit is 64");
        assertThatThrownBy(() -> Recordings.read(file("1,".repeat(1 << 20))))
                .hasMessageContaining("characters in line 1");
        assertThatThrownBy(() -> Recordings.read(file("{\"a\":".repeat(100))))
                .hasMessageContaining("levels of nesting");
    }

    @Test
    void ourOwnTableKeepsEventsAndTheSimulatedMark() throws IOException {
        Recording walk = Walks.normal();
        Recording read = Recordings.read(Walks.save(walk, folder.resolve("own.csv")));
        assertThat(read.source().simulated()).isTrue();
        assertThat(read.events()).hasSameSizeAs(walk.events());
        assertThat(read.body().at(Joint.LEFT_TOE, 50).distance(walk.body().at(Joint.LEFT_TOE, 50)))
                .isLessThan(1e-4);
    }

    @Test
    void aFailedWriteLeavesTheOldFileWhole() throws IOException {
        Path file = file("old");
        assertThatThrownBy(() -> SafeFiles.write(file, out -> {
                    out.write(1);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("walk.csv: could not be written: No space left");
        assertThat(folder.toFile().list()).containsExactly("walk.csv");
        assertThat(file).hasContent("old");
    }

    @Test
    void aSpreadsheetsWaysOfWritingANegativeNumberAreAllRead() {
        assertThat(Stream.of("-1,5", "\u22121,5", "(1,5)", "1,5-").map(new Dialect(';', ',')::number))
                .containsOnly(-1.5);
    }
}
