package org.gaitscope.gait.internal.placing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.gaitscope.gait.internal.placing.Walkway.Unknown;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/**
 * Fits a {@link Walkway} to one pass by robust least squares. Under the right camera, bones keep their length, planted
 * feet are on the floor, and the pelvis keeps its height. The change in the walker's size gives the yaw if the focal
 * length is known; the foreshortening of the swinging leg gives it if not, as far as the tracker's bones can be trusted.
 *
 * <p>At an angle, feet set wide apart and steps of unequal length look almost alike. The floor tells them apart only
 * to a centimetre or two, so within that the fit prefers even steps; {@link Uncertainty} widens the asymmetry to match.
 * It fails for a curved path, a floor that is not flat and a camera that moves. Lengths are in shares of the height.
 */
final class CameraFit {
    /** Thigh, shank and trunk together (Drillis and Contini 1966). */
    static final double BODY_SHARE = 0.779;

    /** A belief before the walk is seen: a value and its standard deviation. */
    private record Prior(Unknown unknown, double value, double spread) {}

    /** The widths are those of laboratory walks; the camera is one that a standing person holds, or a tripod. */
    private static final List<Prior> PRIORS = List.of(
            new Prior(Unknown.BULGE, 0, 0.03),
            new Prior(Unknown.PITCH, 0.05, 0.25),
            new Prior(Unknown.ROLL, 0, 0.07),
            new Prior(Unknown.CAMERA_HEIGHT, 0.65, 0.4),
            new Prior(Unknown.HIP_ASIDE, 0.051, 0.006),
            new Prior(Unknown.KNEE_ASIDE, 0.043, 0.009),
            new Prior(Unknown.ANKLE_ASIDE, 0.028, 0.008),
            new Prior(Unknown.SWING_OUT, 0.012, 0.005));

    private static final double ANKLE_HEIGHT = 0.045;

    // How far each strays in a true walk, in heights.
    private static final double PLANTED_SPREAD = 0.005;
    private static final double PELVIS_HEIGHT_SPREAD = 0.012;
    private static final double SIDEWAYS_SPREAD = 0.008;
    private static final double LEG_LEAN_SPREAD = 0.025;
    private static final double EVENNESS_SPREAD = 0.01;

    /** The ankle is on average this far behind its hip. */
    private static final double USUAL_LEG_LEAN = 0.025;

    // Of a bone's length: where the weighing starts, and the least that it believes of any tracker.
    private static final double FIRST_BONE_SPREAD = 0.03;
    private static final double LEAST_BONE_SPREAD = 0.02;

    /** With bones that vary by more, the skeleton is not of a straight walk. */
    private static final double MOST_BONE_SPREAD = 0.15;

    /** Errors repeat from stride to stride, so all the frames together count as this many independent ones. */
    private static final double INDEPENDENT_FRAMES = 16;

    /** The search also starts from a lens three times as long, through which a slanted walk hardly changes in size. */
    private static final double LONG_LENS = Math.log(3);

    private static final int MOST_FRAMES = 80;
    private static final int LEAST_FRAMES = 12;
    private static final int MOST_ITERATIONS = 60;
    private static final double NUDGE = 1e-5;

    private final Body pixels;
    private final Optics optics;
    private final Vec3 middle;
    private final Vec3 way;
    private final double halfLength;
    private final int[] frames;
    private final Footing footing;
    private double boneSpread = FIRST_BONE_SPREAD;

    /**
     * A camera that fits.
     *
     * @param stretchError the standard error of lengths along the path, as a share of them
     */
    record Result(Walkway walkway, double stretchError) {}

    private CameraFit(Body pixels, Optics optics, Passes.Pass pass, double legShare, int[] frames, Footing footing) {
        this.pixels = pixels;
        this.optics = optics;
        this.frames = frames;
        this.footing = footing;
        middle = pass.start().midpoint(pass.end()).times(legShare);
        way = pass.end().minus(pass.start());
        halfLength = pass.start().distance(pass.end()) * legShare / 2;
    }

