package org.gaitscope.app.cli.patients;

import java.io.IOException;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Confirm or reject one alarm. Exits 0 only once the verdict is on disk.")
@SuppressWarnings("NullAway.Init")
public final class GiveVerdict extends Subcommand {
    /** What a person may answer. */
    enum Answer {
        CONFIRM,
        REJECT
    }

    @Parameters(index = "0", paramLabel = "ALARM", description = "Its id, as alarms lists it.")
    private long alarmId;

    @Parameters(index = "1", paramLabel = "VERDICT", description = "confirm or reject.")
    private Answer answer;

    @Option(names = "--note", paramLabel = "TEXT")
    private String note = "";

    @Option(
            names = "--author",
            paramLabel = "NAME",
            description =
                    "Else the name in Settings, else the login name. In a shared workspace it is always the login.")
    private @Nullable String author;

    @Override
    public Integer call() throws IOException {
        try (Workspace workspace = main.openExistingForWriting()) {
            Alarm alarm = workspace
                    .alarms()
                    .find(alarmId)
                    .orElseThrow(() -> new InputException(main.folder().title(), "holds no alarm " + alarmId + "."));
            if (author != null) {
                workspace.audit().actAs(author);
            }
            Alarm.Ruling ruling = answer == Answer.CONFIRM ? Alarm.Ruling.CONFIRMED : Alarm.Ruling.REJECTED;
            workspace.alarms().judge(alarm, ruling, "", null, note);
            main.out.println("Alarm " + alarmId + " " + Words.id(ruling) + ".");
            workspace.alarms().othersVerdicts(alarmId).ifPresent(main.err::println);
        }
        return 0;
    }
}
