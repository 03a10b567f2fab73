package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import javafx.scene.Node;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Bundles;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.DatabaseUse;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.health.HealthModel;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.Test;

class SafekeepingTest extends WindowTest {
    private void addPatient(String identifier) {
        clickOn("#show-patients").clickOn("#new-patient");
        fill("#field-identifier", identifier);
        confirmDialog();
        awaitText("#patient-title", identifier);
    }

    private void closeOutcome() {
        awaitText("#restored", "The workspace is now as in");
        clickOn("Close");
        focusWindow();
    }

    private List<String> patients() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            return workspace.patients().search("").stream()
                    .map(Patient::identifier)
                    .toList();
        }
    }

    /** Stands for a screen that reads the database where it should not. */
    private record Careless(Workspace workspace) implements Callable<Object> {
        @Override
        public Object call() throws IOException {
            return workspace.setting("theme");
        }
    }

    @Test
    void databaseWorkOnTheInterfaceThreadFailsAnyWindowTest() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            interact(new Careless(workspace));
        }
        assertThatThrownBy(this::quit).hasMessageContaining("interface thread");
    }

    @Test
    void anEmptiedDatabaseComesBackWithTheWorkUpToClosing() throws Throwable {
        addPatient("P1");
        quit();
        Files.write(folder().root().resolve("gaitscope.db"), new byte[0]);
        start();
        awaitText("#unopened", "is empty");
        clickOn("#restore-latest");
        closeOutcome();
        clickOn("#show-patients");
        await(() -> shows("P1"));
        assertThat(patients()).containsExactly("P1");
    }

    @Test
    void aDamagedDatabaseIsKeptAndAWrongFileChangesNothing() throws Throwable {
        Path backup = temp.resolve("clinic.zip");
        try (Workspace workspace = Workspace.open(folder())) {
            Files.delete(workspace.original(Clinics.take(workspace, "P1", 1).contentHash()));
        }
        Files.writeString(backup, "something else");
        picked = List.of(backup);
        clickOn("#show-settings").clickOn("#back-up");
        awaitText("#status", "kept as clinic.kept-1.zip");
        assertThat(text("#error")).contains("is missing");
        quit();
        Files.writeString(folder().root().resolve("gaitscope.db"), "not a database ".repeat(100));
        start();
        awaitText("#unopened", "damaged");
        picked = List.of(temp.resolve("clinic.kept-1.zip"));
        clickOn("#restore-file");
        awaitText("#unopened", "not a whole GaitScope backup");
        picked = List.of(backup);
        clickOn("#restore-file");
        awaitText("#restored", "is missing");
        assertThat(text("#restored")).contains("kept as", "before-restore");
        assertThat(patients()).containsExactly("P1");
    }

    @Test
    void settingsRestoresABackup() throws IOException {
        addPatient("P1");
        picked = List.of(temp.resolve("clinic.zip"));
        clickOn("#show-settings").clickOn("#back-up");
        awaitText("#status", "Backed up");
        addPatient("P2");
        clickOn("#show-settings").clickOn("#restore").clickOn("#dialog-confirm");
        closeOutcome();
        addPatient("P3");
        assertThat(patients()).containsExactlyInAnyOrder("P1", "P3");
    }

    @Test
    void theDailyCopyFollowsTheWork() throws IOException {
        WorkspaceFolder other = new WorkspaceFolder(temp.resolve("other"));
        try (Workspace workspace = Workspace.open(other)) {
            DailyCopy copy = new DailyCopy(workspace, Tasks.inBackground(), Duration.ofMillis(50));
            await(() -> Files.isDirectory(other.root().resolve("backups")));
            workspace.patients().save(Patient.identified("P1"));
            await(() -> new Backups(other).latestCopy().isPresent());
            copy.stop(false);
            assertThat(new Backups(other).latestCopy()).isPresent();
        }
    }

    @Test
    void aTakenIdentifierKeepsTheFormOpen() throws IOException {
        addPatient("P1");
        clickOn("#new-patient");
        fill("#field-identifier", "P1");
        clickOn("#dialog-confirm");
        awaitText("#dialog-problem", "already has that identifier");
        fill("#field-identifier", "P2");
        confirmDialog();
        assertThat(patients()).containsExactlyInAnyOrder("P1", "P2");
    }

    @Test
    void erasingNamesACopyThatItCouldNotClear() throws IOException {
        addPatient("P1");
        Files.writeString(
                Files.createDirectories(folder().root().resolve("backups")).resolve("daily-2020-01-01.db"),
                "torn ".repeat(300));
        clickOn("#erase");
        fill("#erase-identifier", "P1");
        confirmDialog();
        awaitText("#error", "daily-2020-01-01.db");
        assertThat(text("#status")).contains("see the warning");
    }

    @Test
    void aBundleOfSomeoneWithAnotherBirthDateWaitsForAnAnswer() throws IOException {
        Path bundle = temp.resolve("visit.gaitscope");
        try (Workspace sender = Workspace.open(new WorkspaceFolder(temp.resolve("sender")));
                Workspace here = Workspace.open(folder())) {
            sender.patients().save(new Patient(0, "P1", "", LocalDate.of(1950, 1, 1), "", null, null, ""));
            Session session = Clinics.take(sender, "P1", 1);
            new Bundles(sender).write(session.id(), bundle);
            long id = here.patients()
                    .save(new Patient(0, "P1", "", LocalDate.of(1960, 1, 1), "", null, null, ""))
                    .id();
            picked = List.of(bundle);
            clickOn("#show-patients").clickOn("Import bundle…");
            awaitText("#doubt", "1950-01-01");
            clickOn(lookup(".dialog-pane").lookup("Cancel").queryAs(Node.class));
            focusWindow();
            assertThat(here.sessions().of(id)).isEmpty();

            clickOn("Import bundle…");
            awaitText("#doubt", "1960-01-01");
            confirmDialog();
            awaitText("#patient-title", "P1");
            assertThat(here.sessions().of(id)).hasSize(1);
        }
    }

    @Test
    void aLockedDatabaseIsNeitherOfferedNorGivenARestore() throws Throwable {
        addPatient("P1");
        quit();
        Backups backups = new Backups(folder());
        Path copy = backups.latestCopy().orElseThrow();
        Closeable lock = DatabaseUse.lock(folder());
        try (lock) {
            assertThatThrownBy(() -> backups.bringBack(copy, Progress.SILENT)).hasMessageContaining("locked");
            start();
            awaitText("#unopened", "locked");
            assertThat(lookup("#restore-latest").queryAll()).isEmpty();
            assertThat(lookup("#restore-file").queryAll()).isEmpty();
        }
        clickOn("Try again");
        await(() -> lookup("#show-patients").tryQuery().isPresent());
        assertThat(patients()).containsExactly("P1");
    }

    @Test
    void aBackupSparesAnotherWorkspace() throws IOException {
        WorkspaceFolder other = new WorkspaceFolder(temp.resolve("other"));
        Workspace.open(other).close();
        Path database = other.root().resolve("gaitscope.db");
        byte[] before = Files.readAllBytes(database);
        picked = List.of(database);
        clickOn("#show-settings").clickOn("#back-up");
        awaitText("#error", "belongs to the workspace");
        assertThat(database).hasBinaryContent(before);
    }

    @Test
    void aModelExportKeepsWhatIsInItsWayAndSparesTheWorkspace() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            workspace.models().add(HealthModel.starter(), null, Set.of());
        }
        clickOn("#show-models");
        await(() -> !lookup("#shelf").queryListView().getItems().isEmpty());
        interact(() -> lookup("#shelf").queryListView().getSelectionModel().selectFirst());
        picked = List.of(Files.writeString(temp.resolve("model.json"), "something else"));
        clickOn("#export-model");
        awaitText("#status", "kept as model.kept-1.json");
        assertThat(temp.resolve("model.kept-1.json")).hasContent("something else");
        picked = List.of(folder().root().resolve("gaitscope.db"));
        clickOn("#export-model");
        awaitText("#error", "belongs to the workspace");
    }

    @Test
    void anotherWorkspacesBackupWaitsForAnAnswer() throws IOException {
        addPatient("P1");
        picked = List.of(SharedData.PROJECT.resolve("src/test/fixtures/3/workspace.zip"));
        clickOn("#show-settings").clickOn("#restore").clickOn("#dialog-confirm");
        awaitText("#foreign", "replaces this workspace's 1 patient");
        assertThat(patients()).containsExactly("P1");
        clickOn("#restore-foreign");
        awaitText("#restored", "Restore that file to go back");
        assertThat(patients()).containsExactly("SIM-1");
    }

    @Test
    void aLikeRecordIsPointedOutMergedAndPartedAgain() throws IOException {
        addPatient("p 1");
        addPatient("P1");
        awaitText("#alike", "the same person as p 1");
        clickOn("#alike-answer");
        awaitText("#merge-question", "P1 gets the sessions");
        confirmDialog();
        awaitText("#merged", "p 1 was merged");
        assertThat(patients()).containsExactly("P1");
        clickOn("#merged-answer");
        await(() -> shows("#alike"));
        assertThat(patients()).containsExactly("p 1", "P1");

        clickOn("#merge");
        fill("#patient-identifier", "p 1");
        clickOn("#dialog-confirm");
        awaitText("#merge-question", "P1 gets the sessions");
    }

    @Test
    void anImprobableHeightIsQueriedOnce() throws IOException {
        clickOn("#show-patients").clickOn("#new-patient");
        fill("#field-identifier", "P1");
        fill("#field-birth-date", "1950-01-01");
        fill("#field-height", "1,08");
        clickOn("#dialog-confirm");
        awaitText("#dialog-problem", "improbable");
        assertThat(patients()).isEmpty();
        confirmDialog();
        assertThat(patients()).containsExactly("P1");
    }
}
