package org.gaitscope.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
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
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        Set<String> seenRuns = new HashSet<>();
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(each -> !String.valueOf(each.getFileName()).startsWith("."))
                    .sorted()
                    .toList()) {
                String run = OpenPoseFiles.recordingOf(file)
                        .map(name -> file.getParent() + "/" + name)
                        .orElse("");
                if (!seenRuns.contains(run)) {
                    found.add(file);
                    if (!run.isEmpty() && isOpenPose(file)) {
                        seenRuns.add(run);
                    }
                }
            }
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        return found;
    }

    /** One frame's file, of a recording that is a run of them. */
    public static boolean isOpenPose(Path file) throws IOException {
        try (InputFile input = new InputFile(file)) {
            return new OpenPoseReader().recognises(input);
        }
    }
}
