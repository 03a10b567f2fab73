package org.gaitscope.monitor;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Workspace;

/** Mails alarms. One leaves the outbox only once the server has taken it, so a crash may repeat a mail but never loses one. */
final class Outbox {
    /** After a mail, repeats of its finding are gathered for this long. */
    static final Duration GATHERING = Duration.ofMinutes(10);

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);
    private static final int MOST_TOLD = 20;

    private final Workspace workspace;
    private Duration pause = Duration.ZERO;
    private Instant nextTry = Instant.MIN;

    Outbox(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Returns how many mails went. After a failure it rests, twice as long each time. */
    int send(Instant now) throws IOException {
        MailServer server =
                now.isBefore(nextTry) ? null : MailServer.of(workspace).orElse(null);
        if (server == null || workspace.alarms().unsent(now.minus(GATHERING)).isEmpty()) {
            return 0;
        }
        // The window and the monitor command may both be running.
        try (FileChannel turn = FileChannel.open(
                workspace.folder().root().resolve("outbox.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            Collection<List<Alarm>> mails = turn.tryLock() == null
                    ? List.of()
                    : workspace.alarms().unsent(now.minus(GATHERING)).stream()
                            .collect(Collectors.groupingBy(
                                    alarm -> List.of(alarm.patient(), alarm.kind(), alarm.label()),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .values();
            IOException failure = null;
            for (List<Alarm> alarms : mails) {
                Alarm first = alarms.get(0);
                String who = first.patient()
                        + (server.withNames() && !first.patientName().isBlank()
                                ? " (" + first.patientName() + ")"
                                : "");
                try {
                    server.send(
                            workspace,
                            "GaitScope alarm for " + who + ": " + first.headline()
                                    + (alarms.size() > 1 ? ", " + alarms.size() + " times" : ""),
                            text(who, alarms));
                    workspace.alarms().mailed(alarms, now);
                } catch (IOException e) {
                    // One mail that the server refuses must not hold up the rest, but a dead server is not asked a
                    // third time.
                    if (failure != null) {
                        break;
                    }
                    failure = e;
                }
            }
            pause = failure == null
                    ? Duration.ZERO
                    : Collections.min(
                            List.of(LONGEST_PAUSE, pause.multipliedBy(2).plusSeconds(2)));
            nextTry = now.plus(pause);
            if (failure != null) {
                throw new IOException(failure.getMessage() + " The alarm is kept, and will be mailed later.", failure);
            }
            return mails.size();
        }
    }

    private static String text(String who, List<Alarm> alarms) {
        return "Patient " + who + "\n\n"
                + alarms.stream()
                        .limit(MOST_TOLD)
                        .map(alarm -> alarm.headline() + " (session " + alarm.sessionId() + ", " + alarm.date() + ")\n"
                                + alarm.explanation()
                                        .lines()
                                        .map(line -> "- " + line + "\n")
                                        .collect(Collectors.joining())
                                + "\n")
                        .collect(Collectors.joining())
                + (alarms.size() > MOST_TOLD ? "And " + (alarms.size() - MOST_TOLD) + " more.\n\n" : "")
                + "Confirm or reject it on GaitScope's Alarms screen. This is decision support, not a diagnosis.\n";
    }
}
