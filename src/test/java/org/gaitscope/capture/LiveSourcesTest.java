package org.gaitscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.live.Drift;
import org.gaitscope.capture.internal.live.KinectJoint;
import org.gaitscope.capture.internal.live.Osc;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.gaitscope.clinic.Attachments;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Takes;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveSourcesTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00.000500Z");
    private static final int FRAMES = 40;

    @TempDir
    Path temp;

    /** Writes frames as OpenPose does at 15 a second, and waits until the take has so many rows. */
    private void runOpenPose(Path folder, int fromS, Take take, int rows) throws Exception {
        for (int frame = 0; frame < FRAMES; frame++) {
            Path file = Files.copy(
                    Recordings.filesOf(SharedData.path("openpose/normal_walk"), null)
                            .get(50),
                    temp.resolve("next"));
            Files.setLastModifiedTime(
                    file, FileTime.from(START.plusSeconds(fromS).plusMillis(1 + frame * 1000L / 15)));
            Files.move(file, folder.resolve(frame + "_keypoints.json"), StandardCopyOption.ATOMIC_MOVE);
        }
        Path table = take.file(Feed.Output.SKELETON);
        Replays.await(() -> Files.exists(table) && Files.readAllLines(table).size() > rows);
    }

    @Test
    void liveOpenPoseIsTimedByItsFilesAndGoesOnAfterARestart() throws Exception {
        Path folder = Files.createDirectory(temp.resolve("json"));
        Take take = Take.in(temp, false);
        try (Recorder recorder = new Recorder(List.of(new FolderFeed(folder, null)), take)) {
            runOpenPose(folder, 0, take, FRAMES);
            runOpenPose(folder, 5, take, 2 * FRAMES);
            assertThat(recorder.sinks().get(0).problem()).isEmpty();
        }
        Recording walk = Recordings.read(take.file(Feed.Output.SKELETON));
        assertThat(walk.rateHz()).isCloseTo(15, within(0.1));
        assertThat(walk.timeS(FRAMES)).isCloseTo(5, within(0.01));
    }

    @Test
    void aGivenRateThatTheFilesDoNotKeepIsNotedInTheSession() throws Exception {
        Path folder = Files.createDirectory(temp.resolve("json"));
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")))) {
            Takes takes = new Takes(workspace);
            Takes.Held held = takes.begin(Patient.identified("P1"));
            Take take = held.take(false);
            try (Recorder recorder = new Recorder(List.of(new FolderFeed(folder, 30.0)), take)) {
                runOpenPose(folder, 0, take, FRAMES);
                assertThat(recorder.sinks().get(0).problem()).contains("check its frame rate");
            }
            assertThat(takes.finish(held, ReadOptions.AUTOMATIC, Progress.SILENT)
                            .details()
                            .notes())
                    .contains("check its frame rate");
        }
    }

    @Test
    void aSlowCreepAndADelayedFrameAreNoDrift() {
        Drift drift = new Drift();
        for (int frame = 0; frame < 30 * 600; frame++) {
            assertThat(drift.at(frame / 30.0, frame / 29.7 + (frame % 100 == 0 ? 0.5 : 0)))
                    .isEmpty();
        }
    }

    @Test
    void aJointThatOsceletonDoesNotTrackIsMissing() {
        Function<Double, Vec3> knee = confidence -> KinectJoint.of(Osc.decode(ByteBuffer.wrap(
                                Replays.message("/osceleton2/joint", "l_knee", 0, 1, 1.0, 2.0, 3.0, confidence, 0.0)))
                        .get(0))
                .orElseThrow()
                .metres();
        assertThat(knee.apply(0.1).isPresent()).isFalse();
        assertThat(knee.apply(0.5).isPresent()).isTrue();
    }

    /** Serves blank pictures at 5 a second, as a phone's camera app does. */
    private static HttpServer mjpeg() throws IOException {
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(64, 48, BufferedImage.TYPE_3BYTE_BGR), "jpg", jpeg);
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "multipart/x-mixed-replace; boundary=frame");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream out = exchange.getResponseBody()) {
                while (!Thread.currentThread().isInterrupted()) {
                    out.write(("--frame\r\nContent-Type: image/jpeg\r\nContent-Length: " + jpeg.size() + "\r\n\r\n")
                            .getBytes(UTF_8));
                    jpeg.writeTo(out);
                    out.write("\r\n".getBytes(UTF_8));
                    out.flush();
                    Waits.pause(0.2);
                }
            }
        });
        server.start();
        return server;
    }

    @Test
    void anMjpegStreamIsTimedByArrivalAndItsVideoGoesWithAKinectsSkeleton() throws Exception {
        assumeTrue(Videos.hasModels(), PoseNetwork.ABSENT);
        HttpServer server = mjpeg();
        int port = Replays.freePort();
        Recording walk =
                Walker.of(Walker.Condition.NORMAL, Side.LEFT, 1).lasting(4).walk(30);
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")))) {
            Takes takes = new Takes(workspace);
            Takes.Held held = takes.begin(Patient.identified("P1"));
            Take take = held.take(true);
            try (Recorder recorder = new Recorder(
                    List.of(
                            new CameraFeed(
                                    "http://127.0.0.1:" + server.getAddress().getPort() + "/", ReadOptions.AUTOMATIC),
                            new OscFeed(InetAddress.getLoopbackAddress(), port)),
                    take)) {
                Replays.await(() -> recorder.sinks().get(0).rateHz() > 0);
                Replays.osc(walk, Replays.Bridge.KINECT_V2, port);
            }
            Session session = takes.finish(held, ReadOptions.AUTOMATIC, Progress.SILENT);
            assertThat(workspace.gait(session).recording().source().sensor()).isEqualTo(Sensor.DEPTH);
            Attachments.Attachment video = workspace
                    .attachments()
                    .of(session.id(), Attachments.Kind.VIDEO)
                    .orElseThrow();
            assertThat(video.offsetS()).as("the camera ran first").isNegative();
            try (Decoder decoder = Decoder.of(workspace.original(video.contentHash()))) {
                int frames = 0;
                while (decoder.next()) {
                    frames++;
                }
                assertThat(frames / decoder.timeS())
                        .as("FFmpeg's own stamps give 25 Hz")
                        .isBetween(1.0, 12.0);
            }
        } finally {
            server.stop(0);
        }
    }
}
