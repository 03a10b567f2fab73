package org.gaitscope.formats.internal.body;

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
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** Works out a body's unit, up axis, sensor tilt and floor from the body itself. It turns and scales; it never mirrors unasked. */
final class CoordinateFrame {
    private static final double USUAL_LEG_M = 0.82;
    /** Less than this is within a walker's own lean and a lab's calibration. */
    private static final double LEAST_TILT_DEG = 3;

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
        double metres = metresPerUnit(body.legLength());
        ReadOptions.UpAxis axis = options.up() != null ? options.up() : upAxis(body);
        assumptions.add("Up is the file's " + Words.plain(axis) + " axis.");
        Vec3 up = Units.direction(axis);
        // One cyclic order for all six axes keeps every result right-handed.
        Vec3 x = up.z() != 0 ? Vec3.X : up.y() != 0 ? Vec3.X : Vec3.Y;
        Vec3 y = up.cross(x).times(options.mirror() ? -1 : 1);
        Body upright = body.map(point -> new Vec3(point.dot(x), point.dot(y), point.dot(up)).times(metres));
        if (raw.canonical && options.tiltDeg() == null && axis == ReadOptions.UpAxis.Z) {
            return upright;
        }
        Body level = levelled(upright, sensor);
        double floor = floor(level);
        if (!(Math.abs(floor) > 0.06)) {
            return level;
        }
        assumptions.add("The floor is where the feet are lowest, " + Words.number(Math.abs(floor), 2) + " m "
                + (floor < 0 ? "below" : "above") + " the file's origin.");
        return level.map(point -> point.plus(Vec3.UP, -floor));
    }

    /** The picture upright with y down, in pixels. */
    Body standardisedImage(Body body) {
        ReadOptions.UpAxis axis = options.up() != null ? options.up() : upAxis(body);
        Body pixels = body.legLength() < 3 && axis == ReadOptions.UpAxis.MINUS_Y ? fromShares(body) : body;
        if (axis == ReadOptions.UpAxis.MINUS_Y || Units.direction(axis).z() != 0) {
            return pixels;
        }
        assumptions.add("Up is the picture's " + Words.plain(axis) + " axis.");
        Vec3 down = Units.direction(axis).times(-1);
        Vec3 right = down.y() != 0 ? Vec3.X : down.cross(Vec3.UP);
        return pixels.map(point -> new Vec3(point.dot(right), point.dot(down), 0));
    }

    /** Coordinates from 0 to 1 lose the picture's shape. Bones keep their length only under the true one. */
    private Body fromShares(Body body) {
        int[] size = Stream.of(
                        new int[] {1920, 1080},
                        new int[] {1080, 1920},
                        new int[] {1440, 1080},
                        new int[] {1080, 1440},
                        new int[] {1080, 1080})
                .min(Comparator.comparingDouble(shape -> stretch(body, shape)))
                .orElseThrow();
        assumptions.add("Positions are shares of a picture taken to be " + size[0] + " by " + size[1] + " pixels.");
        return body.map(point -> scaled(point, size));
    }

    private static double stretch(Body body, int[] shape) {
        return Stream.of(Side.values())
                .mapToDouble(side -> Series.sd(Series.sample(
                        body.frames(),
                        frame -> Math.log(scaled(body.segment(Joint.knee(side), Joint.ankle(side), frame), shape)
                                        .length()
                                / scaled(body.segment(Joint.hip(side), Joint.knee(side), frame), shape)
                                        .length()))))
                .sum();
    }

    private static Vec3 scaled(Vec3 point, int[] shape) {
        return new Vec3(point.x() * shape[0], point.y() * shape[1], 0);
    }

    private double metresPerUnit(double leg) {
        ReadOptions.LengthUnit stated = raw.unit;
        if (options.unit() != null) {
            return Units.metres(options.unit());
        }
        if (stated != null && isLeg(leg * Units.metres(stated), 0.25)) {
            return Units.metres(stated);
        }
        if (stated != null) {
            raw.warnings.add("The file says its unit is " + Words.id(stated) + ", but then a leg would be "
                    + Words.number(leg * Units.metres(stated), 3) + " m long; the unit was worked out from the body.");
        }
        for (ReadOptions.LengthUnit unit : ReadOptions.LengthUnit.values()) {
            // A toddler's leg in centimetres is an adult's in inches, and adults are commoner.
            if (isLeg(
                    leg * Units.metres(unit),
                    unit == ReadOptions.LengthUnit.CM ? 0.42 : unit == ReadOptions.LengthUnit.INCH ? 0.68 : 0.25)) {
                assumptions.add("The unit is " + Words.id(unit) + ", which makes a leg "
                        + Words.number(leg * Units.metres(unit), 2) + " m long.");
                return Units.metres(unit);
            }
        }
        raw.warnings.add(
                "The file's unit is none of m, cm, mm or inches. It was scaled to a usual leg of 0.82 m, so lengths and speed are approximate.");
        return USUAL_LEG_M / leg;
    }

    private static boolean isLeg(double metres, double shortest) {
        return metres >= shortest && metres <= 1.25;
    }

    /** Judged on the first part, since a recording may end on the floor. */
    static ReadOptions.UpAxis upAxis(Body body) {
        int[] seen = IntStream.range(0, body.frames())
                .filter(frame -> legAxis(body, frame).isPresent())
                .toArray();
        Vec3 usual = Series.median(Math.min(seen.length, Math.max(15, seen.length / 3)), i -> {
            Vec3 legs = legAxis(body, seen[i]);
            return legs.plus(
                    body.segment(Joint.PELVIS, Joint.NECK, seen[i]).times(2).orElse(Vec3.ZERO));
        });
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
        Vec3 up = given != null
                ? Vec3.UP.rotated(Vec3.X, Math.toRadians(given))
                : sensor == Sensor.MARKERS ? Vec3.UP : trueUp(body);
        double tilt = up.degreesTo(Vec3.UP);
        if (!(tilt > (given != null ? 0 : LEAST_TILT_DEG))) {
            return body;
        }
        assumptions.add("The sensor was tilted by " + Words.number(tilt, 0) + "°; the walk was levelled.");
        Vec3 hinge = up.cross(Vec3.UP).unit();
        return body.map(point -> point.rotated(hinge, Math.toRadians(tilt)));
    }

    /** Straight legs are upright on average; along the path, the pelvis keeping its height is the better guide. */
    private static Vec3 trueUp(Body body) {
        double leg = body.legLength();
        int[] upright = IntStream.range(0, body.frames())
                .filter(frame -> frame % (1 + body.frames() / 4000) == 0
                        && legAxis(body, frame).length() > 0.85 * leg
                        && legAxis(body, frame).degreesTo(Vec3.UP) < 50)
                .toArray();
        Vec3 guess = Series.median(
                        upright.length, i -> legAxis(body, upright[i]).unit())
                .unit();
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
        // Ridge regression of height on place: a path under about half a metre says little.
        double aa = covariance.applyAsDouble(a, a) + 0.04;
        double bb = covariance.applyAsDouble(b, b) + 0.04;
        double ab = covariance.applyAsDouble(a, b);
        double ah = covariance.applyAsDouble(a, guess);
        double bh = covariance.applyAsDouble(b, guess);
        double determinant = aa * bb - ab * ab;
        return guess.plus(a, (ab * bh - bb * ah) / determinant)
                .plus(b, (ab * ah - aa * bh) / determinant)
                .unit();
    }

    private static double floor(Body body) {
        return Series.percentile(
                        Series.sample(
                                body.frames(),
                                frame -> Series.percentile(
                                        new double[] {
                                            body.at(Joint.LEFT_ANKLE, frame).z(),
                                            body.at(Joint.RIGHT_ANKLE, frame).z()
                                        },
                                        0)),
                        30)
                - 0.1 * body.legLength();
    }
}
