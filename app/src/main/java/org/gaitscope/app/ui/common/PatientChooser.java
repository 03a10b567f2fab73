package org.gaitscope.app.ui.common;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gaitscope.clinic.Patient;

/** Asks which patient: one who is known, or a new identifier. */
public final class PatientChooser {
    private PatientChooser() {}

    public static void ask(Desk desk, String question, Consumer<Patient> chosen) {
        TextField search = Controls.named("patient-identifier", new TextField());
        search.setPromptText("Search, or type a new identifier");
        search.setAccessibleText("Patient");
        ListView<Patient> matches = new ListView<>();
        matches.setPrefSize(380, 220);
        matches.setCellFactory(list -> new TextCell<>(
                patient -> patient.id() == 0 ? "New patient: " + patient.identifier() : patient.title()));
        matches.setPlaceholder(Controls.muted("Type an identifier to add the first patient."));
        search.textProperty().subscribe(text -> {
            try {
                List<Patient> found =
                        new ArrayList<>(desk.workspace().patients().search(text));
                Patient typed = text.isBlank()
                        ? null
                        : desk.workspace().patients().find(text).orElse(Patient.identified(text));
                if (typed != null && !found.contains(typed)) {
                    found.add(typed);
                }
                matches.getItems().setAll(found);
                // A walk filed under the wrong person does harm, so a near match is never chosen for the user.
                if (typed != null && (typed.id() != 0 || found.size() == 1)) {
                    matches.getSelectionModel().select(typed);
                }
            } catch (IOException e) {
                desk.tasks().fail(e);
            }
        });
        desk.ask(question, new VBox(8, search, matches), "Choose", () -> {
            Patient patient = matches.getSelectionModel().getSelectedItem();
            if (patient == null) {
                throw new IllegalArgumentException("Choose a patient from the list.");
            }
            chosen.accept(patient);
        });
        Platform.runLater(search::requestFocus);
    }
}
