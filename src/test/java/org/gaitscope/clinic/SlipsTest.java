package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.safekeeping.Copies;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Progress;
import org.gaitscope.simulation.Walker;
import org.gaitscope.timed.TestPlan;
import org.gaitscope.timed.TimedTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipsTest {
    private static final LocalDate DAY = LocalDate.of(2026, 1, 1);

    @TempDir
    Path temp;

    private WorkspaceFolder folder;
    private Backups backups;
    private Workspace workspace;
    private Session first;
    private Path backup;

    @BeforeEach
    void openWithOneSession() throws IOException {
        folder = new WorkspaceFolder(temp.resolve("workspace"));
        backups = new Backups(folder);
        workspace = Workspace.open(folder);
        first = Clinics.take(workspace, "A", 1);
        backup = temp.resolve("backup.zip");
    }

    @AfterEach
    void close() throws IOException {
        workspace.close();
    }

    private Path daily() {
        return folder.layout().backups().resolve("daily-" + DAY + ".db");
    }

    private static List<String> sessionsIn(Path copy) throws IOException {
        try (Database database = new Database(copy, true)) {
            return database.texts(
                    "SELECT identifier || ' ' || file_name FROM session JOIN patient ON patient.id = patient_id");
        }
    }

    @ParameterizedTest
    @CsvSource({"FOLDER, 1", "FOLDER, 2", "SERVER, 3"})
    void everydayUseLosesNothing(Store store, long seed) {
        assertThatCode(() -> new EverydayUse(store, Files.createDirectory(temp.resolve("random")), seed).run(50))
                .doesNotThrowAnyException();
    }

    @Test
    void anEmptiedDatabaseIsNotTakenForANewOneAndTheDaysCopyMendsIt() throws IOException {
        backups.roll(workspace, DAY);
        Clinics.take(workspace, "B", 2);
        backups.roll(workspace, DAY);
        workspace.close();
        Files.write(folder.layout().database(), new byte[0]);
        assertThatThrownBy(() -> Workspace.open(folder))
                .hasMessageContainingAll("is empty", "gaitscope restore", daily().toString());
        assertThat(folder.layout().database()).isEmptyFile();

        backups.restore(backups.latestCopy().orElseThrow(), Progress.SILENT);
        workspace = Workspace.open(folder);
        assertThat(workspace.sessions().all()).hasSize(2);
    }

    @Test
    void aDatabaseThatAnEarlierVersionMadeAnewIsStillKnownAsEmptied() throws IOException {
        workspace.close();
        Files.delete(folder.layout().database());
        try (Database anew = new Database(folder.layout().database())) {
            new Schema(Schema.current().migrations().subList(0, 1)).migrate(anew);
        }
        assertThatThrownBy(() -> Workspace.open(folder)).hasMessageContaining("is empty");
    }

    @Test
    void anOlderDatabasePutBackByHandIsFoundOutButAReplacedAttachmentIsNoFault() throws IOException {
        for (Walker.Condition condition : List.of(Walker.Condition.NORMAL, Walker.Condition.STIFF_KNEE)) {
            workspace
                    .attachments()
                    .attach(first.id(), Walks.save(StoredFormats.worn(condition), temp.resolve("worn.csv")), 0);
        }
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
        backups.roll(workspace, DAY);
        Session lost = Clinics.take(workspace, "B", 2);
        workspace.database.replaceWith(daily());
        assertThat(workspace.verify(Progress.SILENT))
                .singleElement()
                .asString()
                .contains(lost.contentHash(), "no session names");
    }

    @Test
    void aBackupReplacesOnlyOneThatHoldsNoMore() throws IOException {
        Files.writeString(backup, "a letter");
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).hasContent("a letter");
        backups.roll(workspace, DAY);
        Clinics.take(workspace, "B", 2);
        Session toErase = Clinics.take(workspace, "C", 3);
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).isNull();
        workspace.erase(toErase.patientId());
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).isNull();

        byte[] withB = Files.readAllBytes(backup);
        backups.restore(daily(), Progress.SILENT);
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).hasBinaryContent(withB);
    }

    @Test
    void aMissingRecordingIsNamedAndAllTheRestIsSavedAndRestored() throws IOException {
        Session second = Clinics.take(workspace, "B", 2);
        backups.roll(workspace, DAY);
        Files.delete(workspace.original(first.contentHash()));
        assertThat(backups.save(workspace, backup, Progress.SILENT).faults())
                .singleElement()
                .asString()
                .contains("session 1 is missing", "walk1.csv");
        for (Path source : List.of(backup, daily())) {
            WorkspaceFolder other = new WorkspaceFolder(Files.createTempDirectory(temp, "other"));
            assertThat(new Backups(other).bringBack(source, Progress.SILENT).faults())
                    .hasSize(1);
            try (Workspace restored = Workspace.open(other)) {
                assertThat(restored.gait(second).events()).isNotEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void erasingAfterARestoreSparesThePatientWhoHadThatNumber(boolean numberIsReused) throws IOException {
        backups.write(workspace, backup, Progress.SILENT);
        Session ofB = Clinics.take(workspace, "B", 2);
        Path aside = backups.restore(backup, Progress.SILENT).orElseThrow();
        if (numberIsReused) {
            workspace.database.execute("UPDATE sqlite_sequence SET seq = 1");
        }
        Session ofC = Clinics.take(workspace, "C", 3);
        assertThat(ofC.patientId() == ofB.patientId()).isEqualTo(numberIsReused);
        workspace.erase(ofC.patientId());
        assertThat(sessionsIn(aside)).containsExactly("A walk1.csv", "B walk2.csv");
        assertThat(workspace.original(ofB.contentHash())).exists();
        assertThat(workspace.original(ofC.contentHash())).doesNotExist();
    }

    @Test
    void erasingSparesAnothersSessionOfTheSameFileAndDamagedCopiesAndFollowsMoves() throws IOException {
        long idOfB = Clinics.take(workspace, "B", 1).patientId();
        Session reallyOfB = Clinics.take(workspace, "A", 2);
        Session reallyOfA = Clinics.take(workspace, "B", 3);
        backups.roll(workspace, DAY);
        workspace.sessions().move(reallyOfB.id(), idOfB);
        workspace.sessions().move(reallyOfA.id(), first.patientId());
        Path damaged = Files.writeString(folder.layout().backups().resolve("daily-2025-12-31.db"), "ruined");

        assertThat(workspace.eraseAndWarn(first.patientId()))
                .singleElement()
                .asString()
                .contains(damaged.toString());
        assertThat(damaged).hasContent("ruined");
        assertThat(sessionsIn(daily())).containsExactlyInAnyOrder("B walk1.csv", "B walk2.csv");
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
        assertThat(workspace.original(reallyOfA.contentHash())).doesNotExist();
    }

    @Test
    void aPatientOfVersion1IsErasedFromTheCopyKeptBeforeTheMigration() throws IOException {
        WorkspaceFolder old = new WorkspaceFolder(temp.resolve("old"));
        try (FileSystem zip =
                FileSystems.newFileSystem(SharedData.PROJECT.resolve("src/test/fixtures/1/workspace.zip"))) {
            Files.createDirectories(old.layout().recordings());
            Files.copy(zip.getPath("gaitscope.db"), old.layout().database());
            for (Path recording : Folders.list(zip.getPath("recordings"))) {
                Files.copy(recording, old.root().resolve(recording.toString()));
            }
        }
        Files.writeString(old.layout().recordings().resolve("a".repeat(64)), "a replaced attachment");
        byte[] before = Files.readAllBytes(old.layout().database());
        try (Workspace snapshot = Workspace.snapshot(old)) {
            assertThat(snapshot.alarms().reviewed()).hasSize(1);
        }
        assertThat(old.layout().database()).hasBinaryContent(before);
        try (Workspace migrated = Workspace.open(old)) {
            assertThat(migrated.verify(Progress.SILENT)).isEmpty();
            migrated.patients().save(new Patient(1, "SIM-2", "", null, "", null, null, ""));
            migrated.erase(1);
        }
        assertThat(sessionsIn(old.layout().backups().resolve("before-schema-2.db")))
                .isEmpty();
        assertThat(old.layout().recordings()).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFolderThatWasThereBeforeAndEveryBackupAreClosedToOthers() throws IOException {
        Path used = Files.createDirectory(temp.resolve("used"));
        Files.writeString(used.resolve("notes.txt"), "");
        Files.setPosixFilePermissions(used, PosixFilePermissions.fromString("rwxr-xr-x"));
        Workspace.open(new WorkspaceFolder(used)).close();
        backups.write(workspace, backup, Progress.SILENT);
        backups.roll(workspace, DAY);
        new Bundles(workspace).write(first.id(), temp.resolve("bundle.zip"));
        assertThat(List.of(used, used.resolve("gaitscope.db"), backup, daily(), temp.resolve("bundle.zip")))
                .allSatisfy(path -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                        .endsWith("------"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void noExportLandsOnTheWorkspacesOwnFilesEvenThroughALink() throws IOException {
        Path link = Files.createSymbolicLink(temp.resolve("link"), folder.root());
        for (Path own : List.of(
                folder.layout().database(), link.resolve("gaitscope.db"), link.resolve("new/../recordings/x"))) {
            assertThatThrownBy(() -> new Bundles(workspace).write(first.id(), own))
                    .hasMessageContaining("belongs to the workspace");
        }
        assertThatThrownBy(() -> backups.write(workspace, link.resolve("gaitscope.db"), Progress.SILENT))
                .hasMessageContaining("inside the workspace");
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    void theAddressOfAWindowsShareHasNoHost() {
        assertThat(Database.address(URI.create("file://server/share/a%20b/gaitscope.db")))
                .isEqualTo("file:////server/share/a%20b/gaitscope.db");
        assertThat(Database.address(URI.create("file:///C:/data/gaitscope.db")))
                .isEqualTo("file:///C:/data/gaitscope.db");
    }

    @Test
    void aBackupOfSomeoneWhoWasErasedAndThenRestoredIsNotReplaced() throws IOException {
        backups.write(workspace, backup, Progress.SILENT);
        workspace.erase(first.patientId());
        backups.roll(workspace, DAY);
        backups.restore(backup, Progress.SILENT);
        backups.restore(daily(), Progress.SILENT);
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).isNotNull();
    }

    @Test
    void theDaysCopyIsMadeAgainIfItIsLost() throws IOException {
        backups.roll(workspace, DAY);
        Files.delete(daily());
        backups.roll(workspace, DAY);
        assertThat(sessionsIn(daily())).containsExactly("A walk1.csv");
    }

    @Test
    void rejectingAnAlarmLeavesThePhysiciansOwnDiagnosis() throws IOException {
        Alarm alarm = workspace.alarms().of(first.id()).get(0);
        Mark own = new Mark(
                alarm.kind() == Alarm.Kind.LESION ? Mark.Kind.LESION : Mark.Kind.WALK,
                "hip",
                Laterality.LEFT,
                "",
                null);
        workspace.annotations().enter(first.id(), own);
        workspace.alarms().judge(alarm, Alarm.Ruling.REJECTED, "", null, "");
        assertThat(workspace.annotations().of(first.id()))
                .extracting(Annotation::mark)
                .containsExactly(own);
        assertThat(workspace.alarms().reviewed()).extracting(Alarm::id).containsExactly(alarm.id());
    }

    @Test
    void afterAClockThatRanAheadTheCopyMadeLastIsTheLatestAndIsKept() throws IOException {
        for (int day = 0; day < 14; day++) {
            backups.roll(workspace, DAY.plusYears(1).plusDays(day));
        }
        Clinics.take(workspace, "B", 2);
        backups.roll(workspace, DAY);
        assertThat(backups.latestCopy()).contains(daily());
        workspace.patients().save(Patient.identified("C"));
        backups.roll(workspace, DAY.plusDays(1));
        assertThat(new Copies(folder.layout()).daily()).hasSize(14).contains(daily());
    }

    @Test
    void aCorrectionMadeByAClockThatRanAheadYieldsToTheNext() throws IOException {
        Annotation ahead = new Annotation(
                "ahead",
                Mark.test(TimedTest.Kind.UP_AND_GO),
                "another",
                Instant.now().plus(Duration.ofDays(365)),
                false);
        workspace.annotations().add(first.id(), ahead, List.of());
        workspace.annotations().enter(first.id(), Mark.test(null));
        assertThat(new Corrections(workspace.annotations().of(first.id())).tests())
                .isEqualTo(new TestPlan(null, true, null, List.of()));
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = "a password")
    void aBackupNeedsNoRoomInTheWorkspace(String password) throws IOException {
        FileUtils.deleteDirectory(folder.layout().scratch().toFile());
        Files.writeString(folder.layout().scratch(), "in the way");
        Backups own = new Backups(folder, password);
        own.write(workspace, backup, Progress.SILENT);
        assertThat(own.save(workspace, backup, Progress.SILENT).kept()).isNull();
        assertThat(new Backups(new WorkspaceFolder(temp.resolve("new")), password)
                        .bringBack(backup, Progress.SILENT)
                        .faults())
                .isEmpty();
    }

    @Test
    void aBackupOfAnEarlierVersionIsReplacedByOneThatHoldsItAll() throws IOException {
        Files.copy(SharedData.PROJECT.resolve("src/test/fixtures/1/workspace.zip"), backup);
        backups.restore(backup, Progress.SILENT);
        assertThat(backups.save(workspace, backup, Progress.SILENT).kept()).isNull();
    }
}
