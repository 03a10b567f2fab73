package org.gaitscope.app.ui.settings;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.FilePasswords;
import org.gaitscope.app.ui.common.Labels;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.report.internal.Destinations;
import org.jspecify.annotations.Nullable;

/** Where the clinic's records are, and their backups. */
final class WorkspaceSettings extends VBox {
    private final Desk desk;
    private final WorkspaceFolder folder;

    WorkspaceSettings(Desk desk, Consumer<Path> restore) {
        super(8);
        this.desk = desk;
        folder = desk.workspace().folder();
        CheckBox protect = Controls.named("protect", new CheckBox("Protect backups and bundles with a password"));
        protect.selectedProperty().bindBidirectional(FilePasswords.wanted(desk));
        getChildren()
                .addAll(
                        Controls.heading("Workspace"),
                        Controls.named(
                                "workspace",
                                Controls.wrapped(
                                        folder.isShared()
                                                ? folder.title()
                                                : folder.root().toAbsolutePath().toString())),
                        Controls.muted(
                                folder.isShared()
                                        ? "Shared with the clinic's other stations. No daily copies are made of it, so back it up regularly."
                                        : "A copy of the database is kept inside it for each of the last 14 days of use. A full backup also holds the recordings; keep one on another disk."),
                        Controls.row(
                                Controls.named("back-up", Controls.button("Back up to a file…", this::chooseBackup)),
                                desk.onlyFor(
                                        Duty.RESTORE,
                                        Controls.named(
                                                "restore", Controls.button("Restore…", () -> askToRestore(restore)))),
                                Controls.button("Verify", this::verify)),
                        protect);
        if (!desk.workspaces().isDemonstration()) {
            getChildren().add(new ServerSettings(desk));
        }
    }

    private void chooseBackup() {
        desk.files()
                .target(
                        "Back up the workspace",
                        "gaitscope-" + LocalDate.now(ZoneId.systemDefault())
                                + (FilePasswords.wanted(desk).get() ? ".zip.gpg" : ".zip"))
                .ifPresent(file -> FilePasswords.toProtect(desk, password -> backUp(file, password)));
    }

    private void askToRestore(Consumer<Path> restore) {
        desk.files().files("Choose a backup or a daily copy").stream()
                .findFirst()
                .ifPresent(file -> {
                    Label warning = Controls.wrapped(
                            (folder.isShared()
                                            ? "For every station, the workspace goes back to "
                                            : "The workspace goes back to ")
                                    + file.getFileName()
                                    + ". Work done since then will no longer show, and a recording in progress stops. The present database is kept in the workspace's backups folder, so you can return to it.");
                    warning.setPrefWidth(440);
                    desk.ask("Restore this backup?", warning, "Restore", () -> restore.accept(file));
                });
    }

    private void verify() {
        desk.tasks().run("Verifying", desk.workspace()::verify, faults -> {
            desk.tasks().news().set(faults.isEmpty() ? "The workspace is sound." : "");
            desk.tasks().error().set(String.join("\n", faults));
        });
    }

    private void backUp(Path file, @Nullable String password) {
        desk.tasks()
                .run(
                        "Backing up",
                        progress -> {
                            Destinations.checkOthers(file, folder);
                            return new Backups(folder, password).save(desk.workspace(), file, progress);
                        },
                        outcome -> {
                            desk.tasks()
                                    .news()
                                    .set("Backed up to " + file
                                            + Optional.ofNullable(outcome.kept())
                                                    .map(Labels::kept)
                                                    .orElse(""));
                            desk.tasks().error().set(String.join("\n", outcome.faults()));
                        });
    }
}
