package org.gaitscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecorderTest {
    @TempDir
    Path temp;

    private Take take(boolean withVideo) throws IOException {
        return Take.in(Files.createDirectories(temp.resolve("take")), withVideo);
    }

    @ParameterizedTest
    @EnumSource(Replays.Bridge.class)
    void eachBridgeGivesTheWalkThatWasSentAndJunkIsCounted(Replays.Bridge bridge) throws Exception {
        Recording walk =
                Walker.of(Walker.Condition.STIFF_KNEE, Side.LEFT, 1).lasting(4).walk(30);
        int port = Replays.freePort();
        Take take = take(false);
        try (Recorder recorder = new Recorder(List.of(new OscFeed(InetAddress.getLoopbackAddress(), port)), take)) {
            Replays.send(port, "not osc".getBytes(UTF_8));
            Replays.send(port, Replays.message("/bodies/1/joints/KneeLeft", "text"));
            Replays.osc(walk, bridge, port);
            // It is read while still open, as it would be after a kill.
            Replays.await(
                    () -> Files.readAllLines(take.file(Feed.Output.SKELETON)).size() > walk.frames());
            Gait gait = Gait.of(Recordings.read(take.file(Feed.Output.SKELETON)));
            assertThat(recorder.sinks().get(0).malformed()).isEqualTo(2);
            assertThat(Walks.mean(gait, Measure.STRIDE_LENGTH))
                    .isCloseTo(Walks.mean(Gait.of(walk), Measure.STRIDE_LENGTH), withinPercentage(5));
            assertThat(Series.range(gait.angle(Angle.KNEE_FLEXION, Side.LEFT)))
                    .isLessThan(Series.range(gait.angle(Angle.KNEE_FLEXION, Side.RIGHT)) - 15);
            assertThat(gait.warnings()).noneMatch(warning -> warning.contains("walker's right"));
        }
    }

    @Test
    void openPoseFilesAreTakenAsTheyAppearAndOldOrBrokenOnesAreNot() throws Exception {
        List<Path> frames = Recordings.filesOf(SharedData.path("openpose/normal_walk"), null);
        Path folder = Files.createDirectory(temp.resolve("json"));
        Files.copy(frames.get(50), folder.resolve("earlier_000000000900_keypoints.json"));
        Take take = take(false);
        try (Recorder recorder = new Recorder(List.of(new FolderFeed(folder, 30.0)), take)) {
            for (Path frame : frames) {
                Files.copy(frame, folder.resolve(frame.getFileName()));
            }
            Files.writeString(folder.resolve("x_000000000500_keypoints.json"), "{\"people\": [");
            Replays.await(() -> recorder.sinks().get(0).malformed() == 1);
        }
        assertThat(Walks.mean(Gait.of(Recordings.read(take.file(Feed.Output.SKELETON))), Measure.CADENCE))
                .isCloseTo(
                        Walks.mean(Gait.of(SharedData.read("openpose/normal_walk")), Measure.CADENCE),
                        withinPercentage(1));
    }

    private static Path clip() {
        assumeTrue(Videos.hasModels(), PoseNetwork.ABSENT);
        return SharedData.path("video/normal_walk.mp4");
    }

    @Test
    void everyFrameOfAStreamReachesTheFileAndADropLosesNone() throws Exception {
        Path stream = VideoTest.copy(clip(), temp.resolve("stream.mkv"), 0, 60);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        AtomicBoolean served = new AtomicBoolean();
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(served.get() ? 503 : 200, 0);
                if (!served.getAndSet(true)) {
                    Files.copy(stream, exchange.getResponseBody());
                }
            }
        });
        server.start();
        Take take = take(true);
        try (Recorder recorder = new Recorder(
                List.of(new CameraFeed(
                        "http://127.0.0.1:" + server.getAddress().getPort() + "/", ReadOptions.AUTOMATIC)),
                take)) {
            Replays.await(() -> recorder.sinks().get(0).problem().contains("stopped sending"));
        } finally {
            server.stop(0);
        }
        try (Decoder decoder = Decoder.of(take.file(Feed.Output.VIDEO))) {
            int frames = 0;
            while (decoder.next()) {
                frames++;
            }
            assertThat(frames).isEqualTo(60);
        }
    }

    @Test
    void skeletonOnlyStoresNoPicture() throws Exception {
        Take take = take(false);
        try (Recorder recorder =
                new Recorder(List.of(new CameraFeed(clip().toString(), ReadOptions.AUTOMATIC)), take)) {
            Replays.await(() -> recorder.sinks().get(0).problem().contains("ended"));
            assertThat(recorder.sinks().get(0).preview()).isPresent();
        }
        assertThat(temp.resolve("take").toFile().list()).containsExactlyInAnyOrder("skeleton.csv", "clock.json");
        assertThat(Recordings.read(take.file(Feed.Output.SKELETON)).body().joints())
                .contains(Joint.LEFT_KNEE);
    }

    @Test
    void aPortInUseOrAnAbsentDeviceIsNamedAtOnce() throws IOException {
        try (DatagramSocket other = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> new Recorder(
                            List.of(new OscFeed(InetAddress.getLoopbackAddress(), other.getLocalPort())), null))
                    .hasMessageContaining("port " + other.getLocalPort());
        }
        assertThatThrownBy(() -> new Recorder(
                        List.of(new SerialFeed(temp.resolve("absent").toString(), sink -> Optional.empty())), null))
                .hasMessageContaining("absent");
    }

    @Test
    void aTakeNeverOverwritesAnEarlierFile() throws IOException {
        Path file = Files.writeString(temp.resolve("walk.csv"), "yesterday");
        new Take(Map.of(Feed.Output.SKELETON, file)).begin(Feed.Output.SKELETON, 0);
        assertThat(temp.resolve("earlier-1-walk.csv")).hasContent("yesterday");
    }
}
