package org.gaitscope.app.ui.review;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.controlsfx.control.RangeSlider;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.Form;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;

/** The small questions that Review asks. */
final class ReviewDialogs {
    private ReviewDialogs() {}

    static void keyFrame(Desk desk, ReviewViewModel model, Annotator annotator) {
        model.playback().playing().set(false);
        double timeS = model.playback().time().get();
        Form form = new Form();
        TextField note = form.field("Note", new TextField());
        note.setPrefColumnCount(28);
        // Once this dialog has closed, since saving the walk may need one of its own.
        desk.ask("Keep the frame at " + Words.number(timeS, 2) + " s, also for the report", form, "Keep", () -> {
            Mark mark = Mark.keyFrame(
                    note.getText().isBlank() ? "Key frame" : note.getText().strip(), timeS);
            Platform.runLater(() -> annotator.label(mark));
        });
        Platform.runLater(note::requestFocus);
    }

    /** The picture follows whichever end is dragged. */
    static void trim(Desk desk, ReviewViewModel model, Annotator annotator) {
        Playback playback = model.playback();
        playback.playing().set(false);
        double durationS = playback.duration().get();
        Interval now = model.editor().corrections().trim().orElse(new Interval(0, durationS));
        RangeSlider range = Controls.named(
                "trim-range", new RangeSlider(0, durationS, now.startS(), Math.min(durationS, now.endS())));
        range.setPrefWidth(460);
        range.setBlockIncrement(0.1);
        range.setAccessibleText("The stretch to keep");
        Label kept = new Label();
        kept.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> "Keep " + Words.number(range.getLowValue(), 2) + " to "
                                + Words.number(range.getHighValue(), 2) + " s",
                        range.lowValueProperty(),
                        range.highValueProperty()));
        Stream.of(range.lowValueProperty(), range.highValueProperty())
                .forEach(end -> end.subscribe((before, timeS) -> playback.seek(timeS.doubleValue())));
        desk.ask(
                "Trim the recording",
                new VBox(
                        10,
                        range,
                        kept,
                        Controls.muted("The rest is not measured. It stays in the file, and Undo brings it back.")),
                "Trim",
                () -> {
                    if (range.getHighValue() <= range.getLowValue()) {
                        throw new IllegalArgumentException("Keep some of the recording.");
                    }
                    Platform.runLater(() -> annotator.trim(new Interval(range.getLowValue(), range.getHighValue())));
                });
    }

    /** A conclusion is stored with the session, so a file that is no session has none. */
    static void report(Desk desk, ReviewViewModel model, Consumer<Boolean> write) {
        String author = desk.workspace().audit().author();
        Optional<Annotation> earlier = model.editor().annotations().stream()
                .filter(each -> each.mark().kind() == Mark.Kind.CONCLUSION
                        && each.author().equals(author))
                .findFirst();
        String before = earlier.map(each -> each.mark().label()).orElse("");
        TextArea conclusion = Controls.named("conclusion", new TextArea(before));
        conclusion.setWrapText(true);
        conclusion.setPrefSize(480, 120);
        conclusion.setAccessibleText("Conclusion");
        boolean saved = model.opened().get().session() != null;
        conclusion.setDisable(!saved);
        CheckBox faces = showFaces(model);
        desk.ask(
                "Write the report",
                new VBox(
                        8,
                        desk.onlyFor(
                                Duty.CONCLUDE,
                                Controls.wrapped(
                                        saved
                                                ? "Your conclusion, signed " + author + ". It may be left empty."
                                                : "To add a conclusion, first save the walk to a patient.")),
                        desk.onlyFor(Duty.CONCLUDE, conclusion),
                        faces),
                "Choose a file…",
                () -> {
                    if (conclusion.getText().isBlank()) {
                        earlier.ifPresent(model.editor()::withdraw);
                    } else if (!conclusion.getText().strip().equals(before)) {
                        model.editor().label(Mark.conclusion(conclusion.getText()), false);
                    }
                    Platform.runLater(() -> write.accept(faces.isSelected()));
                });
    }

    static CheckBox showFaces(ReviewViewModel model) {
        CheckBox faces = Controls.named("show-faces", new CheckBox("Show faces, which are otherwise blurred"));
        Controls.showWhen(faces, new SimpleBooleanProperty(model.opened().get().video() != null));
        return faces;
    }
}
