package org.gaitscope.formats.internal.sensors;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.text.Columns;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** One table of wearable channels, still in its own units and on its own clock. */
public record SensorTable(RawRecording clock, Map<SensorNames.Channel, double[]> columns) {
    private static final int LONGEST_HEADER_CHARS = 4000;

    /** A header names this many channels, or fewer with at most the next number of other columns. By judgement. */
    private static final int SURE_CHANNELS = 3;

    private static final int MOST_OTHER_COLUMNS = 3;

    /** How far down a header is looked for. Chosen by judgement. */
    static final int HEADER_LINES = 30;

    private static final Pattern STATED_RATE = Pattern.compile("(?i)(\\d+(?:[.,]\\d+)?)\\s*Hz");

    public static boolean recognises(List<Lines.Line> first) {
        return header(first) >= 0;
    }

    /** A table that also has joints is a skeleton with extras. */
    private static int header(List<Lines.Line> first) {
        for (int i = 0; i < Math.min(HEADER_LINES, first.size()); i++) {
            String text = first.get(i).text();
            String lower = text.toLowerCase(Locale.ROOT);
            if (text.length() < LONGEST_HEADER_CHARS
                    && lower.chars().filter(Character::isLetter).count() > lower.length() / 4
                    && !lower.matches("(?s).*(knee|hip|wrist).*")) {
                List<String> cells = cells(text);
                long known = cells.stream()
                        .filter(cell -> SensorNames.of(cell).isPresent())
                        .count();
                if (known >= SURE_CHANNELS
                        || (known >= 1 && cells.size() >= 2 && cells.size() <= known + MOST_OTHER_COLUMNS)) {
                    return i;
                }
            }
        }
        return -1;
    }

    private static char separator(String header) {
        return (char) "\t;,|"
                .chars()
                .filter(mark -> header.indexOf(mark) >= 0)
                .findFirst()
                .orElse(' ');
    }

    private static List<String> cells(String header) {
        return new Dialect(separator(header), '.').cells(header);
    }

    public static SensorTable read(Path file, Lines lines) throws IOException {
        List<Lines.Line> first = lines.peek(2 * HEADER_LINES);
        int at = header(first);
        if (at < 0) {
            throw new InputException(file, "has no header that names wearable channels, such as foot_gyro_x.");
        }
        List<String> names = cells(first.get(at).text());
        char separator = separator(first.get(at).text());
        Dialect dialect = Stream.of(new Dialect(separator, '.'), new Dialect(separator, ','))
                .max(Comparator.comparingInt(each -> first.stream()
                        .skip(at + 1L)
                        .mapToInt(line -> each.numberCount(line.text()))
                        .sum()))
                .orElseThrow();
        for (int i = 0; i <= at; i++) {
            lines.next();
        }
        List<String> warnings = new ArrayList<>();
        List<double[]> rows = rows(file, lines, dialect, names.size(), warnings);
        IntFunction<double[]> column = index -> Series.of(rows.size(), row -> rows.get(row)[index]);
        RawRecording clock = new RawRecording(file, "wearable", rows.size());
        clock.warnings.addAll(warnings);
        Columns known = Columns.named(names);
        int counter = known.frame >= 0 ? known.frame : known.find("packetcounter|counter|sample|samples|samplenumber");
        int clockColumn = known.time >= 0 ? known.time : counter;
        clock.clock = clockColumn >= 0 ? column.apply(clockColumn) : null;
        clock.clockCountsFrames = known.time < 0;
        clock.clockUnitS = known.clockUnitS;
        clock.simulated = known.find(ExportMarks.SIMULATED) >= 0;
        first.stream()
                .limit(at)
                .map(line -> STATED_RATE.matcher(line.text()))
                .filter(Matcher::find)
                .findFirst()
                .ifPresent(
                        rate -> clock.rateHz = Double.parseDouble(rate.group(1).replace(',', '.')));
        Map<SensorNames.Channel, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            SensorNames.of(names.get(i)).ifPresent(channel -> columns.putIfAbsent(channel, column.apply(index)));
        }
        return new SensorTable(clock, columns);
    }

    private static List<double[]> rows(Path file, Lines lines, Dialect dialect, int width, List<String> warnings)
            throws IOException {
        List<double[]> rows = new ArrayList<>();
        List<Integer> damaged = new ArrayList<>();
        int usualCells = 0;
        for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
            Limits.checkSize(file, rows.size() + 1L, width / 3 + 1);
            Progress.stopIfCancelled();
            double[] row = new double[width];
            int cells = dialect.numbers(line.text(), row);
            if (cells < Math.min(width, usualCells) || Double.isNaN(Series.mean(row))) {
                damaged.add(line.number());
            } else {
                usualCells = rows.isEmpty() ? cells : usualCells;
                rows.add(row);
            }
        }
        if (!damaged.isEmpty()) {
            warnings.add(Words.count(damaged.size(), "row")
                    + " held too few numbers and had to be left out, first at line " + damaged.get(0) + ".");
        }
        return rows;
    }
}
