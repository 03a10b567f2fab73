package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gaitscope.clinic.Staff.psql;
import static org.gaitscope.clinic.ThrowawayServer.PASSWORD;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.gaitscope.clinic.internal.Logins;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.Role;
import org.gaitscope.motion.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginsTest {
    @TempDir
    Path temp;

    private Server server;
    private Workspace head;
    private Logins logins;

    @BeforeEach
    void open() throws IOException {
        server = ThrowawayServer.get().newClinic();
        head = Staff.station(temp, server);
        logins = new Logins(head);
    }

    @AfterEach
    void close() throws IOException {
        head.close();
    }

    private static Server as(Server database, String name) {
        return database.withUser(name).withPassword(PASSWORD);
    }

    private Server memberOfTheOwningRole() throws SQLException {
        String name = "early_" + server.parsed.database;
        psql(
                server,
                "CREATE ROLE %s LOGIN CREATEROLE PASSWORD '%s' IN ROLE %s"
                        .formatted(name, PASSWORD.replace("'", "''"), server.parsed.database));
        return as(server, name);
    }

    @Test
    void aNameIsTextAndThePasswordNeverReachesTheServer() throws Exception {
        String name = "Zoë \"O'Neil\"; ? --";
        ThrowawayServer.get().administer("ALTER DATABASE " + server.parsed.database + " SET log_statement = 'all'");
        try (Workspace logged = Staff.station(temp, server)) {
            assertThat(new Logins(logged).give(name, Role.PHYSICIAN, "sésame ouvre-toi"))
                    .isEmpty();
        }

        assertThat(psql(server.withUser(name).withPassword("sésame ouvre-toi"), "SELECT role_of(session_user)"))
                .containsExactly("physician");
        assertThat(ThrowawayServer.get().log())
                .contains("PASSWORD 'SCRAM-SHA-256")
                .doesNotContain("ouvre-toi");
        assertThatThrownBy(() -> logins.give("x".repeat(64), Role.THERAPIST, PASSWORD))
                .hasMessageContaining("1 to 63 bytes");
        assertThatThrownBy(() -> logins.give("newcomer", Role.THERAPIST, null))
                .hasMessageContaining("GAITSCOPE_NEW_PASSWORD");
        assertThatThrownBy(() -> logins.revoke("newcomer")).hasMessageContaining("has no login");
    }

    @Test
    void revokingEndsOpenConnectionsEvenOneThatHoldsTheLock() throws Exception {
        Server leaver = ThrowawayServer.hire(head, Role.PHYSICIAN);
        try (Workspace station = Staff.station(temp, leaver);
                Connection open = new Postgres(leaver.parsed).connect();
                Statement statement = open.createStatement()) {
            statement.execute(new Postgres(leaver.parsed).begin());

            logins.revoke(leaver.user());

            assertThatThrownBy(() -> statement.execute("SELECT * FROM patient")).isInstanceOf(SQLException.class);
            assertThatThrownBy(() -> station.patients().search("")).hasMessageContaining("does not admit this login");
        }
        logins.give(leaver.user(), Role.THERAPIST, null);
        assertThat(psql(
                        leaver,
                        "SELECT replace(action, session_user, 'X') FROM audit WHERE author = '" + server.user()
                                + "' ORDER BY id"))
                .containsExactly(
                        "Login X was given the role physician and a password",
                        "Login X was revoked",
                        "Login X was given the role therapist");
    }

    @Test
    void aMemberOfTheOwningRoleKeepsItsRightsUntilItIsGivenARole() throws Exception {
        Server early = memberOfTheOwningRole();
        psql(early, "DELETE FROM audit");
        try (Connection open = new Postgres(early.parsed).connect();
                Statement statement = open.createStatement()) {
            statement.execute("SET ROLE " + server.parsed.database);

            logins.give(early.user(), Role.THERAPIST, null);

            assertThatThrownBy(() -> statement.execute("DELETE FROM audit")).isInstanceOf(SQLException.class);
        }
        assertThat(psql(early, "SELECT role_of(session_user)")).containsExactly("therapist");
        assertThatThrownBy(() -> psql(early, "DELETE FROM audit")).hasMessageContaining("permission denied");
        assertThatThrownBy(() -> psql(early, "GRANT " + server.parsed.database + " TO SESSION_USER"))
                .hasMessageContaining("must have admin option");
    }

    @Test
    void aLoginThatTheServerNoLongerAdmitsIsWarnedOf() throws Exception {
        Server early = memberOfTheOwningRole();
        ThrowawayServer.get()
                .admit("host %1$s +%1$s 127.0.0.1/32 scram-sha-256\nhost %1$s all 127.0.0.1/32 reject"
                        .formatted(server.parsed.database));

        assertThat(logins.give(early.user(), Role.ADMINISTRATOR, null)).isEmpty();
        assertThat(logins.give(early.user(), Role.THERAPIST, null))
                .get()
                .asString()
                .contains("pg_hba.conf");
    }

    @Test
    void itTakesAnAdministratorWhoMayCreateRolesAndOneIsAlwaysLeft() throws Exception {
        assertThatThrownBy(() -> logins.revoke(server.user())).hasMessageContaining("Only another administrator");
        assertThatThrownBy(() -> logins.give(server.user(), Role.PHYSICIAN, null))
                .hasMessageContaining("Only another administrator");
        assertThatThrownBy(() -> logins.give("admin", Role.THERAPIST, null)).hasMessageContaining("superuser");
        assertThatThrownBy(() -> logins.give(server.parsed.database, Role.THERAPIST, PASSWORD))
                .hasMessageContaining("owns the database");
        try (Workspace physician = Staff.station(temp, ThrowawayServer.hire(head, Role.PHYSICIAN));
                Workspace successor = Staff.station(temp, ThrowawayServer.hire(head, Role.ADMINISTRATOR))) {
            assertThatThrownBy(() -> new Logins(physician).revoke(server.user()))
                    .hasMessageEndingWith("needs the administrator role.");
            assertThatThrownBy(() -> new Logins(successor).revoke(server.user()))
                    .hasMessageContaining("who may create roles");

            psql(server, "ALTER ROLE " + successor.audit().author() + " CREATEROLE");
            new Logins(successor).revoke(server.user());

            assertThatThrownBy(() -> head.patients().search("")).hasMessageContaining("does not admit this login");
            assertThat(psql(ThrowawayServer.hire(successor, Role.THERAPIST), "SELECT role_of(session_user)"))
                    .containsExactly("therapist");
        }
    }

    @Test
    void twoClinicsOnOneServerGiveEachOtherNothingEvenUnderOneOwner() throws Exception {
        String name = "second_" + server.parsed.database;
        ThrowawayServer.get().administer("CREATE DATABASE " + name + " OWNER " + server.parsed.database);
        Server sibling =
                Server.at(server.address().replaceFirst("[^/]+$", name)).withPassword(PASSWORD);
        Staff.station(temp, sibling).close();
        Server ours = ThrowawayServer.hire(head, Role.ADMINISTRATOR);
        assertThatThrownBy(() -> psql(as(sibling, ours.user()), "SELECT * FROM patient"))
                .hasMessageContaining("permission denied");
        assertThatThrownBy(() -> Staff.station(temp, as(sibling, ours.user()))).hasMessageContaining("gives it a role");

        try (Workspace theirs = Staff.station(temp, ThrowawayServer.get().newClinic());
                Connection open = new Postgres(ours.parsed).connect()) {
            Logins theirLogins = new Logins(theirs);
            assertThatThrownBy(() -> theirLogins.give(ours.user(), Role.THERAPIST, "taken over"))
                    .hasMessageContaining("used outside this workspace");
            assertThatThrownBy(() -> theirLogins.revoke(ours.user())).hasMessageContaining("has no login");

            theirLogins.give(ours.user(), Role.THERAPIST, null);
            Server visiting = as(theirs.folder().server(), ours.user());
            assertThat(psql(visiting, "SELECT role_of(session_user)")).containsExactly("therapist");
            theirLogins.revoke(ours.user());

            assertThatThrownBy(() -> psql(visiting, "SELECT 1")).hasMessageContaining("permission denied");
            assertThat(open.isValid(0)).isTrue();
            assertThat(psql(ours, "SELECT role_of(session_user)")).containsExactly("administrator");
        }
    }

    @Test
    void loginsMayBeGivenBeforeAnAdministratorSharesTheWorkspace() throws Exception {
        Server therapist = ThrowawayServer.hire(head, Role.THERAPIST);
        try (Workspace own = Workspace.open(new WorkspaceFolder(temp.resolve("own")))) {
            own.patients().save(Patient.identified("P1"));

            assertThatThrownBy(() -> Sharing.share(own, therapist, Progress.SILENT))
                    .hasMessageEndingWith("needs the administrator role.");
            Sharing.share(own, ThrowawayServer.hire(head, Role.ADMINISTRATOR), Progress.SILENT);
        }

        assertThat(psql(therapist, "SELECT split_part(action, ' ', 1) FROM audit ORDER BY id"))
                .containsExactly("Added", "Login", "Login", "Shared");
    }
}
