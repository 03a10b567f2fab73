package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/** One SQLite file, or a copy of it in memory. */
record Sqlite(Path file, String address, boolean readOnly) implements Backend {
    @Override
    public String place() {
        return file.toString();
    }

    @Override
    public Connection connect() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setReadOnly(readOnly);
        config.setBusyTimeout(Database.waitMs);
        Connection connection = config.createConnection("jdbc:sqlite:" + address);
        try (Statement statement = connection.createStatement()) {
            // The rollback journal, not WAL: no copy of erased data lingers beside the file, and network drives work.
            for (String pragma :
                    List.of("synchronous = EXTRA", "secure_delete = ON", "fullfsync = ON", "temp_store = MEMORY")) {
                statement.execute("PRAGMA " + pragma);
            }
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public String begin() {
        return "BEGIN IMMEDIATE";
    }

    @Override
    public String beginReading() {
        return "BEGIN";
    }

    @Override
    public long version(Database database) throws IOException {
        return database.number("PRAGMA user_version");
    }

    @Override
    public void migrate(Database database, List<String> statements, int version) throws IOException {
        for (String statement : statements) {
            database.execute(statement);
        }
        database.execute("PRAGMA user_version = " + version);
    }

    @Override
    public long counter(Database database, String table) throws IOException {
        return database.number("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = ?", table);
    }

    @Override
    public void setCounter(Database database, String table, long last) throws IOException {
        database.execute("DELETE FROM sqlite_sequence WHERE name = ?", table);
        database.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", table, last);
    }

    @Override
    public List<String> damage(Database database) throws IOException {
        return Stream.concat(
                        database.texts("PRAGMA integrity_check").stream().filter(line -> !line.equals("ok")),
                        database.texts("PRAGMA foreign_key_check").stream()
                                .map(table -> "a row of " + table + " points to nothing"))
                .map(fault -> file + ": " + fault)
                .toList();
    }

    /** Replaces the content in one transaction, so other processes see the old or the new, never a mix. */
    static Connection restore(Connection connection, Path source) throws SQLException {
        int result = connection
                .unwrap(SQLiteConnection.class)
                .getDatabase()
                .restore("main", source.toAbsolutePath().toString(), null, 100, Database.waitMs / 100, -1);
        if (result != SQLiteErrorCode.SQLITE_OK.code) {
            throw new SQLException(SQLiteErrorCode.getErrorCode(result).message, null, result);
        }
        return connection;
    }

    static byte[] serialize(Connection connection) throws SQLException {
        return connection.unwrap(SQLiteConnection.class).serialize("main");
    }

    static Connection deserialize(Connection connection, byte[] image) throws SQLException {
        connection.unwrap(SQLiteConnection.class).deserialize("main", image);
        return connection;
    }

    @Override
    public InputException failure(SQLException cause) {
        return switch (SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xFF)) {
            case SQLITE_FULL ->
                new UnavailableException(
                        place(),
                        "the disk is full, so this change was not made. Everything saved before is safe; free some space and try again.");
            case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
                new UnavailableException(
                        place(),
                        "cannot be written, so nothing was changed. The folder may be read-only or belong to another user.");
            case SQLITE_BUSY, SQLITE_LOCKED ->
                new UnavailableException(
                        place(),
                        "another program has kept it locked for a minute, so this change was not made. Try again.");
            case SQLITE_IOERR ->
                new InputException(
                        place(),
                        "the disk refused a read or write (it may be full), so this change was not made. Everything saved before is safe.");
            case SQLITE_CORRUPT, SQLITE_NOTADB ->
                new InputException(
                        place(),
                        "is damaged or is not a GaitScope database. Run \"gaitscope restore\" with a backup; the workspace keeps recent ones in backups/.");
            default -> new InputException(place(), "the database reported: " + cause.getMessage());
        };
    }
}
