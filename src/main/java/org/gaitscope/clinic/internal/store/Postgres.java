package org.gaitscope.clinic.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.gaitscope.formats.InputException;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.ssl.DefaultJavaSSLFactory;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** A database on a PostgreSQL server, as one login sees it. */
public record Postgres(Address server) implements Backend {
    public static final String NOT_ADMITTED = "28000";
    static final String NO_RIGHT =
            "this login lacks the right to do that. An administrator gives it a role with \"gaitscope login\".";

    /** The state with which the server's rules refuse, in a sentence of their own. */
    private static final String REFUSED = "42GS1";

    private static final int CONNECT_S = 4;

    /** A server that says nothing for this long counts as gone. */
    private static final int SILENCE_S = 30;

    /** A station that hangs in a transaction is cut off before long, and those who wait for it are told sooner. */
    private static final String SESSION =
            "SET lock_timeout = '20s'; SET idle_in_transaction_session_timeout = '60s'; SET synchronous_commit = on";

    /** Writers take turns, as in SQLite, so what a transaction has read still holds when it writes. Any fixed number would do. */
    private static final long WRITE_LOCK = 0x6761_6974_7363_6F70L;

    /** Videos are compressed already, so the pieces are stored as they are. */
    private static final List<String> OWN_TABLES = List.of(
            "CREATE TABLE schema_version AS SELECT 0 AS version",
            "CREATE TABLE piece (content_hash TEXT, place BIGINT, bytes BYTEA NOT NULL, PRIMARY KEY (content_hash, place))",
            "ALTER TABLE piece ALTER bytes SET STORAGE EXTERNAL");

    @Override
    public String place() {
        return server.text();
    }

