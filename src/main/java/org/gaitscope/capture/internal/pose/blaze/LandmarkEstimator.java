package org.gaitscope.capture.internal.pose.blaze;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.capture.internal.pose.Sighting;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/**
 * BlazePose's second stage (Bazarevsky et al. 2020): 33 landmarks of the person in a crop.
 *
 * <p>It assumes one whole person, upright and centred on the hips. It guesses at what it cannot see, and from the side it may swap
 * the legs. Its depth is learnt, not measured.
 */
final class LandmarkEstimator implements AutoCloseable {
    static final String FAST_FILE = "pose_landmark_full.tflite";
    private static final String ACCURATE_FILE = "pose_landmark_heavy.tflite";

    /** Of the model's square input, in pixels. */
    static final int SIDE = 256;

    /** The 33 landmarks and six helper points. */
    private static final int POINTS = 39;
    /** x, y, z, visibility and presence. */
    private static final int VALUES_PER_POINT = 5;

    private static final int VISIBILITY = 3;
    private static final int MAP_SIDE = 64;

    /** The shape of an output that is not used, and costs a fifth of the model's time. */
    static final List<Integer> SILHOUETTE = List.of(1, SIDE, SIDE, 1);

    // The model's numbers for its points.
    private static final int LEFT_SHOULDER = 11;
    private static final int RIGHT_SHOULDER = 12;
    private static final int LEFT_HIP = 23;
    private static final int RIGHT_HIP = 24;
    private static final int LEFT_KNEE = 25;
    private static final int NEXT_CROP_CENTRE = 33;
    private static final int NEXT_CROP_TOP = 34;
    /** Where {@link Sighting#JOINTS} are among the landmarks. */
    private static final int[] LANDMARKS = {0, 11, 12, 13, 14, 15, 16, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32};
    /** The nose, shoulders, hips, knees and ankles. */
    private static final int[] HEAD_TRUNK_AND_LEGS = {0, 11, 12, 23, 24, 25, 26, 27, 28};

    // These thresholds were chosen by hand; none has been validated on its own.
    /** The model's score, from 0 to 1, that the crop holds a person. */
    private static final double LEAST_PRESENCE = 0.5;
    /** A logit. A far leg passes behind the near one in every stride and is still well placed. */
    private static final double LEAST_LEG_VISIBILITY = -3;
    /** A logit. A hidden arm is badly placed. */
    private static final double LEAST_UPPER_VISIBILITY = -1.5;
    /** From the shoulders to about the eyes, in trunk lengths. */
    private static final double HEAD_ROOM_TRUNKS = 0.45;
    /** How far around a landmark its heat map is read. */
    private static final int REFINING_CELLS = 3;
    /** From 0 to 1; a cooler map says too little to move the landmark. */
    private static final double LEAST_HEAT = 0.5;

    private final LiteModel model;
    private final FloatBuffer points;
    private final FloatBuffer presence;
    private final FloatBuffer heat;
    private final FloatBuffer world;
    private final Mat flipped = new Mat();
    /** Whether the outputs are of the mirrored crop. */
    private boolean mirrored;

    LandmarkEstimator(boolean accurate) throws IOException {
        byte[] file = LiteModel.shipped(accurate ? ACCURATE_FILE : FAST_FILE);
        ModelPruning.dropOutput(file, SILHOUETTE);
        model = new LiteModel(file, SIDE);
        points = model.output(POINTS * VALUES_PER_POINT);
        presence = model.output(1);
        heat = model.output(MAP_SIDE * MAP_SIDE * POINTS);
        world = model.output(POINTS * 3);
    }

    /** The person in a crop of a region, if there is one. What lies outside the picture is missing, though the model guesses it. */
    Optional<Sighting> estimate(Mat crop, Region region, int width, int height, boolean inMirror) {
        mirrored = inMirror;
        if (mirrored) {
            opencv_core.flip(crop, flipped, 1);
        }
        model.run(mirrored ? flipped : crop, 0);
        if (!(presence.get(0) > LEAST_PRESENCE)) {
            return Optional.empty();
        }
        List<Vec3> pixels = new ArrayList<>();
        List<Vec3> lifted = new ArrayList<>();
        List<Double> heats = new ArrayList<>();
        boolean headless = isHeadCutOff(region);
        for (int landmark : LANDMARKS) {
            int index = named(landmark);
            Vec3 pixel = pixel(region, refined(index));
            boolean inPicture = pixel.x() >= 0 && pixel.x() <= width && pixel.y() >= 0 && pixel.y() <= height;
            boolean seen = inPicture && isVisible(index) && !(headless && index < LEFT_HIP);
            heats.add(heat(index));
            pixels.add(seen ? pixel : Vec3.MISSING);
            lifted.add(seen ? metres(index, region) : Vec3.MISSING);
        }
        Region next =
                BlazePose.regionAround(pixel(region, share(NEXT_CROP_CENTRE)), pixel(region, share(NEXT_CROP_TOP)));
        ByteBuffer colours = crop.createBuffer();
        Sighting.Clothes clothes = new Sighting.Clothes(
                colour(colours, unmirrored(share(named(LEFT_SHOULDER)).midpoint(share(named(RIGHT_HIP))))),
                colour(colours, unmirrored(share(named(LEFT_HIP)).midpoint(share(named(LEFT_KNEE))))));
        return Optional.of(new Sighting(next, pixels, lifted, heats, confidence(), clothes));
    }

