package org.gaitscope.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * Writes joint centres as markers, for gait-lab software. Markers that are never seen carry what the formats have no field
 * for: the kind of sensor, that a walk is simulated, and that its joints came from marker clusters.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
public final class MarkerWriter {
    /** The numbers of the parameter groups, in the order in which they are written. */
    private static final int POINT = 1;

    private static final int ANALOG = 2;

    private static final int EVENT = 3;

    /** The types of a parameter, from the C3D manual (c3d.org). */
    private static final int TEXT = -1;

    private static final int INTEGER = 2;

    private static final int FLOAT = 4;

    private static final int BLOCK = 512;

    /** The count of events is one byte. */
    private static final int MOST_EVENTS = 255;

    private final Recording even;
    private final Map<String, Track> markers = new LinkedHashMap<>();

    public MarkerWriter(Recording recording) {
        if (recording.isImage() || recording.isWearable()) {
            throw new IllegalArgumentException(
                    "C3D and TRC hold positions in 3D, which this recording does not have. Write it as .csv instead.");
        }
        even = recording.resampled(recording.rateHz());
        even.body()
                .joints()
                .forEach(joint -> markers.put(joint.id(), even.body().track(joint)));
        Track unseen = Track.of(0, frame -> Vec3.MISSING);
        markers.put(ExportMarks.sensorColumn(recording.source().sensor()), unseen);
        if (recording.source().simulated()) {
            markers.put(ExportMarks.SIMULATED, unseen);
        }
        if (recording.source().fromClusters()) {
            markers.put(ExportMarks.FROM_CLUSTERS, unseen);
        }
    }

    /** In metres with y up, as OpenSim expects, and on the source's clock. */
    public void writeTrc(Path file) throws IOException {
        String rate = Words.number(even.rateHz(), 6);
        String header = "PathFileType\t4\t(X/Y/Z)\twalk.trc\n"
                + "DataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\tOrigDataRate\tOrigDataStartFrame\tOrigNumFrames\n"
                + String.join(
                        "\t", rate, rate, "" + even.frames(), "" + markers.size(), "m", rate, "1", "" + even.frames())
                + "\nFrame#\tTime\t" + String.join("\t\t\t", markers.keySet()) + "\t\t\n\t"
                + IntStream.rangeClosed(1, markers.size())
                        .mapToObj(i -> "\tX" + i + "\tY" + i + "\tZ" + i)
                        .collect(Collectors.joining())
                + "\n\n";
        SafeFiles.write(file, out -> {
            out.write(header.getBytes(UTF_8));
            for (int frame = 0; frame < even.frames(); frame++) {
                StringJoiner row = new StringJoiner("\t", "", "\n")
                        .add("" + (frame + 1))
                        .add(Words.number(even.source().startS() + even.timeS(frame), 6));
                for (Track track : markers.values()) {
                    Vec3 point = track.at(frame);
                    DoubleStream.of(point.x(), point.z(), -point.y())
                            .forEach(value -> row.add(point.isPresent() ? Words.number(value, 6) : "NaN"));
                }
                out.write(row.toString().getBytes(UTF_8));
            }
        });
    }

