package org.gaitscope.app.ui.plot;

import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;

/** An angle through the gait cycle, over its norm. */
public final class CyclePlots {
    private static final double SPACING = 100.0 / (Gait.CYCLE_POINTS - 1);

    private CyclePlots() {}

    public static Plot of(Theme theme, Gait gait, Norms.@Nullable Norm norm, Angle angle) {
        Plot plot = new Plot(theme, title(gait, angle)).withAxis("%").whenEmpty("No full, steady stride");
        for (Side side : Side.values()) {
            plot.with(Plot.Curve.of(side, gait.meanCycle(angle, side), SPACING, i -> true));
        }
        Norms.Band band = norm == null ? null : norm.cycles().get(angle);
        if (band != null) {
            plot.withBand(
                    Series.of(Gait.CYCLE_POINTS, i -> band.mean()[i] - 2 * band.sd()[i]),
                    Series.of(Gait.CYCLE_POINTS, i -> band.mean()[i] + 2 * band.sd()[i]),
                    SPACING);
        }
        plot.setSpan(new Interval(0, 100));
        plot.setMinHeight(116);
        return plot;
    }

    public static String title(Gait gait, Angle angle) {
        return angle.label() + " (°)" + (gait.kind().measuresPoorly(angle) ? ", unreliable" : "");
    }
}