    @Override
    public Connection connect() throws SQLException {
        Connection connection = source().getConnection();
        try (Statement statement = connection.createStatement()) {
            statement.execute(SESSION);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    public PGSimpleDataSource source() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setServerNames(new String[] {server.host});
        source.setPortNumbers(new int[] {server.port});
        source.setDatabaseName(server.database);
        source.setUser(server.user());
        source.setPassword(server.password);
        source.setApplicationName("GaitScope");
        source.setConnectTimeout(CONNECT_S);
        source.setSocketTimeout(SILENCE_S);
        source.setTcpKeepAlive(true);
        source.setReWriteBatchedInserts(true);
        source.setGssEncMode("disable");
        // The detail of an error quotes the row, and so a patient.
        source.setLogServerErrorDetail(false);
        source.setSslMode(server.isOnThisMachine() && server.rootCertificate == null ? "prefer" : "verify-full");
        if (server.rootCertificate != null) {
            source.setSslRootCert(server.rootCertificate);
        } else if (!server.isOnThisMachine()) {
            source.setSslfactory(DefaultJavaSSLFactory.class.getName());
        }
        return source;
    }

    @Override
    public String begin() {
        return "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(" + WRITE_LOCK + ")";
    }

    @Override
    public String beginReading() {
        return "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";
    }

    @Override
    public long version(Database database) throws IOException {
        // From the catalogue's rows: its cache may not yet know of a table that was made while this waited for the
        // lock.
        return database.number(
                                "SELECT count(*) FROM pg_tables WHERE tablename = 'schema_version' AND schemaname = ANY (current_schemas(false))")
                        == 0
                ? 0
                : database.number("SELECT version FROM schema_version");
    }

    @Override
    public void migrate(Database database, List<String> statements, int version) throws IOException {
        // The tables belong to the database's owner, not to whoever came first.
        for (String owner : database.texts(
                "SELECT CAST(CAST(datdba AS regrole) AS text) FROM pg_database WHERE datname = current_database() AND pg_has_role(datdba, 'member')")) {
            database.execute("SET LOCAL ROLE " + owner);
        }
        if (version(database) == 0) {
            create(database);
        }
        new ServerRules(database)
                .around(Stream.concat(
                                statements.stream().map(Postgres::translated),
                                Stream.of("UPDATE schema_version SET version = " + version))
                        .toList());
    }

    private void create(Database database) throws IOException {
        if (database.number("SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()") > 0) {
            throw new InputException(
                    place(), "is not empty: it holds tables that are not GaitScope's. Nothing was changed.");
        }
        if (!database.texts("SHOW server_encoding").contains("UTF8")) {
            throw new InputException(place(), "could not hold every name. Create the database with ENCODING 'UTF8'.");
        }
        for (String statement : OWN_TABLES) {
            database.execute(statement);
        }
    }

    /** Texts sort by their bytes and annotations by their order of entry, as in SQLite. */
    private static String translated(String statement) {
        return statement
                .replaceAll(
                        "INTEGER PRIMARY KEY( AUTOINCREMENT)?", "BIGINT GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY")
                .replace(
                        "CREATE TABLE annotation (",
                        "CREATE TABLE annotation (rowid BIGINT GENERATED ALWAYS AS IDENTITY,")
                .replaceAll("\\bINTEGER\\b", "BIGINT")
                .replaceAll("\\bREAL\\b", "DOUBLE PRECISION")
                .replaceAll("\\bTEXT\\b", "TEXT COLLATE \"C\"")
                .replace(") STRICT", ")");
    }

    @Override
    public long counter(Database database, String table) throws IOException {
        return database.number("SELECT CASE WHEN is_called THEN last_value ELSE 0 END FROM " + table + "_id_seq");
    }

    /** Only ever upwards, since a rollback would not undo it. */
    @Override
    public void setCounter(Database database, String table, long last) throws IOException {
        if (last > counter(database, table)) {
            database.execute("SELECT setval('" + table + "_id_seq', ?)", last);
        }
    }

    /** The server enforces its constraints, and its files are its administrator's to check. */
    @Override
    public List<String> damage(Database database) {
        return List.of();
    }

    /** By SQLSTATE, as in appendix A of PostgreSQL's manual. */
    @Override
    public InputException failure(SQLException cause) {
        String state = Objects.toString(cause.getSQLState(), "");
        String said = Objects.toString(cause.getMessage(), "");
        if (state.equals("28P01") || (state.equals("08004") && said.contains("password"))) {
            return server.password == null
                    ? new PasswordWantedException(
                            place(),
                            "asks for a password. Put it in " + Address.PASSWORD_VARIABLE
                                    + ", or sign in at the window.")
                    : new UnavailableException(place(), "refused the login: the name or the password is wrong.");
        }
        if (cause.getCause() instanceof FileNotFoundException) {
            return new UnavailableException(
                    place(),
                    "the certificate " + server.rootCertificate + ", which the address names, cannot be read.");
        }
        if (isOfTls(cause)) {
            return new UnavailableException(
                    place(),
                    "did not prove who it is, so nothing was sent to it. It needs TLS, with a certificate for this host name that Java trusts or that ?sslrootcert=FILE in the address vouches for. ("
                            + said + ")");
        }
        if (state.startsWith("08") || state.startsWith("57P") || state.equals("25P03")) {
            return new OutageException(
                    place(),
                    "cannot be reached, so nothing can be read or saved until it is back. Everything saved before is safe.");
        }
        return switch (state) {
            case REFUSED -> new InputException(place(), sentence(cause));
            case NOT_ADMITTED ->
                new UnavailableException(
                        place(),
                        "does not admit this login from this computer. Ask the server's administrator. (" + said + ")");
            case "3D000" -> new UnavailableException(place(), "the server has no database of this name.");
            case "42501" -> new UnavailableException(place(), NO_RIGHT + " (" + said + ")");
            case "55P03" ->
                new UnavailableException(
                        place(), "another station has kept it busy, so this change was not made. Try again.");
            case "53100" ->
                new UnavailableException(
                        place(),
                        "the server's disk is full, so this change was not made. Everything saved before is safe.");
            default -> new UnavailableException(place(), "the server reported: " + said);
        };
    }

    private static String sentence(SQLException refusal) {
        ServerErrorMessage said = refusal instanceof PSQLException own ? own.getServerErrorMessage() : null;
        return String.valueOf(said == null ? refusal.getMessage() : said.getMessage());
    }

    /** The driver gives these the state of a lost connection, and says more only in its cause or its words. */
    private static boolean isOfTls(SQLException failure) {
        return failure.getCause() instanceof SSLHandshakeException
                || failure.getCause() instanceof GeneralSecurityException
                || "08004".equals(failure.getSQLState())
                || String.valueOf(failure.getMessage()).contains("PgjdbcHostnameVerifier");
    }
}
