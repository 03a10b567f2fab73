package org.gaitscope.formats.internal;

import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/** What a file's units of length and its axes stand for. */
public final class Units {
    private Units() {}

    public static double metres(ReadOptions.LengthUnit unit) {
        return switch (unit) {
            case M -> 1;
            case CM -> 0.01;
            case MM -> 0.001;
            case INCH -> 0.0254;
        };
    }

    /** Null for a word that names no unit of length. */
    public static ReadOptions.@Nullable LengthUnit lengthNamed(String name) {
        return switch (Names.key(name)) {
            case "m", "mete", "meter", "meters", "metre", "metres" -> ReadOptions.LengthUnit.M;
            case "cm", "centimeters", "centimetres" -> ReadOptions.LengthUnit.CM;
            case "mm", "millimeters", "millimetres" -> ReadOptions.LengthUnit.MM;
            case "in", "inch", "inches" -> ReadOptions.LengthUnit.INCH;
            default -> null;
        };
    }

    public static Vec3 direction(ReadOptions.UpAxis axis) {
        return switch (axis) {
            case X -> Vec3.X;
            case Y -> Vec3.Y;
            case Z -> Vec3.UP;
            case MINUS_X -> Vec3.X.times(-1);
            case MINUS_Y -> Vec3.Y.times(-1);
            case MINUS_Z -> Vec3.UP.times(-1);
        };
    }
}
