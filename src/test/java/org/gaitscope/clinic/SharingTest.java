package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.TableCopy;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharingTest {
    @TempDir
    Path temp;

    private Workspace own;
    private Session session;

    @BeforeEach
    void fill() throws IOException {
        own = Workspace.open(new WorkspaceFolder(temp.resolve("own")));
        own.erase(Clinics.take(own, "Gone", 2).patientId());
        session = Clinics.take(own, "Zoë", 1);
        own.alarms().judge(own.alarms().unreviewed().get(0), Alarm.Ruling.CONFIRMED, "", null, "seen");
        own.folder().remember(Map.of("genou", "left_knee"));
    }

    @AfterEach
    void close() throws IOException {
        own.close();
    }

    private void holdsTheSame(Workspace copy) throws IOException {
        assertThat(copy.sessions().all()).containsExactly(session);
        assertThat(copy.patients().search("")).isEqualTo(own.patients().search(""));
        assertThat(copy.annotations().of(session.id()))
                .isEqualTo(own.annotations().of(session.id()));
        assertThat(copy.alarms().reviewed()).isEqualTo(own.alarms().reviewed());
        assertThat(copy.audit().of(session.patientId())).isEqualTo(own.audit().of(session.patientId()));
        assertThat(copy.folder().mappings()).isEqualTo(own.folder().mappings());
        assertThat(copy.original(session.contentHash())).hasSameBinaryContentAs(temp.resolve("walk1.csv"));
        assertThat(copy.verify(Progress.SILENT)).isEmpty();
        assertThat(Clinics.take(copy, "New", 3).id()).isGreaterThan(session.id());
    }

    @Test
    void everythingGoesToTheServerAndComesBackInABackup() throws IOException {
        WorkspaceFolder station = new WorkspaceFolder(temp.resolve("station"))
                .stationOf(ThrowawayServer.get().newDatabase());
        assertThat(Sharing.share(own, station.server(), Progress.SILENT)).isEmpty();
        try (Workspace shared = Workspace.open(station)) {
            new Backups(station).write(shared, temp.resolve("backup.zip"), Progress.SILENT);
            holdsTheSame(shared);
        }
        WorkspaceFolder back = new WorkspaceFolder(temp.resolve("back"));
        new Backups(back).restore(temp.resolve("backup.zip"), Progress.SILENT);
        try (Workspace restored = Workspace.open(back)) {
            holdsTheSame(restored);
        }
    }

    @Test
    void aDatabaseInUseIsRefusedUnchanged() throws IOException {
        try (Workspace shared = Workspace.open(Store.SERVER.at(temp.resolve("station")))) {
            Patient theirs = shared.patients().save(Patient.identified("Theirs"));
            assertThatThrownBy(() -> Sharing.check(shared.folder().server())).hasMessageContaining("is not empty");
            assertThatThrownBy(() -> Sharing.share(own, shared.folder().server(), Progress.SILENT))
                    .hasMessageContaining("is not empty");
            assertThat(shared.patients().search("")).containsExactly(theirs);
        }
        Server foreign = ThrowawayServer.get().newDatabase();
        try (Database other = new Database(new Postgres(foreign.parsed))) {
            other.execute("CREATE TABLE invoice (n INTEGER)");
            assertThatThrownBy(() -> Sharing.share(own, foreign, Progress.SILENT))
                    .hasMessageContaining("not GaitScope's");
            assertThat(other.version()).isZero();
        }
    }

    @Test
    void noTableIsLeftOutOfACopy() throws IOException {
        assertThat(TableCopy.TABLES)
                .map(table -> table.split(" ")[0])
                .containsExactlyInAnyOrderElementsOf(own.database.texts(
                        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"));
    }
}
