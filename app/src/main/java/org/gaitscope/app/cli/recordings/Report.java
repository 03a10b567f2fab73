package org.gaitscope.app.cli.recordings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.gaitscope.app.cli.common.ReadFlags;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.app.cli.common.WriteFlags;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.IdentifierSystem;
import org.gaitscope.report.Dossier;
import org.gaitscope.report.Format;
import org.gaitscope.report.ProgressReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Write a PDF report of a recording, a session or a patient; with another ending, that format of convert.")
@SuppressWarnings("NullAway.Init")
public final class Report extends Subcommand {
    @Parameters(paramLabel = "PATH", arity = "0..1")
    private @Nullable Path path;

    @Option(names = "--session", paramLabel = "ID")
    private @Nullable Long sessionId;

    @Option(names = "--patient", paramLabel = "ID", description = "Their progress over all visits, as a PDF.")
    private @Nullable String patient;

    @Option(names = "--out", paramLabel = "FILE.pdf", required = true)
    private Path out;

    @Option(
            names = "--fhir-system",
            paramLabel = "URI",
            description =
                    "The system of the clinic's patient identifiers, for a session as .json. The workspace keeps it.")
    private @Nullable String identifierSystem;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    @Mixin
    private WriteFlags writing = new WriteFlags();

    @Override
    public Integer call() throws IOException {
        Format format = Format.of(out)
                .orElseThrow(() -> wrongUsage(out + ": its ending names no format; a report ends in .pdf."));
        if (Stream.of(path, sessionId, patient).filter(Objects::nonNull).count() != 1) {
            throw wrongUsage("Give either PATH, --session or --patient.");
        }
        if (patient != null && format != Format.PDF) {
            throw wrongUsage("A patient's progress is written as .pdf.");
        }
        if (identifierSystem != null && (sessionId == null || format != Format.FHIR)) {
            throw wrongUsage("--fhir-system is for a --session written as .json.");
        }
        checkDestination(out);
        if (path != null) {
            spare(path, out, "--out is the recording itself; the original would be lost.");
            writing.write(this, format, writing.dossier(this, flags, path), out);
        } else if (patient != null) {
            try (Workspace workspace = main.openExisting()) {
                Patient found = workspace
                        .patients()
                        .find(patient)
                        .orElseThrow(() -> new IllegalArgumentException("There is no patient " + patient + "."));
                ProgressReport.write(workspace, found, out).forEach(main.err::println);
            }
        } else {
            try (Workspace workspace = identifierSystem == null ? main.openExisting() : main.openExistingForWriting()) {
                Session session = workspace.sessions().get(requireNonNull(sessionId));
                if (identifierSystem != null) {
                    IdentifierSystem.set(workspace, identifierSystem);
                }
                writing.write(this, format, Dossier.of(workspace, session), out);
            }
        }
        return 0;
    }
}
