package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameFilter;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** Saves each walking clip in several ways that leave the walk as it is, and reports how far speed and cadence move. */
public final class VideoSteadiness {

    /** Any will do, since the copies are compared only with each other. */
    private static final double HEIGHT_M = 1.7;

    private static final int BITS_PER_PIXEL_S = 10;

    /** Each with its FFmpeg filter. */
    enum Copy {
        MIRRORED("hflip"),
        RESIZED("scale=trunc(iw*3/8)*2:trunc(ih*3/8)*2"),
        TRIMMED("trim=start_frame=4"),
        RESAVED_AT_60("null"),
        SWAYING("crop=trunc(iw*0.47)*2:trunc(ih*0.47)*2:iw*(0.03+0.015*sin(n/5)):ih*(0.03+0.015*sin(n/7))");

        private final String filter;

        Copy(String filter) {
            this.filter = filter;
        }

        /** It is kept with the skeletons, so that it is made and estimated once. */
        Path of(Path clip) throws IOException {
            Path folder = Files.createDirectories(SharedData.POSES.resolve("copies"));
            Path kept = folder.resolve(this + "-" + Integer.toHexString(filter.hashCode()) + "-" + clip.getFileName());
            return Files.exists(kept)
                    ? kept
                    : Files.move(save(clip, folder.resolve("unfinished-" + clip.getFileName())), kept);
        }

        private Path save(Path clip, Path file) throws IOException {
            try (FFmpegFrameGrabber in = new FFmpegFrameGrabber(clip.toString())) {
                in.start();
                try (FFmpegFrameFilter edit = new FFmpegFrameFilter(filter, in.getImageWidth(), in.getImageHeight());
                        FFmpegFrameRecorder out = new FFmpegFrameRecorder(file.toString(), 0)) {
                    edit.start();
                    out.setVideoCodecName("libopenh264");
                    out.setVideoBitrate(BITS_PER_PIXEL_S * in.getImageWidth() * in.getImageHeight());
                    out.setFrameRate(this == RESAVED_AT_60 ? 60 : in.getFrameRate());
                    write(in, edit, out);
                }
            }
            return file;
        }

        private static void write(FFmpegFrameGrabber in, FFmpegFrameFilter edit, FFmpegFrameRecorder out)
                throws IOException {
            int read = 0;
            int written = 0;
            for (Frame frame = in.grabImage(); frame != null; frame = in.grabImage()) {
                edit.push(frame);
                Frame edited = edit.pullImage();
                if (edited == null) {
                    continue;
                }
                if (read++ == 0) {
                    out.setImageWidth(edited.imageWidth);
                    out.setImageHeight(edited.imageHeight);
                    out.start();
                }
                for (; written < Math.round(read * out.getFrameRate() / in.getFrameRate()); written++) {
                    out.record(edited);
                }
            }
        }
    }

    private VideoSteadiness() {}

    private static Gait walk(Path video) {
        return SharedData.evidence(SharedData.open(video, ReadOptions.AUTOMATIC), new GaitOptions(HEIGHT_M, true))
                .gait();
    }

    private static void spread(Table.Row row, List<Gait> walks, Measure measure) {
        double[] values = Series.present(Series.of(walks.size(), i -> Walks.meanOrNaN(walks.get(i), measure)));
        row.count("No " + Words.plain(measure), walks.size() - values.length)
                .percent(
                        "Spread of " + Words.plain(measure),
                        values.length < 2 ? Double.NaN : Series.range(values) / Series.median(values));
    }

    public static List<Table> tables() throws IOException {
        avutil.av_log_set_level(avutil.AV_LOG_ERROR);
        Table table = new Table("steadiness", "Clip");
        for (Specimen clip : Catalogue.of("video", each -> each.task() == Specimen.Task.WALK)) {
            List<Path> versions = new ArrayList<>(List.of(clip.path()));
            for (Copy copy : Copy.values()) {
                versions.add(copy.of(clip.path()));
            }
            List<Gait> walks =
                    versions.parallelStream().map(VideoSteadiness::walk).toList();
            Table.Row row = table.row(clip.name()).count("Versions", walks.size());
            spread(row, walks, Measure.SPEED);
            spread(row, walks, Measure.CADENCE);
        }
        return List.of(table);
    }
}
