package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Daemons;
import org.jspecify.annotations.Nullable;

/** A camera, an RTSP or HTTP stream, or a clip played as if it were one. Every frame goes to the file; the pose model takes those it has time for. */
public final class CameraFeed implements Feed {
    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("time", "person", "from_camera"),
                    Stream.concat(
                            Sighting.JOINTS.stream()
                                    .flatMap(joint -> Stream.of("_x", "_y").map(axis -> joint.id() + axis)),
                            Sighting.JOINTS.stream()
                                    .flatMap(joint -> Stream.of("_x", "_y", "_z")
                                            .map(axis -> CsvWriter.LIFTED + joint.id() + axis))))
            .toList();

    private final String address;
    private final ReadOptions options;
    /** Held by the pose thread while it works on its copy of a frame. */
    private final Semaphore idle = new Semaphore(0);

    private final BlockingQueue<Double> handed = new ArrayBlockingQueue<>(1);
    private @Nullable Decoder decoder;
    private @Nullable Encoder encoder;
    private @Nullable Take filming;

    public CameraFeed(String address, ReadOptions options) {
        this.address = address;
        this.options = options;
    }

    @Override
    public void open() throws IOException {
        if (!Videos.hasModels()) {
            throw new IOException(Videos.NO_MODELS);
        }
        // Loading these takes a second, which must not pass between the first frames.
        new BlazePose(false).close();
        decoder = Cameras.open(address);
    }

    @Override
    public void run(Sink sink) throws IOException {
        Decoder source = requireNonNull(decoder);
        Picture copy = new Picture(source.picture.width, source.picture.height);
        Orientation orientation = Videos.orientation(source, options);
        Thread poser = Daemons.thread("gaitscope-live-pose", () -> pose(sink, new Cropper(copy, orientation)));
        poser.start();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                film(source, sink, copy, orientation);
                source.close();
                sink.complain(
                        Cameras.isClip(address)
                                ? "The clip has ended."
                                : "The camera has stopped sending; trying again.");
                if (Cameras.isClip(address)) {
                    sink.end();
                }
                source = reopened(copy);
            }
        } finally {
            source.close();
            poser.interrupt();
            Waits.uninterrupted(poser::join);
            copy.close();
            endVideo();
        }
    }

    private Decoder reopened(Picture like) {
        while (true) {
            Waits.pause(0.5);
            Progress.stopIfCancelled();
            try {
                Decoder again = Cameras.isClip(address) ? null : Cameras.open(address);
                if (again != null && again.picture.width == like.width && again.picture.height == like.height) {
                    return again;
                } else if (again != null) {
                    again.close();
                }
            } catch (IOException stillAway) {
                Waits.pause(0.5);
            }
        }
    }

    private void film(Decoder source, Sink sink, Picture copy, Orientation orientation) throws IOException {
        double originS = Double.NaN;
        while (Videos.next(source)) {
            Progress.stopIfCancelled();
            originS = Double.isNaN(originS) ? sink.nowS() - source.timeS() : originS;
            double timeS = originS + source.timeS();
            if (Cameras.isClip(address)) {
                Waits.pause(timeS - sink.nowS());
            }
            sink.arrived();
            if (idle.tryAcquire()) {
                copy.copy(source.picture);
                handed.add(timeS);
            }
            store(source.picture, timeS, sink, orientation);
        }
    }

    private synchronized void store(Picture picture, double timeS, Sink sink, Orientation orientation)
            throws IOException {
        Take take = sink.take().filter(each -> each.keeps(Output.VIDEO)).orElse(null);
        if (take != null && !take.equals(filming)) {
            endVideo();
            encoder =
                    new Encoder(take.begin(Output.VIDEO, timeS), picture.width, picture.height, orientation.quarters());
            filming = take;
        }
        if (take != null && encoder != null) {
            encoder.write(picture, timeS);
        }
    }

    synchronized void endVideo() throws IOException {
        Encoder open = encoder;
        encoder = null;
        if (open != null) {
            open.close();
        }
    }

    private void pose(Sink sink, Cropper cropper) {
        Still.Maker stills = new Still.Maker(cropper);
        try (PoseTracker tracker =
                new PoseTracker(cropper, false, 1, (timeS, people) -> publish(sink, stills.make(timeS), people))) {
            while (true) {
                idle.release();
                tracker.take(handed.take());
            }
        } catch (InterruptedException | CancellationException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            sink.complain(InputException.explain(e));
        }
    }

    private static void publish(Sink sink, Still still, Map<Integer, Sighting> people) throws IOException {
        List<Sighting> seen = people.values().stream()
                .filter(person -> person.confidence() > 0.25)
                .toList();
        Map<Joint, Vec3> nearest = new EnumMap<>(Joint.class);
        seen.stream()
                .max(Comparator.comparingDouble(person -> person.region().size()))
                .ifPresent(person -> Sighting.JOINTS.forEach(
                        joint -> nearest.put(joint, person.pixels().get(Sighting.JOINTS.indexOf(joint)))));
        Map.of(Joint.PELVIS, Joint.LEFT_HIP, Joint.NECK, Joint.LEFT_SHOULDER)
                .forEach((middle, left) -> Optional.ofNullable(nearest.get(left))
                        .ifPresent(point -> nearest.put(
                                middle, point.midpoint(nearest.getOrDefault(left.mirrored(), Vec3.MISSING)))));
        sink.show(new Sink.Preview(still, nearest));
        for (Sighting person : seen) {
            sink.row(
                    Output.SKELETON,
                    COLUMNS,
                    still.timeS(),
                    Stream.of(
                                    DoubleStream.of(still.timeS(), seen.indexOf(person), 1),
                                    person.pixels().stream()
                                            .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y())),
                                    person.lifted().stream()
                                            .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z())))
                            .flatMapToDouble(Function.identity())
                            .toArray());
        }
    }
}
