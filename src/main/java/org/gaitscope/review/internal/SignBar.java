package org.gaitscope.review.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.gaitscope.signs.Sign;

/** Where a sign's usual range and its value lie along a bar, from 0 to 1. */
public record SignBar(double usualFrom, double usualTo, double value) {
    /** The share of the bar that is left free at each end. */
    private static final double MARGIN = 0.08;

    /** Empty for a sign without a value. */
    public static Optional<SignBar> of(Sign sign) {
        double least = Math.min(sign.value(), sign.usualLow());
        double span = Math.max(sign.value(), sign.usualHigh()) - least;
        DoubleUnaryOperator along = value -> MARGIN + (1 - 2 * MARGIN) * (value - least) / span;
        return span > 0
                ? Optional.of(new SignBar(
                        along.applyAsDouble(sign.usualLow()),
                        along.applyAsDouble(sign.usualHigh()),
                        along.applyAsDouble(sign.value())))
                : Optional.empty();
    }
}
