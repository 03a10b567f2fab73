package org.gaitscope.app.ui.patients;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.TrendPlots;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.visits.Trend;

/** A patient's measures across visits. Only like is put beside like: one kind of source and one walking aid at a time. */
final class TrendsTab extends VBox {
    TrendsTab(Theme theme, ObservableList<Session> sessions) {
        setSpacing(8);
        setPadding(new Insets(8, 0, 0, 0));
        TrendPlots plots = Controls.grown(new TrendPlots(theme));
        ComboBox<String> series = Controls.choice("Source and walking aid", "", List.of(), Function.identity());
        Runnable draw = () -> plots.show(Trend.ofMeasures(
                Trend.likeSeries(sessions).getOrDefault(Objects.toString(series.getValue(), ""), List.of())));
        series.valueProperty().subscribe(draw);
        Runnable fill = () -> {
            series.getItems().setAll(Trend.likeSeries(sessions).keySet());
            series.getSelectionModel().selectFirst();
            draw.run();
        };
        sessions.subscribe(fill);
        series.setMinWidth(USE_PREF_SIZE);
        getChildren()
                .addAll(
                        Controls.row(
                                series,
                                Controls.muted(
                                        "Sources and aids measure differently, so they are shown apart. A dot is one day; its bar is the 95 % interval.")),
                        plots);
    }
}
