package org.gaitscope.formats.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.Units;
import org.jspecify.annotations.Nullable;

/** What each column of a table holds. A column that the table lacks has the index -1. */
public final class Columns {
    /** One point's columns. */
    public record Point(String name, int x, int y, int z, int confidence) {}

    private static final String AXIS = "x|y|z|c|conf|confidence|score|likelihood|v|vis|visibility";
    private static final Pattern UNIT = Pattern.compile("(?i)^(.+?)[\\s_]*[(\\[_ ](mm|cm|m|px|s|sec|ms|us)[)\\]]?$");
    private static final Pattern AXIS_LAST =
            Pattern.compile("(?i)^(.*?)[\\s._:(\\[-]+(?:pos(?:ition)?[\\s._]*)?(" + AXIS + ")[)\\]]?$");
    private static final Pattern AXIS_FIRST = Pattern.compile("(?i)^(" + AXIS + ")(?:[\\s._:-]+|(?=\\d))(.+)$");
    private static final Pattern AXIS_JOINED = Pattern.compile("(?i)^(.+?)(x|y|z|confidence|score|visibility)$");
    private static final Pattern AXIS_ALONE = Pattern.compile("(?i)(" + AXIS + ")\\d*");
    private static final Pattern TIME = Pattern.compile(
            "t|(elapsed|relative|rel|device|frame)?(time|timestamp|zeit|temps|tiempo)(s|sec|secs|seconds|ms|msec|us|usec|ns)?|seconds|milliseconds");

    public final List<Point> points = new ArrayList<>();
    final List<String> keys = new ArrayList<>();
    public int time = -1;
    public int frame = -1;
    int person = -1;
    public double clockUnitS = Double.NaN;
    public ReadOptions.@Nullable LengthUnit unit;

    /** Finds the header among the rows above the numbers: one row of names with axes, or names over a row of axes. */
    static Columns of(List<List<String>> rows) {
        Columns best = new Columns();
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            Columns columns = named(
                    i > 0
                                    && isAxisRow(row)
                                    && !isAxisRow(rows.get(i - 1))
                                    && rows.get(i - 1).size() > row.size() / 4
                            ? joined(rows.get(i - 1), row)
                            : row);
            if (columns.points.size() >= best.points.size() && (!columns.points.isEmpty() || columns.find("x") >= 0)) {
                best = columns;
            }
        }
        return best;
    }

    private static boolean isAxisRow(List<String> row) {
        return row.stream()
                        .filter(cell -> AXIS_ALONE.matcher(withoutUnit(cell)).matches())
                        .count()
                >= 6;
    }

    private static List<String> joined(List<String> names, List<String> axes) {
        List<String> joined = new ArrayList<>();
        String name = "";
        for (int i = 0; i < axes.size(); i++) {
            String above = i < names.size() ? names.get(i) : "";
            name = above.isEmpty() ? name : above;
            Matcher axis = AXIS_ALONE.matcher(withoutUnit(axes.get(i)));
            joined.add(axis.matches() ? name + "_" + axis.group(1) : axes.get(i).isEmpty() ? above : axes.get(i));
        }
        return joined;
    }

    private static String withoutUnit(String cell) {
        Matcher unit = UNIT.matcher(cell);
        return cell.length() < 200 && unit.matches() ? unit.group(1) : cell;
    }

    public static Columns named(List<String> header) {
        Columns columns = new Columns();
        Map<String, int[]> axes = new LinkedHashMap<>();
        Map<String, String> spelling = new HashMap<>();
        for (int i = 0; i < header.size(); i++) {
            String cell = header.get(i).length() < 200 ? header.get(i) : "";
            String key = Names.key(cell);
            columns.keys.add(key);
            if (columns.claim(key, i)) {
                continue;
            }
            String bare = withoutUnit(cell);
            List<String> nameAndAxis = split(bare);
            if (!nameAndAxis.isEmpty()) {
                String name = nameAndAxis.get(0).replaceFirst("(?i)[\\s._]+pos(ition)?$", "");
                int axis = "xyz".indexOf(nameAndAxis.get(1).toLowerCase(Locale.ROOT));
                String same = name.toLowerCase(Locale.ROOT);
                spelling.putIfAbsent(same, name);
                int[] places = axes.computeIfAbsent(same, unused -> new int[] {-1, -1, -1, -1});
                int slot = axis < 0 ? 3 : axis;
                places[slot] = places[slot] < 0 ? i : places[slot];
                columns.unit = columns.unit == null ? Units.lengthNamed(cell.substring(bare.length())) : columns.unit;
            }
        }
        axes.forEach((name, at) -> {
            if (at[0] >= 0 && at[1] >= 0) {
                columns.points.add(new Point(spelling.getOrDefault(name, name), at[0], at[1], at[2], at[3]));
            }
        });
        return columns;
    }

    private static List<String> split(String cell) {
        for (Pattern pattern : List.of(AXIS_LAST, AXIS_FIRST, AXIS_JOINED)) {
            Matcher match = pattern.matcher(cell);
            if (match.matches()) {
                return pattern.equals(AXIS_FIRST)
                        ? List.of(match.group(2), match.group(1))
                        : List.of(match.group(1), match.group(2));
            }
        }
        return List.of();
    }

    private boolean claim(String key, int index) {
        if (time < 0 && TIME.matcher(key).matches()) {
            time = index;
            clockUnitS = key.matches(".*(ms|msec)|milliseconds")
                    ? 1e-3
                    : key.matches(".*(us|usec)") ? 1e-6 : key.matches("times|.*(sec|secs|seconds)") ? 1 : Double.NaN;
        } else if (frame < 0 && key.matches("frames?(no|nr|num|number|id|idx|index)?")) {
            frame = index;
        } else if (person < 0 && key.matches("(person|body|subject|skeleton|user|tracking|track)(id|idx|index)?")) {
            person = index;
        } else {
            return false;
        }
        return true;
    }

    /** The first column whose key matches. */
    public int find(String pattern) {
        return IntStream.range(0, keys.size())
                .filter(i -> keys.get(i).matches(pattern))
                .findFirst()
                .orElse(-1);
    }

    /** One past the last column that a point needs. */
    int width() {
        return points.stream()
                .mapToInt(point -> Math.max(point.x, Math.max(point.y, point.z)) + 1)
                .max()
                .orElse(0);
    }

    boolean isFlat() {
        return points.stream().allMatch(point -> point.z < 0 || ExportMarks.isLifted(point.name));
    }
}
