package org.gaitscope.formats;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Words;

/** Writes a recording as a plain table. Its marks are columns of numbers, not comments, so they survive a spreadsheet. */
public final class CsvWriter {

    /** Begins the names of a picture's 3D estimate. */
    public static final String LIFTED = "lifted_";

    private CsvWriter() {}

    public static void write(Recording recording, Path file) throws IOException {
        Map<String, IntFunction<String>> columns = columns(recording);
        SafeFiles.write(file, out -> {
            out.write((String.join(",", columns.keySet()) + "\n").getBytes(StandardCharsets.UTF_8));
            for (int frame = 0; frame < recording.frames(); frame++) {
                Progress.stopIfCancelled();
                StringJoiner row = new StringJoiner(",", "", "\n");
                for (IntFunction<String> column : columns.values()) {
                    row.add(column.apply(frame));
                }
                out.write(row.toString().getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    private static Map<String, IntFunction<String>> columns(Recording recording) {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("time", frame -> cell(recording.timeS(frame), 6));
        addJoints(columns, "", recording.body(), recording.isImage());
        addJoints(columns, LIFTED, recording.lifted(), false);
        recording
                .channels()
                .names()
                .forEach(name ->
                        columns.put(name, frame -> cell(recording.channels().at(name, frame), 5)));
        recording.events().stream()
                .collect(Collectors.groupingBy(
                        event -> ExportMarks.eventColumn(event.type(), event.side()),
                        TreeMap::new,
                        Collectors.toMap(
                                event -> (int) Math.round(recording.frameAt(event.timeS())),
                                FootEvent::timeS,
                                Math::min)))
                .forEach((name, times) -> columns.put(name, frame -> cell(times.getOrDefault(frame, Double.NaN), 6)));
        if (!recording.isWearable()) {
            columns.put(ExportMarks.sensorColumn(recording.source().sensor()), frame -> "1");
        }
        if (recording.source().simulated()) {
            columns.put(ExportMarks.SIMULATED, frame -> "1");
        }
        if (recording.source().fromClusters()) {
            columns.put(ExportMarks.FROM_CLUSTERS, frame -> "1");
        }
        return columns;
    }

    private static void addJoints(
            Map<String, IntFunction<String>> columns, String prefix, Body body, boolean inPixels) {
        int decimals = inPixels ? 3 : 5;
        for (Joint joint : body.joints()) {
            Track track = body.track(joint);
            columns.put(
                    prefix + joint.id() + "_x", frame -> cell(track.at(frame).x(), decimals));
            columns.put(
                    prefix + joint.id() + "_y", frame -> cell(track.at(frame).y(), decimals));
            if (!inPixels) {
                columns.put(
                        prefix + joint.id() + "_z",
                        frame -> cell(track.at(frame).z(), decimals));
            }
        }
    }

    private static String cell(double value, int decimals) {
        return Double.isFinite(value) ? Words.number(value, decimals) : "";
    }
}
