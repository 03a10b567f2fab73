package org.gaitscope.signs;

/**
 * A value of one walk, and the moment that shows it best. Either may be NaN.
 *
 * @param error the standard error that this walk's own strides and camera leave
 * @param count the strides that it rests on
 */
record Sample(double value, double error, int count, double timeS) {
    static final Sample NONE = new Sample(Double.NaN, 0, 0, Double.NaN);

    Sample minus(Sample other) {
        return new Sample(value - other.value, Math.hypot(error, other.error), Math.min(count, other.count), timeS);
    }

    Sample withFurtherError(double more) {
        return new Sample(value, Math.hypot(error, more), count, timeS);
    }
}
