package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.util.List;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.Mergers;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Join two records of one person. INTO gets the sessions and notes of FROM, and the details that it lacks.")
@SuppressWarnings("NullAway.Init")
public final class MergePatients extends Subcommand {
    @Parameters(index = "0", paramLabel = "FROM", description = "Its identifier then leads to INTO too.")
    private String fromIdentifier;

    @Parameters(index = "1", paramLabel = "INTO", arity = "0..1")
    private @Nullable String intoIdentifier;

    @Option(names = "--undo", description = "Make FROM a record of its own again, with what it brought.")
    private boolean undo;

    @Override
    public Integer call() throws IOException {
        String target = intoIdentifier;
        if (target == null && !undo) {
            throw wrongUsage("Say which record to merge it into.");
        }
        try (Workspace workspace = main.openExistingForWriting()) {
            Patient from = record(workspace, fromIdentifier);
            return reviewAgain(
                    workspace,
                    undo || target == null ? part(workspace, from) : join(workspace, from, record(workspace, target)));
        }
    }

    private List<Session> join(Workspace workspace, Patient from, Patient into) throws IOException {
        List<String> cautions = new Mergers(workspace).cautions(from, into);
        List<Session> sessions = new Mergers(workspace).merge(from.id(), into.id());
        main.out.println("Patient " + from.identifier() + " was merged into " + into.identifier() + ", who now has "
                + Words.count(sessions.size(), "session") + ". The same command with --undo parts them again.");
        cautions.forEach(main.err::println);
        return sessions;
    }

    private List<Session> part(Workspace workspace, Patient from) throws IOException {
        List<Session> sessions = new Mergers(workspace).undo(from.id());
        main.out.println("Patient " + from.identifier() + " is a record of its own again.");
        return sessions;
    }
}
