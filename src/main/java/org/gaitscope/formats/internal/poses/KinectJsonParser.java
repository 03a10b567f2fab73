package org.gaitscope.formats.internal.poses;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.text.JsonStreams;
import org.gaitscope.formats.internal.text.TextDecoder;
import org.gaitscope.motion.Vec3;

/** Reads Azure Kinect's offline JSON and Kinectron's recordings, one frame at a time so that a cut file gives what is whole. */
final class KinectJsonParser {
    private final Path file;
    private final DoubleStream.Builder clock = DoubleStream.builder();
    private final PoseCollector azure;
    private final PoseCollector kinectV2;
    private int frames;

    KinectJsonParser(Path file) {
        this.file = file;
        this.azure = new PoseCollector(file, Skeleton.AZURE_KINECT.names());
        this.kinectV2 = new PoseCollector(file, Skeleton.KINECT_V2.names());
    }

    RawRecording read() throws IOException {
        String damage = "";
        try (JsonParser parser = Json.mapper().createParser(TextDecoder.open(file))) {
            if (parser.nextToken() == JsonToken.START_ARRAY || seek(parser, "frames")) {
                while (parser.nextToken() == JsonToken.START_OBJECT) {
                    frame(parser.readValueAsTree());
                }
            }
        } catch (JsonProcessingException e) {
            damage = e instanceof StreamConstraintsException
                    ? "JSON beyond the limits (" + Limits.NESTING + " levels of nesting)"
                    : "damaged or cut JSON" + JsonStreams.place(e);
        }
        PoseCollector poses = azure.count() > kinectV2.count() ? azure : kinectV2;
        if (poses.count() == 0) {
            throw new InputException(
                    file,
                    damage.isEmpty()
                            ? "is JSON, but holds no OpenPose, Azure Kinect or Kinectron skeleton."
                            : "is " + damage + ".");
        }
        RawRecording raw = poses.toRawRecording("kinect-json", frames);
        raw.clock = clock.build().toArray();
        raw.clockUnitS = 1;
        if (!damage.isEmpty()) {
            raw.warnings.add("The file ends in " + damage + "; the " + frames + " frames before it were read.");
        }
        return raw;
    }

    /** Moves to the start of the list under a key of the current object. */
    static boolean seek(JsonParser parser, String key) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            boolean wanted = parser.currentName().equals(key);
            if (parser.nextToken() == JsonToken.START_ARRAY && wanted) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }

    private void frame(JsonNode frame) throws InputException {
        for (JsonNode body : frame.has("bodies") ? frame.path("bodies") : List.of(frame)) {
            JsonNode joints = body.has("joint_positions") ? body.path("joint_positions") : body.path("joints");
            if (body.path("tracked").asBoolean(true)) {
                for (PoseCollector poses : List.of(azure, kinectV2)) {
                    if (joints.size() == poses.points()) {
                        poses.add(frames, joint -> position(joints.path(joint)));
                    }
                }
            }
        }
        clock.add(
                frame.has("timestamp_usec")
                        ? number(frame.path("timestamp_usec")) / 1e6
                        : number(frame.path("record_timestamp")) / 1e3);
        frames++;
    }

    private static Vec3 position(JsonNode joint) {
        return joint.isArray()
                ? RawRecording.point(number(joint.path(0)), number(joint.path(1)), number(joint.path(2)))
                : RawRecording.point(
                        number(joint.path("cameraX")), number(joint.path("cameraY")), number(joint.path("cameraZ")));
    }

    private static double number(JsonNode node) {
        return node.asDouble(Double.NaN);
    }
}
