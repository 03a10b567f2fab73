package org.gaitscope.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.decoding.Lenses;
import org.gaitscope.capture.internal.decoding.Orientation;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.capture.internal.pose.PersonTracks;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.gaitscope.capture.internal.pose.Sideways;
import org.gaitscope.capture.internal.pose.SlowedStretches;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Filming;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Lens;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as cameras write them. */
class CameraFilesTest {
    @TempDir
    Path temp;

    /** A stick figure with legs of 100 pixels, upright in a picture. */
    private static Recording figure(double[] stampsS, IntToDoubleFunction wayPx) {
        Map<Joint, Track> tracks = new EnumMap<>(Joint.class);
        Map.of(
                        Joint.NECK,
                        0,
                        Joint.PELVIS,
                        60,
                        Joint.LEFT_HIP,
                        60,
                        Joint.RIGHT_HIP,
                        60,
                        Joint.LEFT_KNEE,
                        110,
                        Joint.RIGHT_KNEE,
                        110,
                        Joint.LEFT_ANKLE,
                        160,
                        Joint.RIGHT_ANKLE,
                        160)
                .forEach((joint, y) -> tracks.put(
                        joint, Track.of(stampsS.length, frame -> new Vec3(wayPx.applyAsDouble(frame), y, 0))));
        return new Recording(PersonTracks.SOURCE, stampsS, new Body(stampsS.length, tracks), List.of(), List.of());
    }

