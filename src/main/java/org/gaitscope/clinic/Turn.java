package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.gaitscope.clinic.internal.store.Database;

/** The sole right, among a shared workspace's stations, to one piece of work. It ends with a station that dies. */
public final class Turn implements Closeable {
    private final Database database;
    private final String work;

    private Turn(Database database, String work) {
        this.database = database;
        this.work = work;
    }

    /** Empty while another station has it. A workspace that is not shared always gives it. */
    public static Optional<Turn> take(Workspace workspace, String work) throws IOException {
        Turn turn = new Turn(workspace.database, work);
        return turn.call("pg_try_advisory_lock") ? Optional.of(turn) : Optional.empty();
    }

    private boolean call(String function) throws IOException {
        return !database.isShared()
                || database.query("SELECT " + function + "(hashtextextended(?, 0))", row -> row.getBoolean(1), work)
                        .get(0);
    }

    @Override
    public void close() throws IOException {
        call("pg_advisory_unlock");
    }
}
