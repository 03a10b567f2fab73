package org.gaitscope.app.cli.patients;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.app.cli.common.ReadFlags;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Bundles;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Take recordings, folders of them, or session bundles into the workspace.")
public final class Import extends Subcommand {
    @Option(
            names = "--patient",
            paramLabel = "ID",
            description = "Whose they are; created if need be. A bundle names its own.")
    private @Nullable String patient;

    @Option(
            names = "--date",
            paramLabel = "YYYY-MM-DD",
            description = "The day they were recorded; also corrects those already imported. A bundle keeps its own.")
    private @Nullable String day;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    @Parameters(paramLabel = "PATH", arity = "1..*")
    private List<Path> paths = new ArrayList<>();

    private int status;

    @Override
    public Integer call() throws IOException {
        String identifier = patient;
        if (identifier == null && !paths.stream().allMatch(Bundles::isBundle)) {
            throw wrongUsage("Say whose recordings these are with --patient.");
        }
        Patient owner = identifier == null ? null : checked(() -> Patient.identified(identifier));
        LocalDate date = day == null ? null : pastDate(day);
        ReadOptions options = flags.options(this);
        try (Workspace workspace = main.openForWriting()) {
            boolean wasUnknown = owner != null
                    && workspace.patients().find(owner.identifier()).isEmpty();
            Intake intake = new Intake(workspace).withPassword(FilePassword.toOpen(paths));
            (date == null ? intake : intake.withDate(date))
                    .take(
                            owner,
                            paths,
                            options,
                            paths.size() == 1 && !Files.isDirectory(paths.get(0)) ? Progress.SILENT : main.progress(),
                            outcome -> {
                                (outcome.session() == null ? main.err : main.out).println(outcome.message());
                                status = outcome.session() == null ? 1 : status;
                            });
            Patient made = wasUnknown && identifier != null
                    ? workspace.patients().find(identifier).orElse(null)
                    : null;
            if (made != null) {
                tellOfNew(workspace, made);
            }
        }
        return status;
    }

    private LocalDate pastDate(String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (date.isAfter(LocalDate.now(ZoneId.systemDefault()))) {
                throw wrongUsage("--date " + text + " is in the future.");
            }
            return date;
        } catch (DateTimeParseException e) {
            throw wrongUsage("--date " + text + " is not a date. Write it as YYYY-MM-DD.");
        }
    }
}
