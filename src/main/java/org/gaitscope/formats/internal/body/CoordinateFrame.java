package org.gaitscope.formats.internal.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.Units;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * Works out a body's unit, up axis, sensor tilt and floor from the body itself. It turns and scales; it never mirrors
 * unasked.
 *
 * <p>It assumes a person of ordinary size who walks or is upright at the start, a sensor that stays still, and a flat floor. A
 * ramp or stairs may be taken for tilt and levelled, someone who mostly lies may get the wrong up axis, and a
 * small child in centimetres cannot be told from an adult in inches. {@link ReadOptions} overrides unit, axis and tilt.
 *
 * <p>The thresholds have no published source: they were chosen by judgement.
 */
final class CoordinateFrame {
    /** An adult's thigh plus shank. */
    private static final double USUAL_LEG_M = 0.82;

    /** A toddler's. */
    private static final double SHORTEST_LEG_M = 0.25;

    private static final double LONGEST_LEG_M = 1.25;

    /** A toddler's leg in centimetres is an adult's in inches. Adults are commoner, but laboratories are metric. */
    private static final double SHORTEST_LEG_IF_CM_M = 0.42;

    private static final double SHORTEST_LEG_IF_INCHES_M = 0.68;

    /** A floor nearer than this to the file's origin is taken to be at the origin. */
    private static final double LEAST_FLOOR_SHIFT_M = 0.06;

    /** Of a standing ankle above the floor, in leg lengths. */
    private static final double ANKLE_HEIGHT_LEGS = 0.1;

    /** Of the lower ankle's heights: low enough to be in stance, high enough to pass over tracking faults. */
    private static final double STANDING_PERCENTILE = 30;

    private static final int LEAST_FRAMES_FOR_UP = 15;

    /** The walk is sampled each time that pelvis and feet have both come this far, in leg lengths. */
    private static final double PACE_LEGS = 0.5;

    /** A fall and getting up again carry the body fewer paces than this. */
    private static final int LEAST_PACES = 6;

    /** So many frames of standing along a camera's own vertical show that it was not on its side. */
    private static final int LEAST_FRAMES_STANDING = 3;

    private static final double MOST_STANDING_LEAN_DEG = 35;

    /** Of the pelvis's heights on straight legs: high enough to be standing, low enough to pass over tracking faults. */
    private static final double TALL_PERCENTILE = 90;

    /** A walker's pelvis bobs by less than this, in leg lengths. */
    private static final double BOB_LEGS = 0.12;

    /** How far the floor may seem to slope against the legs' mean direction: about 8°. */
    private static final double MOST_SLOPE = 0.15;

    /** A longer recording is thinned to about this many, for speed. */
    private static final int FRAMES_FOR_TILT = 4000;

    /** Ankles to hips, in leg lengths, above which the legs count as straight. */
    private static final double STRAIGHT_LEGS = 0.85;

    private static final double MOST_LEG_LEAN_DEG = 50;

    /** Added to the path's variance, so that a path under about half a metre says little about tilt. */
    private static final double PATH_RIDGE_M2 = 0.04;

    /** Less than this is within a walker's own lean and a lab's calibration. */
    private static final double LEAST_TILT_DEG = 3;

    /** A laboratory is calibrated to its floor, so only legs that lean more than any walker's show that it is not. */
    private static final double LEAST_LABORATORY_TILT_DEG = 12;

    private final ReadOptions options;
    private final List<String> assumptions;
    private final RawRecording raw;

    CoordinateFrame(RawRecording raw, ReadOptions options, List<String> assumptions) {
        this.raw = raw;
        this.options = options;
        this.assumptions = assumptions;
    }

