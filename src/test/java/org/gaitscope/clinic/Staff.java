package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.Role;

/** A new clinic on the server, with a station for each role. The head is in the owning role and may create roles. */
public record Staff(Workspace head, Workspace therapist, Workspace physician, Workspace administrator)
        implements Closeable {
    public static Staff in(Path folder) throws IOException {
        Workspace head = station(folder, ThrowawayServer.get().newClinic());
        return new Staff(
                head,
                station(folder, ThrowawayServer.hire(head, Role.THERAPIST)),
                station(folder, ThrowawayServer.hire(head, Role.PHYSICIAN)),
                station(folder, ThrowawayServer.hire(head, Role.ADMINISTRATOR)));
    }

    static Workspace station(Path folder, Server server) throws IOException {
        return Workspace.open(new WorkspaceFolder(folder.resolve(server.user())).stationOf(server));
    }

    /** Runs plain SQL on a connection of its own, and returns the first column of whatever rows come. */
    static List<String> psql(Server server, String sql) throws SQLException {
        try (Connection connection = new Postgres(server.parsed).connect();
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
            return values;
        }
    }

    static List<String> psql(Workspace station, String sql) throws SQLException {
        return psql(station.folder().server(), sql);
    }

    @Override
    public void close() throws IOException {
        try (head;
                therapist;
                physician) {
            administrator.close();
        }
    }
}
