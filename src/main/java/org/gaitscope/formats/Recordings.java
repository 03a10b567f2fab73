package org.gaitscope.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.gaitscope.formats.internal.FormatReaders;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.poses.OpenPoseFiles;
import org.gaitscope.formats.internal.poses.OpenPoseReader;
import org.gaitscope.formats.internal.sensors.SensorAssembler;
import org.gaitscope.formats.internal.sensors.SensorNames;
import org.gaitscope.motion.Recording;
import org.jspecify.annotations.Nullable;

/** Opens a recording of any supported format, which it tells from the content and never from the name. */
public final class Recordings {
    private Recordings() {}

    public static Recording read(Path path) throws IOException {
        return open(path, ReadOptions.AUTOMATIC).recording();
    }

    public static Reading open(Path path, ReadOptions options) throws IOException {
        try {
            return Files.isDirectory(path)
                    ? FormatReaders.readFolder(path, path, options)
                    : FormatReaders.readFile(path, options);
        } catch (InputException e) {
            throw e;
        } catch (ClosedByInterruptException e) {
            throw new CancellationException();
        } catch (FileSystemException e) {
            throw new IOException(InputException.explain(e), e);
        } catch (IOException e) {
            throw new InputException(path, "could not be read: " + InputException.explain(e));
        }
    }

    /** Like {@link #open}, but a file whose names are unknown is tried with each of the mappings that the user made before. */
    public static Reading open(Path path, ReadOptions options, List<Map<String, String>> remembered)
            throws IOException {
        try {
            return open(path, options);
        } catch (UnknownNamesException unknown) {
            for (Map<String, String> mapping : remembered) {
                if (options.mapping().isEmpty() && unknown.names().containsAll(mapping.keySet())) {
                    return open(path, options.withMapping(mapping));
                }
            }
            throw unknown;
        }
    }

    /** The files that make up the recording at a path: OpenPose's frames, a trial's sensors, or else the file itself. */
    public static List<Path> filesOf(Path path, @Nullable String part) throws IOException {
        if (!Files.isDirectory(path)) {
            return isOpenPose(path) ? List.copyOf(OpenPoseFiles.around(path).values()) : List.of(path);
        }
        SortedMap<String, List<Path>> trials = SensorAssembler.trialsIn(path);
        if (!trials.isEmpty()) {
            return requireNonNull(trials.get(part == null ? trials.firstKey() : part));
        }
        SortedMap<String, SortedMap<Long, Path>> recordings = OpenPoseFiles.below(path, OpenPoseFiles.DEEPEST_FOLDER);
        return List.copyOf(requireNonNull(recordings.get(OpenPoseFiles.choose(path, recordings, part)))
                .values());
    }

    /** The trial that a per-sensor file belongs to, if its folder has more of that trial's sensors. */
    public static Optional<String> trialOf(Path file) throws IOException {
        String trial = SensorNames.trialOf(file);
        if (trial.isEmpty()) {
            return Optional.empty();
        }
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        List<Path> sensors = SensorAssembler.trialsIn(folder, trial::equals).getOrDefault(trial, List.of());
        return sensors.size() > 1 ? Optional.of(trial) : Optional.empty();
    }

    /** The people in one of OpenPose's frame files, each as x, y and confidence for every point. */
    public static List<double[]> openPoseFrame(Path file) throws IOException {
        return OpenPoseReader.people(file);
    }

    /** One file for each possible recording at or below a path, in order of name. Hidden files are passed over. */
    public static List<Path> find(Path path) throws IOException {
        List<IOException> failures = new ArrayList<>();
        List<Path> found = find(path, failures::add);
        for (IOException failure : failures) {
            if (!(failure instanceof InputException)) {
                throw failure;
            }
        }
        return found;
    }

    /** As {@link #find(Path)}, but goes on past a folder that cannot be read or is a link, and tells of each. */
    public static List<Path> find(Path path, Consumer<IOException> passedOver) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        SortedSet<Path> files = new TreeSet<>();
        collect(path, files, passedOver);
        Set<String> seenRuns = new HashSet<>();
        List<Path> found = new ArrayList<>();
        for (Path file : files) {
            String run = OpenPoseFiles.recordingOf(file)
                    .map(name -> file.getParent() + "/" + name)
                    .orElse("");
            if (!seenRuns.contains(run)) {
                found.add(file);
                if (!run.isEmpty() && isReadableFrame(file)) {
                    seenRuns.add(run);
                }
            }
        }
        return found;
    }

    private static void collect(Path folder, Set<Path> files, Consumer<IOException> passedOver) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                boolean hidden = String.valueOf(entry.getFileName()).startsWith(".");
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    collect(entry, files, hidden ? failure -> {} : passedOver);
                } else if (!hidden && Files.isRegularFile(entry)) {
                    files.add(entry);
                } else if (!hidden && Files.isDirectory(entry)) {
                    passedOver.accept(new InputException(
                            entry, "is a link to a folder, and was not followed. Name it by itself."));
                } else if (!hidden && !Files.exists(entry) && !Files.notExists(entry)) {
                    passedOver.accept(new AccessDeniedException(entry.toString()));
                }
            }
        } catch (DirectoryIteratorException e) {
            passedOver.accept(requireNonNull(e.getCause()));
        } catch (IOException e) {
            passedOver.accept(e);
        }
    }

    /** A file that cannot be read is listed by itself, and opening it says why. */
    private static boolean isReadableFrame(Path file) {
        try {
            return isOpenPose(file);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** One frame's file, of a recording that is a run of them. */
    public static boolean isOpenPose(Path file) throws IOException {
        try (InputFile input = new InputFile(file)) {
            return new OpenPoseReader().recognises(input);
        }
    }
}
