package org.gaitscope.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Placeholders, wrong labels and other people, put into simulated walks. */
class FaultyFilesTest {
    private static final Recording WALK = Walks.normal();
    private static final Recording FILMED = Observer.SIDE.observe(WALK, 0, 1);
    private static final double LEG_PIXELS = FILMED.body().legLength();

    @TempDir
    Path folder;

    private static Map<String, Track> markers() {
        Body body = WALK.body();
        Map<String, Track> markers = new LinkedHashMap<>();
        for (Side side : Side.values()) {
            String letter = side == Side.LEFT ? "L" : "R";
            Track hip = body.track(Joint.hip(side));
            Track otherHip = body.track(Joint.hip(side.other()));
            markers.put(
                    letter + "ASI",
                    Track.of(
                            WALK.frames(),
                            frame -> hip.at(frame)
                                    .towards(otherHip.at(frame), -0.2)
                                    .plus(new Vec3(0.05, 0, 0.08))));
            markers.put(
                    letter + "PSI",
                    Track.of(
                            WALK.frames(),
                            frame -> hip.at(frame)
                                    .towards(otherHip.at(frame), 0.2)
                                    .plus(new Vec3(-0.12, 0, 0.1))));
            markers.put(letter + "KNE", body.track(Joint.knee(side)));
            markers.put(letter + "ANK", body.track(Joint.ankle(side)));
            markers.put(letter + "HEE", body.track(Joint.heel(side)));
            markers.put(letter + "TOE", body.track(Joint.toe(side)));
        }
        return markers;
    }

    private Recording read(Map<String, Track> markers) throws IOException {
        StringBuilder table = new StringBuilder("time");
        markers.keySet().forEach(name -> table.append(",%1$s_x,%1$s_y,%1$s_z".formatted(name)));
        for (int frame = 0; frame < WALK.frames(); frame++) {
            table.append("\n").append(WALK.timeS(frame));
            for (Track track : markers.values()) {
                Vec3 point = track.at(frame);
                table.append("," + point.x() + "," + point.y() + "," + point.z());
            }
        }
        return Recordings.read(Files.writeString(folder.resolve("walk.csv"), table + "\n"));
    }

    private static Map<String, Track> hidden(List<String> names, Vec3 placeholder) {
        Map<String, Track> markers = markers();
        markers.replaceAll((name, track) -> names.contains(name)
                ? Track.of(WALK.frames(), frame -> frame < 0.6 * WALK.frames() ? placeholder : track.at(frame))
                : track);
        return markers;
    }