    /** The body in metres, z up, level, with the floor at 0. */
    Body standardised(Body body, Sensor sensor) {
        double metres = metresPerUnit(body.legLength(), sensor);
        ReadOptions.UpAxis axis = options.up() != null ? options.up() : upAxis(body, sensor);
        assumptions.add("Up is the file's " + Words.plain(axis) + " axis.");
        Vec3 up = Units.direction(axis);
        // One cyclic order for all six axes keeps every result right-handed.
        Vec3 x = up.x() == 0 ? Vec3.X : Vec3.Y;
        Vec3 y = up.cross(x).times(options.mirror() ? -1 : 1);
        Body upright = body.map(point -> new Vec3(point.dot(x), point.dot(y), point.dot(up)).times(metres));
        if (raw.canonical && options.tiltDeg() == null && axis == ReadOptions.UpAxis.Z) {
            return upright;
        }
        return onTheFloor(levelled(upright, sensor));
    }

    private Body onTheFloor(Body level) {
        double floor = floor(level);
        if (!(Math.abs(floor) > LEAST_FLOOR_SHIFT_M)) {
            return level;
        }
        assumptions.add("The floor is where the feet are lowest, " + Words.number(Math.abs(floor), 2) + " m "
                + (floor < 0 ? "below" : "above") + " the file's origin.");
        return level.map(point -> point.plus(Vec3.UP, -floor));
    }

    private double metresPerUnit(double leg, Sensor sensor) {
        ReadOptions.LengthUnit stated = raw.unit;
        if (options.unit() != null) {
            return Units.metres(options.unit());
        }
        if (stated != null && isLeg(leg * Units.metres(stated), SHORTEST_LEG_M)) {
            return Units.metres(stated);
        }
        if (stated != null) {
            raw.warnings.add("The file says its unit is " + Words.id(stated) + ", but then a leg would be "
                    + Words.number(leg * Units.metres(stated), 3) + " m long; the unit was worked out from the body.");
        }
        for (ReadOptions.LengthUnit unit : ReadOptions.LengthUnit.values()) {
            if (isLeg(leg * Units.metres(unit), sensor == Sensor.MARKERS ? SHORTEST_LEG_M : shortestLegM(unit))) {
                warnIfChildOrAdult(leg, unit);
                assumptions.add("The unit is " + Words.id(unit) + ", which makes a leg "
                        + Words.number(leg * Units.metres(unit), 2) + " m long.");
                return Units.metres(unit);
            }
        }
        raw.warnings.add(
                "The file's unit is none of m, cm, mm or inches. It was scaled to a usual leg of 0.82 m, so lengths and speed are approximate.");
        return USUAL_LEG_M / leg;
    }

    /** Animations are left out: their figures are adults, and often in inches. */
    private void warnIfChildOrAdult(double leg, ReadOptions.LengthUnit taken) {
        if (isLeg(leg * Units.metres(ReadOptions.LengthUnit.CM), SHORTEST_LEG_M)
                && isLeg(leg * Units.metres(ReadOptions.LengthUnit.INCH), SHORTEST_LEG_IF_INCHES_M)
                && !raw.format.equals("bvh")) {
            raw.warnings.add("The body fits both a small child in cm and an adult in inches; the unit was taken to be "
                    + Words.id(taken) + ". If that is wrong, set the unit: speed and lengths depend on it.");
        }
    }

    private static double shortestLegM(ReadOptions.LengthUnit guessed) {
        return switch (guessed) {
            case CM -> SHORTEST_LEG_IF_CM_M;
            case INCH -> SHORTEST_LEG_IF_INCHES_M;
            case M, MM -> SHORTEST_LEG_M;
        };
    }

    static boolean isLeg(double metres) {
        return isLeg(metres, SHORTEST_LEG_M);
    }

    private static boolean isLeg(double metres, double shortest) {
        return metres >= shortest && metres <= LONGEST_LEG_M;
    }

    static ReadOptions.UpAxis upAxis(Body body) {
        return upAxis(body, Sensor.JOINTS);
    }

