package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.jspecify.annotations.Nullable;

/** Takes recordings and bundles into the workspace. Each stands or fails by itself. */
public final class Intake {
    /** What became of one recording. There is no session if it failed. */
    public record Outcome(@Nullable Session session, boolean duplicate, String message) {}

    private final Workspace workspace;

    public Intake(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Imports everything at or below the paths, and tells of each as soon as it is on disk. The patient is added if new; only bundles can do without one. */
    public void take(
            @Nullable Patient patient,
            List<Path> paths,
            ReadOptions options,
            Progress progress,
            Consumer<Outcome> report) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            attempt(path, report, () -> {
                List<Path> found = Recordings.find(path);
                if (found.isEmpty()) {
                    throw new InputException(path, "holds no files.");
                }
                return files.addAll(found);
            });
        }
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            progress.step((double) i / files.size(), "Importing " + (i + 1) + " of " + files.size());
            attempt(file, report, () -> {
                takeFile(patient, file, options, report);
                return file;
            });
        }
    }

    private static void attempt(Path path, Consumer<Outcome> report, Database.Work<?> work) {
        try {
            work.run();
        } catch (CancellationException e) {
            throw e;
        } catch (IOException e) {
            Progress.stopIfCancelled();
            report.accept(new Outcome(null, false, InputException.explain(e)));
        } catch (RuntimeException e) {
            report.accept(new Outcome(null, false, path + ": could not be imported (" + e + ")."));
        }
    }

    private void takeFile(@Nullable Patient patient, Path file, ReadOptions options, Consumer<Outcome> report)
            throws IOException {
        if (patient == null || Bundles.isBundle(file)) {
            report.accept(new Bundles(workspace).take(file, patient == null ? null : patient.identifier()));
            return;
        }
        Reading reading = Recordings.open(file, options, workspace.folder().mappings());
        boolean several = reading.parts().size() > 1 && options.part() == null;
        for (String part : several ? reading.parts() : List.<String>of()) {
            report.accept(keep(patient, file, Recordings.open(file, options.withPart(part))));
        }
        if (!several) {
            report.accept(keep(patient, file, reading));
        }
    }

    /** Stores a recording that is already open, with the options it was read with. */
    public Outcome keep(Patient patient, Path path, Reading reading) throws IOException {
        boolean folder = Files.isDirectory(path);
        Path file = folder ? Recordings.firstFileIn(path, reading.options().part()) : path;
        String name = String.valueOf((Recordings.isOpenPose(file)
                        ? requireNonNull(file.toAbsolutePath().getParent())
                        : file)
                .getFileName());
        Session.Details details = new Session.Details(
                LocalDate.ofInstant(Files.getLastModifiedTime(file).toInstant(), ZoneId.systemDefault()),
                "",
                "",
                workspace.audit().author(),
                "",
                false);
        try (Originals.Staged staged = workspace.originals.stage(file)) {
            return store(
                    patient,
                    staged,
                    name,
                    folder ? reading.options().withPart(null) : reading.options(),
                    reading.recording(),
                    details,
                    path);
        }
    }

    Outcome store(
            Patient patient,
            Originals.Staged staged,
            String name,
            ReadOptions options,
            Recording recording,
            Session.Details details,
            Path shown)
            throws IOException {
        Double heightM =
                workspace.patients().find(patient.identifier()).orElse(patient).heightM();
        Session.Summary summary = Session.Summary.of(Gait.of(recording, new GaitOptions(heightM, false)));
        return workspace.database.transaction(() -> {
            long patientId = workspace.patients().findOrAdd(patient).id();
            // Also for a duplicate: importing a file again mends a damaged copy.
            workspace.originals.keep(staged);
            List<Session> same = workspace.sessions().withContent(staged.hash()).stream()
                    .filter(session -> Objects.equals(session.readOptions().part(), options.part())
                            && (options.person() == null
                                    || options.person()
                                            .equals(session.readOptions().person())))
                    .toList();
            for (Session session : same) {
                if (session.patientId() == patientId) {
                    return new Outcome(
                            session.binned() ? workspace.sessions().bin(session.id(), false) : session,
                            true,
                            shown + ": already imported as session " + session.id()
                                    + (session.binned() ? ", now taken out of the bin." : "."));
                }
            }
            Session added = workspace.sessions().add(patientId, staged.hash(), name, options, summary, details);
            return new Outcome(
                    added,
                    false,
                    shown + ": imported as session " + added.id() + "."
                            + (same.isEmpty()
                                    ? ""
                                    : " The same recording is session "
                                            + same.get(0).id() + " of another patient; check whose it is."));
        });
    }
}