    private static void assertSameBody(Recording read, Recording expected) {
        for (Joint joint : expected.body().joints()) {
            assertThat(read.body().track(joint).axis(0))
                    .as(joint.id())
                    .containsExactly(expected.body().track(joint).axis(0));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {9999999, -999, -1, 9999.99, -32768})
    void aPlaceholderForMostOfTheFileReadsLikeAnEmptyCell(double value) throws IOException {
        for (List<String> names :
                List.of(List.of("LASI", "RKNE"), List.copyOf(markers().keySet()))) {
            assertSameBody(read(hidden(names, new Vec3(value, value, value))), read(hidden(names, Vec3.MISSING)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LHEE, LTOE, left heel and toe",
        "RHEE, RTOE, right heel and toe",
        "LKNE, RKNE, left and right knee",
        "LANK, RANK, left and right ankle",
        "LTOE, RTOE, left and right toe",
        "LASI, RASI, left and right front pelvis"
    })
    void exchangedMarkersArePutRightWithAWarning(String first, String second, String words) throws IOException {
        Map<String, Track> markers = markers();
        Recording right = read(markers);
        markers.put(first, markers.put(second, markers.get(first)));
        Recording read = read(markers);
        assertSameBody(read, right);
        assertThat(right.warnings()).isEmpty();
        assertThat(read.warnings()).singleElement().asString().contains(words, "put right");
    }

    @Test
    void wholeFeetOnTheWrongLegsAreOnlyReported() throws IOException {
        Map<String, Track> markers = markers();
        List.of("HEE", "TOE")
                .forEach(part -> markers.put("L" + part, markers.put("R" + part, markers.get("L" + part))));
        assertThat(read(markers).warnings()).anyMatch(warning -> warning.contains("not certain which"));
    }

    private Reading filmed(IntFunction<List<Recording>> inView, ReadOptions options) throws IOException {
        for (int frame = 0; frame < FILMED.frames(); frame++) {
            int now = frame;
            String[] poses = inView.apply(frame).stream()
                    .map(person -> new Saved(person).keypoints(Skeleton.BODY_25, now, 0))
                    .toArray(String[]::new);
            Files.writeString(
                    folder.resolve("walk_" + frame + "_keypoints.json"), Saved.openPose("pose_keypoints_2d", poses));
        }
        return Recordings.open(folder, options);
    }

    /** Another walk, enlarged and carried along at an offset from a person's pelvis. */
    private static Recording near(Recording person, Recording walk, double scale, IntFunction<Vec3> offset) {
        return Walks.edited(
                walk,
                (joint, frame) -> person.body()
                        .at(Joint.PELVIS, frame)
                        .plus(offset.apply(frame))
                        .plus(walk.body().segment(Joint.PELVIS, joint, frame), scale));
    }

    private static Vec3 legsAhead(double legs) {
        Track pelvis = FILMED.body().track(Joint.PELVIS);
        return pelvis.at(60).minus(pelvis.at(0)).unit().times(legs * LEG_PIXELS);
    }

    private static void assertIs(Reading reading, Recording person) {
        assertThat(reading.recording().body().legLength())
                .isCloseTo(person.body().legLength(), within(0.02 * LEG_PIXELS));
    }

    @Test
    void thePatientWalksInFrontOfTheHelperAndNumbersStayByWalking() throws IOException {
        Recording helper = near(FILMED, FILMED, 1.15, frame -> legsAhead(-1));
        Reading reading = filmed(frame -> List.of(helper, FILMED), ReadOptions.AUTOMATIC);
        assertIs(reading, FILMED);
        assertThat(reading.recording().warnings())
                .anyMatch(warning -> warning.matches(".*person 2.*uncertain.*--person.*"));
        assertIs(Recordings.open(folder, ReadOptions.AUTOMATIC.withPerson(1)), helper);
    }

    @Test
    void ofTwoAbreastThePatientLimps() throws IOException {
        Recording patient = Observer.SIDE.observe(Walks.of(Walker.Condition.HEMIPLEGIA, Side.LEFT), 0, 1);
        Recording helper = near(patient, FILMED, 1.15, frame -> new Vec3(0, 0.3 * LEG_PIXELS, 0));
        assertIs(filmed(frame -> List.of(helper, patient), ReadOptions.AUTOMATIC), patient);
    }

    @ParameterizedTest
    @CsvSource({"1, 50", "1.6, 80"})
    void aPasserByNeitherTakesOverNorSplitsThePatient(double scale, int enters) throws IOException {
        Recording passer = near(FILMED, FILMED, scale, frame -> legsAhead(0.08 * (84 - frame)));
        Reading reading = filmed(
                frame -> {
                    if (frame >= 80 && frame < 92) {
                        return List.of(passer);
                    }
                    return frame >= enters && frame < 110 ? List.of(passer, FILMED) : List.of(FILMED);
                },
                ReadOptions.AUTOMATIC);
        assertThat(reading.people()).hasSize(2);
        assertThat(IntStream.range(0, FILMED.frames())
                        .filter(frame ->
                                !reading.recording().body().track(Joint.PELVIS).has(frame)))
                .containsExactlyElementsOf(IntStream.range(80, 92).boxed().toList());
        assertThat(Walks.mean(Gait.of(reading.recording()), Measure.CADENCE))
                .isCloseTo(Walks.mean(Gait.of(FILMED), Measure.CADENCE), within(3.0));
    }
}
