package org.gaitscope.app.cli.patients;

import java.io.IOException;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Put a session in the bin, where it counts for nothing and is kept whole.")
public final class Bin extends Subcommand {
    @Parameters(paramLabel = "SESSION")
    private long sessionId;

    @Option(names = "--undo", description = "Take it out again.")
    private boolean undo;

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = main.openExistingForWriting()) {
            boolean changes = workspace.sessions().get(sessionId).binned() == undo;
            if (changes) {
                workspace.sessions().bin(sessionId, !undo);
            }
            main.out.println("Session " + sessionId + (changes ? " is now" : " was already")
                    + (undo ? " out of the bin." : " in the bin."));
        }
        return 0;
    }
}
