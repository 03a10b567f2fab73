package org.gaitscope.monitor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.learning.Card;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes in the recordings that arrive in a folder's subfolders, each of which is named by a patient's identifier. It leaves good files where they are. */
public final class FolderWatch {
    public static final String SET_ASIDE = "set-aside";
    public static final Duration USUAL_WAIT = Duration.ofSeconds(5);

    private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);
    private static final Pattern UNFINISHED =
            Pattern.compile("(?is).*(\\.(tmp|part|partial|filepart|crdownload|download)|~)|thumbs\\.db|desktop\\.ini");

    private final Workspace workspace;
    private final Path folder;
    private final Duration wait;
    private final Consumer<String> news;

    /** When each file that is yet to be handled was first seen as it is now. */
    private Map<String, Instant> waiting = new HashMap<>();

    /** The news names sessions and never patients, since it ends up in logs. */
    public FolderWatch(Workspace workspace, Path folder, Duration wait, Consumer<String> news) throws IOException {
        Path root = workspace.folder().root().toAbsolutePath().normalize();
        this.folder = folder.toAbsolutePath().normalize();
        if (root.startsWith(this.folder) || this.folder.startsWith(root)) {
            throw new InputException(folder, "overlaps the workspace; watch a folder beside it.");
        }
        this.workspace = workspace;
        this.wait = wait;
        this.news = news;
    }

    /** Handles what has stayed the same for long enough. A failure of the workspace is thrown at the end, and that file is tried again. */
    public void look(Instant now, BooleanSupplier stopping) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "is not there, so nothing is monitored until it is back.");
        }
        List<Path> patients;
        try (Stream<Path> entries = Files.list(folder)) {
            patients = entries.filter(Files::isDirectory)
                    .filter(each -> !name(each).isBlank()
                            && !name(each).startsWith(".")
                            && !name(each).equals(SET_ASIDE))
                    .sorted()
                    .toList();
        }
        Map<String, Instant> still = new HashMap<>();
        IOException failure = null;
        for (Path patient : patients) {
            for (Intake.Item item : itemsOf(patient)) {
                String fingerprint = stopping.getAsBoolean()
                                || UNFINISHED.matcher(name(item.path())).matches()
                        ? ""
                        : fingerprint(item);
                if (!fingerprint.isEmpty() && !workspace.hasHandled(fingerprint)) {
                    Instant since = waiting.getOrDefault(fingerprint, now);
                    still.put(fingerprint, since);
                    try {
                        if (waiting.containsKey(fingerprint) && !now.isBefore(since.plus(wait))) {
                            handle(patient, item, fingerprint);
                        }
                    } catch (IOException e) {
                        still.put(fingerprint, now);
                        failure = e;
                    }
                }
            }
        }
        waiting = still;
        if (failure != null) {
            throw failure;
        }
    }

    private static List<Intake.Item> itemsOf(Path patient) {
        try {
            return Intake.itemsAt(patient);
        } catch (IOException | UncheckedIOException changingUnderUs) {
            return List.of();
        }
    }

    /** Empty if a file has just gone. */
    private static String fingerprint(Intake.Item item) {
        try {
            List<String> facts = new ArrayList<>();
            for (Path file : item.files()) {
                facts.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
            }
            return Card.hash(facts.stream());
        } catch (IOException | UncheckedIOException gone) {
            return "";
        }
    }

    private void handle(Path patient, Intake.Item item, String fingerprint) throws IOException {
        Intake intake = new Intake(workspace);
        List<Reading> readings;
        try {
            readings = intake.read(item, ReadOptions.AUTOMATIC, Progress.SILENT);
        } catch (CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Progress.stopIfCancelled();
            // A full disk or a damaged mapping is the workspace's fault, and its message names no file of the watched
            // folder.
            if (e instanceof IOException input && !InputException.explain(input).contains(patient.toString())) {
                throw input;
            }
            LOG.warn("A monitored file could not be read", e);
            setAside(
                    item,
                    fingerprint,
                    e instanceof IOException input
                            ? InputException.explain(input)
                            : item.path() + ": could not be read (" + e + ").");
            return;
        }
        if (!fingerprint.equals(fingerprint(item))) {
            return;
        }
        try {
            for (Reading reading : readings) {
                Intake.Outcome outcome = intake.keep(Patient.identified(name(patient)), item.path(), reading);
                long id = requireNonNull(outcome.session()).id();
                LOG.info("The monitor took in session {}", id);
                news.accept("Session " + id
                        + (outcome.duplicate()
                                ? " arrived again."
                                : " taken in, with "
                                        + Words.count(workspace.alarms().of(id).size(), "alarm") + "."));
            }
            workspace.noteHandled(fingerprint);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warn("A monitored file could not be analysed", e);
            setAside(item, fingerprint, item.path() + ": could not be analysed (" + e + ").");
        }
    }

    private void setAside(Intake.Item item, String fingerprint, String reason) throws IOException {
        if (!fingerprint.equals(fingerprint(item))) {
            return;
        }
        try {
            List<Path> files = item.files();
            for (Path file : files) {
                Path target = folder.resolve(SET_ASIDE).resolve(folder.relativize(file));
                for (int copy = 2; Files.exists(target); copy++) {
                    target = target.resolveSibling(copy + "-" + name(file));
                }
                Files.createDirectories(requireNonNull(target.getParent()));
                if (file.equals(files.get(0))) {
                    Files.writeString(
                            target.resolveSibling(name(target) + ".reason.txt"), reason + System.lineSeparator());
                }
                Files.move(file, target);
            }
            news.accept("A file could not be read. It is in " + SET_ASIDE + ", with the reason beside it.");
        } catch (IOException readOnly) {
            workspace.noteHandled(fingerprint);
            news.accept("A file could neither be read nor set aside, and is passed over.");
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
