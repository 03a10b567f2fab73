package org.gaitscope.capture.internal.pose.blaze;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.bytedeco.opencv.opencv_core.Mat;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.gaitscope.capture.internal.pose.Sighting;
import org.gaitscope.motion.Vec3;

/** BlazePose (Bazarevsky et al. 2020): a detector of people, then an estimator of landmarks. */
public final class BlazePose implements PoseNetwork {
    /** The side of the crops that it expects, in radii of the circle round the body. */
    private static final double SIDE_RADII = 2.5;

    private final PersonDetector detector;
    private final LandmarkEstimator landmarks;

    public BlazePose(boolean accurate) throws IOException {
        detector = new PersonDetector();
        landmarks = new LandmarkEstimator(accurate);
    }

    /** Loads no native code. */
    public static boolean isShipped() {
        return BlazePose.class.getResource(LiteModel.FOLDER + LandmarkEstimator.FAST_FILE) != null;
    }

    /** Its crop: around the hips, with a point on the circle round the body straight up. */
    static Region regionAround(Vec3 centre, Vec3 top) {
        return new Region(
                centre.x(),
                centre.y(),
                SIDE_RADII * centre.distance(top),
                Math.atan2(top.x() - centre.x(), centre.y() - top.y()));
    }

    @Override
    public int searchSidePx() {
        return PersonDetector.SIDE;
    }

    @Override
    public int personSidePx() {
        return LandmarkEstimator.SIDE;
    }

    @Override
    public List<Region> detect(Mat crop, Region searched) {
        return detector.detect(crop, searched);
    }

    @Override
    public Optional<Sighting> estimate(Mat crop, Region region, int width, int height, boolean inMirror) {
        return landmarks.estimate(crop, region, width, height, inMirror);
    }

    @Override
    public void close() {
        detector.close();
        landmarks.close();
    }
}
