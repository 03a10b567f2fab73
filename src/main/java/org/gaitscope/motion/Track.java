package org.gaitscope.motion;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One point's position in every frame. Immutable; single precision halves a long recording's memory. */
public final class Track {
    private final float[] xyz;
    private final int frames;

    private Track(float[] xyz) {
        this.xyz = xyz;
        frames = xyz.length / 3;
    }

    public static Track of(int frames, IntFunction<Vec3> position) {
        float[] xyz = new float[3 * frames];
        for (int frame = 0; frame < frames; frame++) {
            Vec3 point = position.apply(frame);
            put(xyz, frame, point.x(), point.y(), point.z());
        }
        return new Track(xyz);
    }

    private static void put(float[] xyz, int frame, double x, double y, double z) {
        boolean present = Double.isFinite(x + y + z);
        xyz[3 * frame] = present ? (float) x : Float.NaN;
        xyz[3 * frame + 1] = present ? (float) y : Float.NaN;
        xyz[3 * frame + 2] = present ? (float) z : Float.NaN;
    }

    public int frames() {
        return frames;
    }

    /** Missing outside the recording too. */
    public Vec3 at(int frame) {
        // One allocation, whichever way it goes, so that the compiler can do without any.
        double x = Double.NaN;
        double y = Double.NaN;
        double z = Double.NaN;
        if (frame >= 0 && frame < frames) {
            x = xyz[3 * frame];
            y = xyz[3 * frame + 1];
            z = xyz[3 * frame + 2];
        }
        return new Vec3(x, y, z);
    }

    /** Interpolated between two frames. */
    public Vec3 between(double frame) {
        int nearest = (int) Math.round(frame);
        if (Math.abs(frame - nearest) < 1e-3) {
            return at(nearest);
        }
        int before = (int) Math.floor(frame);
        return at(before).towards(at(before + 1), frame - before).orElse(at(nearest));
    }

    public boolean has(int frame) {
        return frame >= 0 && frame < frames() && Float.isFinite(xyz[3 * frame]);
    }

    public boolean isEmpty() {
        return IntStream.range(0, frames()).noneMatch(this::has);
    }

    public Track map(UnaryOperator<Vec3> change) {
        return unlessSame(of(frames, frame -> change.apply(at(frame))));
    }

    /** Applies one filter to the x, y and z series. */
    public Track filtered(UnaryOperator<double[]> filter) {
        double[] x = filter.apply(axis(0));
        double[] y = filter.apply(axis(1));
        double[] z = filter.apply(axis(2));
        float[] filtered = new float[3 * x.length];
        for (int frame = 0; frame < x.length; frame++) {
            put(filtered, frame, x[frame], y[frame], z[frame]);
        }
        return unlessSame(new Track(filtered));
    }

    /** Missing in those frames too. */
    public Track without(IntPredicate hidden) {
        float[] kept = null;
        for (int frame = 0; frame < frames; frame++) {
            if (has(frame) && hidden.test(frame)) {
                kept = kept == null ? xyz.clone() : kept;
                Arrays.fill(kept, 3 * frame, 3 * frame + 3, Float.NaN);
            }
        }
        return kept == null ? this : new Track(kept);
    }

    /** Most steps of cleaning change nothing in most tracks, and a long one is then held once. */
    private Track unlessSame(Track other) {
        return Arrays.equals(xyz, other.xyz) ? this : other;
    }

    public double[] axis(int axis) {
        double[] values = new double[frames()];
        for (int frame = 0; frame < values.length; frame++) {
            values[frame] = xyz[3 * frame + axis];
        }
        return values;
    }
}
