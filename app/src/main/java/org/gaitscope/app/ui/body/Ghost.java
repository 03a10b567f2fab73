package org.gaitscope.app.ui.body;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.Stride;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/** Another walk's mean angle curves, put on the walker's own limbs and kept in step with them. */
public record Ghost(String name, Map<Angle, double[]> curves) {
    /** Sources differ in what they measure the hip against, so its curve is set about this mean. */
    private static final double MEAN_THIGH_DEG = 7;

    public static Optional<Ghost> of(Norms.Norm norm) {
        return of(
                "the norm",
                angle -> Optional.ofNullable(norm.cycles().get(angle))
                        .map(Norms.Band::mean)
                        .orElse(new double[0]));
    }

    public static Optional<Ghost> of(Gait natural) {
        return of("the patient's normal walk", angle -> {
            double[] left = natural.meanCycle(angle, Side.LEFT);
            double[] right = natural.meanCycle(angle, Side.RIGHT);
            return Series.of(left.length, i -> Series.mean(left[i], right[i]));
        });
    }

    private static Optional<Ghost> of(String name, Function<Angle, double[]> curve) {
        Map<Angle, double[]> curves = new EnumMap<>(Angle.class);
        Stream.of(Angle.HIP_FLEXION, Angle.KNEE_FLEXION, Angle.SHOULDER_FLEXION, Angle.ELBOW_FLEXION)
                .forEach(angle -> curves.put(angle, curve.apply(angle)));
        curves.values().removeIf(values -> Series.present(values).length < Gait.CYCLE_POINTS);
        return curves.containsKey(Angle.HIP_FLEXION) && curves.containsKey(Angle.KNEE_FLEXION)
                ? Optional.of(new Ghost(name, curves))
                : Optional.empty();
    }

    /** Standing at a place on the floor. Away from any stride it has no phase, and no joints. */
    Function<Joint, Vec3> pose(Gait gait, double timeS, Vec3 place) {
        Stride stride = gait.strides().stream()
                .filter(each -> each.time().widened(each.time().durationS()).contains(timeS))
                .min(Comparator.comparingDouble(each -> (each.side() == Side.LEFT ? 0 : 0.4)
                        + Math.abs(each.time().middleS() - timeS) / each.time().durationS()))
                .orElse(null);
        if (stride == null) {
            return joint -> Vec3.MISSING;
        }
        double leg = gait.legLength();
        Vec3 forward = gait.forward(gait.frame(timeS));
        DoubleFunction<Vec3> hanging = degrees ->
                forward.times(Math.sin(Math.toRadians(degrees))).plus(Vec3.UP, -Math.cos(Math.toRadians(degrees)));
        Map<Joint, Vec3> at = new EnumMap<>(Map.of(Joint.PELVIS, Vec3.ZERO, Joint.NECK, Vec3.UP.times(0.6 * leg)));
        for (Side side : Side.values()) {
            double phase = (2
                            + (timeS - stride.time().startS()) / stride.time().durationS()
                            + (side == stride.side() ? 0 : 0.5))
                    % 1;
            ToDoubleFunction<Angle> angle = which ->
                    curves.containsKey(which) ? Series.at(curves.get(which), phase * (Gait.CYCLE_POINTS - 1)) : 0;
            double thigh = angle.applyAsDouble(Angle.HIP_FLEXION)
                    - Series.mean(requireNonNull(curves.get(Angle.HIP_FLEXION)))
                    + MEAN_THIGH_DEG;
            double shank = thigh - angle.applyAsDouble(Angle.KNEE_FLEXION);
            double arm = angle.applyAsDouble(Angle.SHOULDER_FLEXION);
            Vec3 outward = Vec3.UP.cross(forward).times(side.sign() * leg);
            Vec3 knee = outward.times(0.11).plus(hanging.apply(thigh), leg / 2);
            Vec3 ankle = knee.plus(hanging.apply(shank), leg / 2);
            Vec3 shoulder = outward.times(0.21).plus(Vec3.UP, 0.6 * leg);
            Vec3 elbow = shoulder.plus(hanging.apply(arm), 0.35 * leg);
            at.putAll(Map.of(
                    Joint.hip(side),
                    outward.times(0.11),
                    Joint.knee(side),
                    knee,
                    Joint.ankle(side),
                    ankle,
                    Joint.toe(side),
                    ankle.plus(hanging.apply(shank + 75), 0.17 * leg),
                    Joint.shoulder(side),
                    shoulder,
                    Joint.elbow(side),
                    elbow,
                    Joint.wrist(side),
                    elbow.plus(hanging.apply(arm + angle.applyAsDouble(Angle.ELBOW_FLEXION)), 0.3 * leg)));
        }
        Vec3 pelvis = place.horizontal()
                .plus(
                        Vec3.UP,
                        0.07 * leg
                                - at.values().stream()
                                        .mapToDouble(Vec3::z)
                                        .min()
                                        .orElse(0));
        return joint -> pelvis.plus(at.getOrDefault(joint, Vec3.MISSING));
    }
}
