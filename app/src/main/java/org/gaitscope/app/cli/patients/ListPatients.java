package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.util.Objects;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.Json;
import org.gaitscope.motion.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the workspace's patients.")
public final class ListPatients extends Subcommand {
    @Option(names = "--json", description = "One line of JSON for each patient.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (!main.folder().wasUsed()) {
            return 0;
        }
        try (Workspace workspace = main.openExisting()) {
            for (Patient patient : workspace.patients().search("")) {
                int sessions = workspace.sessions().of(patient.id()).stream()
                        .filter(session -> !session.binned())
                        .toList()
                        .size();
                main.out.println(json ? json(patient, sessions) : text(patient, sessions));
            }
        }
        return 0;
    }

    private static String text(Patient patient, int sessions) {
        Double heightM = patient.heightM();
        return String.join(
                "\t",
                patient.identifier(),
                patient.name(),
                heightM == null ? "" : Words.quantity(heightM, 2, "m"),
                Words.count(sessions, "session"));
    }

    private static String json(Patient patient, int sessions) {
        return Json.mapper()
                .createObjectNode()
                .put("id", patient.identifier())
                .put("name", patient.name().isEmpty() ? null : patient.name())
                .put("birth_date", Objects.toString(patient.birthDate(), null))
                .put("sex", patient.sex().isEmpty() ? null : patient.sex())
                .put("height_m", patient.heightM())
                .put("sessions", sessions)
                .toString();
    }
}
