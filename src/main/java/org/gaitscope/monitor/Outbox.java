package org.gaitscope.monitor;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Deliveries;
import org.gaitscope.clinic.Turn;
import org.gaitscope.clinic.Workspace;
import org.jspecify.annotations.Nullable;

/** Mails alarms. One leaves the outbox only once the server has taken it for everyone, so a crash may repeat a mail but never loses one. */
final class Outbox {
    /** After a mail, repeats of its finding are gathered for this long. */
    static final Duration GATHERING = Duration.ofMinutes(10);

    private static final Duration FIRST_OUTAGE_PAUSE = Duration.ofSeconds(2);
    private static final Duration LONGEST_OUTAGE_PAUSE = Duration.ofMinutes(5);

    // A refusal seldom ends by itself within seconds, and servers lock out a client that insists.
    private static final Duration FIRST_REFUSAL_PAUSE = Duration.ofMinutes(1);
    private static final Duration LONGEST_REFUSAL_PAUSE = Duration.ofHours(1);

    private static final int MOST_TOLD = 20;

    /** A rest after a failure, twice as long each time. */
    private record Pause(Duration length, Instant end) {
        static final Pause NONE = new Pause(Duration.ZERO, Instant.MIN);

        /** A clock that was set back ends it. */
        boolean holdsAt(Instant now) {
            return now.isBefore(end) && !now.isBefore(end.minus(length));
        }

        Pause next(Instant now, Duration first, Duration longest) {
            Duration longer = length.isZero() ? first : Collections.min(List.of(longest, length.multipliedBy(2)));
            return new Pause(longer, now.plus(longer));
        }
    }

    /** Alarms share a mail when they are of one finding and the same people have yet to get them. */
    private record Topic(String patient, Alarm.Kind kind, String label, List<String> recipients) {}

    private final Workspace workspace;
    private final Deliveries deliveries;
    private final Consumer<String> refusals;
    private final Map<Long, Pause> refusedAlarms = new HashMap<>();
    private Pause outage = Pause.NONE;
    private @Nullable MailServer lastServer;
    private @Nullable Instant leftSince;

    Outbox(Workspace workspace, Consumer<String> refusals) {
        this.workspace = workspace;
        this.refusals = refusals;
        deliveries = new Deliveries(workspace);
    }

    /** Returns how many mails reached someone. A server that is down holds up all mails and is thrown; a refusal holds up only its own. */
    int send(Instant now) throws IOException {
        MailServer server = MailServer.of(workspace).orElse(null);
        if (server == null) {
            return 0;
        }
        if (!server.equals(lastServer)) {
            lastServer = server;
            outage = Pause.NONE;
            refusedAlarms.clear();
        }
        if (outage.holdsAt(now) || due(now).isEmpty()) {
            leftSince = null;
            return 0;
        }
        if (workspace.folder().isShared() && server.lacksPassword(workspace)) {
            leaveToOthers(now);
            return 0;
        }
        try (Turn turn = Turn.take(workspace, "mail").orElse(null)) {
            return turn == null ? 0 : send(server, now);
        }
    }

    /** Trying without the password could get the account locked. */
    private void leaveToOthers(Instant now) {
        leftSince = leftSince == null || leftSince.isAfter(now) ? now : leftSince;
        if (now.isAfter(leftSince.plus(FIRST_REFUSAL_PAUSE))) {
            refusals.accept(
                    "An alarm's mail is waiting. This station lacks the mail password, and no other has sent it; enter the password in Settings.");
        }
    }

