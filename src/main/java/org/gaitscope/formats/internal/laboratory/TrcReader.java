package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.Units;
import org.gaitscope.formats.internal.text.Columns;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.formats.internal.text.WideTable;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** Reads Motion Analysis and OpenSim marker files. The rows are trusted over the counts that the header declares. */
public final class TrcReader implements SkeletonReader {
    @Override
    public boolean recognises(InputFile file) throws IOException {
        return file.isText()
                && file.firstLines().stream()
                        .anyMatch(line -> Names.key(line.text()).startsWith("pathfiletype"));
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return read(file.path(), file.lines());
    }

    private static RawRecording read(Path file, Lines lines) throws IOException {
        List<String> sample = lines.peek(40).stream().map(Lines.Line::text).toList();
        int namesAt = IntStream.range(0, sample.size())
                .filter(i -> Names.key(sample.get(i)).matches("frame(time).*"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file, "is a TRC file without the line \"Frame# Time\" that names its markers."));
        Dialect dialect = Dialect.of(sample.subList(namesAt, sample.size()));
        List<String> names = words(sample.get(namesAt), dialect);
        Limits.check(file, "points", names.size(), Limits.POINTS);
        Columns columns = new Columns();
        columns.frame = 0;
        columns.time = 1;
        columns.clockUnitS = 1;
        for (int i = 2; i < names.size(); i++) {
            columns.points.add(new Columns.Point(names.get(i), 3 * i - 4, 3 * i - 3, 3 * i - 2, -1));
        }
        if (columns.points.isEmpty()) {
            throw new InputException(file, "is a TRC file that names no markers.");
        }
        boolean axisRow = namesAt + 1 < sample.size() && dialect.numberCount(sample.get(namesAt + 1)) == 0;
        for (int i = 0; i <= namesAt + (axisRow ? 1 : 0); i++) {
            lines.next();
        }
        Map<String, String> declared = declared(sample, namesAt, dialect);
        columns.unit = Units.lengthNamed(declared.getOrDefault("units", ""));
        RawRecording raw = new WideTable(file, dialect, columns).read("trc", lines);
        raw.rateHz = Dialect.SPACES.number(declared.getOrDefault("datarate", "").replace(',', '.'));
        double frames = dialect.number(declared.getOrDefault("numframes", ""));
        if (Double.isFinite(frames) && frames != raw.frames) {
            raw.warnings.add("The header declares " + Words.number(frames, 0) + " frames but the file holds "
                    + raw.frames + "; those were read.");
        }
        raw.takeMarks(point -> new Vec3(point.x(), -point.z(), point.y()));
        return raw;
    }

    private static Map<String, String> declared(List<String> sample, int namesAt, Dialect dialect) {
        Map<String, String> declared = new HashMap<>();
        if (namesAt >= 2) {
            List<String> keys = words(sample.get(namesAt - 2), dialect);
            List<String> values = words(sample.get(namesAt - 1), dialect);
            for (int i = 0; i < Math.min(keys.size(), values.size()); i++) {
                declared.put(Names.key(keys.get(i)), values.get(i));
            }
        }
        return declared;
    }

    /** Header lines are not always separated as the rows are. */
    private static List<String> words(String line, Dialect rows) {
        Dialect dialect = Dialect.SPACES;
        if (line.contains("\t")) {
            dialect = new Dialect('\t', '.');
        } else if (line.indexOf(rows.separator()) >= 0) {
            dialect = rows;
        }
        return dialect.cells(line).stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
