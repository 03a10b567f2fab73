package org.gaitscope.app.ui.common;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Patients;
import org.gaitscope.clinic.internal.store.Identifiers;

/** Asks which patient: one who is known, or a new identifier. */
public final class PatientChooser {
    private PatientChooser() {}

    public static void ask(Desk desk, String question, Consumer<Patient> chosen) {
        ask(desk, question, true, chosen);
    }

    public static void askAmongKnown(Desk desk, String question, Consumer<Patient> chosen) {
        ask(desk, question, false, chosen);
    }

    private static void ask(Desk desk, String question, boolean mayBeNew, Consumer<Patient> chosen) {
        TextField search = Controls.named("patient-identifier", new TextField());
        search.setPromptText(mayBeNew ? "Search, or type a new identifier" : "Search");
        search.setAccessibleText("Patient");
        ListView<Patient> matches = new ListView<>();
        matches.setPrefSize(380, 220);
        matches.setCellFactory(list -> new TextCell<>(
                patient -> patient.id() == 0 ? "New patient: " + patient.identifier() : patient.title()));
        matches.setPlaceholder(
                Controls.muted(mayBeNew ? "Type an identifier to add the first patient." : "No patients found"));
        search.textProperty().subscribe(text -> {
            matches.getSelectionModel().clearSelection();
            desk.tasks().fetch(() -> Matches.of(desk.workspace().patients(), text, mayBeNew), found -> {
                if (text.equals(search.getText())) {
                    matches.getItems().setAll(found.all());
                    matches.getSelectionModel().clearSelection();
                    found.certain().ifPresent(matches.getSelectionModel()::select);
                }
            });
        });
        // Behind the last search, so that Enter straight after typing chooses what was typed.
        desk.askUntilDone(
                question,
                new VBox(8, search, matches),
                "Choose",
                () -> desk.tasks().attempt(() -> true).thenRun(() -> {
                    Patient patient = matches.getSelectionModel().getSelectedItem();
                    if (patient == null) {
                        throw new IllegalArgumentException("Choose a patient from the list.");
                    }
                    chosen.accept(patient);
                }));
        Platform.runLater(search::requestFocus);
    }

    private record Matches(List<Patient> all, Optional<Patient> certain) {
        static Matches of(Patients patients, String text, boolean mayBeNew) throws IOException {
            List<Patient> found = new ArrayList<>(patients.search(text));
            if (Identifiers.visible(text).isEmpty()) {
                return new Matches(found, Optional.empty());
            }
            Patient typed = patients.find(text).orElse(Patient.identified(text));
            if (typed.id() == 0) {
                patients.alike(typed).stream()
                        .filter(other -> !found.contains(other))
                        .forEach(found::add);
            }
            if (typed.id() == 0 && !mayBeNew) {
                return new Matches(found, Optional.empty());
            }
            if (!found.contains(typed)) {
                found.add(typed);
            }
            // A walk filed under the wrong person does harm, so a near match is never chosen for the user.
            return new Matches(found, typed.id() != 0 || found.size() == 1 ? Optional.of(typed) : Optional.empty());
        }
    }
}
