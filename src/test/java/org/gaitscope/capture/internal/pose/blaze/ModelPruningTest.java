package org.gaitscope.capture.internal.pose.blaze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.NoSuchElementException;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Scalar;
import org.gaitscope.capture.Videos;
import org.gaitscope.capture.internal.pose.PoseNetwork;
import org.junit.jupiter.api.Test;

class ModelPruningTest {
    @Test
    void droppingTheSilhouetteLeavesTheLandmarksAsTheyWere() throws IOException {
        assumeTrue(Videos.hasModels(), PoseNetwork.ABSENT);
        byte[] whole = LiteModel.shipped(LandmarkEstimator.FAST_FILE);
        byte[] pruned = whole.clone();
        ModelPruning.dropOutput(pruned, LandmarkEstimator.SILHOUETTE);
        int side = LandmarkEstimator.SIDE;
        try (LiteModel before = new LiteModel(whole, side);
                LiteModel after = new LiteModel(pruned, side);
                Mat picture = new Mat(side, side, opencv_core.CV_8UC3, new Scalar(90, 140, 30, 0))) {
            before.run(picture, 0);
            after.run(picture, 0);
            assertThat(after.output(39 * 5)).isEqualTo(before.output(39 * 5));
            assertThat(before.output(side * side).capacity()).isEqualTo(side * side);
            assertThatThrownBy(() -> after.output(side * side)).isInstanceOf(NoSuchElementException.class);
        }
    }
}
