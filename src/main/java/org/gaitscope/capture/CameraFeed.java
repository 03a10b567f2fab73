package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.capture.internal.decoding.Cropper;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.decoding.Orientation;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.capture.internal.live.CameraTrust;
import org.gaitscope.capture.internal.live.Drift;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.gaitscope.capture.internal.pose.PoseTracker;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.internal.Daemons;
import org.jspecify.annotations.Nullable;

/** A camera, an RTSP or HTTP stream, or a clip played as if it were one. Every frame goes to the file; the pose model takes those it has time for. */
public final class CameraFeed implements Feed {

    private static final double RETRY_S = 0.5;

    /** The frames that queued up while a stream was opened come at once, within about this time. Chosen by hand. */
    private static final double BACKLOG_S = 0.3;

    private final String address;
    private final ReadOptions options;
    private final @Nullable Path trusted;
    /** Held by the pose thread while it works on its copy of a frame. */
    private final Semaphore idle = new Semaphore(0);

    private final BlockingQueue<Double> handed = new ArrayBlockingQueue<>(1);
    private @Nullable Decoder decoder;
    private @Nullable Encoder encoder;
    private @Nullable Take filming;

    public CameraFeed(String address, ReadOptions options) {
        this(address, options, null);
    }

    /** With a PEM file of the certificates that an https or rtsps stream may rest on, beside Java's authorities. */
    public CameraFeed(String address, ReadOptions options, @Nullable Path trusted) {
        this.trusted = trusted;
        this.address = address;
        this.options = options;
    }

    @Override
    public void open() throws IOException {
        if (!Videos.hasModels()) {
            throw new IOException(PoseNetwork.ABSENT);
        }
        // Loading these takes a second, which must not pass between the first frames.
        Videos.network(false).load().close();
        decoder = Cameras.open(address, trusted);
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
                source = reopened(copy, sink);
            }
        } finally {
            source.close();
            poser.interrupt();
            Waits.uninterrupted(poser::join);
            copy.close();
            endVideo();
        }
    }

    private Decoder reopened(Picture like, Sink sink) {
        while (true) {
            Waits.pause(RETRY_S);
            Progress.stopIfCancelled();
            try {
                Decoder again = Cameras.isClip(address) ? null : Cameras.open(address, trusted);
                if (again != null && again.picture.width == like.width && again.picture.height == like.height) {
                    return again;
                } else if (again != null) {
                    again.close();
                }
            } catch (CameraTrust.RefusedException refused) {
                sink.complain(InputException.explain(refused));
            } catch (IOException stillAway) {
                Waits.pause(RETRY_S);
            }
        }
    }

    private void film(Decoder source, Sink sink, Picture copy, Orientation orientation) throws IOException {
        double originS = Double.NaN;
        boolean clocked = source.hasClock();
        Drift drift = new Drift();
        while (Videos.next(source)) {
            Progress.stopIfCancelled();
            double arrivedS = sink.nowS();
            originS = Double.isNaN(originS) ? arrivedS - source.timeS() : originS;
            double timeS = clocked ? originS + source.timeS() : arrivedS;
            if (!clocked && arrivedS < originS + BACKLOG_S) {
                continue;
            }
            if (Cameras.isClip(address)) {
                Waits.pause(timeS - sink.nowS());
            } else {
                Optional<String> warning = drift.at(timeS, arrivedS);
                if (warning.isPresent()) {
                    sink.warn(Output.VIDEO, warning.get());
                }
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
        Still.Maker stills = new Still.Maker(cropper, Still.PREVIEW_PX);
        try (PoseTracker tracker = new PoseTracker(
                cropper,
                Videos.network(false),
                1,
                (timeS, people) -> LiveSkeletons.publish(sink, stills.make(timeS), people))) {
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
}
