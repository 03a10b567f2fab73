package org.gaitscope.app.ui.patients;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.PatientChooser;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.internal.Mergers;

/** Points out a record that may be the same person's, and those already merged, each with its way to join or part. */
final class MergeOffers extends VBox {
    private static final int MOST_ALIKE = 2;

    private final Desk desk;
    private final PatientsViewModel model;

    MergeOffers(Desk desk, PatientsViewModel model) {
        super(4);
        this.desk = desk;
        this.model = model;
        model.alike().subscribe(this::fill);
        model.merged().subscribe(this::fill);
        fill();
    }

    private void fill() {
        getChildren().clear();
        model.alike().stream()
                .limit(MOST_ALIKE)
                .forEach(other -> offer(
                        "alike", "Is this the same person as " + other.title() + "?", "Merge…", () -> confirm(other)));
        model.merged()
                .forEach(other -> offer(
                        "merged",
                        "The record " + other.title() + " was merged into this one.",
                        "Undo",
                        () -> model.undoMerge(other)));
        setManaged(!getChildren().isEmpty());
    }

    private void offer(String id, String text, String answer, Runnable action) {
        getChildren()
                .add(Controls.styled(
                        Controls.row(
                                Controls.named(id, Controls.wrapped(text)),
                                Controls.named(id + "-answer", Controls.small(answer, action))),
                        "banner",
                        "calm"));
    }

    void choose() {
        PatientChooser.askAmongKnown(desk, "Which other record is this patient's?", other -> {
            if (other.id() == model.patient().get().id()) {
                throw new IllegalArgumentException("That is this record. Choose the other one.");
            }
            confirm(other);
        });
    }

    private void confirm(Patient from) {
        Patient into = model.patient().get();
        desk.tasks().fetch(() -> new Mergers(desk.workspace()).cautions(from, into), cautions -> {
            Label text = Controls.named(
                    "merge-question",
                    Controls.wrapped(Stream.concat(
                                    Stream.of(into.title() + " gets the sessions and notes of " + from.title()
                                            + ", and the details that it lacks. "
                                            + "Both identifiers then lead to it. You can undo this."),
                                    cautions.stream())
                            .collect(Collectors.joining("\n\n"))));
            text.setPrefWidth(440);
            desk.ask("Merge these two records?", text, "Merge", () -> model.merge(from, into));
        });
    }
}