    /**
     * The axis along which legs and trunk point. A lying body points along one too, so the best guide is walking, the
     * next is standing along a camera's own vertical, and the last is the recording's first third.
     */
    static ReadOptions.UpAxis upAxis(Body body, Sensor sensor) {
        int[] seen = IntStream.range(0, body.frames())
                .filter(frame -> legAxis(body, frame).isPresent())
                .toArray();
        int[] paces = paces(body, seen);
        if (paces.length >= LEAST_PACES) {
            return axisIn(body, paces);
        }
        if (sensor == Sensor.DEPTH || sensor == Sensor.CAMERA) {
            int[] alongY = Arrays.stream(seen)
                    .filter(frame -> standsAlong(Vec3.Y, body, frame) || standsAlong(Vec3.Y.times(-1), body, frame))
                    .toArray();
            if (alongY.length >= LEAST_FRAMES_STANDING) {
                return axisIn(body, alongY);
            }
        }
        return axisIn(
                body,
                Arrays.stream(seen)
                        .limit(Math.max(LEAST_FRAMES_FOR_UP, seen.length / 3))
                        .toArray());
    }

    /** One frame for each pace that the whole body travels. */
    private static int[] paces(Body body, int[] seen) {
        double pace = PACE_LEGS * body.legLength();
        List<Integer> paces = new ArrayList<>();
        int last = seen.length == 0 ? 0 : seen[0];
        for (int frame : seen) {
            int from = last;
            if (Stream.of(Joint.PELVIS, Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE)
                            .mapToDouble(joint -> body.at(joint, frame).distance(body.at(joint, from)))
                            .filter(Double::isFinite)
                            .min()
                            .orElse(0)
                    > pace) {
                paces.add(frame);
                last = frame;
            }
        }
        return paces.stream().mapToInt(Integer::intValue).toArray();
    }

    private static boolean standsAlong(Vec3 up, Body body, int frame) {
        return legAxis(body, frame).degreesTo(up) < MOST_STANDING_LEAN_DEG
                && body.segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(up) < MOST_STANDING_LEAN_DEG;
    }

    private static ReadOptions.UpAxis axisIn(Body body, int[] frames) {
        Vec3 usual = Series.median(
                frames.length,
                i -> legAxis(body, frames[i])
                        .plus(body.segment(Joint.PELVIS, Joint.NECK, frames[i])
                                .times(2)
                                .orElse(Vec3.ZERO)));
        return Collections.max(
                List.of(ReadOptions.UpAxis.values()),
                Comparator.comparingDouble(axis -> Units.direction(axis).dot(usual)));
    }

    private static Vec3 legAxis(Body body, int frame) {
        Vec3 left = body.segment(Joint.LEFT_ANKLE, Joint.LEFT_HIP, frame);
        Vec3 right = body.segment(Joint.RIGHT_ANKLE, Joint.RIGHT_HIP, frame);
        return left.midpoint(right).orElse(left).orElse(right);
    }

    private Body levelled(Body body, Sensor sensor) {
        Double given = options.tiltDeg();
        boolean laboratory = given == null && sensor == Sensor.MARKERS;
        if (laboratory && !(legDirection(body, onTheFeet(body)).degreesTo(Vec3.UP) > LEAST_LABORATORY_TILT_DEG)) {
            return body;
        }
        Vec3 up = given != null ? Vec3.UP.rotated(Vec3.X, Math.toRadians(given)) : trueUp(body);
        double tilt = up.degreesTo(Vec3.UP);
        if (!(tilt > (given != null ? 0 : LEAST_TILT_DEG)) || (laboratory && tilt < LEAST_LABORATORY_TILT_DEG)) {
            return body;
        }
        if (laboratory) {
            raw.warnings.add("The laboratory's axes are tilted by " + Words.number(tilt, 0)
                    + "° against the walk, which was levelled. Check its calibration, or set the tilt to 0.");
        }
        assumptions.add("The sensor was tilted by " + Words.number(tilt, 0) + "°; the walk was levelled.");
        Vec3 hinge = up.cross(Vec3.UP).unit();
        return body.map(point -> point.rotated(hinge, Math.toRadians(tilt)));
    }

