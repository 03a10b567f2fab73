package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;

/** The two kinds of workspace, so that one set of behaviour tests runs on both. */
public enum Store {
    FOLDER,
    SERVER;

    /** An empty one, whose files lie at that path. */
    public WorkspaceFolder at(Path root) throws IOException {
        WorkspaceFolder own = new WorkspaceFolder(root);
        return this == FOLDER ? own : own.stationOf(ThrowawayServer.get().newWorkspace());
    }
}
