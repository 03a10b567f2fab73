package org.gaitscope.formats.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.UnknownNamesException;
import org.gaitscope.motion.Progress;

/** Reads an .xlsx workbook as the table that its first sheet with a recording would be if it were saved as text. */
final class WorkbookReader {
    /** A sheet is held in memory as text. */
    private static final long MOST_CHARS = 200_000_000;

    private static final double DAY_S = 86_400;

    private WorkbookReader() {}

    /** Cell formats tell times from numbers, but the library refuses to look for them in a workbook without styles. */
    static Reading read(Path file, boolean hasStyles, ReadOptions options) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles, true))) {
            InputException firstRefusal = null;
            for (Sheet sheet : book.getSheets().toList()) {
                try (Stream<Row> rows = sheet.openStream();
                        InputFile text = new InputFile(file, text(file, rows.iterator()))) {
                    return FormatReaders.read(text, options);
                } catch (UnknownNamesException needsMapping) {
                    throw needsMapping;
                } catch (InputException notThisSheet) {
                    firstRefusal = firstRefusal == null ? notThisSheet : firstRefusal;
                }
            }
            throw firstRefusal == null ? new InputException(file, "is a workbook without sheets.") : firstRefusal;
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException e) {
            // The library and its XML parser report damage by many kinds of unchecked exception.
            throw new InputException(
                    file, "is a workbook that is damaged. Open it in a spreadsheet and save it again, or as CSV.");
        }
    }

    private static String text(Path file, Iterator<Row> rows) throws InputException {
        StringBuilder text = new StringBuilder();
        int width = 0;
        while (rows.hasNext()) {
            Progress.stopIfCancelled();
            Row row = rows.next();
            // A row leaves out its last cells when they are empty.
            width = Math.max(width, row.getCellCount());
            for (int i = 0; i < width; i++) {
                text.append(i == 0 ? "" : "\t")
                        .append(row.getOptionalCell(i).map(WorkbookReader::text).orElse(""));
            }
            text.append('\n');
            Limits.check(file, "characters in one sheet", text.length(), MOST_CHARS);
        }
        return text.toString();
    }

    /** A time of day is stored in days, and given in seconds. */
    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            boolean clock =
                    Objects.requireNonNullElse(cell.getDataFormatString(), "").contains(":s");
            return String.valueOf(number.doubleValue() * (clock ? DAY_S : 1));
        }
        return cell.getText().replaceAll("[\t\r\n]", " ");
    }
}
