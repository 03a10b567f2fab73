package org.gaitscope.formats.internal.poses;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.zip.ZipException;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.text.JsonStreams;
import org.gaitscope.formats.internal.text.TextDecoder;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Reads OpenPose's per-frame JSON, with the keys of its old and new versions. */
public final class OpenPoseReader implements SkeletonReader {

    @Override
    public boolean recognises(InputFile file) {
        return file.startText().startsWith("{") && file.startText().contains("\"people\"");
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return read(file.path(), OpenPoseFiles.around(file.path()));
    }

    public static RawRecording readFolder(Path shown, Path root, @Nullable String part) throws IOException {
        SortedMap<String, SortedMap<Long, Path>> recordings = OpenPoseFiles.below(root, OpenPoseFiles.DEEPEST_FOLDER);
        String chosen = OpenPoseFiles.choose(shown, recordings, part);
        String all = String.join(", ", recordings.keySet());
        RawRecording raw = read(shown, requireNonNull(recordings.get(chosen)));
        raw.parts.addAll(recordings.keySet());
        if (recordings.size() > 1 && part == null) {
            raw.warnings.add("There are " + recordings.size() + " recordings here (" + all + "); the longest, " + chosen
                    + ", was read.");
        }
        return raw;
    }

    private static RawRecording read(Path shown, SortedMap<Long, Path> files) throws IOException {
        FrameNumbers numbers = FrameNumbers.of(shown, files);
        int frames = numbers.frames();
        PoseCollector poses = null;
        List<String> damaged = new ArrayList<>();
        for (Map.Entry<Long, Path> file : files.entrySet()) {
            try {
                for (double[] person : people(file.getValue())) {
                    if (poses == null) {
                        poses = new PoseCollector(shown, SkeletonNames.inPicture(shown, person.length / 3));
                    }
                    poses.add(numbers.index(file.getKey()), joint -> point(person, 3 * joint));
                }
            } catch (JsonProcessingException | ZipException | EOFException e) {
                damaged.add(String.valueOf(file.getValue().getFileName()));
            }
        }
        String damage = damaged.isEmpty()
                ? ""
                : Words.count(damaged.size(), "frame file") + " could not be read as OpenPose JSON, first "
                        + damaged.get(0);
        if (poses == null) {
            throw new InputException(
                    shown,
                    "holds no body: " + (damaged.isEmpty() ? "OpenPose found nobody in any frame" : damage) + ".");
        }
        RawRecording raw = poses.toRawRecording("openpose", frames);
        raw.frameStep = numbers.step();
        raw.sensor = Sensor.CAMERA;
        if (!damaged.isEmpty()) {
            raw.warnings.add(damage + "; they are treated as missing.");
        }
        if (frames > files.size()) {
            raw.warnings.add(Words.count(frames - files.size(), "frame file")
                    + " absent from the numbering; treated as missing.");
        }
        return raw;
    }

    static Vec3 point(double[] values, int at) {
        return at + 2 < values.length && values[at + 2] >= RawRecording.LEAST_CONFIDENCE
                ? RawRecording.point(values[at], values[at + 1], 0)
                : Vec3.MISSING;
    }

    public static List<double[]> people(Path file) throws IOException {
        byte[] bytes;
        // The stated size of a zipped file may lie, so the bound is on what is really read.
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(Limits.FRAME_FILE_BYTES + 1);
        }
        Limits.check(file, "bytes for one frame", bytes.length, Limits.FRAME_FILE_BYTES);
        List<double[]> people = new ArrayList<>();
        try (JsonParser parser = JsonStreams.FACTORY.createParser(TextDecoder.open(new ByteArrayInputStream(bytes)))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "Not an object");
            }
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String key = String.valueOf(parser.currentName());
                if (token == JsonToken.START_ARRAY
                        && (key.equals("pose_keypoints_2d")
                                || key.equals("pose_keypoints")
                                || key.equals("body_parts"))) {
                    DoubleStream.Builder values = DoubleStream.builder();
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        values.add(parser.getValueAsDouble(Double.NaN));
                    }
                    people.add(values.build().toArray());
                }
            }
        }
        people.removeIf(person -> person.length == 0);
        return people;
    }
}
