package org.gaitscope.app.ui.review;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.Form;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** What was assumed in reading the file, and the means to correct it. */
final class FileTab extends VBox {
    FileTab(Desk desk, ReviewViewModel model) {
        getStyleClass().add("panel");
        Opened opened = model.opened().get();
        Reading reading = opened.reading();
        Recording recording = reading.recording();
        ReadOptions options = reading.options();
        getChildren()
                .add(Controls.wrapped(
                        Words.capitalised(model.review().get().gait().kind().label()) + " ("
                                + recording.source().format() + "), " + Words.count(recording.frames(), "frame")
                                + " at " + Words.number(recording.rateHz(), 1) + " Hz."));
        reading.assumptions().forEach(assumption -> getChildren().add(Controls.muted(assumption)));
        Form form = new Form();
        TextField rate = form.field("Frame rate (Hz)", text(options.rateHz(), "for files without times"));
        TextField height = text(opened.heightM(), "gives the picture a scale");
        TextField tilt = text(options.tiltDeg(), "automatic");
        ComboBox<ReadOptions.LengthUnit> unit =
                Controls.choice("Unit", "automatic", List.of(ReadOptions.LengthUnit.values()), Words::plain);
        ComboBox<ReadOptions.UpAxis> up = form.field(
                "Up axis", Controls.choice("Up axis", "automatic", List.of(ReadOptions.UpAxis.values()), Words::plain));
        ComboBox<String> part = Controls.choice("Recording", "the longest", reading.parts(), Function.identity());
        CheckBox mirror = new CheckBox("The axes are left-handed");
        unit.setValue(options.unit());
        up.setValue(options.up());
        part.setValue(options.part());
        mirror.setSelected(options.mirror());
        if (!recording.isImage()) {
            form.field("Unit", unit);
            form.field("Sensor tilt (°)", tilt);
            form.field("Mirror", mirror);
        } else if (opened.session() == null) {
            form.field("Height (m)", height);
        }
        if (reading.parts().size() > 1) {
            form.field("Recording", part);
        }
        Button apply = Controls.named("read-again", Controls.small("Read again", () -> {
            try {
                model.reread(
                        new ReadOptions(
                                Controls.number(rate, "The frame rate"),
                                unit.getValue(),
                                up.getValue(),
                                Controls.number(tilt, "The tilt"),
                                options.person(),
                                part.getValue(),
                                mirror.isSelected(),
                                options.mapping()),
                        Controls.number(height, "The height"));
            } catch (IllegalArgumentException e) {
                desk.tasks().fail(e);
            }
        }));
        getChildren()
                .addAll(
                        Controls.heading("Correct it"),
                        form,
                        Controls.row(
                                apply,
                                Controls.small(
                                        "Map point names…",
                                        () -> MappingDialog.ask(
                                                desk,
                                                reading.names(),
                                                options.mapping(),
                                                mapping -> model.reread(
                                                        options.withMapping(mapping), opened.heightM())))));
    }

    private static TextField text(@Nullable Double value, String prompt) {
        TextField field = Controls.styled(new TextField(Objects.toString(value, "")), Styles.SMALL);
        field.setPromptText(prompt);
        return field;
    }
}
