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
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Words;

/** Writes a recording as a plain table. Its marks are columns of numbers, not comments, so they survive a spreadsheet. */
public final class CsvWriter {
    static final String SIMULATED = "simulated";

    private CsvWriter() {}

    static String sensorColumn(Sensor sensor) {
        return "from_" + Words.id(sensor);
    }

    static String eventColumn(FootEvent.Type type, Side side) {
        return side.id() + "_" + Words.id(type) + "_s";
    }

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
        int decimals = recording.isImage() ? 3 : 5;
        for (Joint joint : recording.body().joints()) {
            Track track = recording.body().track(joint);
            columns.put(joint.id() + "_x", frame -> cell(track.at(frame).x(), decimals));
            columns.put(joint.id() + "_y", frame -> cell(track.at(frame).y(), decimals));
            if (!recording.isImage()) {
                columns.put(joint.id() + "_z", frame -> cell(track.at(frame).z(), decimals));
            }
        }
        recording.events().stream()
                .collect(Collectors.groupingBy(
                        event -> eventColumn(event.type(), event.side()),
                        TreeMap::new,
                        Collectors.toMap(
                                event -> (int) Math.round(recording.frameAt(event.timeS())),
                                FootEvent::timeS,
                                Math::min)))
                .forEach((name, times) -> columns.put(name, frame -> cell(times.getOrDefault(frame, Double.NaN), 6)));
        columns.put(sensorColumn(recording.source().sensor()), frame -> "1");
        if (recording.source().simulated()) {
            columns.put(SIMULATED, frame -> "1");
        }
        return columns;
    }

    private static String cell(double value, int decimals) {
        return Double.isFinite(value) ? Words.number(value, decimals) : "";
    }
}
