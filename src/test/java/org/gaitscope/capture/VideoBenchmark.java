package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.capture.internal.decoding.Cropper;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.pose.PersonTracks;
import org.gaitscope.capture.internal.pose.PoseTracker;
import org.gaitscope.capture.internal.pose.blaze.BareInference;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;

/** Times video beside bare inference in one run, then the live chain, then memory over a long file. */
public final class VideoBenchmark {
    private VideoBenchmark() {}

    /** A clip looped and encoded anew, as only then is it long enough to time. */
    private static Path looped(Path clip, Path file, double seconds, int rateHz) throws IOException {
        try (FFmpegFrameGrabber like = new FFmpegFrameGrabber(clip.toString())) {
            like.start();
            try (FFmpegFrameRecorder out =
                    new FFmpegFrameRecorder(file.toString(), like.getImageWidth(), like.getImageHeight(), 0)) {
                out.setVideoCodecName("libopenh264");
                out.setVideoBitrate(4 * like.getImageWidth() * like.getImageHeight());
                out.setFrameRate(rateHz);
                out.start();
                for (int frame = 0; frame < rateHz * seconds; frame++) {
                    Frame next = like.grabImage();
                    if (next == null) {
                        like.restart();
                        next = like.grabImage();
                    }
                    out.record(next);
                }
            }
        }
        return file;
    }

    /** One estimate for every frame, with no mirroring and no following of the camera. */
    private static double plainHz(Path clip) throws IOException {
        long start = System.nanoTime();
        PersonTracks tracks = new PersonTracks();
        try (Decoder decoder = Decoder.of(clip);
                PoseTracker tracker = new PoseTracker(
                        new Cropper(decoder.picture, decoder.orientation),
                        Videos.network(false),
                        Videos.LAG,
                        tracks::add)) {
            while (decoder.next()) {
                tracker.take(decoder.timeS());
            }
            tracker.finish();
        }
        return tracks.frames() * 1e9 / (System.nanoTime() - start);
    }

    private static void live(Path clip, Path folder) throws IOException {
        Set<Double> shown = new TreeSet<>();
        List<Double> delays = new ArrayList<>();
        try (Recorder recorder =
                new Recorder(List.of(new CameraFeed(clip.toString(), ReadOptions.AUTOMATIC)), Take.in(folder, true))) {
            Sink sink = recorder.sinks().get(0);
            for (double untilS = sink.nowS() + 12; sink.nowS() < untilS; Waits.pause(0.002)) {
                sink.preview()
                        .map(preview -> preview.still().timeS())
                        .filter(timeS -> sink.nowS() > untilS - 10 && shown.add(timeS))
                        .ifPresent(timeS -> delays.add(sink.nowS() - timeS));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Live 1080p at 30 Hz while recording: %.1f poses/s, 95 %% within %.0f ms%n",
                shown.size() / 10.0,
                1000
                        * Series.percentile(
                                delays.stream().mapToDouble(Double::doubleValue).toArray(), 95));
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("gaitscope-benchmark");
        Path full = looped(SharedData.path("video/side-1080p60.mp4"), folder.resolve("1080p.mp4"), 30, 30);
        plainHz(full);
        double bareHz = BareInference.hz();
        double fileHz = plainHz(full);
        System.out.printf(
                Locale.ROOT,
                "Bare inference %.0f frames/s; 1080p H.264 to plain poses %.0f frames/s; ratio %.2f%n",
                bareHz,
                fileHz,
                fileHz / bareHz);
        Path quick = looped(SharedData.path("video/side-1080p60.mp4"), folder.resolve("1080p60.mp4"), 30, 60);
        long start = System.nanoTime();
        Videos.people(quick, ReadOptions.AUTOMATIC, Progress.SILENT);
        System.out.printf(
                Locale.ROOT,
                "1080p at 60 frames/s to steadied skeletons: %.2f of the clip's length%n",
                (System.nanoTime() - start) / 30e9);
        live(full, folder);
        if (arguments.length > 0) {
            Set<Long> sixths = new HashSet<>();
            Videos.people(
                    looped(
                            SharedData.path("video/tiny-in-and-out.avi"),
                            folder.resolve("long.mp4"),
                            60 * Double.parseDouble(arguments[0]),
                            30),
                    ReadOptions.AUTOMATIC,
                    (share, doing) -> {
                        if (sixths.add(Math.round(6 * share))) {
                            System.gc();
                            System.out.printf(
                                    Locale.ROOT,
                                    "At %.0f %%: %d MB resident%n",
                                    100 * share,
                                    Pointer.physicalBytes() >> 20);
                        }
                    });
        }
        org.apache.commons.io.FileUtils.deleteDirectory(folder.toFile());
    }
}
