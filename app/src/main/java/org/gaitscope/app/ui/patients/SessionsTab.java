package org.gaitscope.app.ui.patients;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.PatientChooser;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Words;

/** A patient's sessions and what can be done with them. */
final class SessionsTab extends VBox {
    private final TableView<Session> table =
            Controls.named("sessions", Controls.grown(Controls.styled(new TableView<>(), Styles.DENSE)));

    SessionsTab(Desk desk, PatientsViewModel model, Consumer<Session> open) {
        setSpacing(8);
        setPadding(new Insets(8, 0, 0, 0));
        CheckBox bin = new CheckBox("Show the bin");
        Runnable fill = () ->
                table.getItems().setAll(model.sessions().filtered(session -> session.binned() == bin.isSelected()));
        model.sessions().subscribe(fill);
        bin.selectedProperty().subscribe(fill);
        Label baseline = Controls.named("baseline", Controls.muted(""));
        model.sessions()
                .subscribe(() -> model.sessions().stream()
                        .findFirst()
                        .ifPresentOrElse(
                                any -> desk.tasks()
                                        .run(
                                                "Reading daily walks",
                                                progress -> desk.workspace()
                                                        .reviews()
                                                        .baseline(any.patientId()),
                                                baseline::setText),
                                () -> baseline.setText("")));
        getChildren().add(baseline);
        addColumns(model);

        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.setPlaceholder(Controls.muted("No sessions here. Import files or drop them on this page."));
        table.setAccessibleText("Sessions");
        Button review = Controls.named("review-session", forOne("Review", open));
        table.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                review.fire();
            }
        });
        table.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                review.fire();
            }
        });
        Button discard = forOne("", model::bin);
        discard.textProperty()
                .bind(Bindings.when(bin.selectedProperty())
                        .then("Take out of the bin")
                        .otherwise("Move to the bin"));
        Button compare = Controls.named("compare", forSelection("Compare two", 2, chosen -> {
            List<Session> pair = chosen.stream()
                    .sorted(Comparator.comparing(session -> session.details().date()))
                    .toList();
            model.compare(
                    pair,
                    (gaits, norms) ->
                            desk.tell("Two sessions side by side", new Comparison(desk.theme(), pair, gaits, norms)));
        }));
        getChildren()
                .addAll(
                        Controls.row(
                                Controls.named(
                                        "import",
                                        Controls.styled(
                                                Controls.small(
                                                        "Import files…",
                                                        () -> model.take(
                                                                desk.files().files("Import recordings"))),
                                                Styles.ACCENT)),
                                Controls.small(
                                        "Import a folder…",
                                        () -> desk.files()
                                                .folder("Import a folder")
                                                .ifPresent(folder -> model.take(List.of(folder)))),
                                Controls.spacer(),
                                bin),
                        table,
                        Controls.row(
                                review,
                                compare,
                                forOne(
                                        "Details…",
                                        session -> PatientForms.describe(
                                                desk, session.details(), details -> model.describe(session, details))),
                                forOne(
                                        "Move to another patient…",
                                        session -> PatientChooser.ask(
                                                desk, "Whose session is it?", patient -> model.move(session, patient))),
                                forOne(
                                        "Export bundle…",
                                        session -> desk.files()
                                                .target("Export the session", "session-" + session.id() + ".gaitscope")
                                                .ifPresent(file -> model.exportBundle(session, file))),
                                Controls.spacer(),
                                discard));
    }

    private Button forOne(String name, Consumer<Session> action) {
        return forSelection(name, 1, chosen -> action.accept(chosen.get(0)));
    }

    private Button forSelection(String name, int count, Consumer<List<Session>> action) {
        Button button = Controls.small(
                name, () -> action.accept(List.copyOf(table.getSelectionModel().getSelectedItems())));
        button.disableProperty()
                .bind(Bindings.size(table.getSelectionModel().getSelectedItems())
                        .isNotEqualTo(count));
        return button;
    }

    private void addColumns(PatientsViewModel model) {
        Controls.column(table, "No.", 45, session -> String.valueOf(session.id()));
        Controls.column(table, "Date", 95, session -> session.details().date().toString());
        Controls.column(table, "File", 150, Session::fileName);
        Controls.column(table, "Source", 170, session -> session.summary().sourceLabel());
        Controls.column(
                table,
                "Speed (m/s)",
                100,
                session -> Words.number(session.summary().means().getOrDefault(Measure.SPEED, Double.NaN), 2));
        Controls.column(table, "Walking aid", 100, session -> session.details().walkingAid());
        Controls.column(table, "Daily", 55, session -> session.details().daily() ? "yes" : "");
        Controls.column(table, "Labels", 170, model::labelsOf);
    }
}
