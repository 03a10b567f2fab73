package org.gaitscope.formats.internal.poses;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Collects the poses that a parser meets, any number to a frame, and sorts them into people. */
public final class PoseCollector {
    private final Path file;
    private final List<String> names;
    private final int placed;
    private final FloatList coordinates = new FloatList();
    private int[] frameOf = new int[256];
    private int count;
    private int sharing;
    private boolean crowded;

    public PoseCollector(Path file, List<String> names) {
        this.file = file;
        this.names = Names.distinct(names);
        placed =
                (int) names.stream().filter(name -> !ExportMarks.isLifted(name)).count();
    }

    /** Adds a pose, given its points by their place in the names. Frames must not go backwards. */
    public void add(int frame, IntFunction<Vec3> point) throws InputException {
        Limits.checkSize(file, Math.max(frame, count) + 1L, names.size());
        Progress.stopIfCancelled();
        if (count > 0 && frameOf[count - 1] == frame && completesAPose(point)) {
            return;
        }
        if (count == frameOf.length) {
            frameOf = Arrays.copyOf(frameOf, 2 * count);
        }
        sharing = count > 0 && frameOf[count - 1] == frame ? sharing + 1 : 1;
        Limits.check(file, "people in one frame", sharing, Limits.PEOPLE_IN_FRAME);
        crowded |= sharing > 1;
        frameOf[count++] = frame;
        for (int i = 0; i < names.size(); i++) {
            coordinates.add(point.apply(i));
        }
    }

    /** If the points are the rest of a body that is already in this frame, adds them to it. */
    private boolean completesAPose(IntFunction<Vec3> point) {
        List<Vec3> part = IntStream.range(0, placed).mapToObj(point).toList();
        OptionalInt whole = IntStream.range(count - sharing, count)
                .filter(pose -> Halves.fit(
                        IntStream.range(0, placed).mapToObj(i -> point(pose, i)).toList(), part))
                .findFirst();
        whole.ifPresent(pose -> IntStream.range(0, names.size())
                .forEach(i -> coordinates.set(
                        (long) pose * names.size() + i, point(pose, i).orElse(point.apply(i)))));
        return whole.isPresent();
    }

    public int count() {
        return count;
    }

    /** Those that say where a pose is; a lifted body's come after them. */
    int points() {
        return placed;
    }

    int frameOf(int pose) {
        return frameOf[pose];
    }

    public Vec3 point(int pose, int index) {
        return coordinates.point((long) pose * names.size() + index);
    }

    public RawRecording toRawRecording(String format, int frames) throws InputException {
        Limits.checkSize(file, frames, names.size());
        RawRecording raw = new RawRecording(file, format, frames);
        for (List<Integer> poses : crowded
                ? PersonTracker.link(this)
                : List.of(IntStream.range(0, count).boxed().toList())) {
            int[] poseAt = new int[frames];
            Arrays.fill(poseAt, -1);
            poses.stream().filter(pose -> frameOf[pose] < frames).forEach(pose -> poseAt[frameOf[pose]] = pose);
            Map<String, Track> person = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                int index = i;
                person.put(
                        names.get(i),
                        Track.of(frames, frame -> poseAt[frame] < 0 ? Vec3.MISSING : point(poseAt[frame], index)));
            }
            raw.people.add(person);
        }
        return raw;
    }
}
