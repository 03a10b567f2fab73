package org.gaitscope.app.cli.administration;

import java.io.IOException;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Erase a patient with their sessions and recordings, from the daily copies too.")
@SuppressWarnings("NullAway.Init")
public final class Erase extends Subcommand {
    @Option(names = "--patient", paramLabel = "ID", required = true)
    private String identifier;

    @Option(names = "--yes", description = "Confirms it. It cannot be undone.")
    private boolean confirmed;

    @Override
    public Integer call() throws IOException {
        String wanted = checked(() -> Patient.identified(identifier)).identifier();
        if (!confirmed) {
            throw wrongUsage("Erasing cannot be undone, so it needs --yes. Nothing was erased.");
        }
        try (Workspace workspace = main.openExistingForWriting()) {
            Patient patient = workspace
                    .patients()
                    .record(wanted)
                    .orElseThrow(
                            () -> new InputException(main.folder().title(), "holds no patient of that identifier."));
            workspace.eraseAndWarn(patient.id()).forEach(main.err::println);
            main.out.println("The patient was erased. Backups and exports outside the workspace still hold them.");
        }
        return 0;
    }
}
