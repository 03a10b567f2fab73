package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.capture.OscFeed;
import org.gaitscope.capture.Recorder;
import org.gaitscope.capture.Replays;
import org.gaitscope.clinic.internal.store.Cache;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.OutageException;
import org.gaitscope.clinic.internal.store.Pieces;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only happens when several computers share a workspace. */
class StationsTest {
    @TempDir
    Path temp;

    private Workspace gym;
    private Workspace office;
    private Session session;

    @BeforeEach
    void open() throws IOException {
        Stations stations = Stations.in(temp);
        gym = stations.gym();
        office = stations.office();
        session = Clinics.take(gym, "Secret-P1", 1);
    }

    @AfterEach
    void close() throws IOException {
        Database.onUse = () -> {};
        ThrowawayServer.get().start();
        new Stations(gym, office).close();
    }

    @Test
    void theAuthorIsTheLoginAndNobodyElse() throws IOException {
        office.annotations().enter(session.id(), Mark.interval("stop", new Interval(1, 2)));
        assertThat(gym.annotations().of(session.id()))
                .extracting(Annotation::author)
                .containsExactly("physician");
        assertThat(session.details().operator()).isEqualTo("therapist");
        assertThatThrownBy(() -> gym.audit().actAs("physician")).hasMessageContaining("the author is the login");
    }

    @Test
    void bothVerdictsAreKeptAndOnlyTheSecondPersonIsTold() throws IOException {
        Alarm alarm = office.alarms().unreviewed().get(0);
        gym.alarms().judge(alarm, Alarm.Ruling.CONFIRMED, "", null, "limps");
        assertThat(gym.alarms().othersVerdicts(alarm.id())).isEmpty();
        office.alarms().judge(alarm, Alarm.Ruling.REJECTED, "", null, "new shoes");
        assertThat(office.alarms().othersVerdicts(alarm.id())).get().asString().contains("therapist", "limps");
        assertThat(gym.alarms().verdicts(alarm.id()))
                .extracting(Alarm.Verdict::note)
                .containsExactly("limps", "new shoes");
        assertThat(gym.annotations().of(session.id()))
                .extracting(Annotation::author)
                .containsExactly("therapist", "physician");
    }

    @Test
    void editsOfOneFormAreJoinedAndAClashIsRefused() throws IOException {
        Patient seen = gym.patients().get(session.patientId());
        gym.patients().edit(seen, new Patient(seen.id(), seen.identifier(), "", null, "", 1.7, null, "walks daily"));
        office.patients()
                .edit(seen, new Patient(seen.id(), seen.identifier(), "Name A", null, "", null, null, "new hip"));
        assertThatThrownBy(() -> office.patients().edit(seen, seen.withHeight(1.8)))
                .hasMessageContaining("changed the height to \"1.7\"");
        assertThat(gym.patients().get(seen.id()))
                .isEqualTo(new Patient(
                        seen.id(), seen.identifier(), "Name A", null, "", 1.7, null, "walks daily\nnew hip"));

        LocalDate day = session.details().date();
        gym.sessions().edit(session, new Session.Details(day, "cane", "", "therapist", "", false));
        assertThat(office.sessions()
                        .edit(session, new Session.Details(day, "", "barefoot", "therapist", "", false))
                        .details())
                .extracting(Session.Details::walkingAid, Session.Details::footwear)
                .containsExactly("cane", "barefoot");
    }

    @Test
    void aRecordingAndAMappingReachTheOtherStation() throws IOException {
        gym.folder().remember(Map.of("genou", "left_knee"));
        office.catchUp();
        assertThat(office.folder().mappings()).containsExactly(Map.of("genou", "left_knee"));
        assertThat(office.original(session.contentHash()))
                .startsWith(office.folder().root())
                .hasSameBinaryContentAs(temp.resolve("walk1.csv"));
    }

    @Test
    void anErasureClearsAStationThatWasSwitchedOff() throws IOException {
        Session kept = Clinics.take(gym, "P2", 2);
        office.original(session.contentHash());
        office.original(kept.contentHash());
        new Takes(office).begin(Patient.identified("Secret-P1")).close();
        office.close();
        gym.erase(session.patientId());
        office = Workspace.open(office.folder());
        assertThat(FileUtils.listFiles(office.folder().root().toFile(), null, true))
                .extracting(File::getName)
                .containsExactly(kept.contentHash());
        assertThat(new Pieces(gym.database).hashes()).containsExactly(kept.contentHash());
    }

    @Test
    void aStationThatLooksInTheMiddleOfAnErasureIsClearedToo() throws IOException {
        Path cached = office.original(session.contentHash());
        Database.onUse = () -> {
            if (!Thread.holdsLock(office.database)) {
                assertThatCode(office::catchUp).doesNotThrowAnyException();
            }
        };
        gym.erase(session.patientId());
        office.catchUp();
        assertThat(cached).doesNotExist();
    }

