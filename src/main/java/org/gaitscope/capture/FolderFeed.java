package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.Skeleton;
import org.jspecify.annotations.Nullable;

/**
 * The frame files that OpenPose writes into a folder from now on.
 *
 * <p>It assumes that the number in a file's name counts frames at an even rate, and that every person has the first one's skeleton.
 */
public final class FolderFeed implements Feed {
    private static final Pattern NAME = Pattern.compile("(?i)(?!\\.).*?(\\d{1,15})(?:_keypoints)?\\.json");
    /** A file that cannot be read for so long is damaged, not half written. Chosen by hand. */
    private static final double HALF_WRITTEN_S = 1;
    /** About one frame of a camera. */
    private static final double POLL_S = 0.03;

    private final Path folder;
    private final @Nullable Double rateHz;
    private final Set<Path> handled = new HashSet<>();
    private List<String> names = List.of();
    private double stuckSinceS = Double.NaN;

    /** OpenPose's files carry numbers and no times, so the rate is the user's to give. */
    public FolderFeed(Path folder, @Nullable Double rateHz) {
        this.folder = folder;
        this.rateHz = rateHz;
    }

    @Override
    public void open() throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder, "is not a folder. Give the one that OpenPose writes to (--write_json).");
        }
        // What is there already may be another patient's.
        handled.addAll(fresh());
    }

    private List<Path> fresh() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !handled.contains(file) && number(file) >= 0)
                    .sorted(Comparator.comparingLong(FolderFeed::number))
                    .toList();
        }
    }

    private static long number(Path file) {
        Matcher match = NAME.matcher(String.valueOf(file.getFileName()));
        return match.matches() ? Long.parseLong(match.group(1)) : -1;
    }

    @Override
    public void run(Sink sink) throws IOException {
        do {
            Waits.pause(POLL_S);
            for (Path file : Files.isDirectory(folder) ? fresh() : List.<Path>of()) {
                if (!take(file, sink)) {
                    break;
                }
                handled.add(file);
                stuckSinceS = Double.NaN;
            }
        } while (!Thread.currentThread().isInterrupted());
    }

    /** False while the file may still be being written. */
    private boolean take(Path file, Sink sink) throws IOException {
        List<double[]> people;
        try {
            people = Recordings.openPoseFrame(file);
        } catch (IOException unreadable) {
            stuckSinceS = Double.isNaN(stuckSinceS) ? sink.nowS() : stuckSinceS;
            boolean givenUp = sink.nowS() - stuckSinceS > HALF_WRITTEN_S;
            if (givenUp) {
                sink.dropMalformed();
            }
            return givenUp;
        }
        sink.arrived();
        for (double[] person : people) {
            names = names.isEmpty()
                    ? Skeleton.of(person.length / 3, true).map(Skeleton::names).orElse(names)
                    : names;
            if (person.length != 3 * names.size()) {
                sink.dropMalformed();
                continue;
            }
            sink.row(
                    Output.SKELETON,
                    Stream.concat(
                                    Stream.of(rateHz == null ? "frame" : "time_s", "person"),
                                    names.stream()
                                            .flatMap(name -> Stream.of(name + "_x", name + "_y", name + "_confidence")))
                            .toList(),
                    sink.nowS(),
                    DoubleStream.concat(
                                    DoubleStream.of(
                                            number(file) / Objects.requireNonNullElse(rateHz, 1.0),
                                            people.indexOf(person)),
                                    Arrays.stream(person))
                            .toArray());
        }
        return true;
    }
}
