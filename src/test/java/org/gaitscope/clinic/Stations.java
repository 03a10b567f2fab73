package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.clinic.internal.store.OutageException;

/** Two computers on one new database, with the therapist at one and the physician at the other. */
public record Stations(Workspace gym, Workspace office) implements Closeable {
    public static Stations in(Path folder) throws IOException {
        Server server = ThrowawayServer.get().newWorkspace();
        return new Stations(
                Workspace.open(new WorkspaceFolder(folder.resolve("gym")).stationOf(server)),
                Workspace.open(new WorkspaceFolder(folder.resolve("office")).stationOf(asPhysician(server))));
    }

    public static Server asPhysician(Server server) {
        return server.withUser(ThrowawayServer.PHYSICIAN).withPassword(ThrowawayServer.PASSWORD);
    }

    /** Starts the server again if need be, and returns once the workspace reaches it. */
    public static void awaitBack(Workspace workspace) throws IOException, InterruptedException {
        ThrowawayServer.get().start();
        while (true) {
            try {
                workspace.catchUp();
                return;
            } catch (OutageException stillResting) {
                Thread.sleep(100);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (gym) {
            office.close();
        }
    }
}
