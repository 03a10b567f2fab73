package org.gaitscope.app.ui.review;

import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.CyclePlots;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.review.Review;

/** Joint angles over time. The chosen reason's curve is brought to the top. */
final class AnglesTab extends VBox {
    private static final List<Angle> SAGITTAL = List.of(
            Angle.HIP_FLEXION, Angle.KNEE_FLEXION, Angle.ANKLE_DORSIFLEXION, Angle.ELBOW_FLEXION, Angle.TRUNK_FLEXION);

    AnglesTab(Theme theme, ReviewViewModel model, TimePlots plots) {
        setPadding(new Insets(4, 2, 2, 4));
        setMinHeight(0);
        Runnable fill = () -> {
            Review review = model.review().get();
            if (review == null) {
                return;
            }
            Gait gait = review.gait();
            List<Angle> seen = gait.anglesSeen();
            Angle wanted =
                    model.reason().get() == null ? null : model.reason().get().curve();
            List<Plot> shown = Stream.concat(
                            Stream.ofNullable(wanted), (gait.view() == View.FRONTAL ? seen : SAGITTAL).stream())
                    .filter(seen::contains)
                    .distinct()
                    .limit(SAGITTAL.size())
                    .map(angle -> Controls.grown(TimePlots.shaded(plot(theme, gait, angle), review)))
                    .toList();
            shown.stream()
                    .reduce((earlier, later) -> later)
                    .ifPresent(last -> last.withAxis("s").setPrefHeight(123));
            getChildren().setAll(plots.attach(this, shown));
        };
        model.review().subscribe(fill);
        model.reason().subscribe(reason -> fill.run());
    }

    private static Plot plot(Theme theme, Gait gait, Angle angle) {
        Plot plot = new Plot(theme, CyclePlots.title(gait, angle)).including(0, 10);
        if (angle == Angle.TRUNK_FLEXION) {
            return plot.with(new Plot.Curve(
                    "",
                    each -> each.of(null),
                    gait.angle(angle, Side.LEFT),
                    1 / gait.rateHz(),
                    frame -> gait.isMeasured(Joint.NECK, frame)));
        }
        for (Side side : Side.values()) {
            plot.with(Plot.Curve.of(
                    side,
                    gait.angle(angle, side),
                    1 / gait.rateHz(),
                    frame -> gait.isMeasured(angle.joint(side), frame)));
        }
        return plot;
    }
}
