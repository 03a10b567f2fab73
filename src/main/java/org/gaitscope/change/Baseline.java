package org.gaitscope.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Cores;
import org.gaitscope.motion.internal.Frames;

/**
 * What usual walking looks like from one view. It assumes that the walks it is made of hold no change; one that does widens it.
 *
 * @param metrics for each joint and pair, as {@link Mewma} keeps them
 * @param points the two counts of usual frames
 * @param speed in legs per second
 * @param surge how far the way covered in 0.6 s usually exceeds the mean, at its 95th percentile, in legs
 * @param sway likewise for the way covered sideways
 */
record Baseline(
        View view,
        List<Joint> joints,
        double[][] metrics,
        double[][] points,
        double seconds,
        double speed,
        double surge,
        double sway) {
    static final List<Joint> WATCHED = Stream.concat(Stream.of(Joint.PELVIS, Joint.NECK), Joint.TAGS.stream())
            .toList();

    private static final int MOST_POINTS = 400;

    /** About this many frames settle a covariance. */
    private static final int ENOUGH_FRAMES = 4000;

    /** Frames with this share of the joints out of bounds are tracking faults, however steady they looked. By judgement. */
    private static final double FAULTY_SHARE = 0.5;

    private static final double USUAL_PERCENTILE = 95;

    Baseline {
        requireNonNull(view);
        if (metrics.length != joints.size() * (joints.size() + 1) / 2
                || Stream.of(metrics).anyMatch(row -> row.length != Mewma.ROW)
                || Stream.of(points).anyMatch(point -> point.length != 2)) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    /** From the usual frames of walks that share a view. */
    static Baseline of(List<PelvisMotion> walks) {
        List<Joint> joints = WATCHED.stream()
                .filter(joint ->
                        walks.stream().anyMatch(walk -> walk.gait.body().has(joint)))
                .toList();
        Mewma.Moments moments = new Mewma.Moments(joints.size());
        int usualFrames =
                walks.stream().mapToInt(walk -> walk.usual.cardinality()).sum();
        for (PelvisMotion walk : walks) {
            Mewma mewma = new Mewma(walk, joints);
            for (int frame = 0; frame < walk.gait.frames(); frame++) {
                mewma.advance(frame);
                if (walk.usual.get(frame) && frame % (1 + usualFrames / ENOUGH_FRAMES) == 0) {
                    mewma.addTo(moments);
                }
            }
        }
        double[][] metrics = moments.metrics();
        int every = 1 + usualFrames / MOST_POINTS;
        List<double[]> points = new ArrayList<>();
        int seen = 0;
        for (PelvisMotion walk : walks) {
            Mewma mewma = new Mewma(walk, joints);
            for (int frame = 0; frame < walk.gait.frames(); frame++) {
                mewma.advance(frame);
                if (walk.usual.get(frame) && seen++ % every == 0) {
                    points.add(mewma.count(metrics, new double[2]));
                }
            }
        }
        ToDoubleFunction<ToDoubleFunction<PelvisMotion>> typical =
                value -> Series.median(walks.stream().mapToDouble(value).toArray());
        return new Baseline(
                walks.get(0).gait.view(),
                joints,
                metrics,
                points.stream()
                        .filter(point -> Math.abs(point[0]) < FAULTY_SHARE)
                        .toArray(double[][]::new),
                walks.stream().mapToDouble(PelvisMotion::usualS).sum(),
                typical.applyAsDouble(walk -> walk.usualSpeed),
                typical.applyAsDouble(walk -> walk.usually(frame -> walk.surge[frame], USUAL_PERCENTILE)),
                typical.applyAsDouble(walk -> walk.usually(frame -> Math.abs(walk.shift[frame]), USUAL_PERCENTILE)));
    }

    /** Fills in each frame's signed share of joints, and of pairs, that are out of bounds. */
    void count(PelvisMotion walk, double[] ofJoints, double[] ofPairs) {
        // The average must be followed from the start, but that is little work beside the counting.
        int middle = Cores.areWorthSharing(ofJoints.length) ? ofJoints.length / 2 : 0;
        Cores.each(List.of(new Frames(0, middle), new Frames(middle, ofJoints.length)), ofJoints.length)
                .forEach(part -> {
                    Mewma mewma = new Mewma(walk, joints);
                    IntStream.range(0, part.from()).forEach(mewma::advance);
                    double[] point = new double[2];
                    for (int frame = part.from(); frame < part.to(); frame++) {
                        mewma.advance(frame);
                        mewma.count(metrics, point);
                        ofJoints[frame] = point[0];
                        ofPairs[frame] = point[1];
                    }
                });
    }
}
