package org.gaitscope.formats.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * Reads a text table: finds its dialect and header, then hands the rows to the reader of their shape.
 *
 * <p>It assumes that the header is above the first line that is mostly numbers, and that both come within the sampled
 * lines. A preamble with such a line in it is taken for the start of the table. The thresholds were chosen by
 * judgement.
 */
public final class TableReader implements SkeletonReader {
    /** The dialect is judged on every so many sampled lines and the last three, for speed. */
    private static final int DIALECT_EVERY_LINES = 8;

    private static final int LEAST_NUMBERS_IN_ROW = 3;

    /** Of a row's filled cells. */
    private static final double LEAST_NUMBER_SHARE = 0.55;

    /** A line that counts 0, 1, 2 for more cells than this is the header of a data frame saved without names. */
    private static final int MOST_CHANCE_COUNTING = 10;

    private static final int SAMPLE_LINES = 120;

    @Override
    public boolean recognises(InputFile file) {
        return file.isText();
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return read(file.path(), file.lines());
    }

    public static RawRecording read(Path file, Lines lines) throws IOException {
        List<String> sample =
                lines.peek(SAMPLE_LINES).stream().map(Lines.Line::text).toList();
        Dialect dialect = Dialect.of(IntStream.range(0, sample.size())
                .filter(i -> i % DIALECT_EVERY_LINES == 0 || i >= sample.size() - 3)
                .mapToObj(sample::get)
                .toList());
        int firstRow = 0;

        while (firstRow < sample.size() && !isRow(dialect.cells(sample.get(firstRow)), dialect)) {
            firstRow++;
        }
        List<List<String>> header =
                sample.subList(0, firstRow).stream().map(dialect::cells).toList();
        Columns columns = Columns.of(header);
        // Rows in which nothing was tracked hold few numbers, but they are rows.
        while (firstRow > 0
                && !columns.points.isEmpty()
                && Double.isFinite(dialect.number(header.get(firstRow - 1).get(0)))) {
            firstRow--;
        }
        List<String> rows = sample.subList(firstRow, sample.size());
        if (rows.isEmpty()) {
            throw new InputException(
                    file,
                    columns.points.isEmpty()
                            ? "is not a recording: it holds text, but no table of numbers."
                            : "has a header but no rows of numbers.");
        }
        for (int i = 0; i < firstRow; i++) {
            lines.next();
        }
        RawRecording raw = readRows(file, lines, dialect, columns, rows, header);
        raw.rateHz = StatedRate.in(sample.subList(0, firstRow));
        return raw;
    }

    private static RawRecording readRows(
            Path file, Lines lines, Dialect dialect, Columns columns, List<String> rows, List<List<String>> header)
            throws IOException {
        if (columns.points.size() >= 2) {
            return new WideTable(file, dialect, columns).read("table", lines);
        }
        Optional<LongTable> jointPerRow = LongTable.of(file, dialect, columns, rows);
        if (jointPerRow.isPresent()) {
            return jointPerRow.get().read(lines);
        }
        if (header.stream().anyMatch(TableReader::namesAngles)) {
            throw new InputException(
                    file,
                    "holds joint angles, not positions, so there is no walk to show. Open the marker or keypoint file that they were worked out from.");
        }
        List<double[]> numbers = rows.stream()
                .map(row ->
                        dialect.cells(row).stream().mapToDouble(dialect::number).toArray())
                .toList();
        Columns unnamed = UnnamedColumns.of(numbers)
                .orElseThrow(() -> new InputException(
                        file,
                        "is not a recording: no header names joints and axes (such as left_knee_x), and "
                                + Words.count(numbers.get(0).length, "column") + " fit no known skeleton."));
        return new WideTable(file, dialect, unnamed).read("table", lines);
    }

    private static boolean namesAngles(List<String> row) {
        return row.stream()
                        .filter(cell -> Names.key(cell).matches(".*(flexion|angle|adduction|abduction).*"))
                        .count()
                >= 2;
    }

    private static boolean isRow(List<String> cells, Dialect dialect) {
        double[] numbers =
                Series.present(cells.stream().mapToDouble(dialect::number).toArray());
        long filled = cells.stream()
                .filter(cell -> !cell.isEmpty() && !cell.equalsIgnoreCase("nan"))
                .count();
        boolean numbered = numbers.length > MOST_CHANCE_COUNTING
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == i);
        return numbers.length >= LEAST_NUMBERS_IN_ROW && numbers.length >= LEAST_NUMBER_SHARE * filled && !numbered;
    }
}
