package org.gaitscope.app.ui.plot;

import java.time.LocalDate;
import java.util.List;
import java.util.LongSummaryStatistics;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.clinic.internal.visits.Trend;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;

/** Trends over visits, two abreast. */
public final class TrendPlots extends GridPane {
    private final Theme theme;

    public TrendPlots(Theme theme) {
        super(16, 8);
        this.theme = theme;
    }

    public void show(List<Trend> trends) {
        getChildren().clear();
        LongSummaryStatistics days = trends.stream()
                .flatMap(trend -> trend.points().stream())
                .mapToLong(point -> point.day().toEpochDay())
                .summaryStatistics();
        for (int i = 0; i < trends.size(); i++) {
            Trend trend = trends.get(i);
            Plot plot = new Plot(theme, trend.title())
                    .including(0)
                    .joined()
                    .withAxis(day -> day == Math.rint(day)
                            ? LocalDate.ofEpochDay((long) day).toString()
                            : "");
            trend.points()
                    .forEach(point -> plot.with(new Plot.Dot(
                            (double) point.day().toEpochDay(),
                            point.value(),
                            Math.max(0, point.value() - point.margin()),
                            point.value() + point.margin(),
                            Theme::note)));
            if (!Double.isNaN(trend.cutOff())) {
                plot.withLimit("cut-off", trend.cutOff());
            }
            plot.setSpan(new Interval((double) days.getMin(), (double) days.getMax())
                    .widened(Math.max(1, 0.08 * (days.getMax() - days.getMin()))));
            plot.setMinHeight(110);
            plot.setMaxHeight(300);
            VBox cell = new VBox(Controls.grown(plot), Controls.muted(Words.capitalised(trend.change())));
            cell.setPrefWidth(200);
            setHgrow(cell, Priority.ALWAYS);
            setVgrow(cell, Priority.ALWAYS);
            add(cell, i % 2, i / 2);
        }
    }
}
