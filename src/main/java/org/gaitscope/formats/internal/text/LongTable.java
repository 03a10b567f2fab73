package org.gaitscope.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.poses.PoseCollector;
import org.gaitscope.formats.internal.poses.SkeletonNames;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Vec3;

/** Reads a table with one joint in each row. A frame ends when the clock moves or a joint comes round again. */
final class LongTable {
    private final Path file;
    private final Dialect dialect;
    private final Columns columns;
    private final int joint;
    private final Columns.Point point;

    private LongTable(Path file, Dialect dialect, Columns columns, int joint, Columns.Point point) {
        this.file = file;
        this.dialect = dialect;
        this.columns = columns;
        this.joint = joint;
        this.point = point;
    }

    static Optional<LongTable> of(Path file, Dialect dialect, Columns columns, List<String> rows) {
        int joint = columns.find("(joint|landmark|keypoint|marker|bodypart|point)(name|type|id|index|idx)?|name|id");
        int x = columns.find("(pos|position)?x(m|mm|cm|px)?");
        int y = columns.find("(pos|position)?y(m|mm|cm|px)?");
        if (joint >= 0 && x >= 0 && y >= 0) {
            return Optional.of(new LongTable(
                    file,
                    dialect,
                    columns,
                    joint,
                    new Columns.Point(
                            "",
                            x,
                            y,
                            columns.find("(pos|position)?z(m|mm|cm)?"),
                            columns.find("confidence|visibility|score"))));
        }
        List<String> cells = dialect.cells(rows.get(0));
        boolean nameThenNumbers = cells.size() >= 4
                && cells.size() <= 6
                && Double.isNaN(dialect.number(cells.get(0)))
                && dialect.numberCount(rows.get(0)) >= 3;
        boolean repeats =
                rows.stream().skip(1).anyMatch(row -> dialect.cells(row).get(0).equals(cells.get(0)));
        return nameThenNumbers && repeats
                ? Optional.of(new LongTable(file, dialect, new Columns(), 0, new Columns.Point("", 1, 2, 3, -1)))
                : Optional.empty();
    }

    RawRecording read(Lines lines) throws IOException {
        List<String> names = lines.peek(Limits.POINTS).stream()
                .filter(line -> dialect.numberCount(line.text()) >= 2)
                .map(line -> cell(dialect.cells(line.text()), joint))
                .distinct()
                .toList();
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.put(name, places.size()));
        PoseCollector poses = new PoseCollector(file, SkeletonNames.named(names, point.z() < 0));
        int clockColumn = columns.time >= 0 ? columns.time : columns.frame;
        DoubleStream.Builder clock = DoubleStream.builder();
        Map<String, Map<Integer, Vec3>> people = new LinkedHashMap<>();
        String tick = "";
        int frames = 0;
        for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
            List<String> cells = dialect.cells(line.text());
            Integer place = places.get(cell(cells, joint));
            if (place == null) {
                continue;
            }
            String person = cell(cells, columns.person);
            String now = cell(cells, columns.frame >= 0 ? columns.frame : columns.time);
            if (frames == 0
                    || !now.equals(tick)
                    || people.getOrDefault(person, Map.of()).containsKey(place)) {
                flush(people, poses, frames++ - 1);
                clock.add(dialect.number(cell(cells, clockColumn)));
                tick = now;
            }
            people.computeIfAbsent(person, unused -> new HashMap<>()).put(place, position(cells));
        }
        boolean cut = frames > 1 && people.values().stream().anyMatch(pose -> pose.size() < names.size());
        flush(people, poses, frames - 1);
        RawRecording raw = poses.toRawRecording("table", frames);
        raw.clock = clockColumn < 0 ? null : clock.build().toArray();
        raw.clockCountsFrames = columns.time < 0;
        raw.clockUnitS = columns.clockUnitS;
        raw.sensor = point.z() < 0 ? Sensor.CAMERA : null;
        if (cut) {
            raw.warnings.add("The last frame lacks some joints; the file may have been cut short.");
        }
        return raw;
    }

    private static void flush(Map<String, Map<Integer, Vec3>> people, PoseCollector poses, int frame)
            throws InputException {
        for (Map<Integer, Vec3> pose : people.values()) {
            poses.add(frame, place -> pose.getOrDefault(place, Vec3.MISSING));
        }
        people.clear();
    }

    private Vec3 position(List<String> cells) {
        if (dialect.number(cell(cells, point.confidence())) < RawRecording.LEAST_CONFIDENCE) {
            return Vec3.MISSING;
        }
        return RawRecording.point(
                dialect.number(cell(cells, point.x())),
                dialect.number(cell(cells, point.y())),
                point.z() < 0 ? 0 : dialect.number(cell(cells, point.z())));
    }

    private static String cell(List<String> cells, int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }
}
