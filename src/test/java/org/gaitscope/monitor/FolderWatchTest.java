package org.gaitscope.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.FolderOnly;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Store;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Card;
import org.gaitscope.motion.Progress;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class FolderWatchTest {
    @Parameter
    Store store;

    @TempDir
    Path temp;

    private final List<String> news = new ArrayList<>();
    private Workspace workspace;
    private Path in;

    @BeforeEach
    void open() throws IOException {
        workspace = Workspace.open(store.at(temp.resolve("workspace")));
        in = Files.createDirectory(temp.resolve("in"));
    }

    @AfterEach
    void close() throws IOException {
        workspace.close();
    }

    private Path drop(String patient, long seed) throws IOException {
        return Walks.save(
                Walks.kinect(Walker.Condition.NORMAL, null, seed),
                Files.createDirectories(in.resolve(patient)).resolve("walk.csv"));
    }

    private static void watch(Workspace workspace, Path folder, Consumer<String> news) throws IOException {
        FolderWatch watch = new FolderWatch(workspace, folder, Duration.ZERO, news);
        for (int look = 0; look < 3; look++) {
            watch.look(Instant.EPOCH, () -> false);
        }
    }

    @Test
    void aFileThatResumesGrowingStaysOneSessionAndAnotherWalkOfItsNameDoesNot() throws IOException {
        Path file = drop("P1", 1);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        watch(workspace, in, news::add);
        Files.write(file, whole);
        watch(workspace, in, news::add);
        assertThat(workspace.sessions().all()).hasSize(1);
        assertThat(workspace.original(workspace.sessions().get(1).contentHash()))
                .hasBinaryContent(whole);
        assertThat(news).last().asString().contains("Session 1 has grown");

        drop("P1", 2);
        watch(workspace, in, news::add);
        assertThat(workspace.sessions().all()).hasSize(2);
    }

    @Test
    void anOpenPoseFolderThatResumesGrowingStaysOneSession() throws IOException {
        List<Path> frames = Recordings.filesOf(SharedData.path("openpose/normal_walk"), null);
        Path folder = Files.createDirectories(in.resolve("P1/walk"));
        for (List<Path> half :
                List.of(frames.subList(0, frames.size() / 2), frames.subList(frames.size() / 2, frames.size()))) {
            for (Path frame : half) {
                Files.copy(frame, folder.resolve(frame.getFileName()));
            }
            watch(workspace, in, news::add);
        }
        assertThat(workspace.sessions().all()).hasSize(1);
        assertThat(news).last().asString().contains("Session 1 has grown");
    }

    @Test
    void whatPeopleDidStandsWhenTheFolderIsMovedOrCopied() throws IOException {
        List<String> patients = List.of("A-erased", "B-binned", "C-moved", "D-renamed");
        for (String patient : patients) {
            drop(patient, patients.indexOf(patient));
        }
        watch(workspace, in, news::add);
        workspace.erase(1);
        workspace.sessions().bin(2, true);
        workspace.sessions().move(3, 2);
        workspace.patients().save(new Patient(4, "E", "", null, "", null, null, ""));
        news.clear();
        Path moved = Files.move(in, temp.resolve("moved"));
        watch(workspace, moved, news::add);
        assertThat(news).isEmpty();

        FileUtils.copyDirectory(moved.toFile(), in.toFile());
        for (String patient : patients) {
            Files.setLastModifiedTime(in.resolve(patient).resolve("walk.csv"), FileTime.fromMillis(0));
        }
        watch(workspace, in, news::add);
        assertThat(news).hasSize(4).noneMatch(each -> each.contains("taken in"));
        assertThat(workspace.patients().search(""))
                .extracting(Patient::identifier)
                .containsExactlyInAnyOrder("B-binned", "C-moved", "E");
        assertThat(workspace.sessions().all())
                .extracting(session -> session.patientId())
                .containsExactly(2L, 4L);
    }

    @Test
    void aFileKnownByItsAbsolutePathStaysKnownAfterAMove() throws IOException {
        Path file = drop("P1", 1);
        workspace.noteHandled(
                Card.hash(Stream.of(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file))));
        watch(workspace, in, news::add);
        watch(workspace, Files.move(in, temp.resolve("moved")), news::add);
        assertThat(workspace.patients().search("")).isEmpty();
    }

    @Test
    @FolderOnly
    void theDaysCopyHoldsAnIntakeEvenWhenTheWatchIsStoppedAtOnce() throws IOException {
        drop("P1", 1);
        drop("P2", 2);
        FolderWatch watch = new FolderWatch(workspace, in, Duration.ZERO, news::add);
        watch.look(Instant.EPOCH, () -> false);
        watch.look(Instant.EPOCH, () -> !news.isEmpty());
        WorkspaceFolder other = new WorkspaceFolder(Files.createDirectory(temp.resolve("other")));
        Files.copy(
                new Backups(workspace.folder()).latestCopy().orElseThrow(),
                other.root().resolve("gaitscope.db"));
        try (Workspace copy = Workspace.snapshot(other)) {
            assertThat(copy.sessions().all()).hasSize(1);
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs a privilege")
    void whatCannotBeTakenInIsToldOnceAndNamesNobody() throws IOException {
        Files.writeString(in.resolve("Muster.csv"), "");
        Files.createSymbolicLink(in.resolve("Muster"), temp.resolve("unmounted"));
        watch(workspace, in, news::add);
        assertThat(news).hasSize(2).noneMatch(each -> each.contains("Muster"));
        assertThat(String.join(" ", news)).contains("at the top", "cannot be read");
    }

    @Test
    @FolderOnly
    void aFileThatUsesUpTheMemoryStopsNeitherAnImportNorTheWatch() throws Exception {
        Path walk = drop("P1", 1);
        List<String> rows = Files.readAllLines(walk);
        String points = rows.get(1).substring(rows.get(1).indexOf(','));
        try (Writer out = Files.newBufferedWriter(walk.resolveSibling("long.csv"))) {
            out.write(rows.get(0) + "\n");
            for (int frame = 0; frame < 100_000; frame++) {
                out.write(frame / 50.0 + points + "\n");
            }
        }
        Path output = temp.resolve("output");
        int status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ShortOfMemory.class.getName(),
                        temp.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start()
                .waitFor();
        assertThat(output)
                .content()
                .containsSubsequence("long.csv: is too large", "imported as session 1", "set-aside", "arrived again");
        assertThat(status).isZero();
        assertThat(in.resolve("set-aside/P1/long.csv.reason.txt")).content().contains("too large");
    }

    /** Imports and then watches, in a process of its own. */
    static final class ShortOfMemory {
        private ShortOfMemory() {}

        public static void main(String[] arguments) throws IOException {
            Path in = Path.of(arguments[0], "in");
            try (Workspace workspace = Workspace.open(new WorkspaceFolder(in.resolveSibling("workspace")))) {
                new Intake(workspace)
                        .take(
                                Patient.identified("P1"),
                                List.of(in),
                                ReadOptions.AUTOMATIC,
                                Progress.SILENT,
                                outcome -> System.out.println(outcome.message()));
                watch(workspace, in, System.out::println);
            }
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs a privilege")
    void aLinkedFolderAmongAPatientsFilesIsToldOf() throws IOException {
        Path walk = drop("P1", 1);
        Files.createSymbolicLink(walk.resolveSibling("Muster"), Files.createDirectory(temp.resolve("elsewhere")));
        watch(workspace, in, news::add);
        assertThat(workspace.sessions().all()).hasSize(1);
        assertThat(String.join(" ", news)).contains("cannot be read").doesNotContain("Muster");
    }

    @Test
    void anUnreadableFolderHoldsUpNoneOfThePatientsOtherFiles() throws IOException {
        Path closed = Files.createDirectory(drop("P1", 1).resolveSibling("closed"));
        try {
            assumeTrue(
                    closed.toFile().setReadable(false, false) && !Files.isReadable(closed),
                    "This user can read any folder");
            watch(workspace, in, news::add);
            assertThat(workspace.sessions().all()).hasSize(1);
            assertThat(String.join(" ", news)).contains("cannot be read");
        } finally {
            closed.toFile().setReadable(true);
        }
    }

    @Test
    void filesThatWaitDoNotBringBackAPatientWhoIsErasedMeanwhile() throws IOException {
        drop("P1", 1);
        watch(workspace, in, news::add);
        Walks.save(Walks.kinect(Walker.Condition.NORMAL, null, 2), in.resolve("P1/second.csv"));
        FolderWatch watch = new FolderWatch(workspace, in, Duration.ZERO, news::add);
        watch.look(Instant.EPOCH, () -> false);
        workspace.erase(workspace.sessions().get(1).patientId());
        for (int look = 0; look < 3; look++) {
            watch.look(Instant.EPOCH, () -> false);
        }
        assertThat(workspace.patients().search("")).isEmpty();
        assertThat(news).last().asString().contains("erased patient");
    }
}
