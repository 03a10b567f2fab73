package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Put a video or a wearable's recording beside a session's own.")
@SuppressWarnings("NullAway.Init")
public final class Attach extends Subcommand {
    @Parameters(index = "0", paramLabel = "SESSION")
    private long sessionId;

    @Parameters(index = "1", paramLabel = "FILE")
    private Path file;

    @Option(names = "--offset", paramLabel = "S", description = "The session's time at the file's first frame.")
    private double offsetS;

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = main.openExistingForWriting()) {
            workspace.attachments().attach(sessionId, file, offsetS);
            workspace.reviews().renew(workspace.sessions().get(sessionId));
        }
        return 0;
    }
}
