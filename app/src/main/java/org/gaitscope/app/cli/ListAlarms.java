package org.gaitscope.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.Json;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the unreviewed alarms, worst first.")
final class ListAlarms extends Subcommand {
    @Option(names = "--json", description = "One line of JSON for each alarm.")
    private boolean json;

    @Option(names = "--all", description = "Add the reviewed and the withdrawn.")
    private boolean all;

    @Override
    public Integer call() throws IOException {
        if (!main.folder().wasUsed()) {
            return 0;
        }
        try (Workspace workspace = main.openExisting()) {
            // One whose label was undone is open again, so the verdict that it once had does not stand.
            workspace.alarms().unreviewed().forEach(alarm -> print(alarm, null));
            if (all) {
                workspace.alarms().reviewed().forEach(alarm -> print(alarm, alarm.verdict()));
                workspace.alarms().withdrawn().forEach(alarm -> print(alarm, null));
            }
        }
        return 0;
    }

    private void print(Alarm alarm, Alarm.@Nullable Verdict verdict) {
        main.out.println(json ? json(alarm, verdict) : text(alarm, verdict));
    }

    private static String text(Alarm alarm, Alarm.@Nullable Verdict verdict) {
        String state = verdict == null ? "Unreviewed" : verdict.describe();
        return String.join(
                "\t",
                String.valueOf(alarm.id()),
                alarm.patient(),
                "session " + alarm.sessionId(),
                alarm.date().toString(),
                alarm.headline(),
                alarm.withdrawnWhy() == null ? state : "Withdrawn. " + alarm.withdrawnWhy());
    }

    private static String json(Alarm alarm, Alarm.@Nullable Verdict verdict) {
        Interval time = alarm.time();
        ObjectNode json = Json.mapper()
                .createObjectNode()
                .put("id", alarm.id())
                .put("patient", alarm.patient())
                .put("session", alarm.sessionId())
                .put("method", Words.id(alarm.kind()))
                .put("label", alarm.label())
                .put("side", alarm.side() == null ? null : Words.id(alarm.side()))
                .put("headline", alarm.headline())
                .put("date", alarm.date().toString())
                .put("start_s", time == null ? null : Double.valueOf(time.startS()))
                .put("end_s", time == null ? null : Double.valueOf(time.endS()))
                .put("withdrawn", alarm.withdrawnWhy())
                .put("verdict", verdict == null ? null : Words.id(verdict.ruling()));
        if (verdict != null) {
            json.put("verdict_label", verdict.label())
                    .put("note", verdict.note())
                    .put("author", verdict.author())
                    .put("judged_at", verdict.at().toString());
        }
        return json.toString();
    }
}