    static Optional<Result> of(Body pixels, Optics optics, Passes.Pass pass, Footing footing) {
        int[] usable = pass.frames().stream().filter(footing::isWalking).toArray();
        int count = Math.min(MOST_FRAMES, usable.length);
        int[] frames = IntStream.range(0, count)
                .map(i -> usable[i * usable.length / count])
                .toArray();
        double thigh = pixels.length(Joint.LEFT_HIP, Joint.LEFT_KNEE);
        double shank = pixels.length(Joint.LEFT_KNEE, Joint.LEFT_ANKLE);
        double perPixel = BODY_SHARE / (thigh + shank + pixels.length(Joint.PELVIS, Joint.NECK));
        if (count < LEAST_FRAMES || Double.isNaN(perPixel)) {
            return Optional.empty();
        }
        double[] start = new double[Unknown.values().length];
        PRIORS.forEach(prior -> start[prior.unknown.ordinal()] = prior.value);
        start[Unknown.THIGH.ordinal()] = thigh * perPixel;
        start[Unknown.SHANK.ordinal()] = shank * perPixel;
        try {
            return new CameraFit(pixels, optics, pass, (thigh + shank) * perPixel, frames, footing).solve(start);
        } catch (MathIllegalStateException | IllegalArgumentException noOptimum) {
            return Optional.empty();
        }
    }

    private Optional<Result> solve(double[] start) {
        double[] rough = DoubleStream.of(0, LONG_LENS)
                .mapToObj(logFocal -> optimum(aimed(start, logFocal)))
                .min(Comparator.comparingDouble(LeastSquaresOptimizer.Optimum::getCost))
                .orElseThrow()
                .getPoint()
                .toArray();
        boneSpread = Math.max(LEAST_BONE_SPREAD, boneSpread * boneMisfit(walkway(rough)));
        LeastSquaresOptimizer.Optimum best = optimum(rough);
        double[] values = best.getPoint().toArray();
        RealVector gradient = new ArrayRealVector(Series.of(
                values.length, i -> (logWay(nudged(values, i)) - logWay(values)) / NUDGE));
        double stretchError =
                Math.sqrt(gradient.dotProduct(best.getCovariances(0).operate(gradient)));
        return boneSpread < MOST_BONE_SPREAD && Double.isFinite(stretchError)
                ? Optional.of(new Result(walkway(values), stretchError))
                : Optional.empty();
    }

    /** With the heading and pitch that a camera at the usual height needs to show this walk through such a lens. */
    private double[] aimed(double[] start, double logFocal) {
        double zoom = Math.exp(logFocal);
        double pelvisPx = Series.median(
                Series.of(frames.length, i -> pixels.at(Joint.PELVIS, frames[i]).y()));
        double drop = start[Unknown.CAMERA_HEIGHT.ordinal()]
                - start[Unknown.THIGH.ordinal()]
                - start[Unknown.SHANK.ordinal()]
                - ANKLE_HEIGHT;
        double[] values = start.clone();
        values[Unknown.LOG_FOCAL.ordinal()] = logFocal;
        values[Unknown.HEADING.ordinal()] = Math.atan2(zoom * way.y(), way.x());
        values[Unknown.PITCH.ordinal()] = Math.atan2(drop, zoom * middle.y())
                - Math.atan2(pelvisPx - optics.middleYPx(), zoom * optics.focalPx());
        return values;
    }

    private Walkway walkway(double[] values) {
        return new Walkway(values, optics, middle, halfLength);
    }

    private static double[] nudged(double[] values, int which) {
        double[] changed = values.clone();
        changed[which] += NUDGE;
        return changed;
    }

    private double logWay(double[] values) {
        Walkway walkway = walkway(values);
        return Math.log(Math.abs(
                pose(walkway, frames[frames.length - 1]).apply(Joint.PELVIS).x()
                        - pose(walkway, frames[0]).apply(Joint.PELVIS).x()));
    }

