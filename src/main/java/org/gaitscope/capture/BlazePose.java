package org.gaitscope.capture;

import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.opencv.opencv_core.Mat;

/** The two stages of the pose model, for one thread at a time. */
record BlazePose(PersonDetector detector, LandmarkEstimator landmarks) implements AutoCloseable {
    static BlazePose load(boolean accurate) throws IOException {
        return new BlazePose(new PersonDetector(), new LandmarkEstimator(accurate));
    }

    /** The mean of the crop's estimate and its mirror image's, whose errors partly cancel. The surer one names the sides. */
    Optional<Sighting> bothWays(Mat crop, Region region, int width, int height) {
        return Stream.of(false, true)
                .flatMap(inMirror -> landmarks.estimate(crop, region, width, height, inMirror).stream())
                .sorted(Comparator.comparingDouble(Sighting::confidence).reversed())
                .reduce(Sighting::mean);
    }

    @Override
    public void close() {
        detector.close();
        landmarks.close();
    }
}