    private static Recording turned(Recording upright, int degrees) {
        return upright.withBody(upright.body().map(point -> point.rotated(Vec3.UP, Math.toRadians(degrees))));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aWalkerShowsWhichWayIsUpAndSomeoneLyingDoesNot(int degrees) {
        double[] stampsS = Series.of(90, frame -> frame / 30.0);
        Recording walker = figure(stampsS, frame -> 4.0 * frame);

        assertThat(Sideways.turnDeg(List.of(turned(walker, -degrees)))).isEqualTo(degrees);
        assertThat(Sideways.turnDeg(List.of(turned(figure(stampsS, frame -> 0), -degrees))))
                .isZero();
        assertThat(Sideways.turnDeg(List.of(turned(walker, -degrees), walker))).isZero();
    }

    @Test
    void slowMotionIsToldFromDroppedFramesByThePace() {
        double[] stampsS = Series.of(120, frame -> (frame + 3 * Series.clamp(frame - 30, 0, 60)) / 30);
        List<Filming.Slowed> slowed = SlowedStretches.in(stampsS, figure(stampsS, frame -> 4.0 * frame));
        Filming filming = Filming.through(new Lens(640, 480, Double.NaN)).withSlowed(slowed);

        for (int frame = 0; frame < stampsS.length; frame++) {
            assertThat(filming.lifeS(stampsS[frame])).isCloseTo(frame / 30.0, within(1e-6));
            assertThat(filming.fileS(frame / 30.0)).isCloseTo(stampsS[frame], within(1e-6));
        }
        assertThat(SlowedStretches.in(stampsS, figure(stampsS, frame -> 120 * stampsS[frame])))
                .isEmpty();
        assertThat(SlowedStretches.in(stampsS, figure(stampsS, frame -> 0))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1,0,0,1", "0,1,-1,0", "-1,0,0,-1", "0,-1,1,0", "-1,0,0,1", "1,0,0,-1", "0,1,1,0", "0,-1,-1,0"})
    void everyDisplayMatrixIsObeyedAndTheUsersTurnComesAfterIt(int a, int b, int c, int d) {
        Orientation asked =
                Orientation.ofDisplayMatrix(IntBuffer.wrap(new int[] {a << 16, b << 16, 0, c << 16, d << 16}));
        Vec3 middle = new Vec3(16, 16, 0);
        Vec3 shown = new Vec3(3 * a + 5 * c, 3 * b + 5 * d, 0);
        try (Picture picture = new Picture(32, 32)) {
            assertThat(asked.stored(middle.plus(shown), picture)).isEqualTo(new Vec3(19, 21, 0));
            assertThat(asked.then(new Orientation(1, false))
                            .stored(middle.plus(new Vec3(-shown.y(), shown.x(), 0)), picture))
                    .isEqualTo(new Vec3(19, 21, 0));
        }
    }

    private static byte[] box(String type, byte[]... parts) {
        int size = 8 + Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteBuffer box = ByteBuffer.allocate(size).putInt(size).put(bytes(type));
        Arrays.stream(parts).forEach(box::put);
        return box.array();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void theFocalLengthIsReadFromTheVideoTrack() throws IOException {
        byte[] keys = box(
                "keys",
                new byte[] {0, 0, 0, 0, 0, 0, 0, 2},
                box("mdta", bytes("other")),
                box("mdta", bytes(Lenses.FOCAL_KEY)));
        byte[] items = box(
                "ilst",
                box("\0\0\0\1", box("data", new byte[] {0, 0, 0, 1, 0, 0, 0, 0, '5'})),
                box("\0\0\0\2", box("data", new byte[] {0, 0, 0, 21, 0, 0, 0, 0, 0, 27})));
        byte[] movie = box("moov", box("trak", box("meta", keys, items)));
        Path tagged = Files.write(temp.resolve("tagged.mov"), movie);
        Path cut = Files.write(temp.resolve("cut.mov"), Arrays.copyOf(movie, movie.length - 3));
        Path plain = temp.resolve("plain.mp4");
        try (Encoder encoder = new Encoder(plain, 64, 48, 1)) {
            encoder.write(new byte[64 * 48 * 3], 0);
        }

        try (Decoder decoder = Decoder.of(plain)) {
            assertThat(Lenses.of(tagged, decoder, decoder.orientation)).isEqualTo(new Lens(48, 64, 48));
            assertThat(Lenses.of(cut, decoder, decoder.orientation).focalPx()).isNaN();
            assertThat(Lenses.of(plain, decoder, decoder.orientation).focalPx()).isNaN();
        }
    }

    private static Still frame(Path video, ReadOptions options, double timeS) throws IOException {
        try (Player player = new Player(video, options)) {
            return player.at(timeS).orElseThrow();
        }
    }

    /** The mean difference in levels of 255 from the same moment of the clip that the faulty files were made of. */
    private static double differenceFromOriginal(Still still, double timeS) throws IOException {
        Still original = frame(SharedData.path("video/normal_walk.mp4"), ReadOptions.AUTOMATIC, timeS);
        assertThat(still.width()).isCloseTo(original.width(), within(still.width() / 40));
        return Series.mean(Series.of(original.rgb().length, i -> {
            int column = i / 3 % original.width() * still.width() / original.width();
            int row = i / 3 / original.width();
            return Math.abs((original.rgb()[i] & 255)
                    - (still.rgb()[3 * (row * still.width() + column) + i % 3] & 255));
        }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "camcorder-video/avchd.MTS",
                "camcorder-video/non-square-pixels.ts",
                "camcorder-video/non-square-pixels.mpg",
                "video-orientation/mirror-in-display-matrix.mp4"
            })
    void theFileShowsThePictureThatWasFilmed(String name) throws IOException {
        Path file = SharedData.path("faults/" + name);

        assertThat(Videos.isVideo(file)).isTrue();
        assertThat(differenceFromOriginal(frame(file, ReadOptions.AUTOMATIC, 3.01), 3.01))
                .isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "video-orientation/sideways-no-tag.mp4",
                "slow-motion/phone-ramp.mp4",
                "moving-camera/hand-held-shake.mp4"
            })
    void theWalkIsTheSameAndThePlayerAgreesWithTheCachedSkeleton(String name) throws IOException {
        assumeTrue(Videos.hasModels(), PoseNetwork.ABSENT);
        Path file = SharedData.path("faults/" + name);
        Recording walk = new Opener(List.of(), temp, true)
                .open(file, ReadOptions.AUTOMATIC, Progress.SILENT)
                .recording();
        Filming filming = walk.filming().orElseThrow();
        double fileS = filming.fileS(walk.timeS(80));
        Still still = frame(file, Player.optionsFor(walk, ReadOptions.AUTOMATIC), fileS);
        Gait gait = Gait.of(walk);

        assertThat(temp).isDirectoryContaining("glob:**.json");
        assertThat(Walks.mean(gait, Measure.CADENCE)).isCloseTo(94, within(2.0));
        assertThat(gait.floor()).isEqualTo(Gait.Floor.STILL);
        assertThat(still.timeS()).isCloseTo(fileS, within(1e-3));
        assertThat(still.width()).isEqualTo(filming.lens().widthPx()).isGreaterThan(still.height());
    }

    @Test
    void anInterlacedFrameShowsOneMomentAndNoComb() throws IOException {
        Path file = temp.resolve("interlaced.ts");
        Frame comb = new Frame(64, 64, Frame.DEPTH_UBYTE, 1);
        for (int i = 0; i < 64 * comb.imageStride; i++) {
            ((ByteBuffer) comb.image[0]).put(i, (byte) (i / comb.imageStride % 2 == 0 ? 220 : 30));
        }
        try (FFmpegFrameRecorder out = new FFmpegFrameRecorder(file.toString(), 64, 64, 0)) {
            out.setVideoCodecName("mpeg2video");
            out.setVideoOption("flags", "+ildct+ilme");
            out.setFrameRate(25);
            out.start();
            for (int frame = 0; frame < 10; frame++) {
                out.record(comb);
            }
        }
        byte[] rgb = frame(file, ReadOptions.AUTOMATIC, 0.1).rgb();
        assertThat(Series.range(Series.of(rgb.length, i -> rgb[i] & 255))).isLessThan(30);
    }
}
