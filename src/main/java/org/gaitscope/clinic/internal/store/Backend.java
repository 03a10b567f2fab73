package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.gaitscope.formats.InputException;

/** All that differs between the two kinds of database. Every other statement is written so that both understand it. */
interface Backend {
    /** For messages. */
    String place();

    Connection connect() throws SQLException;

    /** Begins a transaction, behind which every other writer waits. */
    String begin();

    /** Begins a transaction that sees one state throughout. */
    String beginReading();

    /** How many migrations it has had. */
    long version(Database database) throws IOException;

    /** Runs statements, which are in SQLite's dialect, and notes the version that they lead to. */
    void migrate(Database database, List<String> statements, int version) throws IOException;

    /** The last id that the table gave out. None is given twice, since mails and reports quote them. */
    long counter(Database database, String table) throws IOException;

    void setCounter(Database database, String table, long last) throws IOException;

    /** What the database's own checks find wrong. */
    List<String> damage(Database database) throws IOException;

    InputException failure(SQLException cause);
}
