package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.capture.internal.live.DeviceClock;
import org.gaitscope.capture.internal.live.Drift;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.Skeleton;
import org.jspecify.annotations.Nullable;

/**
 * The frame files that OpenPose writes into a folder from now on.
 *
 * <p>A live OpenPose numbers only the frames that it got to, so a frame's time is when its file was written. With a given rate, the
 * number in the file's name counts frames instead. It assumes that every person has the first one's skeleton.
 */
public final class FolderFeed implements Feed {
    private static final Pattern NAME = Pattern.compile("(?i)(?!\\.).*?(\\d{1,15})(?:_keypoints)?\\.json");
    /** A file that cannot be read for so long is damaged, not half written. Chosen by hand. */
    private static final double HALF_WRITTEN_S = 1;
    /** About one frame of a camera. */
    private static final double POLL_S = 0.03;

    /** Files that come faster than this are not from a camera. Chosen by hand. */
    private static final double MOST_LIVE_HZ = 150;

    private static final int FRAMES_FOR_RATE = 30;

    /** One frame's file. */
    private record Written(Path file, Instant at) {}

    private final Path folder;
    private final @Nullable Double rateHz;
    /** A file that is written after its time here is a new frame: a restarted OpenPose uses the same names again. */
    private final Map<Path, Instant> handled = new HashMap<>();

    private final DeviceClock clock = new DeviceClock();
    private final Drift drift = new Drift();
    private final Deque<Double> lastTimesS = new ArrayDeque<>();
    private List<String> names = List.of();
    private double stuckSinceS = Double.NaN;

    /** The rate is that of the video which OpenPose reads; null for a live camera. */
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
        fresh().forEach(frame -> handled.put(frame.file, frame.at));
    }

    private List<Written> fresh() throws IOException {
        List<Written> fresh = new ArrayList<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder, file -> handled.containsKey(file) || number(file) >= 0)) {
            for (Path file : files) {
                // Gives 0 for a file that has just gone.
                long writtenMs = file.toFile().lastModified();
                Instant at = Instant.ofEpochMilli(writtenMs);
                if (writtenMs != 0 && at.isAfter(handled.getOrDefault(file, Instant.MIN))) {
                    fresh.add(new Written(file, at));
                }
            }
        }
        fresh.sort(Comparator.comparingLong(frame -> number(frame.file)));
        return fresh;
    }

    private static long number(Path file) {
        Matcher match = NAME.matcher(String.valueOf(file.getFileName()));
        return match.matches() ? Long.parseLong(match.group(1)) : -1;
    }

    @Override
    public void run(Sink sink) throws IOException {
        do {
            Waits.pause(POLL_S);
            for (Written frame : Files.isDirectory(folder) ? fresh() : List.<Written>of()) {
                if (!take(frame, sink)) {
                    break;
                }
                // The last bytes of a file may follow its reading.
                handled.put(frame.file, frame.at.plusMillis((long) (1000 * HALF_WRITTEN_S)));
                stuckSinceS = Double.NaN;
            }
        } while (!Thread.currentThread().isInterrupted());
    }

    /** False while the file may still be being written. */
    private boolean take(Written frame, Sink sink) throws IOException {
        List<double[]> people;
        try {
            people = Recordings.openPoseFrame(frame.file);
        } catch (IOException unreadable) {
            stuckSinceS = Double.isNaN(stuckSinceS) ? sink.nowS() : stuckSinceS;
            boolean givenUp = sink.nowS() - stuckSinceS > HALF_WRITTEN_S;
            if (givenUp) {
                sink.dropMalformed();
            }
            return givenUp;
        }
        sink.arrived();
        double timeS = timeS(frame, sink);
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
                                    Stream.of("time_s", "person"),
                                    names.stream()
                                            .flatMap(name -> Stream.of(name + "_x", name + "_y", name + "_confidence")))
                            .toList(),
                    sink.nowS(),
                    DoubleStream.concat(DoubleStream.of(timeS, people.indexOf(person)), Arrays.stream(person))
                            .toArray());
        }
        return true;
    }

    private double timeS(Written frame, Sink sink) throws IOException {
        // Some disks keep whole seconds only.
        double writtenS =
                (frame.at.equals(frame.at.truncatedTo(ChronoUnit.SECONDS)) ? Instant.now() : frame.at).toEpochMilli()
                        / 1e3;
        double timeS = clock.timeS(rateHz == null ? writtenS : number(frame.file) / rateHz, sink.nowS());
        Optional<String> warning = rateHz == null ? tooFast(timeS) : drift.at(timeS, writtenS);
        if (warning.isPresent()) {
            sink.warn(Output.SKELETON, warning.get());
        }
        return timeS;
    }

    private Optional<String> tooFast(double timeS) {
        lastTimesS.add(timeS);
        return lastTimesS.size() > FRAMES_FOR_RATE && timeS - lastTimesS.remove() < FRAMES_FOR_RATE / MOST_LIVE_HZ
                ? Optional.of(
                        "OpenPose's files arrive faster than a camera films, so speed and cadence are wrong. Give the frame rate of its video.")
                : Optional.empty();
    }
}
