package org.gaitscope.app.ui.patients;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.gaitscope.gait.internal.Estimate;
import org.gaitscope.motion.Side;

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
            Optional<Estimate> first = Estimate.of(gaits.get(0), measure);
            Optional<Estimate> second = Estimate.of(gaits.get(1), measure);
            if (first.isPresent() || second.isPresent()) {
                measures.addRow(
                        measures.getRowCount(),
                        new Label(measure.label() + " (" + measure.unit() + ")"),
                        new Label(first.map(Estimate::words).orElse("–")),
                        new Label(second.map(Estimate::words).orElse("–")),
                        first.flatMap(before -> second.map(after -> change(before, after)))
                                .orElseGet(() -> new Label("–")));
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
        VBox page = new VBox(
                8,
                Controls.muted(
                        "± is the uncertainty, half the 95 % interval. A change marked ≈ is within it, and may be no change."),
                new HBox(24, measures, cycles));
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
        // The theme would hold the dialog to a width that hides the second session's plots.
        setMinWidth(USE_PREF_SIZE);
    }

    private static Label change(Estimate before, Estimate after) {
        String change = after.changeSince(before);
        if (Double.isNaN(before.uncertainty() + after.uncertainty())) {
            return new Label(change);
        }
        return after.differsFrom(before) ? bold(change) : Controls.styled(new Label("≈ " + change), Styles.TEXT_MUTED);
    }

    private static Label bold(String text) {
        return Controls.styled(new Label(text), Styles.TEXT_BOLD);
    }
}
