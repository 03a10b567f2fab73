package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.gaitscope.formats.Json;
import org.jspecify.annotations.Nullable;

/** The files of one recording. It notes when each began, so that they can be put on one clock even after a crash. */
public final class Take {
    private static final String WARNINGS = "warnings.txt";

    private final Map<Feed.Output, Path> files;
    private final @Nullable Path clockFile;
    private final Map<Feed.Output, Double> startsS = new TreeMap<>();
    private final Map<Path, Path> kept = new TreeMap<>();
    private final Set<Feed.Output> doubted = EnumSet.noneOf(Feed.Output.class);
    private final List<String> warnings = new ArrayList<>();

    private record Clock(Map<Feed.Output, Double> startsS) {}

    /** Without a file for the video, no picture is stored. */
    public Take(Map<Feed.Output, Path> files) {
        this(files, null);
    }

    private Take(Map<Feed.Output, Path> files, @Nullable Path clockFile) {
        this.files = Map.copyOf(files);
        this.clockFile = clockFile;
    }

    /** A take with a folder to itself; if one was begun there before, that one. */
    public static Take in(Path folder, boolean withVideo) throws IOException {
        Map<Feed.Output, Path> files = new EnumMap<>(Map.of(
                Feed.Output.SKELETON,
                folder.resolve("skeleton.csv"),
                Feed.Output.SENSORS,
                folder.resolve("sensors.csv")));
        if (withVideo) {
            files.put(Feed.Output.VIDEO, folder.resolve("video.mkv"));
        }
        Path clockFile = folder.resolve("clock.json");
        Take take = new Take(files, clockFile);
        if (Files.exists(clockFile)) {
            take.startsS.putAll(Json.read(clockFile, Clock.class, "a recording's clock").startsS);
        }
        if (Files.exists(folder.resolve(WARNINGS))) {
            take.warnings.addAll(Files.readAllLines(folder.resolve(WARNINGS)));
        }
        return take;
    }

    boolean keeps(Feed.Output output) {
        return files.containsKey(output);
    }

    synchronized Path begin(Feed.Output output, double timeS) throws IOException {
        // A walk cannot be recorded twice, so an earlier file of this name is kept beside the new one.
        Path file = file(output);
        for (int copy = 1; Files.isRegularFile(file) && Files.size(file) > 0; copy++) {
            Path earlier = file.resolveSibling("earlier-" + copy + "-" + file.getFileName());
            if (!Files.exists(earlier)) {
                kept.put(file, Files.move(file, earlier));
            }
        }
        startsS.put(output, timeS);
        if (clockFile != null) {
            Json.write(clockFile, new Clock(startsS));
        }
        return file;
    }

    /** Keeps the first warning about each output. */
    synchronized void warn(Feed.Output output, String warning) throws IOException {
        if (doubted.add(output)) {
            warnings.add(warning);
            if (clockFile != null) {
                Files.write(clockFile.resolveSibling(WARNINGS), warnings);
            }
        }
    }

    /** What was doubtful about the sources' clocks while it was recorded. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Path file(Feed.Output output) {
        return requireNonNull(files.get(output));
    }

    /** The new name of each file that was in the way. */
    public synchronized Map<Path, Path> kept() {
        return new TreeMap<>(kept);
    }

    /** When each file that was written began, the one to analyse first. */
    public synchronized SortedMap<Feed.Output, Double> startsS() {
        return new TreeMap<>(startsS);
    }
}