    @Test
    void anErasureIsSeenThoughErasedRecordingsReturnMeanwhile() throws IOException {
        for (int seed = 2; seed <= 4; seed++) {
            gym.erase(Clinics.take(gym, "P2", seed).patientId());
        }
        Path cached = office.original(session.contentHash());
        office.catchUp();
        long before = office.erasures();
        gym.erase(session.patientId());
        for (int seed = 2; seed <= 4; seed++) {
            Clinics.take(gym, "P2", seed);
        }
        office.catchUp();
        assertThat(cached).doesNotExist();
        assertThat(office.erasures()).isEqualTo(before + 1);
    }

    @Test
    void theCacheDropsWhatWasUnusedForLongest() throws IOException {
        Path cache = Files.createDirectory(temp.resolve("cache"));
        for (int age = 0; age < 4; age++) {
            Files.setLastModifiedTime(
                    Files.write(cache.resolve("aged" + age), new byte[100]), FileTime.fromMillis((9 - age) * 1000L));
        }
        new Cache(cache, 250).used(cache.resolve("aged3"));
        assertThat(cache.toFile().list()).containsExactlyInAnyOrder("aged0", "aged3");
    }

    @Test
    void whileTheServerIsAwayNothingIsAcknowledgedAndATakeWaits() throws Exception {
        Takes takes = new Takes(gym);
        Takes.Held held = takes.begin(Patient.identified("P2"));
        int port = Replays.freePort();
        try (Recorder recorder =
                new Recorder(List.of(new OscFeed(InetAddress.getLoopbackAddress(), port)), held.take(false))) {
            ThrowawayServer.get().kill();
            Replays.osc(Walker.of(Walker.Condition.NORMAL, null, 1).lasting(1.5).walk(30), Replays.Bridge.AZURE, port);
            assertThat(recorder.failure()).isEmpty();
        }
        assertThatThrownBy(() -> takes.finish(held, ReadOptions.AUTOMATIC, Progress.SILENT))
                .hasMessageContaining("will be filed when the server is back");
        assertThatThrownBy(() -> office.patients().save(Patient.identified("P3")))
                .isInstanceOf(OutageException.class);
        Stations.awaitBack(gym);
        assertThat(takes.recover(Progress.SILENT)).singleElement().asString().contains("is now session");
        assertThat(gym.patients().search("")).extracting(Patient::identifier).containsExactly("P2", "Secret-P1");
    }

    @Test
    void aNewerSchemaIsRefusedUntouchedAlsoByAStationThatIsOpen() throws Exception {
        Schema next = new Schema(
                Stream.concat(Schema.current().migrations().stream(), Stream.of("CREATE TABLE later (n INTEGER);"))
                        .toList());
        Callable<Boolean> migrate = () -> {
            new Workspace(office.folder(), next).close();
            return true;
        };
        ExecutorService threads = Executors.newCachedThreadPool();
        for (Future<Boolean> each : threads.invokeAll(Collections.nCopies(4, migrate))) {
            assertThat(each.get()).isTrue();
        }
        threads.shutdown();
        assertThatThrownBy(() -> Workspace.open(gym.folder())).hasMessageContaining("newer GaitScope");
        assertThatThrownBy(() -> gym.patients().save(Patient.identified("P2"))).hasMessageContaining("newer GaitScope");
        assertThat(gym.database.version()).isEqualTo(next.migrations().size());
        assertThat(gym.database.hasAny("later")).isFalse();
    }

    @Test
    void killedStationsAndAKilledServerLoseNothingThatWasAcknowledged() throws Exception {
        Random random = new Random(1);
        assertThat(SharedCrashes.round(gym, 2, false, random)).isPositive();
        assertThat(SharedCrashes.round(gym, 1, true, random)).isPositive();
        assertThat(gym.verify(Progress.SILENT)).isEmpty();
    }

    @Test
    void erasingAtOneStationSparesWhatAnotherStationsWayBackNeeds() throws IOException {
        Path foreign = temp.resolve("foreign.zip");
        try (Workspace other = Workspace.open(new WorkspaceFolder(temp.resolve("other")))) {
            Clinics.take(other, "theirs", 1);
            new Backups(other.folder()).write(other, foreign, Progress.SILENT);
        }
        Backups backups = new Backups(gym.folder());
        Path wayBack = backups.restore(foreign, Progress.SILENT).orElseThrow();
        try (Workspace desk = Workspace.open(
                new WorkspaceFolder(temp.resolve("desk")).stationOf(gym.folder().server()))) {
            desk.erase(desk.patients().find("theirs").orElseThrow().id());
        }
        assertThat(backups.bringBack(wayBack, Progress.SILENT).faults()).isEmpty();
        gym.catchUp();
        assertThat(gym.sessions().all()).containsExactly(session);
    }
}
