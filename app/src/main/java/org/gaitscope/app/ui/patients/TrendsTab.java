package org.gaitscope.app.ui.patients;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.Summaries;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;

/** A patient's measures across visits. Only like is put beside like: one kind of source and one walking aid at a time. */
final class TrendsTab extends VBox {
    private static final List<Measure> SHOWN = List.of(
            Measure.SPEED,
            Measure.CADENCE,
            Measure.STRIDE_LENGTH,
            Measure.STANCE,
            Measure.STEP_TIME_ASYMMETRY,
            Measure.STRIDE_TIME_VARIABILITY);

    private final Theme theme;
    private final GridPane plots = Controls.grown(new GridPane(16, 12));

    TrendsTab(Theme theme, ObservableList<Session> sessions) {
        this.theme = theme;
        setSpacing(8);
        setPadding(new Insets(8, 0, 0, 0));
        ComboBox<String> group = Controls.choice("Source and walking aid", "", List.of(), Function.identity());
        Supplier<Map<String, List<Session>>> groups = () -> sessions.stream()
                .filter(session -> !session.binned())
                .collect(Collectors.groupingBy(TrendsTab::groupOf, TreeMap::new, Collectors.toList()));
        Runnable draw = () -> draw(groups.get().getOrDefault(Objects.toString(group.getValue(), ""), List.of()));
        group.valueProperty().subscribe(draw);
        sessions.subscribe(() -> {
            group.getItems().setAll(groups.get().keySet());
            group.setValue(groups.get().entrySet().stream()
                    .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                    .map(Map.Entry::getKey)
                    .orElse(null));
            draw.run();
        });
        getChildren()
                .addAll(
                        Controls.row(
                                group,
                                Controls.muted(
                                        "Sources and aids measure differently, so they are shown apart. A bar is the 95 % interval.")),
                        plots);
    }

    private static String groupOf(Session session) {
        String aid = session.details().walkingAid().toLowerCase(Locale.ROOT);
        String source = session.summary().sourceLabel().replace(SourceKind.SIDE_VIEW.label(), "side or oblique view");
        return Words.capitalised(source) + ", " + (aid.isEmpty() ? "no aid" : aid);
    }

    private void draw(List<Session> sessions) {
        plots.getChildren().clear();
        LongSummaryStatistics days = sessions.stream()
                .mapToLong(session -> session.details().date().toEpochDay())
                .summaryStatistics();
        for (Measure measure : sessions.isEmpty() ? List.<Measure>of() : SHOWN) {
            Plot plot = new Plot(theme, measure.label() + " (" + measure.unit() + ")")
                    .including(0)
                    .withAxis(day -> day == Math.rint(day)
                            ? LocalDate.ofEpochDay((long) day).toString()
                            : "")
                    .whenEmpty("Not measured in these sessions");
            sessions.forEach(session -> Summaries.estimate(session, measure)
                    .ifPresent(estimate -> plot.with(new Plot.Dot(
                            session.details().date().toEpochDay(),
                            estimate.mean(),
                            Math.max(0, estimate.mean() - estimate.margin()),
                            estimate.mean() + estimate.margin(),
                            Theme::note))));
            plot.setSpan(new Interval(days.getMin(), days.getMax())
                    .widened(Math.max(1, 0.08 * (days.getMax() - days.getMin()))));
            GridPane.setHgrow(plot, Priority.ALWAYS);
            GridPane.setVgrow(plot, Priority.ALWAYS);
            plots.add(plot, SHOWN.indexOf(measure) % 2, SHOWN.indexOf(measure) / 2);
        }
    }
}