    /** In a mirror the model calls the left side right. From the shoulders on, each left landmark is odd and its twin follows. */
    private int named(int landmark) {
        if (!mirrored || landmark < LEFT_SHOULDER) {
            return landmark;
        }
        return landmark % 2 == 1 ? landmark + 1 : landmark - 1;
    }

    private Vec3 unmirrored(Vec3 share) {
        return mirrored ? new Vec3(1 - share.x(), share.y(), 0) : share;
    }

    private Vec3 pixel(Region region, Vec3 share) {
        Vec3 inCrop = unmirrored(share);
        return region.at(inCrop.x(), inCrop.y());
    }

    /**
     * The model does not put a head beyond the top of the picture: it squeezes the body in below the edge, and is sure of it.
     * That shows as shoulders with no room for a head above them.
     */
    private boolean isHeadCutOff(Region region) {
        Vec3 neck = pixel(region, share(LEFT_SHOULDER).midpoint(share(RIGHT_SHOULDER)));
        Vec3 pelvis = pixel(region, share(LEFT_HIP).midpoint(share(RIGHT_HIP)));
        return neck.plus(neck.minus(pelvis), HEAD_ROOM_TRUNKS).y() < 0;
    }

    private boolean isVisible(int index) {
        double least = index >= LEFT_HIP ? LEAST_LEG_VISIBILITY : LEAST_UPPER_VISIBILITY;
        return points.get(VALUES_PER_POINT * index + VISIBILITY) > least;
    }

    /** From the pelvis, with z up. The model has y down, in the turned crop. */
    private Vec3 metres(int index, Region region) {
        Vec3 upright = new Vec3(
                        (mirrored ? -1 : 1) * world.get(3 * index), world.get(3 * index + 1), world.get(3 * index + 2))
                .rotated(Vec3.UP, region.angle());
        return new Vec3(upright.x(), upright.z(), -upright.y());
    }

    /** The model's own presence score is as high for a pillow. */
    private double confidence() {
        return IntStream.of(HEAD_TRUNK_AND_LEGS)
                .mapToDouble(this::heat)
                .average()
                .orElse(0);
    }

    /** Where the model puts a point, in shares of the crop. */
    private Vec3 share(int index) {
        int at = VALUES_PER_POINT * index;
        return new Vec3(points.get(at), points.get(at + 1), 0).times(1.0 / SIDE);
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
        for (int r = Math.max(0, row - REFINING_CELLS); r <= Math.min(MAP_SIDE - 1, row + REFINING_CELLS); r++) {
            for (int c = Math.max(0, column - REFINING_CELLS);
                    c <= Math.min(MAP_SIDE - 1, column + REFINING_CELLS);
                    c++) {
                double weight = heat(index, c, r);
                sum += weight;
                x += weight * c;
                y += weight * r;
                most = Math.max(most, weight);
            }
        }
        return most < LEAST_HEAT ? share : new Vec3(x, y, 0).times(1 / (sum * MAP_SIDE));
    }

    private static int cell(double share) {
        return (int) Series.clamp(share * MAP_SIDE, 0, MAP_SIDE - 1);
    }

    private double heat(int index) {
        return heat(index, cell(share(index).x()), cell(share(index).y()));
    }

    private double heat(int index, int column, int row) {
        return 1 / (1 + Math.exp(-heat.get((row * MAP_SIDE + column) * POINTS + index)));
    }

    private static Vec3 colour(ByteBuffer rgb, Vec3 share) {
        int at = 3
                * (SIDE * (int) Series.clamp(share.y() * SIDE, 0, SIDE - 1)
                        + (int) Series.clamp(share.x() * SIDE, 0, SIDE - 1));
        return new Vec3(rgb.get(at) & 0xFF, rgb.get(at + 1) & 0xFF, rgb.get(at + 2) & 0xFF);
    }

    @Override
    public void close() {
        model.close();
        flipped.close();
    }
}
