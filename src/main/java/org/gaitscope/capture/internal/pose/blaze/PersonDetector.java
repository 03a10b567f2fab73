package org.gaitscope.capture.internal.pose.blaze;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.opencv.opencv_core.Mat;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.motion.Vec3;

/**
 * BlazePose's first stage (Bazarevsky et al. 2020): where in a picture there may be people.
 *
 * <p>It finds a person by the head, so it misses one whose head is hidden or who is small in the crop. It also takes
 * furniture for people; {@link LandmarkEstimator} has the last word.
 */
final class PersonDetector implements AutoCloseable {
    /** Of the model's square input, in pixels. */
    static final int SIDE = 224;

    /** The model's anchors are the cells of these grids, in this order. */
    private static final List<Grid> GRIDS = List.of(new Grid(28, 2), new Grid(14, 2), new Grid(7, 6));

    private static final int ANCHORS = GRIDS.stream().mapToInt(Grid::anchors).sum();
    private static final int VALUES_PER_ANCHOR = 12;
    /** Where the x and y of the hips' centre are among an anchor's values. */
    private static final int HIPS = 4;
    /** Likewise, of a point straight above the hips on the circle round the body. */
    private static final int TOP = 6;

    /** A logit, about 38 %. Chosen by hand, and low, since a false find is soon dropped. */
    private static final double LEAST_SCORE = -0.5;
    /** In region sizes; nearer finds are one person. Chosen by hand. */
    private static final double SAME_PERSON_SIZES = 0.15;

    private record Grid(int side, int anchorsPerCell) {
        int anchors() {
            return side * side * anchorsPerCell;
        }

        /** In shares of the crop. */
        Vec3 centre(int anchor) {
            int cell = anchor / anchorsPerCell;
            int row = cell / side;
            return new Vec3((cell % side + 0.5) / side, (row + 0.5) / side, 0);
        }
    }

    private final LiteModel model;
    private final FloatBuffer boxes;
    private final FloatBuffer scores;

    PersonDetector() throws IOException {
        model = new LiteModel(LiteModel.shipped("pose_solution_packed_assets.data"), SIDE);
        boxes = model.output(ANCHORS * VALUES_PER_ANCHOR);
        scores = model.output(ANCHORS);
    }

    /** Where there may be people in a crop of a region, the likeliest first. */
    List<Region> detect(Mat crop, Region searched) {
        model.run(crop, -1);
        List<Region> found = new ArrayList<>();
        IntStream.range(0, ANCHORS)
                .filter(anchor -> scores.get(anchor) > LEAST_SCORE)
                .boxed()
                .sorted(Comparator.comparingDouble(anchor -> -scores.get(anchor)))
                .forEach(anchor -> {
                    Region region =
                            BlazePose.regionAround(keyPoint(anchor, HIPS, searched), keyPoint(anchor, TOP, searched));
                    if (found.stream().allMatch(other -> other.distance(region) > SAME_PERSON_SIZES)) {
                        found.add(region);
                    }
                });
        return found;
    }

    private Vec3 keyPoint(int anchor, int value, Region searched) {
        Vec3 centre = centreOf(anchor);
        int at = VALUES_PER_ANCHOR * anchor + value;
        return searched.at(centre.x() + boxes.get(at) / SIDE, centre.y() + boxes.get(at + 1) / SIDE);
    }

    private static Vec3 centreOf(int anchor) {
        int inGrid = anchor;
        for (Grid grid : GRIDS) {
            if (inGrid < grid.anchors()) {
                return grid.centre(inGrid);
            }
            inGrid -= grid.anchors();
        }
        throw new IndexOutOfBoundsException(anchor);
    }

    @Override
    public void close() {
        model.close();
    }
}
