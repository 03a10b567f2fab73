package org.gaitscope.app.cli.administration;

import java.io.IOException;
import java.util.List;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.motion.Words;
import picocli.CommandLine.Command;

@Command(description = "Check the database and every stored recording.")
public final class Verify extends Subcommand {
    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = main.openExisting()) {
            List<String> faults = workspace.verify(main.progress());
            faults.forEach(main.err::println);
            main.out.println(
                    faults.isEmpty() ? "The workspace is sound." : Words.count(faults.size(), "fault") + " found.");
            return faults.isEmpty() ? 0 : 1;
        }
    }
}