    private int send(MailServer server, Instant now) throws IOException {
        // The window and the monitor command may both be running.
        try (FileChannel turn = FileChannel.open(
                workspace.folder().root().resolve("outbox.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            if (turn.tryLock() == null) {
                return 0;
            }
            int sent = 0;
            for (Map.Entry<Topic, List<Alarm>> mail : mails(server, now).entrySet()) {
                if (deliver(server, mail.getKey().recipients, mail.getValue(), now)) {
                    sent++;
                }
            }
            return sent;
        }
    }

    /** Those that were never refused come first. */
    private List<Alarm> due(Instant now) throws IOException {
        return workspace.alarms().unsent(now.minus(GATHERING)).stream()
                .filter(alarm -> !pauseOf(alarm).holdsAt(now))
                .sorted(Comparator.comparing(alarm -> refusedAlarms.containsKey(alarm.id())))
                .toList();
    }

    private Pause pauseOf(Alarm alarm) {
        return refusedAlarms.getOrDefault(alarm.id(), Pause.NONE);
    }

    private Map<Topic, List<Alarm>> mails(MailServer server, Instant now) throws IOException {
        Map<Topic, List<Alarm>> mails = new LinkedHashMap<>();
        for (Alarm alarm : due(now)) {
            List<String> reached = deliveries.of(alarm);
            List<String> owed = server.recipients().stream()
                    .filter(address -> reached.stream().noneMatch(address::equalsIgnoreCase))
                    .toList();
            mails.computeIfAbsent(
                            new Topic(alarm.patient(), alarm.kind(), alarm.label(), owed), topic -> new ArrayList<>())
                    .add(alarm);
        }
        return mails;
    }

    /** Returns whether anyone got it. */
    private boolean deliver(MailServer server, List<String> recipients, List<Alarm> alarms, Instant now)
            throws IOException {
        // Nobody is left when the refused address was taken off the list.
        MailServer.Receipt receipt =
                recipients.isEmpty() ? new MailServer.Receipt(List.of(), null) : post(server, recipients, alarms, now);
        String refusal = receipt.refusal();
        if (refusal == null) {
            workspace.alarms().mailed(alarms, now);
            alarms.forEach(alarm -> refusedAlarms.remove(alarm.id()));
        } else {
            if (!receipt.reached().isEmpty()) {
                deliveries.note(alarms, receipt.reached(), now);
            }
            for (Alarm alarm : alarms) {
                refusedAlarms.put(alarm.id(), pauseOf(alarm).next(now, FIRST_REFUSAL_PAUSE, LONGEST_REFUSAL_PAUSE));
            }
            refusals.accept(refusal + " The alarm is kept, and will be mailed to them later.");
        }
        return !receipt.reached().isEmpty();
    }

    private MailServer.Receipt post(MailServer server, List<String> recipients, List<Alarm> alarms, Instant now)
            throws IOException {
        Alarm first = alarms.get(0);
        String who = first.patient()
                + (server.withNames() && !first.patientName().isBlank() ? " (" + first.patientName() + ")" : "");
        String subject = "GaitScope alarm for " + who + ": " + first.headline()
                + (alarms.size() > 1 ? ", " + alarms.size() + " times" : "");
        try {
            MailServer.Receipt receipt = server.send(workspace, recipients, subject, text(who, alarms));
            outage = Pause.NONE;
            return receipt;
        } catch (IOException e) {
            outage = outage.next(now, FIRST_OUTAGE_PAUSE, LONGEST_OUTAGE_PAUSE);
            throw new IOException(e.getMessage() + " The alarm is kept, and will be mailed later.", e);
        }
    }

    private static String text(String who, List<Alarm> alarms) {
        return "Patient " + who + "\n\n"
                + alarms.stream().limit(MOST_TOLD).map(Outbox::paragraph).collect(Collectors.joining())
                + (alarms.size() > MOST_TOLD ? "And " + (alarms.size() - MOST_TOLD) + " more.\n\n" : "")
                + "Confirm or reject " + (alarms.size() > 1 ? "each" : "it")
                + " on GaitScope's Alarms screen. This is decision support, not a diagnosis.\n";
    }

    /** The moment tells one walk's incidents apart. */
    private static String paragraph(Alarm alarm) {
        String moment = alarm.time() == null ? "" : String.format(Locale.ROOT, ", at %.1f s", alarm.momentS());
        return alarm.headline() + " (session " + alarm.sessionId() + ", " + alarm.date() + moment + ")\n"
                + alarm.explanation().lines().map(line -> "- " + line + "\n").collect(Collectors.joining())
                + "\n";
    }
}
