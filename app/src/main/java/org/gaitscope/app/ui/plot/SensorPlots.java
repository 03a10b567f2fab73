package org.gaitscope.app.ui.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javafx.scene.paint.Color;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.motion.Channels;
import org.gaitscope.motion.Recording;

/** A wearable's channels over time, a plot for each sensor. */
public final class SensorPlots {
    private static final List<Function<Theme, Color>> COLOURS = List.of(Theme::text, Theme::note, Theme::green);

    private SensorPlots() {}

    public static List<Plot> of(Theme theme, Recording sensors) {
        Channels even = sensors.resampled(sensors.rateHz()).channels();
        List<Plot> plots = new ArrayList<>();
        even.bySensor().forEach((title, names) -> {
            Plot plot = Controls.grown(new Plot(theme, title));
            names.forEach(name -> plot.with(new Plot.Curve(
                    Channels.part(name),
                    COLOURS.get(names.indexOf(name) % COLOURS.size()),
                    even.series(name),
                    1 / sensors.rateHz())));
            plot.setMinHeight(70);
            plot.setPrefHeight(80);
            plots.add(plot);
        });
        return plots;
    }
}
