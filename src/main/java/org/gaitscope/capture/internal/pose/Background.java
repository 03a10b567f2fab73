package org.gaitscope.capture.internal.pose;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import org.bytedeco.opencv.opencv_core.TermCriteria;
import org.gaitscope.capture.internal.decoding.Orientation;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.motion.Vec3;

/**
 * Finds corners in a small grey copy of one frame, the key, and finds them again in later frames by Lucas and Kanade's optical flow.
 * Points are in the small upright picture's pixels, from its middle.
 */
final class Background implements AutoCloseable {
    /** The longer side of the small picture. */
    static final int SIDE_PX = 320;

    // Chosen by hand, for corners all over a room at about a millisecond a frame.
    private static final int MOST_CORNERS = 100;
    private static final double CORNER_QUALITY = 0.01;
    private static final double CORNER_SPACING_PX = 18;
    private static final int WINDOW_PX = 15;
    private static final int PYRAMID_LEVELS = 2;
    private static final int MOST_STEPS = 12;
    private static final double LEAST_STEP_PX = 0.02;
    /** The least texture in a window, as OpenCV's smaller eigenvalue. The noise on a bare wall has less. */
    private static final double LEAST_TEXTURE = 1e-3;

    /** One corner, in the key and now. */
    record Match(Vec3 key, Vec3 now) {}

    /** The source's pixels for each of the small picture's. */
    final double scale;

    private final Orientation orientation;
    private final Mat source;
    private final Size small;
    private final Size twice;
    private final Vec3 middle;
    private final Size window = new Size(WINDOW_PX, WINDOW_PX);
    private final TermCriteria until =
            new TermCriteria(TermCriteria.COUNT | TermCriteria.EPS, MOST_STEPS, LEAST_STEP_PX);
    private final Mat between = new Mat();
    private final Mat grey = new Mat();
    private final Mat key = new Mat();
    private final Mat mask = new Mat();
    private final Mat from = new Mat();
    private final Mat to = new Mat();
    private final Mat found = new Mat();
    private final Mat errors = new Mat();

    Background(Picture picture, Orientation orientation) {
        this.orientation = orientation;
        scale = Math.max(picture.width, picture.height) / (double) SIDE_PX;
        source = new Mat(picture.height, picture.width, opencv_core.CV_8UC1, picture.plane(0));
        int width = (int) Math.ceil(picture.width / scale);
        int height = (int) Math.ceil(picture.height / scale);
        small = new Size(width, height);
        twice = new Size(2 * width, 2 * height);
        Vec3 half = new Vec3((width - 1) / 2.0, (height - 1) / 2.0, 0);
        middle = orientation.quarters() % 2 == 0 ? half : new Vec3(half.y(), half.x(), 0);
    }

    /** Takes the frame that is in the picture. */
    void look() {
        // Averaging all of a large frame would cost more than the flow.
        opencv_imgproc.resize(source, between, twice, 0, 0, opencv_imgproc.INTER_LINEAR);
        opencv_imgproc.resize(between, grey, small, 0, 0, opencv_imgproc.INTER_AREA);
        if (orientation.quarters() > 0) {
            opencv_core.rotate(grey, grey, opencv_core.ROTATE_90_CLOCKWISE + orientation.quarters() - 1);
        }
        if (orientation.mirror()) {
            opencv_core.flip(grey, grey, 1);
        }
    }

    /** Makes this frame the key, and gives its corners in the places that are free of people. */
    List<Match> rekey(Predicate<Vec3> free) {
        grey.copyTo(key);
        int width = grey.cols();
        int height = grey.rows();
        byte[] allowed = new byte[width * height];
        for (int y = WINDOW_PX / 2; y < height - WINDOW_PX / 2; y++) {
            for (int x = WINDOW_PX / 2; x < width - WINDOW_PX / 2; x++) {
                allowed[y * width + x] = (byte) (free.test(new Vec3(x - middle.x(), y - middle.y(), 0)) ? 1 : 0);
            }
        }
        mask.create(height, width, opencv_core.CV_8UC1);
        mask.data().put(allowed);
        opencv_imgproc.goodFeaturesToTrack(
                key, from, MOST_CORNERS, CORNER_QUALITY, CORNER_SPACING_PX, mask, 3, false, 0);
        // Following them into the same frame drops those that are only noise.
        return follow(
                points(from).stream().map(corner -> new Match(corner, corner)).toList());
    }

    /** Those that are found again in this frame, starting from where they were last. */
    List<Match> follow(List<Match> last) {
        if (last.isEmpty()) {
            return last;
        }
        fill(from, last.stream().map(Match::key).toList());
        fill(to, last.stream().map(Match::now).toList());
        opencv_video.calcOpticalFlowPyrLK(
                key,
                grey,
                from,
                to,
                found,
                errors,
                window,
                PYRAMID_LEVELS,
                until,
                opencv_video.OPTFLOW_USE_INITIAL_FLOW,
                LEAST_TEXTURE);
        ByteBuffer isFound = found.createBuffer();
        List<Vec3> now = points(to);
        return IntStream.range(0, last.size())
                .filter(i -> isFound.get(i) != 0 && isInside(now.get(i)))
                .mapToObj(i -> new Match(last.get(i).key, now.get(i)))
                .toList();
    }

    private boolean isInside(Vec3 point) {
        return Math.abs(point.x()) < middle.x() - WINDOW_PX / 3.0 && Math.abs(point.y()) < middle.y() - WINDOW_PX / 3.0;
    }

    private void fill(Mat mat, List<Vec3> points) {
        mat.create(points.size(), 1, opencv_core.CV_32FC2);
        FloatBuffer values = mat.createBuffer();
        points.forEach(point -> values.put((float) (point.x() + middle.x())).put((float) (point.y() + middle.y())));
    }

    private List<Vec3> points(Mat mat) {
        if (mat.empty()) {
            return List.of();
        }
        FloatBuffer values = mat.createBuffer();
        return IntStream.range(0, mat.rows())
                .mapToObj(i -> new Vec3(values.get(2 * i), values.get(2 * i + 1), 0).minus(middle))
                .toList();
    }

    @Override
    public void close() {
        List.of(source, small, twice, window, until, between, grey, key, mask, from, to, found, errors)
                .forEach(Pointer::close);
    }
}
