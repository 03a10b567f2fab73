package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Bundles;
import org.gaitscope.clinic.LabelExport;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write one session as a bundle, or all labelled sessions as a manifest with recordings.")
@SuppressWarnings("NullAway.Init")
public final class Export extends Subcommand {
    @Option(names = "--session", paramLabel = "ID", description = "Write this session as a bundle.")
    private @Nullable Long sessionId;

    @Option(names = "--pseudonymise", description = "Number the manifest's patients and annotators.")
    private boolean pseudonymise;

    @Option(names = "--protect", description = "For a bundle. " + FilePassword.HELP)
    private boolean protect;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            required = true,
            description = "The bundle's file, or a new folder for the manifest.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        if (sessionId != null && pseudonymise) {
            throw wrongUsage("A bundle carries the patient's details; only a manifest can be pseudonymised.");
        }
        if (sessionId == null && protect) {
            throw wrongUsage("Only a bundle can be protected; name its session with --session.");
        }
        checkDestination(out);
        String password = protect ? FilePassword.toProtect(this) : null;
        try (Workspace workspace = main.openExisting()) {
            if (sessionId != null) {
                new Bundles(workspace, password)
                        .save(sessionId, out)
                        .ifPresent(kept -> main.err.println(Outputs.notice(out, kept)));
            } else {
                main.out.println(Words.count(
                                LabelExport.write(workspace, out, pseudonymise, main.progress()), "labelled session")
                        + " exported.");
            }
        }
        return 0;
    }
}
