package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Side;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Store.class)
class WorkspaceTest {
    @Parameter
    Store store;

    private static final Mark STUMBLE = Mark.interval("stumble", new Interval(1, 2));

    @TempDir
    Path temp;

    private WorkspaceFolder folder;
    private Workspace workspace;
    private Session session;

    @BeforeEach
    void openWithOneSession() throws IOException {
        folder = store.at(temp.resolve("work space?é%20"));
        workspace = Workspace.open(folder);
        session = Clinics.take(workspace, "P1", 1);
    }

    @AfterEach
    void close() throws IOException {
        workspace.close();
    }

    @Test
    void theFolderIsPrivateAndKeepsTheOriginalByteForByte() throws IOException {
        assertThat(folder.layout().recordings().resolve(session.contentHash()))
                .hasSameBinaryContentAs(temp.resolve("walk1.csv"));
        assumeTrue(temp.getFileSystem().supportedFileAttributeViews().contains("posix"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.root())))
                .isEqualTo("rwx------");
    }

    @Test
    void aDuplicateIsRecognisedAndABadFileStopsNothing() throws IOException {
        Path inbox = Files.createDirectory(temp.resolve("inbox"));
        Files.writeString(inbox.resolve("a.txt"), "notes");
        Files.copy(temp.resolve("walk1.csv"), inbox.resolve("b.csv"));
        Walks.save(Walks.normal(), inbox.resolve("c.csv"));
        assertThat(Clinics.take(workspace, "P1", inbox))
                .extracting(outcome -> outcome.message()
                        .substring(inbox.toString().length() + 1)
                        .replaceFirst(" Dated .*", ""))
                .containsExactly(
                        "a.txt: is not a recording: it holds text, but no table of numbers.",
                        "b.csv: already imported as session 1.",
                        "c.csv: imported as session 2.");
    }

    @Test
    void aRealOpenPoseFolderIsOneSession() throws IOException {
        assertThat(Clinics.take(workspace, "P1", SharedData.path("openpose/japanese-names")))
                .hasSize(1);
        assertThat(workspace.gait(workspace.sessions().get(2)).recording().frames())
                .isEqualTo(343);
        assertThat(Clinics.take(workspace, "P1", SharedData.path("openpose/japanese-names"))
                        .get(0)
                        .duplicate())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "O'Brien\"; DROP TABLE patient;--",
                "=cmd|' /C calc'!A0",
                "../../etc/passwd",
                "山田 Ωμέγα Иванов مريم",
                "100%_\\"
            })
    void anyNameStaysText(String name) throws IOException {
        Session own = Clinics.take(workspace, name, 2);
        Clinics.annotate(workspace, own, Mark.interval(name, new Interval(0, 1)));
        assertThat(workspace.patients().search(name))
                .extracting(Patient::identifier)
                .containsExactly(name);
        LabelExport.write(workspace, temp.resolve("out"), false, Progress.SILENT);
        assertThat(Manifest.read(temp.resolve("out/manifest.csv")))
                .singleElement()
                .extracting(Manifest.Entry::person, Manifest.Entry::label)
                .containsExactly(name, name);
        assertThat(Files.readString(temp.resolve("out/manifest.csv"))).doesNotContainPattern("(^|,)\"?=");
    }

    @Test
    void searchIgnoresCaseAccentsAndWordOrder() throws IOException {
        Patient saved = workspace
                .patients()
                .save(new Patient(
                        0, "P2", "Zoë Müller", LocalDate.of(1950, 2, 3), "female", 1.6, Laterality.LEFT, "notes"));
        assertThat(workspace.patients().search("MULLER zoe 1950")).containsExactly(saved);
        assertThatThrownBy(() -> workspace.patients().save(Patient.identified("P2")))
                .hasMessageContaining("already has");
    }

    @Test
    void aPseudonymisedExportHoldsNoIdentifierOrAuthor() throws IOException {

        Clinics.annotate(workspace, session, STUMBLE);
        LabelExport.write(workspace, temp.resolve("out"), true, Progress.SILENT);
        assertThat(Files.readString(temp.resolve("out/manifest.csv")))
                .contains("walk-1.csv,person1,stumble")
                .doesNotContain("P1", workspace.audit().author());
    }

    @Test
    void correctionsFeedTheMeasures() throws IOException {
        Gait before = workspace.gait(session);
        FootEvent strike = before.events().stream()
                .filter(event -> event.is(FootEvent.Type.FOOT_STRIKE, Side.LEFT))
                .skip(1)
                .findFirst()
                .orElseThrow();
        Clinics.annotate(workspace, session, Mark.event(Mark.Kind.EVENT_ADDED, strike.at(strike.timeS() + 0.1)));
        Clinics.annotate(workspace, session, new Mark(Mark.Kind.SIDES_SWAPPED, "sides_swapped", null, "", null));
        Gait after = workspace.gait(session);
        assertThat(after.events())
                .hasSameSizeAs(before.events())
                .contains(new FootEvent(FootEvent.Type.FOOT_STRIKE, Side.RIGHT, strike.timeS() + 0.1));
        assertThat(after.parameters().unscaled(Measure.STEP_TIME, Side.RIGHT))
                .isGreaterThan(before.parameters().unscaled(Measure.STEP_TIME, Side.LEFT) + 0.01);
    }

    @Test
    void aSessionKeepsItsNotesAndHistoryThroughAMoveAndTheBin() throws IOException {
        Annotation note = Clinics.annotate(workspace, session, STUMBLE);
        long other = workspace.patients().save(Patient.identified("P2")).id();
        workspace.sessions().move(session.id(), other);
        workspace.sessions().bin(session.id(), true);
        assertThat(workspace.sessions().all()).isEmpty();
        workspace.sessions().bin(session.id(), false);
        assertThat(workspace
                        .annotations()
                        .of(workspace.sessions().of(other).get(0).id()))
                .containsExactly(note);
        assertThat(workspace.audit().of(other))
                .extracting(Audit.Entry::action)
                .contains("Session 1: Entered \"Stumble, 1.00 to 2.00 s\"", "Session 1: Moved to the bin");
    }

    @Test
    void erasingLeavesNoTraceInAnyFile() throws IOException {
        Session secret = Clinics.take(workspace, "Secret-Identifier", 2);
        Clinics.annotate(workspace, secret, Mark.interval("Secret-Label", new Interval(0, 1)));
        new Backups(folder).roll(workspace, LocalDate.of(2026, 1, 1));
        workspace.erase(secret.patientId());
        assertThat(FileUtils.listFiles(folder.root().toFile(), null, true))
                .hasSize(store == Store.FOLDER ? 3 : 1)
                .allSatisfy(file -> assertThat(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1))
                        .doesNotContainIgnoringCase("secret"));
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    @FolderOnly
    void aNewerSchemaIsRefusedUntouched() throws IOException {
        workspace.database.execute("PRAGMA user_version = 99");
        byte[] before = Files.readAllBytes(folder.layout().database());
        assertThatThrownBy(() -> Workspace.open(folder)).hasMessageContaining("newer GaitScope");
        assertThat(folder.layout().database()).hasBinaryContent(before);
    }

    @Test
    @FolderOnly
    void aFullDiskRefusesTheEditAndKeepsTheRest() throws IOException {
        Annotation kept = Clinics.annotate(workspace, session, STUMBLE);
        workspace.database.execute("PRAGMA max_page_count = 1");
        assertThatThrownBy(() ->
                        Clinics.annotate(workspace, session, Mark.interval("x".repeat(100_000), new Interval(0, 1))))
                .hasMessageContaining("the disk is full");
        assertThat(workspace.annotations().of(session.id())).containsExactly(kept);
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    @FolderOnly
    void aReadOnlyWorkspaceSaysSoAndStaysSound() throws IOException {
        // Permissions do not bind root, so SQLite itself is told that it may not write.
        workspace.database.execute("PRAGMA query_only = ON");
        assertThat(Clinics.take(workspace, "P2", temp.resolve("walk1.csv"))
                        .get(0)
                        .message())
                .contains("may be read-only");
        assertThat(workspace.verify(Progress.SILENT)).isEmpty();
        assertThatThrownBy(() -> Workspace.open(new WorkspaceFolder(temp.resolve("walk1.csv/inside"))))
                .hasMessageContaining("cannot be used as the workspace");
    }

    @ParameterizedTest
    @EnumSource(Crashes.Work.class)
    @FolderOnly
    void aKilledProcessLosesNothingThatItAcknowledged(Crashes.Work work) throws IOException, InterruptedException {
        for (int round = 0; round < 2; round++) {
            assertThat(Crashes.killOnce(temp.resolve("killed" + round), work, new Random(round * 4096L)))
                    .isGreaterThanOrEqualTo(work == Crashes.Work.MIGRATE ? 0 : 1);
        }
    }

    @Test
    @FolderOnly
    void twoProcessesWriteAtOnce() throws IOException, InterruptedException {
        Process other = Crashes.start(folder.root(), Crashes.Work.ANNOTATE);
        try (BufferedReader said = other.inputReader()) {
            String theirs = said.readLine().split(" ")[1];
            String ours = Clinics.annotate(workspace, session, STUMBLE).uid();
            assertThat(workspace.annotations().of(session.id()))
                    .extracting(Annotation::uid)
                    .contains(theirs, ours);
        } finally {
            other.destroyForcibly().waitFor();
        }
    }

    @Test
    @FolderOnly
    void kappaMatchesAWorkedExample() {
        List<List<String>> pairs = Stream.of(
                        Collections.nCopies(20, List.of("y", "y")),
                        Collections.nCopies(5, List.of("y", "n")),
                        Collections.nCopies(10, List.of("n", "y")),
                        Collections.nCopies(15, List.of("n", "n")))
                .flatMap(List::stream)
                .toList();
        assertThat(Agreement.kappa(pairs)).isCloseTo(0.4, within(1e-9));
        assertThat(Agreement.onIntervals(
                        List.of(
                                Annotation.now(STUMBLE, "a", false),
                                Annotation.now(Mark.interval("stumble", new Interval(1, 3)), "b", false)),
                        "a",
                        "b",
                        4))
                .isCloseTo(0.5, within(1e-9));
    }
}
