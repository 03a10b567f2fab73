package org.gaitscope.gait.internal;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.gaitscope.motion.Words;

/** People's heights as they are typed. */
public final class Heights {
    private static final double LEAST_M = 0.5;
    private static final double MOST_M = 2.6;

    /** A rough middle height at each age, for both sexes. It only decides whether to ask. */
    private static final UnivariateFunction USUAL_M = new LinearInterpolator()
            .interpolate(
                    new double[] {0, 1, 2, 4, 8, 12, 15, 18},
                    new double[] {0.5, 0.75, 0.87, 1.02, 1.28, 1.5, 1.66, 1.7});

    private static final double GROWN_YEARS = 18;
    /** About four standard deviations. */
    private static final double USUAL_SHARE = 0.21;

    private Heights() {}

    /** The two units cannot be confused, since no height lies in both ranges. */
    public static double inMetres(double typed) {
        // Rounded to a micrometre, so that 168.3 is stored as 1.683 would be.
        double metres = typed > MOST_M ? Math.rint(typed * 1e4) / 1e6 : typed;
        if (!(metres >= LEAST_M && metres <= MOST_M)) {
            throw new IllegalArgumentException("The height must be in metres, between 0.5 and 2.6, or in centimetres.");
        }
        return metres;
    }

    /** A question about a height that hardly anyone of that age has. */
    public static Optional<String> query(double metres, double ageYears) {
        double usual = USUAL_M.value(Math.max(0, Math.min(ageYears, GROWN_YEARS)));
        if (Math.abs(metres / usual - 1) <= USUAL_SHARE) {
            return Optional.empty();
        }
        return Optional.of("A height of " + Words.quantity(metres, 2, "m") + " is improbable at the age of "
                + (int) ageYears + ". Is it right, and is the birth date? Speeds and lengths from video rest on it.");
    }
}
