package org.gaitscope.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Staff;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.Backstage;
import org.gaitscope.formats.Json;
import org.gaitscope.monitor.MailServer.Security;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailPasswordTest {
    private static final MailServer FIRST = account("localhost", 587, Security.STARTTLS, "gait");
    private static final MailServer OTHER = account("127.0.0.1", 587, Security.STARTTLS, "gait");

    @TempDir
    Path temp;

    private static MailServer account(String host, int port, Security security, String user) {
        return new MailServer(host, port, security, user, "gait@example.org", "ann@example.org", false);
    }

    private Workspace open(String name) throws IOException {
        return Workspace.open(new WorkspaceFolder(temp.resolve(name)));
    }

    private static String password(Workspace workspace, Map<String, String> environment) throws IOException {
        MailServer server = MailServer.of(workspace).orElseThrow();
        MailPassword password = new MailPassword(workspace, environment::get);
        password.tieIfLoose(server);
        return password.of(server);
    }

    @Test
    void aStationsPasswordDoesNotFollowAnothersChange() throws IOException {
        try (Staff staff = Staff.in(temp);
                PickyServer elsewhere = new PickyServer()) {
            Workspace gym = staff.therapist();
            FIRST.save(staff.administrator(), null);
            FIRST.save(gym, "secret");
            assertThatThrownBy(() -> OTHER.save(gym, "other")).hasMessageEndingWith("needs the administrator role.");
            assertThatThrownBy(() -> MailServer.turnOff(gym)).hasMessageEndingWith("needs the administrator role.");
            assertThat(password(gym, Map.of())).isEqualTo("secret");

            MailServer listening =
                    account("127.0.0.1", elsewhere.to("ann@example.org").port(), Security.NONE, "gait");
            for (MailServer changed : List.of(
                    OTHER,
                    account("localhost", 25, Security.STARTTLS, "gait"),
                    account("localhost", 587, Security.NONE, "gait"),
                    account("localhost", 587, Security.STARTTLS, "other"),
                    listening)) {
                changed.save(staff.administrator(), null);
                assertThat(password(gym, Map.of())).isEmpty();
            }
            Clinics.take(gym, "P1", 1);
            assertThat(new Outbox(gym, refusal -> {}).send(Instant.now())).isZero();
            assertThatThrownBy(() -> listening.sendTest(gym))
                    .hasMessageContaining("was not given for gait at 127.0.0.1");
            assertThat(elsewhere.greetings).isEmpty();
            assertThat(
                            Backstage.of(gym)
                                    .trail()
                                    .timesOf(
                                            "Changed the mail account from gait at localhost:587 (STARTTLS) to gait at 127.0.0.1:587"))
                    .hasSize(1);

            listening.save(gym, "new secret");
            assertThat(new Outbox(gym, refusal -> {}).send(Instant.now())).isOne();
        }
    }

    @Test
    void oneFromTheEnvironmentIsForTheFirstAccountOrTheHostNamedBesideIt() throws IOException {
        Map<String, String> bare = Map.of(MailPassword.VARIABLE, "secret");
        try (Staff staff = Staff.in(temp)) {
            FIRST.save(staff.administrator(), null);
            assertThat(password(staff.therapist(), bare)).isEqualTo("secret");

            OTHER.save(staff.administrator(), null);

            for (Workspace station : List.of(staff.therapist(), staff.physician())) {
                assertThat(password(station, bare)).isEmpty();
                assertThat(password(
                                station,
                                Map.of(MailPassword.VARIABLE, "secret", MailPassword.HOST_VARIABLE, FIRST.host())))
                        .isEmpty();
                assertThat(password(
                                station,
                                Map.of(MailPassword.VARIABLE, "secret", MailPassword.HOST_VARIABLE, OTHER.host())))
                        .isEqualTo("secret");
            }
        }
    }

    /** As version 3 left it: the bare password, and nothing in the trail. */
    private Workspace ofVersion3(String name) throws IOException {
        Workspace workspace = open(name);
        workspace.set("mail", Json.mapper().writeValueAsString(FIRST));
        Files.setLastModifiedTime(
                Files.writeString(workspace.folder().root().resolve("mail-password"), "secret"),
                FileTime.from(Instant.EPOCH));
        return workspace;
    }

    @Test
    void anEarlierVersionsPasswordStillServesButNotARestoredHost() throws IOException {
        Path backup = temp.resolve("backup.zip");
        try (Workspace foreign = open("foreign");
                Workspace used = ofVersion3("used");
                Workspace unused = ofVersion3("unused")) {
            OTHER.save(foreign, null);
            new Backups(foreign.folder()).write(foreign, backup, Progress.SILENT);
            assertThat(password(used, Map.of())).isEqualTo("secret");

            for (Workspace workspace : List.of(used, unused)) {
                new Backups(workspace.folder()).restore(backup, Progress.SILENT);
                assertThat(password(workspace, Map.of())).isEmpty();
            }
        }
    }
}
