package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.util.List;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Give a session to another patient, with its annotations and alarms. To undo it, move it back.")
@SuppressWarnings("NullAway.Init")
public final class Move extends Subcommand {
    @Parameters(paramLabel = "SESSION")
    private long sessionId;

    @Option(names = "--patient", paramLabel = "ID", required = true, description = "Whose it is; created if need be.")
    private String identifier;

    @Override
    public Integer call() throws IOException {
        Patient named = checked(() -> Patient.identified(identifier));
        try (Workspace workspace = main.openExistingForWriting()) {
            Patient from =
                    workspace.patients().get(workspace.sessions().get(sessionId).patientId());
            boolean isNew = workspace.patients().find(identifier).isEmpty();
            Patient to = workspace.patients().findOrAdd(named);
            if (to.id() == from.id()) {
                main.out.println("Session " + sessionId + " is patient " + to.identifier() + "'s already.");
                return 0;
            }
            Session moved = workspace.sessions().move(sessionId, to.id());
            main.out.println("Session " + sessionId + " moved from patient " + from.identifier() + " to "
                    + to.identifier() + ".");
            if (isNew) {
                tellOfNew(workspace, to);
            }
            return reviewAgain(workspace, List.of(moved));
        }
    }
}
