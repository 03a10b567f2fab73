package org.gaitscope.clinic.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Role;
import org.gaitscope.clinic.internal.store.ServerRules;
import org.gaitscope.clinic.internal.store.Storage;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PasswordUtil;

/** Gives and revokes the logins of a shared workspace. */
public final class Logins {
    public static final String PASSWORD_VARIABLE = "GAITSCOPE_NEW_PASSWORD";

    /** PostgreSQL would cut a longer name short, and so mean another login. */
    private static final int MOST_NAME_BYTES = 63;

    private static final int HANG_UP_MS = 5000;

    /**
     * A name that the server knows already.
     *
     * @param ours it has, or once had, rights in this database
     * @param elsewhere it has rights in another, so its password and its signing in are not this clinic's alone
     */
    private record Known(boolean ours, boolean elsewhere, boolean owner, boolean signsIn, boolean createsRoles) {}

    private final Storage storage;
    private final Database database;

    public Logins(Workspace workspace) {
        storage = Backstage.of(workspace);
        database = storage.database();
    }

    /**
     * Makes the login if need be. A null password keeps the one that it has.
     *
     * @return a warning if the server does not admit it from this computer
     */
    public Optional<String> give(String name, Role role, @Nullable String password) throws IOException {
        change(name, role, password);
        return isAdmitted(name)
                ? Optional.empty()
                : Optional.of(
                        "The server's pg_hba.conf does not admit " + name
                                + " from this computer. A line for the owning role, such as +clinic, does not cover it: put \"all\" there, and reload the server.");
    }

    /** Ends its open connections too. What it entered stays, under its name. */
    public void revoke(String name) throws IOException {
        change(name, null, null);
    }

    private void change(String name, @Nullable Role role, @Nullable String password) throws IOException {
        check(name, role, password);
        // Before, since one of them may hold the lock; after, since it may have come back, or kept a role by SET ROLE.
        disconnect(name);
        database.transaction(() -> {
            Known known = check(name, role, password).orElse(null);
            String login = quoted(name);
            if (known == null) {
                database.execute("CREATE ROLE " + login + " LOGIN");
            } else if (!known.elsewhere) {
                database.execute("ALTER ROLE " + login + (role == null ? " NOLOGIN" : " LOGIN"));
            }
            if (password != null) {
                // Only the hash travels, since the server may log the statement.
                database.execute("ALTER ROLE " + login + " PASSWORD '"
                        + PasswordUtil.encodeScramSha256(password.toCharArray()) + "'");
            }
            database.execute(
                    "INSERT INTO login VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET role = excluded.role",
                    name,
                    role);
            new ServerRules(database).grant(login, role);
            if (known != null && role != Role.ADMINISTRATOR) {
                takeOwnersRights(name, known);
            }
            String outcome = role == null ? " was revoked" : " was given the role " + Words.id(role);
            return storage.trail()
                    .note(Trail.OF_LOGIN + name + outcome + (password == null ? "" : " and a password"), null, null);
        });
        disconnect(name);
    }

    private Optional<Known> check(String name, @Nullable Role role, @Nullable String password) throws IOException {
        if (!database.isShared()) {
            throw refusal("is a folder, which has no logins. They are for a workspace on a server.");
        }
        if (!name.matches("[^\\p{C}()]+")
                || !name.equals(name.strip())
                || name.getBytes(UTF_8).length > MOST_NAME_BYTES) {
            throw new IllegalArgumentException("A login's name has 1 to " + MOST_NAME_BYTES
                    + " bytes, with no brackets, no invisible characters and no space at either end.");
        }
        new Rights(database).require(Duty.GIVE_LOGINS);
        if (!holds("SELECT rolsuper OR rolcreaterole FROM pg_roles WHERE rolname = session_user")) {
            throw refusal(
                    "Giving or revoking a login needs an administrator who may create roles. The server's own administrator allows that with: ALTER ROLE "
                            + quoted(self()) + " CREATEROLE");
        }
        if (name.equals(self()) && role != Role.ADMINISTRATOR) {
            throw refusal("Only another administrator can take your own rights, so that one is always left.");
        }
        Optional<Known> known = find(name);
        if (role == null && known.filter(Known::ours).isEmpty()) {
            throw refusal("has no login " + name + ".");
        }
        if (known.isPresent()) {
            check(name, known.get(), role, password);
        } else if (password == null) {
            throw refusal("A new login needs a password. Put it in " + PASSWORD_VARIABLE + ".");
        }
        return known;
    }

