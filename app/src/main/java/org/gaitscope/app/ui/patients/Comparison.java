package org.gaitscope.app.ui.patients;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.CyclePlots;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.Statistic;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Two sessions side by side: their measures with the change between them, and their cycle plots on one scale. */
final class Comparison extends ScrollPane {
    Comparison(Theme theme, List<Session> sessions, List<Gait> gaits, Norms norms) {
        List<String> names = sessions.stream()
                .map(session -> session.details().date() + " (no. " + session.id() + ")"
                        + (session.summary().simulated() ? ", simulated" : ""))
                .toList();
        GridPane measures = Controls.styled(new GridPane(14, 5), "measures");
        measures.addRow(
                0,
                bold("Measure"),
                bold("No. " + sessions.get(0).id()),
                bold("No. " + sessions.get(1).id()),
                bold("Change"));
        for (Measure measure : Measure.values()) {
            double[] means = gaits.stream()
                    .mapToDouble(gait ->
                            gait.parameters().get(measure).map(Statistic::mean).orElse(Double.NaN))
                    .toArray();
            if (Series.present(means).length > 0) {
                measures.addRow(
                        measures.getRowCount(),
                        Stream.of(
                                        measure.label() + " (" + measure.unit() + ")",
                                        Words.number(means[0], measure.decimals()),
                                        Words.number(means[1], measure.decimals()),
                                        (means[1] > means[0] ? "+" : "")
                                                + Words.number(means[1] - means[0], measure.decimals()))
                                .map(Label::new)
                                .toArray(Node[]::new));
            }
        }
        measures.setMinWidth(USE_PREF_SIZE);
        GridPane cycles = Controls.grown(new GridPane(10, 4));
        cycles.addRow(0, bold(names.get(0)), bold(names.get(1)));
        for (Angle angle : gaits.get(0).anglesSeen().stream()
                .filter(gaits.get(1).anglesSeen()::contains)
                .toList()) {
            double[] both = gaits.stream()
                    .flatMap(gait -> Stream.of(Side.values()).map(side -> gait.meanCycle(angle, side)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            List<Plot> pair = gaits.stream()
                    .map(gait -> CyclePlots.of(
                                    theme, gait, norms.of(gait.kind()).orElse(null), angle)
                            .including(both))
                    .toList();
            pair.forEach(plot -> GridPane.setHgrow(plot, Priority.ALWAYS));
            cycles.addRow(cycles.getRowCount(), pair.toArray(Node[]::new));
        }
        VBox page = new VBox(8, new HBox(24, measures, cycles));
        if (gaits.get(0).kind() != gaits.get(1).kind()
                || !sessions.get(0)
                        .details()
                        .walkingAid()
                        .equalsIgnoreCase(sessions.get(1).details().walkingAid())) {
            page.getChildren()
                    .add(
                            0,
                            Controls.styled(
                                    Controls.wrapped(
                                            "These differ in source or walking aid, so a difference may not be the patient's."),
                                    Styles.WARNING));
        }
        setContent(page);
        setFitToWidth(true);
        setPrefSize(1060, 520);
    }

    private static Label bold(String text) {
        return Controls.styled(new Label(text), Styles.TEXT_BOLD);
    }
}
