package org.gaitscope.gait.internal.measuring;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Heading;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.internal.Cores;
import org.jspecify.annotations.Nullable;

/**
 * Each angle in every frame, from the body or from a pose model's own 3D estimate. From the side the picture is the better
 * measure, and from the front only the estimate shows flexion at all. In between, the knee takes from both.
 */
final class AngleSeries {
    // The knee's errors on one real oblique video: the picture's, which grows with the tangent of the yaw, and the
    // estimate's.
    private static final double SLANT_ERROR_DEG = 6;
    private static final double ESTIMATE_ERROR_DEG = 10;

    /** An estimate this far from the picture counts half, and soon not at all: it is likely of the other leg. */
    private static final double DISAGREEING_DEG = 30;

    private final Placed placed;
    private final Angles ofBody;
    private final @Nullable Angles estimated;
    private final double estimateShare;
    private final Map<Integer, double[]> known = new ConcurrentHashMap<>();

    AngleSeries(Placed placed, List<Stride> strides) {
        Body lifted = placed.tracked().lifted();
        double yawDeg = Double.isNaN(placed.yawDeg()) ? 0 : placed.yawDeg();
        double fittedYawDeg = Double.isNaN(placed.stretchError()) ? Double.NaN : yawDeg;
        this.placed = placed;
        double rateHz = placed.rateHz();
        boolean slanted = !Double.isNaN(fittedYawDeg);
        ofBody = new Angles(slanted ? EvenBones.of(placed.body()) : placed.body(), placed.heading(), strides, rateHz);
        boolean needed = placed.view() == View.FRONTAL || slanted;
        estimated = needed && !lifted.joints().isEmpty()
                ? new Angles(lifted, new Heading(lifted, View.SPACE, rateHz), strides, rateHz)
                : null;
        double slantVariance = Math.pow(SLANT_ERROR_DEG * Math.tan(Math.toRadians(fittedYawDeg)), 2);
        estimateShare = slantVariance / (slantVariance + ESTIMATE_ERROR_DEG * ESTIMATE_ERROR_DEG);
    }

    /** Only the ankle's zero rests on the strides, so every other angle that is known already is kept. */
    AngleSeries over(List<Stride> strides) {
        AngleSeries other = new AngleSeries(placed, strides);
        other.known.putAll(known);
        Stream.of(Side.values()).forEach(side -> other.known.remove(key(Angle.ANKLE_DORSIFLEXION, side)));
        return other;
    }

    private static int key(Angle angle, Side side) {
        return 2 * angle.ordinal() + side.ordinal();
    }

    double[] cycle(Angle angle, Stride stride) {
        double[] series = of(angle, stride.side());
        Interval time = stride.time();
        return Series.of(
                Gait.CYCLE_POINTS,
                i -> Series.at(
                        series, (time.startS() + time.durationS() * i / (Gait.CYCLE_POINTS - 1)) * placed.rateHz()));
    }

    /** NaN where it cannot be measured. The array is shared. */
    double[] of(Angle angle, Side side) {
        return known.computeIfAbsent(
                key(angle, side), key -> Cores.series(placed.frames(), frame -> at(angle, side, frame)));
    }

    private double at(Angle angle, Side side, int frame) {
        if (!angle.isSeenFrom(placed.view())) {
            boolean hidden = placed.view() == View.FRONTAL && angle.isSeenFrom(View.SIDE);
            return hidden && estimated != null ? estimated.at(angle, side, frame) : Double.NaN;
        }
        double seen = ofBody.at(angle, side, frame);
        if (angle != Angle.KNEE_FLEXION || estimated == null) {
            return seen;
        }
        double apart = estimated.at(angle, side, frame) - seen;
        return Double.isNaN(apart) ? seen : seen + estimateShare * apart / (1 + Math.pow(apart / DISAGREEING_DEG, 4));
    }
}