    private void check(String name, Known known, @Nullable Role role, @Nullable String password) throws IOException {
        if (known.owner) {
            throw refusal(
                    name + " is a superuser or owns the database, so no role could bind it. Choose another name.");
        }
        boolean foreign = known.elsewhere || !known.ours;
        if (foreign && role != null && !known.signsIn) {
            throw refusal("The server has a role " + name
                    + " that is not this clinic's and cannot sign in. Choose another name.");
        }
        if (foreign && password != null) {
            throw refusal("The login " + name
                    + " is also used outside this workspace, so its password is not set from here. Choose another name, or unset "
                    + PASSWORD_VARIABLE + " if it is the same person.");
        }
        if (foreign && known.createsRoles && role != Role.ADMINISTRATOR) {
            throw refusal(
                    name
                            + " may create roles outside this workspace, and could take any right back. The server's own administrator must end that first.");
        }
    }

    private Optional<Known> find(String name) throws IOException {
        return database
                .query(
                        """
                        SELECT role_of(rolname) IS NOT NULL OR rolname IN (SELECT name FROM login),
                          EXISTS (SELECT FROM pg_shdepend WHERE refobjid = r.oid AND refclassid = CAST('pg_authid' AS regclass)
                            AND (dbid NOT IN (0, here.oid) OR (classid = CAST('pg_database' AS regclass) AND objid <> here.oid)))
                          OR EXISTS (SELECT FROM pg_database other WHERE other.datdba <> here.datdba AND pg_has_role(r.oid, other.datdba, 'member')),
                          rolsuper OR r.oid IN (here.datdba, (SELECT relowner FROM pg_class WHERE oid = CAST('login' AS regclass))),
                          rolcanlogin, rolcreaterole
                        FROM pg_roles r, pg_database here WHERE rolname = ? AND datname = current_database()""",
                        row -> new Known(
                                row.getBoolean(1),
                                row.getBoolean(2),
                                row.getBoolean(3),
                                row.getBoolean(4),
                                row.getBoolean(5)),
                        name)
                .stream()
                .findFirst();
    }

    /** Logins were once made as members of the owning role. One that may create roles could join it again. */
    private void takeOwnersRights(String name, Known known) throws IOException {
        for (String group : database.texts(
                "SELECT quote_ident(pg_get_userbyid(roleid)) FROM pg_auth_members WHERE pg_get_userbyid(member) = ? AND role_of(pg_get_userbyid(roleid)) = 'administrator'",
                name)) {
            database.execute("REVOKE " + group + " FROM " + quoted(name));
        }
        if (known.createsRoles) {
            database.execute("ALTER ROLE " + quoted(name) + " NOCREATEROLE");
        }
        if (holds("SELECT role_of(CAST(? AS name)) = 'administrator'", name)) {
            throw refusal(
                    name
                            + " has an owner's rights that you cannot take, so nothing was changed. Ask the server's own administrator.");
        }
    }

    /** Ending a login's connections takes its rights, which whoever may create roles can borrow for the moment. */
    private void disconnect(String name) throws IOException {
        Known known = find(name).orElse(null);
        if (known == null || name.equals(self())) {
            return;
        }
        database.withoutWaiting(() -> {
            boolean borrow = !holds("SELECT pg_has_role(CAST(? AS name), 'usage')", name);
            if (borrow) {
                database.execute("GRANT " + quoted(name) + " TO SESSION_USER");
            }
            database.execute(
                    "SELECT pg_terminate_backend(pid, ?) FROM pg_stat_activity WHERE usename = ? AND (datname = current_database() OR ? = 0)",
                    HANG_UP_MS,
                    name,
                    known.elsewhere);
            return borrow ? database.execute("REVOKE " + quoted(name) + " FROM SESSION_USER") : 0;
        });
    }

    /** The server turns a login away before it asks for the password, so none is sent. */
    private boolean isAdmitted(String name) {
        try {
            new Postgres(requireNonNull(storage.folder().server()).withUser(name))
                    .connect()
                    .close();
            return true;
        } catch (SQLException e) {
            return !Postgres.NOT_ADMITTED.equals(e.getSQLState());
        }
    }

    private String self() {
        return storage.trail().author();
    }

    private boolean holds(String question, Object... values) throws IOException {
        return database.query(question, row -> row.getBoolean(1), values).get(0);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private InputException refusal(String why) {
        return new InputException(database.place, why);
    }
}
