package org.gaitscope.app.ui;

import java.time.LocalDate;
import java.time.ZoneId;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.LabelExport;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.motion.Words;

/** Who is working, how the window looks, and the care of the workspace. */
final class SettingsView extends ScrollPane {
    private final Desk desk;

    SettingsView(Desk desk) {
        this.desk = desk;
        Workspace workspace = desk.workspace();
        TextField author = new TextField(workspace.audit().author());
        author.setId("author");
        author.setAccessibleText("Your name");
        author.setMaxWidth(320);
        author.textProperty().subscribe((before, name) -> {
            if (!name.isBlank()) {
                workspace.audit().actAs(name);
                remember("author", name.strip());
            }
        });
        CheckBox dark = new CheckBox("Dark colours");
        dark.setSelected(desk.theme().dark().get());
        dark.setOnAction(event -> {
            desk.theme().dark().set(dark.isSelected());
            remember("theme", dark.isSelected() ? "dark" : "light");
        });
        CheckBox pseudonymise = new CheckBox("Replace identifiers and names by numbers");
        pseudonymise.setSelected(true);
        setContent(Controls.styled(
                new VBox(
                        Controls.title("Settings"),
                        Controls.heading("Your name"),
                        Controls.muted("Stored with each annotation and change that you make."),
                        author,
                        Controls.heading("Appearance"),
                        dark,
                        Controls.heading("Workspace"),
                        Controls.wrapped(
                                workspace.folder().root().toAbsolutePath().toString()),
                        Controls.muted(
                                "A copy of the database is kept inside it for each of the last 14 days of use. A full backup also holds the recordings; keep one on another disk."),
                        Controls.row(
                                Controls.button("Back up to a file…", this::backUp),
                                Controls.button("Verify", this::verify)),
                        Controls.heading("Labelled sessions"),
                        Controls.muted("Writes a manifest with the recordings, for training or a study."),
                        pseudonymise,
                        Controls.button("Export to a folder…", () -> export(pseudonymise.isSelected()))),
                "page"));
        setFitToWidth(true);
    }

    private void remember(String name, String value) {
        desk.tasks().save(() -> desk.workspace().set(name, value), () -> {});
    }

    private void backUp() {
        desk.files()
                .target("Back up the workspace", "gaitscope-" + LocalDate.now(ZoneId.systemDefault()) + ".zip")
                .ifPresent(file -> desk.tasks()
                        .run(
                                "Backing up",
                                progress -> {
                                    new Backups(desk.workspace().folder()).write(desk.workspace(), file, progress);
                                    return "Backed up to " + file;
                                },
                                desk.tasks().news()::set));
    }

    private void verify() {
        desk.tasks().run("Verifying", desk.workspace()::verify, faults -> {
            desk.tasks().news().set(faults.isEmpty() ? "The workspace is sound." : "");
            desk.tasks().error().set(String.join("\n", faults));
        });
    }

    private void export(boolean pseudonymise) {
        desk.files()
                .folder("Choose an empty folder")
                .ifPresent(folder -> desk.tasks()
                        .run(
                                "Exporting",
                                progress -> LabelExport.write(desk.workspace(), folder, pseudonymise, progress),
                                count -> desk.tasks()
                                        .news()
                                        .set(Words.count(count, "labelled session") + " exported to " + folder)));
    }
}