    private LeastSquaresOptimizer.Optimum optimum(double[] start) {
        return new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-4)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .model(this::withJacobian)
                        .target(new double[residuals(start).length])
                        .maxIterations(MOST_ITERATIONS)
                        .maxEvaluations(4 * MOST_ITERATIONS)
                        .build());
    }

    private Pair<RealVector, RealMatrix> withJacobian(RealVector point) {
        double[] values = point.toArray();
        double[] residuals = residuals(values);
        double[][] jacobian = new double[residuals.length][values.length];
        for (int column = 0; column < values.length; column++) {
            double[] moved = residuals(nudged(values, column));
            for (int row = 0; row < residuals.length; row++) {
                jacobian[row][column] = (moved[row] - residuals[row]) / NUDGE;
            }
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private Function<Joint, Vec3> pose(Walkway walkway, int frame) {
        double bulge = walkway.bulge(pixels.at(Joint.PELVIS, frame));
        return joint -> walkway.place(joint, pixels.at(joint, frame), bulge, 1, footing.swing(joint, frame));
    }

    /** Each in its own standard deviations. */
    private double[] residuals(double[] values) {
        Walkway walkway = walkway(values);
        DoubleStream.Builder residuals = DoubleStream.builder();
        PRIORS.forEach(prior -> residuals.add((walkway.get(prior.unknown) - prior.value) / prior.spread));
        residuals.add(robust(walkway.get(Unknown.LOG_FOCAL) / optics.focalSpread()));
        residuals.add(walkway.get(Unknown.AXIS_X) / optics.middleSpread());
        residuals.add(walkway.get(Unknown.AXIS_Y) / optics.middleSpread());
        double weight = Math.sqrt(INDEPENDENT_FRAMES / frames.length);
        double[] heights = new double[frames.length];
        // For each side, how far its knee and its ankle are ahead of the pelvis.
        double[][] knees = new double[2][frames.length];
        double[][] ankles = new double[2][frames.length];
        for (int i = 0; i < frames.length; i++) {
            Function<Joint, Vec3> pose = pose(walkway, frames[i]);
            Vec3 pelvis = pose.apply(Joint.PELVIS);
            heights[i] = pelvis.z();
            for (double misfit : boneMisfits(walkway, pose)) {
                residuals.add(weight * robust(misfit));
            }
            for (Side side : Side.values()) {
                Vec3 ankle = pose.apply(Joint.ankle(side));
                if (footing.isPlanted(side, frames[i])) {
                    residuals.add(weight * robust((ankle.z() - ANKLE_HEIGHT) / PLANTED_SPREAD));
                }
                knees[side.ordinal()][i] = pose.apply(Joint.knee(side)).x() - pelvis.x();
                ankles[side.ordinal()][i] = ankle.x() - pelvis.x();
            }
        }
        double height = Series.mean(heights);
        Arrays.stream(heights).forEach(each -> residuals.add(weight * robust((each - height) / PELVIS_HEIGHT_SPREAD)));
        residuals.add(robust(((centre(ankles[0]) + centre(ankles[1])) / 2 + USUAL_LEG_LEAN) / LEG_LEAN_SPREAD));
        residuals.add(robust((centre(ankles[0]) - centre(ankles[1])) / EVENNESS_SPREAD));
        residuals.add(robust((centre(knees[0]) - centre(knees[1])) / EVENNESS_SPREAD));
        return residuals.build().toArray();
    }

    /** Midway between a swing's extremes, which does not depend on where in a stride the pass begins and ends. */
    private static double centre(double[] ahead) {
        return (Series.percentile(ahead, 6) + Series.percentile(ahead, 94)) / 2;
    }

    private double[] boneMisfits(Walkway walkway, Function<Joint, Vec3> pose) {
        double thigh = walkway.get(Unknown.THIGH);
        double shank = walkway.get(Unknown.SHANK);
        Vec3 leftKnee = pose.apply(Joint.LEFT_KNEE);
        Vec3 rightKnee = pose.apply(Joint.RIGHT_KNEE);
        return new double[] {
            misfit(pose.apply(Joint.LEFT_HIP), leftKnee, thigh),
            misfit(pose.apply(Joint.RIGHT_HIP), rightKnee, thigh),
            misfit(leftKnee, pose.apply(Joint.LEFT_ANKLE), shank),
            misfit(rightKnee, pose.apply(Joint.RIGHT_ANKLE), shank),
            misfit(pose.apply(Joint.PELVIS), pose.apply(Joint.NECK), BODY_SHARE - thigh - shank)
        };
    }

    /** A bone that leans along the path is the less sure the steeper the view, or the fit would squash the path to hide that. */
    private double misfit(Vec3 from, Vec3 to, double length) {
        Vec3 bone = to.minus(from);
        double seen = Math.sqrt(bone.x() * bone.x() + bone.z() * bone.z());
        double tracker = boneSpread * length;
        double sideways = Math.max(SIDEWAYS_SPREAD, tracker) * from.y() * bone.x() / seen;
        return (seen - length) / Math.sqrt(tracker * tracker + sideways * sideways);
    }

    /** How many of their assumed standard deviations the bones really stray by. */
    private double boneMisfit(Walkway walkway) {
        return 1.48
                * Series.median(Arrays.stream(frames)
                        .mapToObj(frame -> boneMisfits(walkway, pose(walkway, frame)))
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .toArray());
    }

    /** Cauchy's loss as a residual: beyond two standard deviations, a larger error adds little. What is unseen adds nothing. */
    private static double robust(double deviations) {
        return Double.isNaN(deviations)
                ? 0
                : Math.signum(deviations) * Math.sqrt(4 * Math.log1p(deviations * deviations / 4));
    }
}
