package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.Units;
import org.gaitscope.formats.internal.text.Columns;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.formats.internal.text.WideTable;

/** Reads OptiTrack Motive's CSV export: the positions of its labelled markers, or of its bones where it has no markers. */
public final class MotiveReader implements SkeletonReader {
    /** What a bone's origin is. */
    private static final Map<String, String> BONE_ORIGINS = Map.of(
            "thigh",
            "hip",
            "shin",
            "knee",
            "foot",
            "ankle",
            "toe",
            "toe",
            "uarm",
            "shoulder",
            "farm",
            "elbow",
            "hand",
            "wrist");

    /** The most direct measurement first. */
    private static final List<String> TYPES = List.of("marker", "bonemarker", "bone");

    /** Two legs' worth. */
    private static final int LEAST_POINTS = 6;

    @Override
    public boolean recognises(InputFile file) {
        return Names.key(file.startText()).startsWith("formatversion");
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        List<String> sample = file.firstLines().stream().map(Lines.Line::text).toList();
        int axesAt = IntStream.range(0, sample.size())
                .filter(i -> Names.key(sample.get(i)).startsWith("frametime"))
                .findFirst()
                .orElse(-1);
        if (axesAt < 2 || axesAt == sample.size() - 1) {
            throw new InputException(file.path(), "is a Motive export without frames below a line \"Frame, Time\".");
        }
        Dialect dialect = Dialect.of(sample.subList(axesAt + 1, sample.size()));
        List<List<String>> header =
                sample.subList(0, axesAt + 1).stream().map(dialect::cells).toList();
        Columns columns = TYPES.stream()
                .map(type -> columns(header, type))
                .filter(each -> each.points.size() >= LEAST_POINTS)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        file.path(),
                        "is a Motive export without labelled markers or bones. Export it again with Markers."));
        if (declared(header, "coordinatespace").equalsIgnoreCase("local")
                && columns(header, "marker").points.size() < LEAST_POINTS) {
            throw new InputException(
                    file.path(), "is a Motive export in local coordinates. Export it again with world coordinates.");
        }
        columns.unit = Units.lengthNamed(declared(header, "lengthunits"));
        for (int i = 0; i <= axesAt; i++) {
            file.lines().next();
        }
        RawRecording raw = new WideTable(file.path(), dialect, columns).read("motive", file.lines());
        raw.rateHz = dialect.number(declared(header, "exportframerate"));
        return raw;
    }

    /** The first line holds names and values in turn. */
    private static String declared(List<List<String>> header, String key) {
        int at = header.get(0).stream().map(Names::key).toList().indexOf(key);
        return at < 0 ? "" : cell(header.get(0), at + 1);
    }

    private static Columns columns(List<List<String>> header, String type) {
        List<String> axes = header.get(header.size() - 1);
        List<String> quantities = header.get(header.size() - 2);
        List<String> types = row(header, "type");
        List<String> names = row(header, "name");
        Columns columns = new Columns();
        columns.frame = 0;
        columns.time = 1;
        columns.clockUnitS = 1;
        for (int x = 2; x < axes.size(); x++) {
            String name = cell(names, x);
            if (axes.get(x).equals("X")
                    && cell(quantities, x).equals("Position")
                    && Names.key(cell(types, x)).equals(type)
                    && !name.startsWith("Unlabeled")) {
                columns.points.add(new Columns.Point(type.equals("bone") ? originOf(name) : name, x, x + 1, x + 2, -1));
            }
        }
        return columns;
    }

    private static String originOf(String bone) {
        String own = Names.withoutSubject(bone);
        String subject = bone.substring(0, bone.length() - own.length());
        String key = Names.key(own);
        String joint = key.matches("[lr].+") ? BONE_ORIGINS.get(key.substring(1)) : null;
        return joint == null ? bone : subject + (key.startsWith("l") ? "left_" : "right_") + joint;
    }

    private static List<String> row(List<List<String>> header, String title) {
        return header.stream()
                .filter(row -> Names.key(cell(row, 1)).equals(title))
                .findFirst()
                .orElse(List.of());
    }

    private static String cell(List<String> row, int index) {
        return index < row.size() ? row.get(index) : "";
    }
}
