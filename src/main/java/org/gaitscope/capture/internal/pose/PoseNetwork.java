package org.gaitscope.capture.internal.pose;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.bytedeco.opencv.opencv_core.Mat;
import org.gaitscope.capture.internal.decoding.Region;

/**
 * A network that finds people in a picture and their joints in a crop, for one thread at a time. All crops are square and RGB.
 *
 * <p>{@code Videos} chooses the one in use. Another must scale its confidence to {@link Sighting#LEAST_CONFIDENCE}, and needs a
 * new edition of {@link SkeletonCache}.
 */
public interface PoseNetwork extends AutoCloseable {
    String ABSENT =
            "Video needs the pose models, which this build lacks. Install Node.js with npm, then delete app/target and start GaitScope again; the build fetches them.";

    /** Gives each thread a network of its own. */
    @FunctionalInterface
    interface Loader {
        PoseNetwork load() throws IOException;
    }

    /** Of the crop that {@link #detect} takes. */
    int searchSidePx();

    /** Of the crop that {@link #estimate} takes. */
    int personSidePx();

    /** The regions to give to {@link #estimate}, the likeliest first. Some may hold nobody. */
    List<Region> detect(Mat crop, Region searched);

    /**
     * The person in a crop of a region, if there is one, with the region to crop next. Joints outside the upright picture of that
     * width and height are missing. In the mirror, the network sees the crop flipped, and its answer is flipped back.
     */
    Optional<Sighting> estimate(Mat crop, Region region, int width, int height, boolean inMirror);

    @Override
    void close();
}
