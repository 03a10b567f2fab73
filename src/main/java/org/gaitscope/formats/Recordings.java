package org.gaitscope.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystem;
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
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.ZipReader;
import org.gaitscope.formats.internal.body.RecordingAssembler;
import org.gaitscope.formats.internal.laboratory.BvhParser;
import org.gaitscope.formats.internal.laboratory.C3dFile;
import org.gaitscope.formats.internal.laboratory.C3dReader;
import org.gaitscope.formats.internal.laboratory.TrcReader;
import org.gaitscope.formats.internal.poses.KinectJsonParser;
import org.gaitscope.formats.internal.poses.NtuReader;
import org.gaitscope.formats.internal.poses.OpenPoseFiles;
import org.gaitscope.formats.internal.poses.OpenPoseReader;
import org.gaitscope.formats.internal.sensors.SensorAssembler;
import org.gaitscope.formats.internal.sensors.SensorNames;
import org.gaitscope.formats.internal.sensors.SensorTable;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.formats.internal.text.TableReader;
import org.gaitscope.formats.internal.text.TextDecoder;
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
            return Files.isDirectory(path) ? openFolder(path, path, options) : openFile(path, options);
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
            for (Map<String, String> mapping :
                    options.mapping().isEmpty() ? remembered : List.<Map<String, String>>of()) {
                if (unknown.names().containsAll(mapping.keySet())) {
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
        return trial.isEmpty()
                        || SensorAssembler.trialsIn(
                                                requireNonNull(
                                                        file.toAbsolutePath().getParent()),
                                                trial::equals)
                                        .getOrDefault(trial, List.of())
                                        .size()
                                < 2
                ? Optional.empty()
                : Optional.of(trial);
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
        String start = start(bytes(file));
        return start.startsWith("{") && start.contains("\"people\"");
    }

    private static byte[] bytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(4096);
        }
    }

    private static String start(byte[] bytes) {
        return new String(bytes, TextDecoder.charset(bytes))
                .replace("\uFEFF", "")
                .stripLeading();
    }

    private static Reading openFolder(Path shown, Path root, ReadOptions options) throws IOException {
        SortedMap<String, List<Path>> trials = SensorAssembler.trialsIn(root);
        return trials.isEmpty()
                ? new RecordingAssembler(OpenPoseReader.readFolder(shown, root, options.part()), options).reading()
                : new SensorAssembler(options).ofFolder(shown, trials);
    }

    private static Reading openFile(Path path, ReadOptions options) throws IOException {
        Limits.check(path, "bytes", Files.size(path), Limits.FILE_BYTES);
        byte[] bytes = bytes(path);
        String start = start(bytes);
        if (bytes.length == 0) {
            throw new InputException(path, "is empty.");
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            try (FileSystem inside = ZipReader.open(path, Limits.UNZIPPED_BYTES)) {
                return openFolder(path, inside.getPath("/"), options);
            }
        }
        if (!isBinary(start) && !start.startsWith("{") && !start.startsWith("[")) {
            try (Lines lines = new Lines(path)) {
                if (SensorTable.recognises(lines.peek(30))) {
                    return new SensorAssembler(options).of(List.of(SensorTable.read(path, lines)));
                }
            }
        }
        return new RecordingAssembler(skeletons(path, bytes, start), options).reading();
    }

    private static boolean isBinary(String start) {
        return start.chars()
                        .limit(512)
                        .filter(c -> c < ' ' && !Character.isWhitespace(c))
                        .count()
                > 4;
    }

    private static RawRecording skeletons(Path path, byte[] bytes, String start) throws IOException {
        if (C3dFile.recognises(bytes)) {
            return C3dReader.read(path);
        }
        if (isOpenPose(path)) {
            return OpenPoseReader.read(path, OpenPoseFiles.around(path));
        }
        if (start.matches("(?s)(\\{|\\[\\s*[\\[{\\]]).*")) {
            return new KinectJsonParser(path).read();
        }
        if (isBinary(start)) {
            throw new InputException(
                    path,
                    "is not a recording that GaitScope reads: it is binary, but not C3D, a video, or a zip of OpenPose or sensor files.");
        }
        try (Lines lines = new Lines(path)) {
            List<Lines.Line> first = lines.peek(60);
            if (first.stream().anyMatch(line -> Names.key(line.text()).startsWith("pathfiletype"))) {
                return TrcReader.read(path, lines);
            }
            if (Names.key(start).startsWith("hierarchy")) {
                return new BvhParser(path, lines).read();
            }
            return NtuReader.recognises(first) ? NtuReader.read(path, lines) : TableReader.read(path, lines);
        }
    }
}
