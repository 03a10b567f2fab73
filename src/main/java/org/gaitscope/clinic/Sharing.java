package org.gaitscope.clinic;

import java.io.IOException;
import java.util.List;
import org.gaitscope.clinic.internal.safekeeping.Relocation;
import org.gaitscope.motion.Progress;

/** Moves a clinic from its own folder to a server. */
public final class Sharing {
    private Sharing() {}

    /**
     * Copies a workspace into an empty database, and reads every recording and row back. The records arrive together or not at all.
     * Returns what had been lost before, and so could not be copied.
     */
    public static List<String> share(Workspace local, Server server, Progress progress) throws IOException {
        return Relocation.share(local.storage, server.parsed, progress);
    }

    /** Throws if the login is refused or the database is not empty. It changes nothing. */
    public static void check(Server server) throws IOException {
        Relocation.check(server.parsed);
    }
}
