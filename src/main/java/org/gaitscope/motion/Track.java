package org.gaitscope.motion;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One point's position in every frame. Immutable; single precision halves a long recording's memory. */
public final class Track {
    private final float[] xyz;

    private Track(float[] xyz) {
        this.xyz = xyz;
    }

    public static Track of(int frames, IntFunction<Vec3> position) {
        float[] xyz = new float[3 * frames];
        for (int frame = 0; frame < frames; frame++) {
            Vec3 point = position.apply(frame).orElse(Vec3.MISSING);
            xyz[3 * frame] = (float) point.x();
            xyz[3 * frame + 1] = (float) point.y();
            xyz[3 * frame + 2] = (float) point.z();
        }
        return new Track(xyz);
    }

    public int frames() {
        return xyz.length / 3;
    }

    /** Missing outside the recording too. */
    public Vec3 at(int frame) {
        boolean inside = frame >= 0 && frame < frames();
        return new Vec3(
                inside ? xyz[3 * frame] : Double.NaN,
                inside ? xyz[3 * frame + 1] : Double.NaN,
                inside ? xyz[3 * frame + 2] : Double.NaN);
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
        return of(frames(), frame -> change.apply(at(frame)));
    }

    /** Applies one filter to the x, y and z series. */
    public Track filtered(UnaryOperator<double[]> filter) {
        double[] x = filter.apply(axis(0));
        double[] y = filter.apply(axis(1));
        double[] z = filter.apply(axis(2));
        return of(x.length, frame -> new Vec3(x[frame], y[frame], z[frame]));
    }

    public double[] axis(int axis) {
        double[] values = new double[frames()];
        for (int frame = 0; frame < values.length; frame++) {
            values[frame] = xyz[3 * frame + axis];
        }
        return values;
    }
}
