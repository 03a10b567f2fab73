package org.gaitscope.gait.internal;

import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Parameters;
import org.gaitscope.gait.Statistic;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * A measure with its uncertainty. Whatever shows or compares measures goes through here, so that none of them flags a
 * difference that the error could explain.
 *
 * @param uncertainty half the 95 % interval; NaN where it is not known, and then it excuses no difference
 */
public record Estimate(Measure measure, double mean, double uncertainty) {
    public static Optional<Estimate> of(Gait gait, Measure measure) {
        Parameters all = gait.parameters();
        return all.get(measure)
                .map(own -> new Estimate(
                        measure, own.mean(), all.uncertainty(measure).orElse(Double.NaN)));
    }

    public static Optional<Estimate> of(Gait gait, Measure measure, Side side) {
        Parameters all = gait.parameters();
        return all.get(measure, side)
                .map(own -> new Estimate(
                        measure, own.mean(), all.uncertainty(measure, side).orElse(Double.NaN)));
    }

    /** How far the truth may lie from the mean, as far as is known. */
    public double margin() {
        return Double.isNaN(uncertainty) ? 0 : uncertainty;
    }

    /** The two errors are taken to be independent. */
    public boolean differsFrom(Estimate other) {
        return Math.abs(mean - other.mean) > Math.hypot(margin(), other.margin());
    }

    /** An arrow if the whole interval lies beyond the usual range, else nothing. */
    public String flag(@Nullable Statistic usual) {
        if (usual != null && mean - margin() > usual.high()) {
            return " ▲";
        }
        return usual != null && mean + margin() < usual.low() ? " ▼" : "";
    }

    /** Such as "1.21 ± 0.06". An uncertainty is never rounded to nothing. */
    public String words() {
        int decimals = measure.decimals();
        return Words.number(mean, decimals)
                + (Double.isNaN(uncertainty)
                        ? ""
                        : " ± " + Words.number(Math.max(uncertainty, Math.pow(10, -decimals)), decimals));
    }

    /** Such as "+0.12". */
    public String changeSince(Estimate earlier) {
        return (mean > earlier.mean ? "+" : "") + Words.number(mean - earlier.mean, measure.decimals());
    }
}
