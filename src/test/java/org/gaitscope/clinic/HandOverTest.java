package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class HandOverTest {
    @Parameter
    Store store;

    @TempDir
    Path temp;

    private Workspace here;
    private Workspace there;
    private Session session;
    private Annotation note;

    @BeforeEach
    void openTwoWorkspaces() throws IOException {
        here = Workspace.open(store.at(temp.resolve("here")));
        there = Workspace.open(store.at(temp.resolve("there")));
        here.patients().save(new Patient(0, "P1", "Name A", LocalDate.of(1950, 1, 2), "", 1.7, null, ""));
        session = Clinics.take(here, "P1", 1);
        note = Clinics.annotate(here, session, Mark.interval("stumble", new Interval(1, 2)));
        new Bundles(here).write(session.id(), temp.resolve("bundle"));
    }

    @AfterEach
    void close() throws IOException {
        here.close();
        there.close();
    }

    @Test
    void aBundleGoesThereAndComesBackWithThePhysiciansLabel() throws IOException {
        Session received =
                Clinics.take(there, null, temp.resolve("bundle")).get(0).session();
        assertThat(there.patients().get(received.patientId()))
                .isEqualTo(here.patients().get(session.patientId()));
        assertThat(received.details()).isEqualTo(session.details());
        Annotation verdict =
                Clinics.annotate(there, received, new Mark(Mark.Kind.WALK, "leg_pain", Laterality.LEFT, "mild", null));
        new Bundles(there).write(received.id(), temp.resolve("back"));
        assertThat(Clinics.take(here, null, temp.resolve("back")).get(0).duplicate())
                .isTrue();
        assertThat(here.annotations().of(session.id()))
                .extracting(Annotation::mark)
                .containsExactly(note.mark(), verdict.mark());
    }

    @Test
    void aBundleIsNotFiledUnderAnotherPersonWithTheSameIdentifier() throws IOException {
        there.patients().save(new Patient(0, "P1", "Name B", null, "", null, null, ""));
        assertThat(Clinics.take(there, null, temp.resolve("bundle")).get(0).message())
                .contains("another name (Name A");
        assertThat(there.sessions().all()).isEmpty();
    }

    @Test
    void aBundleCannotWriteOutsideTheWorkspace() throws IOException {
        try (ZipFile honest = new ZipFile(temp.resolve("bundle").toFile());
                ZipOutputStream odd = new ZipOutputStream(Files.newOutputStream(temp.resolve("odd")))) {
            for (ZipEntry entry : Collections.list(honest.entries())) {
                odd.putNextEntry(new ZipEntry(entry.getName()));
                odd.write(new String(honest.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
                        .replace("walk1.csv", "../escaped")
                        .getBytes(StandardCharsets.UTF_8));
            }
            odd.putNextEntry(new ZipEntry("../escaped"));
        }
        assertThat(Clinics.take(there, null, temp.resolve("odd")).get(0).session())
                .isNotNull();
        assertThat(FileUtils.listFiles(temp.toFile(), null, true))
                .noneMatch(file -> file.getName().equals("escaped"));
    }

    @Test
    void aBackupRestoresEverythingOverAnOpenWorkspace() throws IOException {
        here.folder().remember(Map.of("genou", "left_knee"));
        new Backups(here.folder()).write(here, temp.resolve("backup.zip"), Progress.SILENT);
        Clinics.take(there, "Other", 2);
        assertThat(new Backups(there.folder()).restore(temp.resolve("backup.zip"), Progress.SILENT))
                .get()
                .satisfies(aside -> assertThat(aside).exists());
        assertThat(there.sessions().all()).containsExactly(session);
        assertThat(there.annotations().of(session.id())).containsExactly(note);
        assertThat(there.folder().mappings()).isEqualTo(here.folder().mappings());
        assertThat(there.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    void aDamagedBackupChangesNothing() throws IOException {
        new Backups(here.folder()).write(here, temp.resolve("backup.zip"), Progress.SILENT);
        byte[] bytes = Files.readAllBytes(temp.resolve("backup.zip"));
        bytes[bytes.length / 2] ^= 1;
        Session own = Clinics.take(there, "Other", 2);
        assertThatThrownBy(() -> new Backups(there.folder())
                        .restore(Files.write(temp.resolve("backup.zip"), bytes), Progress.SILENT))
                .hasMessageContaining("backup.zip: is damaged");
        assertThat(there.sessions().all()).containsExactly(own);
    }

    @Test
    @FolderOnly
    void dailyCopiesRollAndMendARuinedDatabase() throws IOException {
        Backups backups = new Backups(here.folder());
        for (int day = 1; day <= 20; day++) {
            backups.roll(here, LocalDate.of(2026, 1, day));
        }
        assertThat(Folders.list(here.folder().layout().backups()))
                .hasSize(14)
                .first()
                .hasToString(here.folder()
                        .layout()
                        .backups()
                        .resolve("daily-2026-01-07.db")
                        .toString());
        here.close();
        Files.writeString(here.folder().layout().database(), "ruined".repeat(1000));
        assertThatThrownBy(() -> Workspace.open(here.folder())).hasMessageContaining("gaitscope restore");
        backups.restore(here.folder().layout().backups().resolve("daily-2026-01-20.db"), Progress.SILENT);
        here = Workspace.open(here.folder());
        assertThat(here.annotations().of(session.id())).containsExactly(note);
    }

    @Test
    void verifyNamesAnAlteredRecordingAndImportingMendsIt() throws IOException {
        Files.writeString(here.folder().layout().recordings().resolve(session.contentHash()), "altered");
        if (store == Store.SERVER) {
            here.database.execute("UPDATE piece SET bytes = 'altered'");
        }
        assertThat(here.verify(Progress.SILENT)).singleElement().asString().contains("session 1 has been altered");
        Clinics.take(here, "P1", 1);
        assertThat(here.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    void anyDetailThatDisagreesStopsABundleUntilAPersonConfirms() throws IOException {
        there.patients().save(new Patient(0, "Q1", "Name B", null, "", null, null, ""));
        there.patients().save(new Patient(0, "Q2", "", LocalDate.of(1951, 1, 2), "", null, null, ""));
        there.patients().save(new Patient(0, "Q3", "A, NAME", null, "", null, null, ""));
        Path bundle = temp.resolve("bundle");
        assertThat(Clinics.take(there, "Q1", bundle).get(0).message()).contains("another name", "Nothing was imported");
        assertThat(new Bundles(there).doubt(bundle, "Q2")).get().asString().contains("another birth date");
        assertThat(new Bundles(there).doubt(bundle, "Q3")).isEmpty();
        assertThat(there.sessions().all()).isEmpty();

        new Intake(there)
                .withIdentityConfirmed()
                .take(Patient.identified("Q1"), List.of(bundle), ReadOptions.AUTOMATIC, Progress.SILENT, outcome -> {});
        assertThat(there.sessions().all()).hasSize(1);
    }

    @Test
    void ofOneAuthorsTwoLabelsForAWalkTheLaterIsExported() throws IOException {
        Clinics.annotate(here, session, new Mark(Mark.Kind.WALK, "normal", null, "", null));
        Clinics.annotate(here, session, new Mark(Mark.Kind.WALK, "leg_pain", null, "", null));
        LabelExport.write(here, temp.resolve("out"), false, Progress.SILENT);
        assertThat(Manifest.read(temp.resolve("out/manifest.csv")))
                .extracting(Manifest.Entry::label)
                .containsExactly("stumble", "leg_pain");

        here.annotations().enter(session.id(), new Mark(Mark.Kind.WALK, "back_pain", null, "", null));
        assertThat(here.annotations().of(session.id()))
                .extracting(each -> each.mark().label())
                .containsExactly("stumble", "back_pain");
    }
}
