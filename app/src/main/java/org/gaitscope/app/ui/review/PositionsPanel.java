package org.gaitscope.app.ui.review;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** The x, y and z of one of the twelve tags. */
final class PositionsPanel extends VBox {
    private final ComboBox<Joint> tag =
            Controls.choice("Tag", "", Joint.TAGS, joint -> Words.capitalised(Words.plain(joint)));
    private final HBox header = Controls.row(tag);

    PositionsPanel(Theme theme, ReviewViewModel model, TimePlots plots) {
        getStyleClass().add("edge-top");
        setPadding(new Insets(4, 2, 0, 4));
        setMinHeight(USE_PREF_SIZE);
        tag.setValue(Joint.RIGHT_ANKLE);
        Runnable fill = () -> {
            if (model.review().get() != null) {
                getChildren()
                        .setAll(
                                header,
                                plots.attach(
                                                this,
                                                List.of(plot(
                                                        theme,
                                                        model.review().get().gait(),
                                                        tag.getValue())))
                                        .get(0));
            }
        };
        model.review().subscribe(fill);
        tag.valueProperty().subscribe(joint -> fill.run());
        model.reason()
                .subscribe(reason -> Stream.ofNullable(reason)
                        .flatMap(each -> each.joints().stream())
                        .filter(Joint.TAGS::contains)
                        .findFirst()
                        .ifPresent(tag::setValue));
    }

    /** From the pelvis, since along a walkway the room's own coordinates would dwarf everything else. */
    private static Plot plot(Theme theme, Gait gait, Joint joint) {
        Plot plot = new Plot(theme, gait.hasScale() ? "From the pelvis (m)" : "From the pelvis (legs)")
                .whenEmpty("This recording lacks that tag");
        double unit = gait.hasScale() ? 1 : gait.legLength();
        Function<IntFunction<Vec3>, double[]> along = direction -> Series.of(
                gait.frames(),
                frame -> gait.body().segment(Joint.PELVIS, joint, frame).dot(direction.apply(frame)) / unit);
        IntPredicate measured = frame -> gait.isMeasured(joint, frame);
        if (gait.view() != View.FRONTAL) {
            plot.with(new Plot.Curve("x ahead", Theme::text, along.apply(gait::forward), 1 / gait.rateHz(), measured));
        }
        if (gait.view() != View.SIDE) {
            plot.with(new Plot.Curve("y left", Theme::note, along.apply(gait::left), 1 / gait.rateHz(), measured));
        }
        plot.with(new Plot.Curve("z up", Theme::green, along.apply(frame -> Vec3.UP), 1 / gait.rateHz(), measured))
                .setPrefHeight(84);
        return plot;
    }
}
