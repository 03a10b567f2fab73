package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.poses.PoseCollector;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/** The points and parameters of a C3D file, from any of its three processors, as integers or floats. */
public final class C3dFile {
    /** The header's words, by their number in the C3D manual (c3d.org). */
    private static final int POINTS_WORD = 2;

    private static final int ANALOG_VALUES_WORD = 3;

    private static final int FIRST_FRAME_WORD = 4;

    private static final int LAST_FRAME_WORD = 5;

    private static final int DATA_BLOCK_WORD = 9;

    /** Where the header's two floats begin. A negative scale says that the points are floats. */
    private static final int SCALE_BYTE = 12;

    private static final int RATE_BYTE = 20;

    /** A rotation is a 4 by 4 matrix of floats, column by column, then a reliability that is negative if unseen. */
    private static final int ROTATION_BYTES = 17 * 4;

    private static final int ORIGIN_BYTE = 12 * 4;

    private static final int RELIABILITY_BYTE = 16 * 4;

    private static final int BLOCK = 512;

    final ByteBuffer header;
    public final C3dParameters parameters;
    final long firstFrame;
    final long declaredFrames;
    final double rateHz;
    public final RawRecording raw;

    /** The key byte alone is the letter P, so a zero byte must show that this is not text. */
    static boolean recognises(byte[] start) {
        return start.length >= 24
                && start[0] != 0
                && start[1] == 0x50
                && IntStream.range(2, 24).anyMatch(i -> start[i] == 0);
    }

