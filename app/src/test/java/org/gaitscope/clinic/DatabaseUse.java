package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import org.gaitscope.clinic.internal.store.Database;

/** Lets the window's tests see every use of a database. */
public final class DatabaseUse {
    private DatabaseUse() {}

    public static void watch(Runnable onUse) {
        Database.onUse = onUse;
    }

    /** Holds the database as another program would, with a short wait for those who want it, until the result is closed. */
    public static Closeable lock(WorkspaceFolder folder) throws IOException {
        Database other = new Database(folder.layout().database());
        other.execute("BEGIN EXCLUSIVE");
        Database.waitMs = 100;
        return () -> {
            Database.waitMs = Database.WAIT_MS;
            other.close();
        };
    }
}
