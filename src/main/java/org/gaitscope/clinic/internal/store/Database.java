package org.gaitscope.clinic.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** One connection, to a file or a server. A transaction that returns is on disk, and other writers wait their turn. */
public final class Database implements Closeable {
    /** Work inside a transaction. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    /** Reads the current row. */
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException, IOException;
    }

    /** Something done with the connection. */
    @FunctionalInterface
    private interface Use<T> {
        T with(Connection connection) throws SQLException, IOException;
    }

    /** How long to wait for another process; longer than the copy of a large database takes. */
    public static final int WAIT_MS = 60_000;

    /** After a server did not answer, uses fail at once for this long, so that queued work does not wait one by one. */
    private static final Duration REST = Duration.ofSeconds(1);

    /** Shortened by tests of a locked database. */
    public static volatile int waitMs = WAIT_MS;

    /** Runs before each statement and on closing, so that a test can see which thread does the work. */
    public static volatile Runnable onUse = () -> {};

    final Backend backend;
    public final String place;

    /** Null while the server is away. */
    private @Nullable Connection connection;

    private @Nullable OutageException outage;
    private long restUntilNs;
    private boolean inTransaction;

    /** A server undoes a transaction in which a statement failed, and would answer COMMIT without a word. */
    private @Nullable InputException spoiltBy;

    private boolean closed;

    /** Checked as each transaction on a server begins, since another station may have been updated. */
    private Work<?> guard = () -> true;

    public Database(Path file) throws IOException {
        this(file, false);
    }

    public Database(Path file, boolean readOnly) throws IOException {
        this(new Sqlite(file, address(file.toAbsolutePath().toUri()), readOnly));
    }

    public Database(Backend backend) throws IOException {
        this.backend = backend;
        place = backend.place();
        try {
            connection = backend.connect();
        } catch (SQLException e) {
            throw backend.failure(e);
        }
    }

    /** Empty, and named after the file in messages. */
    static Database blank(Path name) throws IOException {
        return new Database(new Sqlite(name, ":memory:", false));
    }

    /** A copy that can be changed without touching the file. */
    public static Database inMemory(Path file) throws IOException {
        return filled(file, open -> Sqlite.restore(open, file));
    }

    /** Of the bytes of a SQLite file, after which it is named in messages. */
    public static Database ofImage(Path name, byte[] image) throws IOException {
        return filled(name, open -> Sqlite.deserialize(open, image));
    }

    private static Database filled(Path name, Use<?> filling) throws IOException {
        Database copy = blank(name);
        try {
            copy.use(filling);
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
    public static String address(URI file) {
        String server = file.getRawAuthority();
        return "file://" + (server == null ? "" : "//" + server) + file.getRawPath();
    }

    public boolean isShared() {
        return backend instanceof Postgres;
    }

    synchronized void guardWith(Work<?> check) {
        guard = check;
    }

    public <T> T transaction(Work<T> work) throws IOException {
        return between(backend.begin(), work);
    }

    /** A transaction on a server that does not wait for other writers, and so must not touch the records. */
    public <T> T withoutWaiting(Work<T> work) throws IOException {
        return between("BEGIN", work);
    }

    /** Sees one state throughout, and holds up no writer on a server. */
    public <T> T reading(Work<T> work) throws IOException {
        return between(backend.beginReading(), work);
    }

    private synchronized <T> T between(String begin, Work<T> work) throws IOException {
        if (inTransaction) {
            return work.run();
        }
        try {
            run(begin);
            inTransaction = true;
            guard.run();
            T result = work.run();
            commit();
            return result;
        } catch (IOException | RuntimeException | Error e) {
            rollBack(e);
            throw e;
        } finally {
            inTransaction = false;
            spoiltBy = null;
        }
    }

    private void commit() throws IOException {
        if (spoiltBy != null) {
            throw spoiltBy;
        }
        try {
            run("COMMIT");
        } catch (OutageException e) {
            throw new OutageException(
                    place,
                    "went away while it was saving, so this change may or may not have been made. Look when it is back.");
        }
    }

    /** A server that is gone has rolled back by itself. */
    private void rollBack(Throwable cause) {
        try {
            if (connection != null) {
                run("ROLLBACK");
            }
        } catch (IOException alreadyRolledBack) {
            cause.addSuppressed(alreadyRolledBack);
        }
    }

    /** Whether this thread is inside a transaction. */
    public boolean isInTransaction() {
        return Thread.holdsLock(this) && inTransaction;
    }

    public long version() throws IOException {
        return backend.version(this);
    }

    /** The last id that the table gave out. */
    public long counter(String table) throws IOException {
        return backend.counter(this, table);
    }

    public void setCounter(String table, long last) throws IOException {
        backend.setCounter(this, table, last);
    }

    /** Of a file. Changes whenever this or any other process changes it. */
    public List<Long> revision() throws IOException {
        return List.of(number("SELECT total_changes()"), number("PRAGMA data_version"));
    }

    /** What the database's own checks find wrong; nothing if it is sound. */
    public List<String> damage() throws IOException {
        return backend.damage(this);
    }

    /** Returns how many rows changed. */
    public int execute(String sql, @Nullable Object... values) throws IOException {
        // Outside a transaction it would be repeated after a lost connection, though it may have been done.
        return isShared() ? transaction(() -> run(sql, values)) : run(sql, values);
    }

    private int run(String sql, @Nullable Object... values) throws IOException {
        return use(open -> {
            try (PreparedStatement statement = open.prepareStatement(sql)) {
                bind(statement, values);
                return statement.execute() ? 0 : statement.getUpdateCount();
            }
        });
    }

    /** One statement for many rows. Call it inside a transaction. */
    public void executeForEach(String sql, List<@Nullable Object[]> rows) throws IOException {
        use(open -> {
            try (PreparedStatement statement = open.prepareStatement(sql)) {
                for (@Nullable Object[] row : rows) {
                    bind(statement, row);
                    statement.addBatch();
                }
                return statement.executeBatch();
            }
        });
    }

    public <T> List<T> query(String sql, RowReader<T> reader, @Nullable Object... values) throws IOException {
        return use(open -> {
            try (PreparedStatement statement = open.prepareStatement(sql)) {
                bind(statement, values);
                List<T> found = new ArrayList<>();
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        found.add(reader.read(rows));
                    }
                }
                return found;
            }
        });
    }

    public long number(String sql, @Nullable Object... values) throws IOException {
        return query(sql, row -> row.getLong(1), values).get(0);
    }

    public boolean hasAny(String table) throws IOException {
        return !texts("SELECT 1 FROM " + table + " LIMIT 1").isEmpty();
    }

    public List<String> texts(String sql, @Nullable Object... values) throws IOException {
        return query(sql, row -> row.getString(1), values);
    }

    /** A consistent copy as a SQLite file, even while others write. */
    public void copyTo(Path target) throws IOException {
        if (isShared()) {
            try (Database copy = TableCopy.inMemory(this)) {
                copy.copyTo(target);
            }
            return;
        }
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

    /** The bytes of a SQLite file with one state of it, even while others write. No disk is needed. */
    public byte[] image() throws IOException {
        if (isShared()) {
            try (Database copy = TableCopy.inMemory(this)) {
                return copy.image();
            }
        }
        return reading(() -> {
            // A read waits for the lock, and the transaction holds it.
            number("SELECT count(*) FROM sqlite_schema");
            return use(Sqlite::serialize);
        });
    }

    /** Gives a file the content of another. */
    public void replaceWith(Path source) throws IOException {
        use(open -> Sqlite.restore(open, source));
    }

    /** A connection that turns out to be dead is made anew, but never in the middle of a transaction. */
    private synchronized <T> T use(Use<T> use) throws IOException {
        onUse.run();
        boolean mayBeStale = connection != null && !inTransaction;
        try {
            return use.with(connected());
        } catch (SQLException e) {
            InputException failure = backend.failure(e);
            if (inTransaction && isShared()) {
                spoiltBy = failure;
            }
            if (failure instanceof OutageException away) {
                drop(away, mayBeStale ? Duration.ZERO : REST);
                if (mayBeStale) {
                    return use(use);
                }
            }
            throw failure;
        }
    }

    private Connection connected() throws SQLException, IOException {
        if (closed) {
            throw new InputException(place, "has been closed.");
        }
        if (connection == null) {
            if (outage != null && (inTransaction || System.nanoTime() - restUntilNs < 0)) {
                throw outage;
            }
            connection = backend.connect();
        }
        return connection;
    }

    private void drop(OutageException cause, Duration rest) {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException alreadyGone) {
            cause.addSuppressed(alreadyGone);
        }
        connection = null;
        outage = cause;
        restUntilNs = System.nanoTime() + rest.toNanos();
    }

    private void bind(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, stored(values[i]));
        }
    }

    /** Constants and times are stored as the text that JSON gives them, and truth as 1 or 0. A server's text cannot hold NUL. */
    private @Nullable Object stored(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return Words.id(constant);
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        if (value instanceof String text && isShared()) {
            return text.replace('\0', '\uFFFD');
        }
        return value instanceof Temporal ? value.toString() : value;
    }

    public static @Nullable Double real(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }

    public static <E extends Enum<E>> @Nullable E constant(ResultSet row, String column, Class<E> type)
            throws SQLException {
        String id = row.getString(column);
        return id == null ? null : Enum.valueOf(type, id.toUpperCase(Locale.ROOT));
    }

    @Override
    public synchronized void close() throws IOException {
        onUse.run();
        closed = true;
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            throw backend.failure(e);
        }
    }
}