    public C3dFile(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            header = read(channel, 0, BLOCK);
            ByteBuffer section = read(channel, ((header.get(0) & 0xFF) - 1L) * BLOCK, 2048 * BLOCK);
            if (header.limit() < BLOCK || section.limit() < BLOCK) {
                throw new InputException(file, "is a C3D file that is cut short before its first frame.");
            }
            parameters = new C3dParameters(section);
            header.order(parameters.order());
            double stated = parameters.number("POINT:RATE");
            rateHz = stated > 0 ? stated : parameters.real(header, RATE_BYTE);
            double[] start = parameters.numbers("TRIAL:ACTUAL_START_FIELD");
            firstFrame = start.length == 2 && word(LAST_FRAME_WORD) == 0xFFFF
                    ? twoWords(start)
                    : Math.max(1, word(FIRST_FRAME_WORD));
            declaredFrames = declaredFrames();
            raw = points(file, channel);
        }
    }

    /** The header's 16-bit words, counted from 1 as the format's manual does. */
    int word(int number) {
        return header.getShort(2 * number - 2) & 0xFFFF;
    }

    private static long twoWords(double[] words) {
        return (long) words[0] + ((long) words[1] << 16);
    }

    /** The header cannot count past 65,535; vendors then use one of three parameters. -1 leaves it to the file's size. */
    private long declaredFrames() {
        long counted = word(LAST_FRAME_WORD) - word(FIRST_FRAME_WORD) + 1L;
        double[] start = parameters.numbers("TRIAL:ACTUAL_START_FIELD");
        double[] end = parameters.numbers("TRIAL:ACTUAL_END_FIELD");
        double longest = Series.percentile(
                new double[] {
                    start.length == 2 && end.length == 2 ? twoWords(end) - twoWords(start) + 1 : Double.NaN,
                    parameters.number("POINT:LONG_FRAMES"),
                    parameters.number("POINT:FRAMES")
                },
                100);
        if (word(LAST_FRAME_WORD) < 0xFFFF && counted > 0 && !(longest > 0xFFFF)) {
            return counted;
        }
        return longest > 0 && longest != 0xFFFF ? (long) longest : -1;
    }

    private RawRecording points(Path file, FileChannel channel) throws IOException {
        int count = word(POINTS_WORD);
        if (count == 0 && parameters.number("ROTATION:USED") >= 1) {
            return segmentOrigins(file, channel);
        }
        if (count == 0) {
            throw new InputException(
                    file,
                    "holds no body: this C3D file has no 3D points"
                            + (word(ANALOG_VALUES_WORD) > 0 ? ", only analog data." : "."));
        }
        double scale = parameters.real(header, SCALE_BYTE);
        int width = scale < 0 ? 4 : 2;
        int frameBytes = (4 * count + word(ANALOG_VALUES_WORD)) * width;
        long dataStart =
                ((word(DATA_BLOCK_WORD) > 1 ? word(DATA_BLOCK_WORD) : (long) parameters.number("POINT:DATA_START"))
                                - 1L)
                        * BLOCK;
        long present = dataStart < BLOCK ? 0 : Math.max(0, channel.size() - dataStart) / frameBytes;
        long frames = declaredFrames < 0 ? present : Math.min(present, declaredFrames);
        Limits.checkSize(file, frames, count);
        List<String> labels = parameters.texts("POINT:LABELS");
        PoseCollector poses = new PoseCollector(
                file,
                IntStream.range(0, count)
                        .mapToObj(
                                i -> i < labels.size() && !labels.get(i).isEmpty() ? labels.get(i) : "point " + (i + 1))
                        .toList());
        for (int frame = 0; frame < frames; frame++) {
            ByteBuffer data = read(channel, dataStart + (long) frame * frameBytes, 4 * count * width)
                    .order(parameters.order());
            IntToDoubleFunction value = i -> width == 4 ? parameters.real(data, 4 * i) : data.getShort(2 * i) * scale;
            // A negative fourth word marks a point that no camera saw.
            poses.add(
                    frame,
                    i -> value.applyAsDouble(4 * i + 3) < 0
                            ? Vec3.MISSING
                            : RawRecording.point(
                                    value.applyAsDouble(4 * i),
                                    value.applyAsDouble(4 * i + 1),
                                    value.applyAsDouble(4 * i + 2)));
        }
        return poses.toRawRecording("c3d", (int) frames);
    }

    /** Markerless systems store each segment's pose, whose origin is the joint at its upper end. */
    private RawRecording segmentOrigins(Path file, FileChannel channel) throws IOException {
        List<String> labels = parameters.texts("ROTATION:LABELS");
        int count = (int) parameters.number("ROTATION:USED");
        long dataStart = ((long) parameters.number("ROTATION:DATA_START") - 1) * BLOCK;
        if (labels.size() < count || dataStart < BLOCK) {
            throw new InputException(file, "holds segment rotations, but not their names or where they start.");
        }
        // Of several samples to a frame, the first is read.
        long frameBytes = (long) count * ROTATION_BYTES * Math.max(1, (int) parameters.number("ROTATION:RATIO"));
        long present = Math.max(0, channel.size() - dataStart) / frameBytes;
        long frames = declaredFrames < 0 ? present : Math.min(present, declaredFrames);
        Limits.checkSize(file, frames, count);
        PoseCollector poses = new PoseCollector(file, labels.subList(0, count));
        for (int frame = 0; frame < frames; frame++) {
            ByteBuffer data = read(channel, dataStart + frame * frameBytes, count * ROTATION_BYTES)
                    .order(parameters.order());
            poses.add(frame, i -> origin(data, i * ROTATION_BYTES));
        }
        return poses.toRawRecording("c3d", (int) frames);
    }

    private Vec3 origin(ByteBuffer data, int rotation) {
        int at = rotation + ORIGIN_BYTE;
        return parameters.real(data, rotation + RELIABILITY_BYTE) < 0
                ? Vec3.MISSING
                : RawRecording.point(
                        parameters.real(data, at), parameters.real(data, at + 4), parameters.real(data, at + 8));
    }

    private static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(channel.size() - position, length)));
        int read = 0;
        while (bytes.hasRemaining() && read >= 0) {
            read = channel.read(bytes, position + bytes.position());
        }
        return bytes.flip();
    }
}
