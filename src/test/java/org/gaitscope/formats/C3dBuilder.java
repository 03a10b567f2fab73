package org.gaitscope.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gaitscope.formats.internal.laboratory.C3dParameters;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Writes C3D files in each of the format's encodings, for tests. */
final class C3dBuilder {
    static final int INTEL = 84;

    private final int processor;
    private final boolean floats;
    private final ByteBuffer parameters;

    C3dBuilder(int processor, boolean floats) {
        this.processor = processor;
        this.floats = floats;
        parameters = buffer(1 << 16).put(new byte[] {1, 0x50, 127, (byte) processor});
        for (String group : List.of("POINT", "EVENT", "TRIAL", "ROTATION")) {
            parameters
                    .put((byte) group.length())
                    .put((byte) -groupId(group))
                    .put(group.getBytes(StandardCharsets.US_ASCII))
                    .putShort((short) 3)
                    .put((byte) 0);
        }
    }

    private ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size)
                .order(processor == C3dParameters.MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static int groupId(String key) {
        return 1 + List.of("POINT", "EVENT", "TRIAL", "ROTATION").indexOf(key.split(":")[0]);
    }

    private ByteBuffer putReal(ByteBuffer to, double value) {
        return processor == C3dParameters.DEC
                ? to.putInt(Integer.rotateLeft(Float.floatToIntBits((float) (4 * value)), 16))
                : to.putFloat((float) value);
    }

    private C3dBuilder parameter(String key, int type, byte[] data, int... dimensions) {
        String name = key.split(":")[1];
        parameters
                .put((byte) name.length())
                .put((byte) groupId(key))
                .put(name.getBytes(StandardCharsets.US_ASCII))
                .putShort((short) (5 + dimensions.length + data.length))
                .put((byte) type)
                .put((byte) dimensions.length);
        Arrays.stream(dimensions).forEach(dimension -> parameters.put((byte) dimension));
        parameters.put(data).put((byte) 0);
        return this;
    }

    C3dBuilder texts(String key, List<String> texts) {
        for (int from = 0; from < texts.size(); from += 255) {
            List<String> some = texts.subList(from, Math.min(texts.size(), from + 255));
            parameter(
                    key + (from == 0 ? "" : from / 255 + 1),
                    -1,
                    some.stream()
                            .map("%-32s"::formatted)
                            .collect(Collectors.joining())
                            .getBytes(StandardCharsets.ISO_8859_1),
                    32,
                    some.size());
        }
        return this;
    }

    C3dBuilder reals(String key, double... values) {
        ByteBuffer data = buffer(4 * values.length);
        Arrays.stream(values).forEach(value -> putReal(data, value));
        return parameter(key, 4, data.array(), values.length);
    }

    /** A file with no points, only segments that have these origins. */
    byte[] buildRotations(Map<String, Track> origins) {
        int frames = origins.values().iterator().next().frames();
        int dataBlock = 5;
        texts("ROTATION:LABELS", List.copyOf(origins.keySet()));
        reals("ROTATION:USED", origins.size()).reals("ROTATION:DATA_START", dataBlock);
        ByteBuffer file = buffer(512 * dataBlock + frames * origins.size() * 68);
        file.put((byte) 2).put((byte) 0x50).putShort(6, (short) 1).putShort(8, (short) frames);
        putReal(file.position(20), 30);
        file.position(512).put(parameters.array(), 0, 512 * (dataBlock - 2));
        for (int frame = 0; frame < frames; frame++) {
            for (Track track : origins.values()) {
                Vec3 at = track.at(frame).times(1000);
                for (double value : new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, at.x(), at.y(), at.z(), 1, 0}) {
                    putReal(file, value);
                }
            }
        }
        return file.array();
    }

    /** The points are in metres and are written in millimetres, at 30 Hz. */
    byte[] build(Map<String, Track> points, int firstFrame) {
        int frames = points.values().iterator().next().frames();
        int last = firstFrame + frames - 1;
        texts("POINT:LABELS", List.copyOf(points.keySet()));
        parameter(
                "TRIAL:ACTUAL_START_FIELD",
                2,
                buffer(4)
                        .putShort((short) firstFrame)
                        .putShort((short) (firstFrame >> 16))
                        .array(),
                2);
        parameter(
                "TRIAL:ACTUAL_END_FIELD",
                2,
                buffer(4).putShort((short) last).putShort((short) (last >> 16)).array(),
                2);
        int blocks = parameters.position() / 512 + 2;
        ByteBuffer file = buffer(512 * (2 + blocks) + frames * points.size() * (floats ? 16 : 8));
        // The parameters start in block 3, not the usual 2.
        file.put((byte) 3)
                .put((byte) 0x50)
                .putShort((short) points.size())
                .putShort((short) 0)
                .putShort((short) firstFrame)
                .putShort((short) Math.min(last, 0xFFFF))
                .putShort((short) 0);
        putReal(putReal(file, floats ? -1 : 0.5).putShort((short) (3 + blocks)).putShort((short) 0), 30);
        file.position(1024).put(parameters.array(), 0, 512 * blocks);
        for (int frame = 0; frame < frames; frame++) {
            for (Track track : points.values()) {
                Vec3 point = track.at(frame).orElse(Vec3.X).times(1000);
                for (double value : new double[] {point.x(), point.y(), point.z(), track.has(frame) ? 0 : -1}) {
                    if (floats) {
                        putReal(file, value);
                    } else {
                        file.putShort((short) Math.round(2 * value));
                    }
                }
            }
        }
        return file.array();
    }
}
