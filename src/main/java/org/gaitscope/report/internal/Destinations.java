package org.gaitscope.report.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.clinic.WorkspaceFolder;

/** Keeps outputs out of every workspace's own files. */
public final class Destinations {
    private Destinations() {}

    /** Refuses a path that belongs to the workspace in use, even one not yet made, or to any other. */
    public static void check(Path output, WorkspaceFolder inUse) throws IOException {
        inUse.protectFrom(output);
        checkOthers(output, inUse);
    }

    /** Refuses a path that belongs to another workspace, which is known by its database. */
    public static void checkOthers(Path output, WorkspaceFolder inUse) throws IOException {
        for (Path step = output.toAbsolutePath(); step != null; step = step.getParent()) {
            if (Files.exists(step)) {
                // Any step may be a link that leads into a workspace.
                for (Path real = step.toRealPath(); real != null; real = real.getParent()) {
                    WorkspaceFolder around = new WorkspaceFolder(real);
                    if (around.exists() && !(inUse.exists() && Files.isSameFile(real, inUse.root()))) {
                        around.protectFrom(output);
                    }
                }
            }
        }
    }
}
