package org.gaitscope.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.opencv.opencv_core.Mat;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/** BlazePose's two stages (Bazarevsky et al. 2020): a detector that finds people, and a model of 33 landmarks for a crop around one. */
final class BlazePose implements AutoCloseable {
    static final int DETECTOR_SIDE = 224;
    static final int LANDMARK_SIDE = 256;
    private static final int ANCHORS = 2254;
    private static final int POINTS = 39;
    private static final int MAP_SIDE = 64;
    /** Where {@link Sighting#JOINTS} are among the landmarks. */
    private static final int[] LANDMARKS = {0, 11, 12, 13, 14, 15, 16, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32};

    private final LiteModel detector;
    private final LiteModel landmarker;
    private final FloatBuffer boxes;
    private final FloatBuffer scores;
    private final FloatBuffer points;
    private final FloatBuffer presence;
    private final FloatBuffer heat;
    private final FloatBuffer world;

    BlazePose(boolean accurate) throws IOException {
        detector = new LiteModel("pose_solution_packed_assets.data", DETECTOR_SIDE);
        landmarker = new LiteModel("pose_landmark_" + (accurate ? "heavy" : "full") + ".tflite", LANDMARK_SIDE);
        boxes = detector.output(ANCHORS * 12);
        scores = detector.output(ANCHORS);
        points = landmarker.output(POINTS * 5);
        presence = landmarker.output(1);
        heat = landmarker.output(MAP_SIDE * MAP_SIDE * POINTS);
        world = landmarker.output(POINTS * 3);
    }

    /** Where there may be people in a crop of a region, the likeliest first. The landmark model has the last word. */
    List<Region> detect(Mat crop, Region searched) {
        detector.run(crop, -1);
        List<Region> found = new ArrayList<>();
        IntStream.range(0, ANCHORS)
                .filter(anchor -> scores.get(anchor) > -0.5)
                .boxed()
                .sorted(Comparator.comparingDouble(anchor -> -scores.get(anchor)))
                .forEach(anchor -> {
                    Region region = Region.around(keyPoint(anchor, 4, searched), keyPoint(anchor, 6, searched));
                    if (found.stream().allMatch(other -> other.distance(region) > 0.15)) {
                        found.add(region);
                    }
                });
        return found;
    }

    /** The anchors are the cells of grids of 28, 14 and 7, with 2, 2 and 6 to a cell. */
    private Vec3 keyPoint(int anchor, int value, Region searched) {
        int grid = anchor < 1568 ? 28 : anchor < 1960 ? 14 : 7;
        int cell = grid == 28 ? anchor / 2 : grid == 14 ? (anchor - 1568) / 2 : (anchor - 1960) / 6;
        int row = cell / grid;
        return searched.at(
                (cell % grid + 0.5) / grid + boxes.get(12 * anchor + value) / DETECTOR_SIDE,
                (row + 0.5) / grid + boxes.get(12 * anchor + value + 1) / DETECTOR_SIDE);
    }

    /** The person in a crop of a region, if there is one. What lies outside the picture is missing, though the model guesses it. */
    Optional<Sighting> estimate(Mat crop, Region region, int width, int height) {
        landmarker.run(crop, 0);
        if (!(presence.get(0) > 0.5)) {
            return Optional.empty();
        }
        List<Vec3> pixels = new ArrayList<>();
        List<Vec3> lifted = new ArrayList<>();
        for (int index : LANDMARKS) {
            Vec3 share = refined(index);
            Vec3 pixel = region.at(share.x(), share.y());
            // A far leg passes behind the near one in every stride and is still well placed; a hidden arm is not.
            boolean seen = pixel.x() >= 0
                    && pixel.x() <= width
                    && pixel.y() >= 0
                    && pixel.y() <= height
                    && points.get(5 * index + 3) > (index >= 23 ? -3 : -1.5);
            Vec3 metres = new Vec3(world.get(3 * index), world.get(3 * index + 1), world.get(3 * index + 2))
                    .rotated(Vec3.UP, region.angle());
            pixels.add(seen ? pixel : Vec3.MISSING);
            lifted.add(seen ? new Vec3(metres.x(), metres.z(), -metres.y()) : Vec3.MISSING);
        }
        Region next = Region.around(
                region.at(share(33).x(), share(33).y()),
                region.at(share(34).x(), share(34).y()));
        ByteBuffer colours = crop.createBuffer();
        return Optional.of(new Sighting(
                next,
                pixels,
                lifted,
                IntStream.of(0, 11, 12, 23, 24, 25, 26, 27, 28)
                        .mapToDouble(index -> heat(
                                index, cell(share(index).x()), cell(share(index).y())))
                        .average()
                        .orElse(0),
                List.of(
                        colour(colours, share(11).midpoint(share(24))),
                        colour(colours, share(23).midpoint(share(25))))));
    }

    private Vec3 share(int index) {
        return new Vec3(points.get(5 * index), points.get(5 * index + 1), 0).times(1.0 / LANDMARK_SIDE);
    }

    /** The centre of the landmark's heat map near it, which jitters less than the regressed point. */
    private Vec3 refined(int index) {
        Vec3 share = share(index);
        int column = cell(share.x());
        int row = cell(share.y());
        double sum = 0;
        double x = 0;
        double y = 0;
        double most = 0;
        for (int r = Math.max(0, row - 3); r <= Math.min(MAP_SIDE - 1, row + 3); r++) {
            for (int c = Math.max(0, column - 3); c <= Math.min(MAP_SIDE - 1, column + 3); c++) {
                double weight = heat(index, c, r);
                sum += weight;
                x += weight * c;
                y += weight * r;
                most = Math.max(most, weight);
            }
        }
        return most < 0.5 ? share : new Vec3(x, y, 0).times(1 / (sum * MAP_SIDE));
    }

    private static int cell(double share) {
        return (int) Series.clamp(share * MAP_SIDE, 0, MAP_SIDE - 1);
    }

    private double heat(int index, int column, int row) {
        return 1 / (1 + Math.exp(-heat.get((row * MAP_SIDE + column) * POINTS + index)));
    }

    private static Vec3 colour(ByteBuffer rgb, Vec3 share) {
        int at = 3
                * (LANDMARK_SIDE * (int) Series.clamp(share.y() * LANDMARK_SIDE, 0, LANDMARK_SIDE - 1)
                        + (int) Series.clamp(share.x() * LANDMARK_SIDE, 0, LANDMARK_SIDE - 1));
        return new Vec3(rgb.get(at) & 0xFF, rgb.get(at + 1) & 0xFF, rgb.get(at + 2) & 0xFF);
    }

    @Override
    public void close() {
        detector.close();
        landmarker.close();
    }
}