    /** Intel floats, in millimetres with z up, with the recording's foot events. */
    public void writeC3d(Path file) throws IOException {
        if (even.frames() > 0xFFFF) {
            throw new IllegalArgumentException(
                    "A C3D file that other programs can read holds at most 65,535 frames. Trim the recording, or write it as .trc.");
        }
        int blocks = parameters(0).position() / BLOCK + 1;
        ByteBuffer parameters = parameters(blocks);
        ByteBuffer header = little(BLOCK)
                .put((byte) 2)
                .put((byte) 0x50)
                .putShort((short) markers.size())
                .putShort((short) 0)
                .putShort((short) 1)
                .putShort((short) even.frames())
                .putShort((short) 0)
                .putFloat(-1)
                .putShort((short) (blocks + 2))
                .putShort((short) 0)
                .putFloat((float) even.rateHz());
        SafeFiles.write(file, out -> {
            out.write(header.array());
            out.write(parameters.array(), 0, blocks * BLOCK);
            ByteBuffer row = little(16 * markers.size());
            for (int frame = 0; frame < even.frames(); frame++) {
                row.clear();
                for (Track track : markers.values()) {
                    Vec3 point = track.at(frame).orElse(Vec3.ZERO).times(1000);
                    row.putFloat((float) point.x())
                            .putFloat((float) point.y())
                            .putFloat((float) point.z())
                            .putFloat(track.has(frame) ? 0 : -1);
                }
                out.write(row.array());
            }
            out.write(new byte[Math.floorMod(-row.capacity() * even.frames(), BLOCK)]);
        });
    }

    /** Events beyond what the format can count are left out; a reader detects those again. */
    private ByteBuffer parameters(int blocks) {
        List<FootEvent> events = even.events().stream().limit(MOST_EVENTS).toList();
        ByteBuffer out = little(32 * BLOCK).put(new byte[] {1, 0x50, (byte) blocks, 84});
        List<String> groups = List.of("POINT", "ANALOG", "EVENT");
        groups.forEach(name -> out.put((byte) name.length())
                .put((byte) -(groups.indexOf(name) + 1))
                .put(name.getBytes(UTF_8))
                .putShort((short) 3)
                .put((byte) 0));
        whole(out, POINT, "USED", markers.size());
        whole(out, POINT, "FRAMES", even.frames());
        whole(out, POINT, "DATA_START", blocks + 2);
        parameter(out, POINT, "SCALE", FLOAT, little(4).putFloat(-1).array());
        parameter(
                out,
                POINT,
                "RATE",
                FLOAT,
                little(4).putFloat((float) even.rateHz()).array());
        parameter(out, POINT, "UNITS", TEXT, "mm".getBytes(UTF_8), 2);
        texts(out, POINT, "LABELS", List.copyOf(markers.keySet()));
        whole(out, ANALOG, "USED", 0);
        whole(out, EVENT, "USED", events.size());
        if (!events.isEmpty()) {
            texts(
                    out,
                    EVENT,
                    "CONTEXTS",
                    events.stream()
                            .map(event -> Words.capitalised(event.side().id()))
                            .toList());
            texts(
                    out,
                    EVENT,
                    "LABELS",
                    events.stream()
                            .map(event -> event.type() == FootEvent.Type.FOOT_STRIKE ? "Foot Strike" : "Foot Off")
                            .toList());
            ByteBuffer times = little(8 * events.size());
            events.forEach(event ->
                    times.putFloat((float) Math.floor(event.timeS() / 60)).putFloat((float) (event.timeS() % 60)));
            parameter(out, EVENT, "TIMES", FLOAT, times.array(), 2, events.size());
        }
        return out.putShort((short) 0);
    }

    private static void whole(ByteBuffer out, int group, String name, int value) {
        parameter(out, group, name, INTEGER, little(2).putShort((short) value).array());
    }

    private static void texts(ByteBuffer out, int group, String name, List<String> texts) {
        parameter(
                out,
                group,
                name,
                TEXT,
                texts.stream()
                        .map(text -> text + " ".repeat(16 - text.length()))
                        .collect(Collectors.joining())
                        .getBytes(UTF_8),
                16,
                texts.size());
    }

    private static void parameter(ByteBuffer out, int group, String name, int type, byte[] data, int... dimensions) {
        out.put((byte) name.length())
                .put((byte) group)
                .put(name.getBytes(UTF_8))
                .putShort((short) (5 + dimensions.length + data.length))
                .put((byte) type)
                .put((byte) dimensions.length);
        Arrays.stream(dimensions).forEach(size -> out.put((byte) size));
        out.put(data).put((byte) 0);
    }

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
