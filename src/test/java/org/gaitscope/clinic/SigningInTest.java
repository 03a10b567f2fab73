package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.store.Address;
import org.gaitscope.clinic.internal.store.PasswordWantedException;
import org.gaitscope.clinic.internal.store.Postgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SigningInTest {
    @TempDir
    Path temp;

    private WorkspaceFolder station(String address, String password) {
        return new WorkspaceFolder(temp.resolve("own"))
                .stationOf(Server.at(address).withPassword(password));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgresql://me:hunter2@localhost/db",
                "postgresql://me:hun@ter/2@localhost/db",
                "postgresql://me@localhost/db?password=hunter2",
                "postgresql://localhost/hunter2",
                "postgressql://me@localhost/hunter2",
                "postgresql//me@localhost/hunter2",
                "me@localhost:5432/hunter2",
                "me:hunter2@localhost/db",
                "postgresql://me@localhost/hunter2?sslmode=disable"
            })
    void anAddressThatIsRefusedIsNotRepeated(String address) {
        assertThatThrownBy(() -> WorkspaceFolder.named(address))
                .isInstanceOf(IllegalArgumentException.class)
                .message()
                .contains("address")
                .doesNotContain("hun");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"me@clinic/gait", "C://gait", "C:\\Users\\me@clinic\\gait", "/srv/me@clinic:2/gait", "postgres"})
    void aFolderIsNotTakenForAnAddress(String name) {
        assertThat(Address.isAddress(name)).isFalse();
    }

    @Test
    void aLoginMayBeAnyName() {
        assertThat(Server.at("postgresql://me@localhost/db")
                        .withUser("Zoë $1+a@b")
                        .user())
                .isEqualTo("Zoë $1+a@b");
    }

    @ParameterizedTest
    @CsvSource({
        "db.example.org, verify-full",
        "192.0.2.1, verify-full",
        "localhost.example.org, verify-full",
        "127.0.0.1.example.org, verify-full",
        "localhost, prefer",
        "[::1], prefer"
    })
    void onlyThisMachineMayDoWithoutACheckedCertificate(String host, String mode) {
        assertThat(new Postgres(Server.at("postgresql://me@" + host + "/db").parsed)
                        .source()
                        .getSslMode())
                .isEqualTo(mode);
    }

    @Test
    void theCertificateMustBeVouchedForAndNameTheHost() throws IOException {
        ThrowawayServer running = ThrowawayServer.get();
        String byNumber = running.newDatabase().address() + "?sslrootcert=";
        String byName = byNumber.replace("127.0.0.1", "localhost");
        try (Workspace workspace =
                Workspace.open(station(byName + running.certificate("server"), ThrowawayServer.PASSWORD))) {
            assertThat(workspace.database.number(
                            "SELECT count(*) FROM pg_stat_ssl WHERE ssl AND pid = pg_backend_pid()"))
                    .isOne();
        }
        assertThat(List.of(byName + running.certificate("stranger"), byNumber + running.certificate("server")))
                .allSatisfy(address -> assertThatThrownBy(
                                () -> Workspace.open(station(address, ThrowawayServer.PASSWORD)))
                        .hasMessageContaining("did not prove who it is"));
        assertThatThrownBy(
                        () -> Workspace.open(station(byName + temp.resolve("missing.crt"), ThrowawayServer.PASSWORD)))
                .hasMessageContaining("missing.crt, which the address names, cannot be read");
    }

    @Test
    void aWrongPasswordOpensNothingAndTheRightOneIsInNoFile() throws IOException {
        String address = ThrowawayServer.get().newDatabase().address();
        WorkspaceFolder right = station(address, ThrowawayServer.PASSWORD);
        try (Workspace workspace = Workspace.open(right)) {
            Clinics.take(workspace, "P1", 1);
            right.choose();
        }
        WorkspaceFolder wrong = station(address, "guess");
        assertThatThrownBy(() -> Workspace.open(wrong)).hasMessageContaining("the name or the password is wrong");
        assertThatThrownBy(() -> Workspace.snapshot(wrong)).hasMessageContaining("the name or the password is wrong");
        assertThatThrownBy(() -> Workspace.open(station(address, ""))).isInstanceOf(PasswordWantedException.class);
        assertThat(WorkspaceFolder.named(temp.resolve("own").toString())).isEqualTo(right);
        assertThat(right.toString()).doesNotContain(ThrowawayServer.PASSWORD);
        assertThat(FileUtils.listFiles(temp.toFile(), null, true))
                .allSatisfy(file ->
                        assertThat(file).content(StandardCharsets.UTF_8).doesNotContain(ThrowawayServer.PASSWORD));
    }
}
