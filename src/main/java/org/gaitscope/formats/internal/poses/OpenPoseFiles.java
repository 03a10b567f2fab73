package org.gaitscope.formats.internal.poses;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.jspecify.annotations.Nullable;

/** Finds OpenPose recordings: runs of per-frame files that share a name and differ in a number. */
public final class OpenPoseFiles {
    public static final int DEEPEST_FOLDER = 4;
    private static final Pattern NAME = Pattern.compile("(?i)(.*?)[_-]?(\\d{1,15})(?:_keypoints)?\\.json");

    private OpenPoseFiles() {}

    /** The name that a frame's file shares with the rest of its recording. */
    public static Optional<String> recordingOf(Path file) {
        String name = String.valueOf(file.getFileName());
        Matcher match = NAME.matcher(name);
        return !name.startsWith(".") && match.matches() ? Optional.of(match.group(1)) : Optional.empty();
    }

    /** Each recording's files by frame number, named by their folder below the root and their shared name. */
    public static SortedMap<String, SortedMap<Long, Path>> below(Path root, int depth) throws IOException {
        SortedMap<String, SortedMap<Long, Path>> recordings = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root, depth)) {
            files.forEach(file -> {
                Matcher match = NAME.matcher(String.valueOf(file.getFileName()));
                if (match.matches() && recordingOf(file).isPresent() && Files.isRegularFile(file)) {
                    String folder = root.relativize(requireNonNull(file.getParent()))
                            .toString()
                            .replace('\\', '/');
                    recordings
                            .computeIfAbsent(
                                    (folder.isEmpty() ? "" : folder + "/") + match.group(1), unused -> new TreeMap<>())
                            .put(Long.parseLong(match.group(2)), file);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        return recordings;
    }

    /** The name of the wanted recording, or else of the longest. */
    public static String choose(Path shown, SortedMap<String, SortedMap<Long, Path>> recordings, @Nullable String part)
            throws InputException {
        if (recordings.isEmpty()) {
            throw new InputException(
                    shown,
                    "holds no OpenPose files (such as walk_000000000000_keypoints.json). Open other recordings one file at a time.");
        }
        if (part != null && !recordings.containsKey(part)) {
            throw new InputException(
                    shown,
                    "holds no recording named \"" + part + "\", only: " + String.join(", ", recordings.keySet()) + ".");
        }
        return part != null
                ? part
                : Collections.max(
                                recordings.entrySet(),
                                Comparator.comparingInt(
                                        entry -> entry.getValue().size()))
                        .getKey();
    }

    /** All the frames of the recording that one file belongs to. */
    public static SortedMap<Long, Path> around(Path file) throws IOException {
        Optional<String> name = recordingOf(file);
        SortedMap<Long, Path> alone = new TreeMap<>(Map.of(0L, file));
        return name.isEmpty()
                ? alone
                : below(requireNonNull(file.toAbsolutePath().getParent()), 1).getOrDefault(name.get(), alone);
    }
}
