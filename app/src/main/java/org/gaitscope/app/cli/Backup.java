package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write the whole workspace to one file.")
@SuppressWarnings("NullAway.Init")
final class Backup extends Subcommand {
    @Parameters(paramLabel = "FILE")
    private Path file;

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = main.openExisting()) {
            new Backups(main.folder()).write(workspace, file, main.progress());
        }
        return 0;
    }
}
