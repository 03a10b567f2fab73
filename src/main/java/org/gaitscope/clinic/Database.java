package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.gaitscope.clinic.internal.UnavailableException;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/** One SQLite file. A transaction that returns is on disk, and other processes wait their turn. */
final class Database implements Closeable {
    /** Work inside a transaction. */
    @FunctionalInterface
    interface Work<T> {
        T run() throws IOException;
    }

    /** Reads the current row. */
    @FunctionalInterface
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException, IOException;
    }

    /** How long to wait for another process; longer than the copy of a large database takes. */
    static final int WAIT_MS = 60_000;

    /** Shortened by tests of a locked database. */
    static volatile int waitMs = WAIT_MS;

    /** Runs before each statement and on closing, so that a test can see which thread does the work. */
    static volatile Runnable onUse = () -> {};

    final Path file;

    private final SQLiteConnection connection;
    private boolean inTransaction;

    Database(Path file) throws IOException {
        this(file, false);
    }

    Database(Path file, boolean readOnly) throws IOException {
        this(file, address(file.toAbsolutePath().toUri()), readOnly);
    }

    /** A copy that can be changed without touching the file. */
    static Database inMemory(Path file) throws IOException {
        Database copy = new Database(file, ":memory:", false);
        try {
            copy.replaceWith(file);
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    /**
     * As a URI, so that a ? or % in a folder's name is not taken for an option. SQLite refuses a URI with a host, so
     * the server of a Windows share goes into the path.
     */
    static String address(URI file) {
        String server = file.getRawAuthority();
        return "file://" + (server == null ? "" : "//" + server) + file.getRawPath();
    }

    private Database(Path file, String address, boolean readOnly) throws IOException {
        this.file = file;
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setReadOnly(readOnly);
        config.setBusyTimeout(waitMs);
        try {
            connection = (SQLiteConnection) config.createConnection("jdbc:sqlite:" + address);
        } catch (SQLException e) {
            throw failure(e);
        }
        try {
            // The rollback journal, not WAL: no copy of erased data lingers beside the file, and network drives work.
            for (String pragma :
                    List.of("synchronous = EXTRA", "secure_delete = ON", "fullfsync = ON", "temp_store = MEMORY")) {
                execute("PRAGMA " + pragma);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    synchronized <T> T transaction(Work<T> work) throws IOException {
        if (inTransaction) {
            return work.run();
        }
        execute("BEGIN IMMEDIATE");
        inTransaction = true;
        try {
            T result = work.run();
            execute("COMMIT");
            return result;
        } catch (IOException | RuntimeException | Error e) {
            try {
                execute("ROLLBACK");
            } catch (IOException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        } finally {
            inTransaction = false;
        }
    }

    /** Whether this thread is inside a transaction. */
    boolean isInTransaction() {
        return Thread.holdsLock(this) && inTransaction;
    }

    /** Changes whenever this or any other process changes the database. */
    List<Long> revision() throws IOException {
        return List.of(number("SELECT total_changes()"), number("PRAGMA data_version"));
    }

    /** What SQLite's own checks find wrong; nothing if it is sound. */
    List<String> damage() throws IOException {
        return Stream.concat(
                        texts("PRAGMA integrity_check").stream().filter(line -> !line.equals("ok")),
                        texts("PRAGMA foreign_key_check").stream()
                                .map(table -> "a row of " + table + " points to nothing"))
                .map(fault -> file + ": " + fault)
                .toList();
    }

    /** Returns how many rows changed. */
    synchronized int execute(String sql, @Nullable Object... values) throws IOException {
        try (PreparedStatement statement = prepare(sql, values)) {
            return statement.execute() ? 0 : statement.getUpdateCount();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    synchronized <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) throws IOException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    long number(String sql, @Nullable Object... values) throws IOException {
        return query(sql, row -> row.getLong(1), values).get(0);
    }

    List<String> texts(String sql, @Nullable Object... values) throws IOException {
        return query(sql, row -> row.getString(1), values);
    }

    /** A consistent copy, even while others write. */
    void copyTo(Path target) throws IOException {
        Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            execute("VACUUM INTO ?", partial.toAbsolutePath().toString());
            try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Permissions.close(partial);
            SafeFiles.move(partial, target);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Replaces the content in one transaction, so other processes see the old or the new, never a mix. */
    synchronized void replaceWith(Path source) throws IOException {
        try {
            int result = connection
                    .getDatabase()
                    .restore("main", source.toAbsolutePath().toString(), null, 100, waitMs / 100, -1);
            if (result != SQLiteErrorCode.SQLITE_OK.code) {
                throw new SQLException(SQLiteErrorCode.getErrorCode(result).message, null, result);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        onUse.run();
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, stored(values[i]));
        }
        return statement;
    }

    /** Constants and times are stored as the text that JSON gives them. */
    private static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return Words.id(constant);
        }
        return value instanceof Temporal ? value.toString() : value;
    }

    static @Nullable Double real(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }

    static <E extends Enum<E>> @Nullable E constant(ResultSet row, String column, Class<E> type) throws SQLException {
        String id = row.getString(column);
        return id == null ? null : Enum.valueOf(type, id.toUpperCase(Locale.ROOT));
    }

    private InputException failure(SQLException cause) {
        return switch (SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xFF)) {
            case SQLITE_FULL ->
                new UnavailableException(
                        file,
                        "the disk is full, so this change was not made. Everything saved before is safe; free some space and try again.");
            case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
                new UnavailableException(
                        file,
                        "cannot be written, so nothing was changed. The folder may be read-only or belong to another user.");
            case SQLITE_BUSY, SQLITE_LOCKED ->
                new UnavailableException(
                        file,
                        "another program has kept it locked for a minute, so this change was not made. Try again.");
            case SQLITE_IOERR ->
                new InputException(
                        file,
                        "the disk refused a read or write (it may be full), so this change was not made. Everything saved before is safe.");
            case SQLITE_CORRUPT, SQLITE_NOTADB ->
                new InputException(
                        file,
                        "is damaged or is not a GaitScope database. Run \"gaitscope restore\" with a backup; the workspace keeps recent ones in backups/.");
            default -> new InputException(file, "the database reported: " + cause.getMessage());
        };
    }

    @Override
    public synchronized void close() throws IOException {
        onUse.run();
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
