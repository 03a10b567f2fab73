package org.gaitscope.formats.internal.poses;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.motion.Vec3;

/** A growing list of floats, kept in blocks so that growing never copies a long recording. */
final class FloatList {
    private static final int SHIFT = 14;
    private static final int BLOCK = 1 << SHIFT;

    private final List<float[]> blocks = new ArrayList<>();
    private float[] last = new float[0];
    private long size;

    void add(double value) {
        int place = (int) (size++ & (BLOCK - 1));
        if (place == 0) {
            last = new float[BLOCK];
            blocks.add(last);
        }
        last[place] = (float) value;
    }

    void add(Vec3 point) {
        add(point.x());
        add(point.y());
        add(point.z());
    }

    void set(long index, Vec3 point) {
        double[] values = {point.x(), point.y(), point.z()};
        for (int axis = 0; axis < values.length; axis++) {
            long at = 3 * index + axis;
            blocks.get((int) (at >> SHIFT))[(int) (at & (BLOCK - 1))] = (float) values[axis];
        }
    }

    float get(long index) {
        return blocks.get((int) (index >> SHIFT))[(int) (index & (BLOCK - 1))];
    }

    Vec3 point(long index) {
        return new Vec3(get(3 * index), get(3 * index + 1), get(3 * index + 2));
    }
}