    /**
     * The frames in which the person stands or walks. Straight legs are not enough: a body topples with them, and a
     * depth camera draws them through the floor under someone who kneels. So the pelvis must be at its full height.
     */
    private static int[] onTheFeet(Body body) {
        double leg = body.legLength();
        int[] straight = IntStream.range(0, body.frames())
                .filter(frame -> frame % (1 + body.frames() / FRAMES_FOR_TILT) == 0
                        && legAxis(body, frame).length() > STRAIGHT_LEGS * leg
                        && legAxis(body, frame).degreesTo(Vec3.UP) < MOST_LEG_LEAN_DEG)
                .toArray();
        Vec3 up = legDirection(body, straight);
        List<Vec3> rising = Arrays.stream(straight)
                .mapToObj(frame -> body.at(Joint.PELVIS, frame))
                .filter(Vec3::isPresent)
                .sorted(Comparator.comparingDouble(up::dot))
                .toList();
        if (rising.isEmpty()) {
            return straight;
        }
        Vec3 tall = rising.get((int) (rising.size() * TALL_PERCENTILE / 100));
        return Arrays.stream(straight)
                .filter(frame -> {
                    Vec3 below = tall.minus(body.at(Joint.PELVIS, frame));
                    return !(below.dot(up)
                            > BOB_LEGS * leg + MOST_SLOPE * below.without(up).length());
                })
                .toArray();
    }

    private static Vec3 legDirection(Body body, int[] frames) {
        return Series.median(frames.length, i -> legAxis(body, frames[i]).unit())
                .unit();
    }

    /** Straight legs are upright on average; along the path, the pelvis keeping its height is the better guide. */
    private static Vec3 trueUp(Body body) {
        int[] upright = onTheFeet(body);
        Vec3 guess = legDirection(body, upright);
        List<Vec3> path = Arrays.stream(upright)
                .mapToObj(frame -> body.at(Joint.PELVIS, frame))
                .filter(Vec3::isPresent)
                .toList();
        Vec3 centre = path.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / path.size());
        Vec3 a = Vec3.X.without(guess).unit();
        Vec3 b = guess.cross(a);
        ToDoubleBiFunction<Vec3, Vec3> covariance = (u, v) -> path.stream()
                        .mapToDouble(point ->
                                point.minus(centre).dot(u) * point.minus(centre).dot(v))
                        .sum()
                / path.size();
        // Ridge regression of height on place, with a and b level and h along the guess.
        double aa = covariance.applyAsDouble(a, a) + PATH_RIDGE_M2;
        double bb = covariance.applyAsDouble(b, b) + PATH_RIDGE_M2;
        double ab = covariance.applyAsDouble(a, b);
        double ah = covariance.applyAsDouble(a, guess);
        double bh = covariance.applyAsDouble(b, guess);
        double determinant = aa * bb - ab * ab;
        return guess.plus(a, (ab * bh - bb * ah) / determinant)
                .plus(b, (ab * ah - aa * bh) / determinant)
                .unit();
    }

    private static double floor(Body body) {
        int[] upright = onTheFeet(body);
        double[] lowerAnkleM = upright.length >= LEAST_FRAMES_STANDING
                ? Series.of(upright.length, i -> lowerAnkleM(body, upright[i]))
                : Series.sample(body.frames(), frame -> lowerAnkleM(body, frame));
        return Series.percentile(lowerAnkleM, STANDING_PERCENTILE) - ANKLE_HEIGHT_LEGS * body.legLength();
    }

    /** Of the ankles that are seen. */
    private static double lowerAnkleM(Body body, int frame) {
        double[] heightsM = {
            body.at(Joint.LEFT_ANKLE, frame).z(),
            body.at(Joint.RIGHT_ANKLE, frame).z()
        };
        return Series.percentile(heightsM, 0);
    }
}
