package org.gaitscope.capture;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameRecorder;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.formats.InputException;

/** Writes video in short, self-contained pieces, so that a file which is cut off plays up to there. */
public final class Encoder implements Closeable {
    /** The steps of a second that a frame's time is kept in. */
    private static final int TICKS = 1000;
    /** FFmpeg's quantiser, from 1 (best) to 31. */
    private static final int QUALITY = 3;

    /** Ample for a drawing on a plain ground. Chosen by hand. */
    private static final double SHARED_BITS_PER_PIXEL = 0.1;

    private static final int FRAMES_PER_KEY_FRAME = 15;
    /** Both write a piece every 0.3 s, which is about what a crash can lose. */
    private static final Map<String, String> MP4_OPTIONS =
            Map.of("movflags", "empty_moov+default_base_moof", "frag_duration", "300000", "flush_packets", "1");

    private static final Map<String, String> MATROSKA_OPTIONS =
            Map.of("cluster_time_limit", "300", "flush_packets", "1");

    private final FFmpegFrameRecorder recorder;
    private final int width;
    private final int height;
    private final double ticksPerS;
    private int lastTick = -1;
    private double firstS = Double.NaN;

    /** MP4 for a name that ends in .mp4 or .mov, else Matroska. */
    public Encoder(Path file, int width, int height, int quarters) throws IOException {
        this(file, live(file, width, height, quarters));
    }

    /** An MP4 in H.264 at an even rate, which browsers and slide programs play. It is whole only once closed. */
    public static Encoder forSharing(Path file, int width, int height, double rateHz) throws IOException {
        FFmpegFrameRecorder recorder = recorder(file, width, height);
        recorder.setFormat("mp4");
        recorder.setOption("movflags", "faststart");
        recorder.setVideoCodecName("libopenh264");
        recorder.setVideoBitrate((int) (SHARED_BITS_PER_PIXEL * width * height * rateHz));
        recorder.setFrameRate(rateHz);
        return new Encoder(file, recorder);
    }

    private static FFmpegFrameRecorder recorder(Path file, int width, int height) {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        FFmpegFrameRecorder recorder = new FFmpegFrameRecorder("file:" + file.toAbsolutePath(), width, height, 0);
        recorder.setVideoOption("threads", "1");
        recorder.setGopSize(FRAMES_PER_KEY_FRAME);
        return recorder;
    }

    private static FFmpegFrameRecorder live(Path file, int width, int height, int quarters) {
        FFmpegFrameRecorder recorder = recorder(file, width, height);
        boolean mp4 = file.toString().matches("(?is).*\\.(mp4|mov)");
        recorder.setFormat(mp4 ? "mp4" : "matroska");
        recorder.setOptions(new HashMap<>(mp4 ? MP4_OPTIONS : MATROSKA_OPTIONS));
        // MPEG-4 part 2 takes a fraction of H.264's time, which the pose model needs.
        recorder.setVideoCodec(avcodec.AV_CODEC_ID_MPEG4);
        recorder.setVideoQuality(QUALITY);
        recorder.setFrameRate(TICKS);
        recorder.setDisplayRotation(-90.0 * quarters);
        return recorder;
    }

    private Encoder(Path file, FFmpegFrameRecorder recorder) throws IOException {
        this.recorder = recorder;
        width = recorder.getImageWidth();
        height = recorder.getImageHeight();
        ticksPerS = recorder.getFrameRate();
        try {
            recorder.start();
        } catch (FrameRecorder.Exception e) {
            recorder.release();
            throw new InputException(file, "could not be written; check that its folder exists and has room.");
        }
    }

    void write(Picture picture, double timeS) throws IOException {
        write(picture.buffer, 1, avutil.AV_PIX_FMT_YUV420P, timeS);
    }

    /** Three bytes a pixel: blue, green, red. */
    public void write(byte[] bgr, double timeS) throws IOException {
        write(ByteBuffer.wrap(bgr), 3, avutil.AV_PIX_FMT_BGR24, timeS);
    }

    private void write(ByteBuffer pixels, int channels, int format, double timeS) throws IOException {
        firstS = Double.isNaN(firstS) ? timeS : firstS;
        lastTick = Math.max(lastTick + 1, (int) Math.round((timeS - firstS) * ticksPerS));
        recorder.setFrameNumber(lastTick);
        try {
            recorder.recordImage(width, height, Frame.DEPTH_UBYTE, channels, width * channels, format, pixels);
        } catch (FrameRecorder.Exception e) {
            throw new IOException("The video could not be written further; the disk may be full.", e);
        }
    }

    @Override
    public void close() throws IOException {
        recorder.close();
    }
}
