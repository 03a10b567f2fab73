package org.gaitscope.capture.internal.pose.blaze;

import java.io.IOException;
import java.util.stream.IntStream;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Scalar;

/** How fast the landmark model runs with nothing around it. */
public final class BareInference {
    private BareInference() {}

    public static double hz() throws IOException {
        try (LiteModel network =
                new LiteModel(LiteModel.shipped(LandmarkEstimator.FAST_FILE), LandmarkEstimator.SIDE)) {
            Mat grey = new Mat(LandmarkEstimator.SIDE, LandmarkEstimator.SIDE, 16, new Scalar(90, 90, 90, 0));
            network.run(grey, 0);
            long start = System.nanoTime();
            IntStream.range(0, 300).forEach(run -> network.run(grey, 0));
            return 300e9 / (System.nanoTime() - start);
        }
    }
}
