package org.gaitscope.app.ui.patients;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.controlsfx.validation.ValidationSupport;
import org.controlsfx.validation.Validator;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.Form;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.store.Identifiers;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** The dialogs that change a patient or a session. */
final class PatientForms {
    private PatientForms() {}

    static void edit(Desk desk, @Nullable Patient patient, BiFunction<Patient, Patient, CompletableFuture<?>> save) {
        Patient shown = patient == null ? Patient.identified("new") : patient;
        Form form = new Form();
        TextField identifier = form.field("Identifier", new TextField(patient == null ? "" : patient.identifier()));
        TextField name = form.field("Name", new TextField(shown.name()));
        TextField born = form.date("Birth date", shown.birthDate());
        ComboBox<String> sex = form.field(
                "Sex", Controls.choice("Sex", "not stated", List.of("female", "male", "other"), Function.identity()));
        TextField height = form.field("Height", new TextField(Objects.toString(shown.heightM(), "")));
        height.setPromptText("as 1.68 or 168");
        ComboBox<Laterality> side = form.field(
                "Affected side", Controls.choice("Affected side", "none", List.of(Laterality.values()), Words::plain));
        TextArea notes = form.notes(shown.notes());
        ValidationSupport checks = new ValidationSupport();
        checks.registerValidator(identifier, false, Validator.createEmptyValidator("A patient needs an identifier."));
        checks.registerValidator(born, false, Form.validator(() -> Form.date(born)));
        checks.registerValidator(
                height, false, Form.validator(() -> new GaitOptions(Controls.number(height, "The height"), false)));
        sex.setValue(shown.sex().isEmpty() ? null : shown.sex());
        side.setValue(shown.affectedSide());
        Set<String> asked = new HashSet<>();
        desk.askUntilDone(patient == null ? "New patient" : "Edit the patient", form, "Save", () -> {
            Patient entered = new Patient(
                    shown.id(),
                    identifier.getText(),
                    name.getText().strip(),
                    Form.date(born),
                    Objects.requireNonNullElse(sex.getValue(), ""),
                    Controls.number(height, "The height"),
                    side.getValue(),
                    notes.getText());
            Optional<String> query = entered.isReviewedLike(shown)
                    ? Optional.empty()
                    : entered.heightQuery(LocalDate.now(ZoneId.systemDefault()));
            if (query.isPresent() && asked.add(query.get())) {
                throw new IllegalArgumentException(query.get() + " If both are right, click Save again.");
            }
            return save.apply(shown, entered);
        });
        Platform.runLater(identifier::requestFocus);
    }

    static void erase(Desk desk, Patient patient, Consumer<Patient> erase) {
        TextField typed = Controls.named("erase-identifier", new TextField());
        typed.setAccessibleText("The patient's identifier");
        Label warning = Controls.wrapped(
                "This removes the patient with all sessions, recordings, annotations, history and merged records, from the workspace's daily copies too. It cannot be undone. "
                        + "Backups and exports that you keep elsewhere are not touched.\n\nType " + patient.identifier()
                        + " to go on.");
        warning.setPrefWidth(420);
        desk.ask("Erase this patient?", new VBox(8, warning, typed), "Erase", () -> {
            if (!Identifiers.visible(typed.getText()).equals(Identifiers.visible(patient.identifier()))) {
                throw new IllegalArgumentException("That is not the identifier.");
            }
            erase.accept(patient);
        });
    }

    /** Asks about one bundle after the other. */
    static void confirm(Desk desk, List<Imports.Doubt> doubts, Consumer<Imports.Doubt> take) {
        if (doubts.isEmpty()) {
            return;
        }
        Label text = Controls.named(
                "doubt",
                Controls.wrapped(
                        doubts.get(0).why()
                                + "\n\nTwo clinics may give one identifier to two people. Import it only if you know that this is the same person."));
        text.setPrefWidth(460);
        Dialog<ButtonType> dialog =
                desk.ask("Is this the same person?", text, "Same person: import", () -> take.accept(doubts.get(0)));
        // A habitual Enter must not answer this.
        ((Button) dialog.getDialogPane()
                        .lookupButton(dialog.getDialogPane().getButtonTypes().get(0)))
                .setDefaultButton(false);
        dialog.getDialogPane()
                .lookupButton(dialog.getDialogPane().getButtonTypes().get(1))
                .requestFocus();
        dialog.setOnHidden(event -> Platform.runLater(() -> confirm(desk, doubts.subList(1, doubts.size()), take)));
    }

    static void describe(Desk desk, Session.Details details, Function<Session.Details, CompletableFuture<?>> save) {
        Form form = new Form();
        TextField date = form.date("Date", details.date());
        form.field(
                "Date from",
                new Label(
                        switch (details.dateFrom()) {
                            case RECORDING -> "The recording itself";
                            case FILE -> "The file's time, which copying can change";
                            case PERSON -> "Entered by a person";
                        }));
        TextField aid = form.field("Walking aid", new TextField(details.walkingAid()));
        TextField footwear = form.field("Footwear", new TextField(details.footwear()));
        TextField operator = form.field("Operator", new TextField(details.operator()));
        CheckBox daily = form.field("Daily walk", new CheckBox("An ordinary walk, for the patient's baseline"));
        TextArea notes = form.notes(details.notes());
        daily.setSelected(details.daily());
        desk.askUntilDone(
                "The session's details",
                form,
                "Save",
                () -> save.apply(new Session.Details(
                        Objects.requireNonNullElse(Form.date(date), details.date()),
                        aid.getText().strip(),
                        footwear.getText().strip(),
                        operator.getText().strip(),
                        notes.getText(),
                        daily.isSelected())));
    }
}
