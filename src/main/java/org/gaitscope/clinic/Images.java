package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.sqlite.SQLiteConnection;

/** A database as the bytes of its SQLite file, made and read without any disk. */
final class Images {
    private Images() {}

    /** One state of it, even while others write. */
    static byte[] of(Database database) throws IOException {
        if (database.isShared()) {
            try (Database copy = TableCopy.inMemory(database)) {
                return of(copy);
            }
        }
        return database.query(
                        "SELECT count(*) FROM sqlite_schema",
                        row -> connection(row).serialize("main"))
                .get(0);
    }

    /** Named after that file in messages. */
    static Database open(Path name, byte[] image) throws IOException {
        Database database = Database.blank(name);
        try {
            SQLiteConnection connection =
                    database.query("SELECT 1", Images::connection).get(0);

            connection.deserialize("main", image);
            return database;
        } catch (SQLException e) {
            database.close();
            throw database.backend.failure(e);
        }
    }

    private static SQLiteConnection connection(ResultSet row) throws SQLException {
        return row.getStatement().getConnection().unwrap(SQLiteConnection.class);
    }
}
