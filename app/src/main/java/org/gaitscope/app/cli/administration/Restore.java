package org.gaitscope.app.cli.administration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Backups;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Bring the workspace back to a backup or a daily copy. The database it replaces is kept.")
@SuppressWarnings("NullAway.Init")
public final class Restore extends Subcommand {
    @Parameters(paramLabel = "FILE")
    private Path file;

    @Override
    public Integer call() throws IOException {
        Backups.Outcome outcome =
                new Backups(main.folder(), FilePassword.toOpen(List.of(file))).bringBack(file, main.progress());
        main.out.println(
                "Restored." + (outcome.kept() == null ? "" : " The database it replaced is " + outcome.kept()));
        if (outcome.warning() != null) {
            Path back = outcome.kept();
            main.err.println(outcome.warning()
                    + (back == null
                            ? ""
                            : " To go back, run: gaitscope restore --workspace \""
                                    + main.folder().title() + "\" \"" + back + "\""));
        }
        outcome.faults().forEach(main.err::println);
        return outcome.faults().isEmpty() ? 0 : 1;
    }
}
