package org.gaitscope.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.InputException;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Label a session, or an interval of it. Exits 0 only once the label is on disk.")
@SuppressWarnings("NullAway.Init")
final class Annotate extends Subcommand {
    @Parameters(paramLabel = "SESSION", description = "Its id, as sessions lists it.")
    private long sessionId;

    @Option(names = "--label", paramLabel = "LABEL", required = true)
    private String label;

    @Option(names = "--from", paramLabel = "S", description = "Seconds from the first frame; needs --to.")
    private @Nullable Double fromS;

    @Option(names = "--to", paramLabel = "S")
    private @Nullable Double toS;

    @Option(names = "--side", description = "left, right or both.")
    private @Nullable Laterality side;

    @Option(names = "--severity", paramLabel = "TEXT")
    private String severity = "";

    @Option(names = "--author", paramLabel = "NAME", description = "Else the name in Settings, else the login name.")
    private @Nullable String author;

    @Option(
            names = "--natural",
            description = "Also choose it as the patient's natural walk, which the injured-part model adapts to.")
    private boolean natural;

    @Override
    public Integer call() throws IOException {
        if ((fromS == null) != (toS == null)) {
            throw wrongUsage("Give both --from and --to, or neither.");
        }
        Interval time = fromS == null ? null : checked(() -> new Interval(requireNonNull(fromS), requireNonNull(toS)));
        Mark mark = checked(
                () -> new Mark(time == null ? Mark.Kind.WALK : Mark.Kind.INTERVAL, label, side, severity, time));
        if (!main.folder().wasUsed()) {
            throw new InputException(main.folder().root(), "holds no workspace, so no session " + sessionId + ".");
        }
        try (Workspace workspace = main.openForWriting()) {
            double durationS = workspace.sessions().get(sessionId).summary().durationS();
            if (time != null && time.startS() > durationS) {
                throw new IllegalArgumentException("Session " + sessionId + " ends at " + Words.number(durationS, 2)
                        + " s, before this interval begins.");
            }
            if (author != null) {
                workspace.audit().actAs(author);
            }
            workspace.annotations().enter(sessionId, mark);
            if (natural) {
                workspace.annotations().enter(sessionId, Mark.natural());
            }
        }
        return 0;
    }
}
