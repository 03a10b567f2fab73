package org.gaitscope.formats;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A small table of text with named columns, such as a manifest, however a spreadsheet saved it. */
public final class Sheet {
    private static final long MOST_BYTES = 64 << 20;

    /** One row; an absent column reads as empty. */
    public record Row(Path file, long line, Map<String, String> cells) {
        public String text(String column) {
            return cells.getOrDefault(Names.key(column), "");
        }

        /** Null if the cell is empty. A comma counts as the decimal mark. */
        public @Nullable Double number(String column) throws InputException {
            String text = text(column);
            double value = Dialect.SPACES.number(text.replace(',', '.'));
            if (!text.isEmpty() && !Double.isFinite(value)) {
                throw problem(column + " \"" + text + "\" is not a number.");
            }
            return text.isEmpty() ? null : value;
        }

        public InputException problem(String cause) {
            return new InputException(file, "line " + line + ": " + cause);
        }
    }

    private Sheet() {}

    /** Writes UTF-8. A cell that a spreadsheet would run as a formula gets an apostrophe, which {@link #read} takes off. */
    public static void write(Path file, List<List<String>> rows) throws IOException {
        SafeFiles.write(file, out -> {
            try (CSVPrinter printer =
                    new CSVPrinter(new OutputStreamWriter(out, StandardCharsets.UTF_8), CSVFormat.DEFAULT)) {
                for (List<String> row : rows) {
                    printer.printRecord(row.stream().map(Sheet::inert));
                }
            }
        });
    }

    /** With an apostrophe before what a spreadsheet would run as a formula. */
    public static String inert(String cell) {
        return cell.strip().replaceFirst("^(?=[-=+@'])", "'");
    }

    /** The rows below the first line that names all the required columns. */
    public static List<Row> read(Path file, String... required) throws IOException {
        Limits.check(file, "bytes", Files.size(file), MOST_BYTES);
        StringWriter text = new StringWriter();
        try (Reader reader = TextDecoder.open(file)) {
            reader.transferTo(text);
        }
        List<String> lines = text.toString().lines().toList();
        List<String> wanted = Stream.of(required).map(Names::key).toList();
        for (int i = 0; i < Math.min(50, lines.size()); i++) {
            for (char separator : ",;\t|".toCharArray()) {
                List<String> header = new Dialect(separator, '.')
                        .cells(lines.get(i)).stream().map(Names::key).toList();
                if (header.containsAll(wanted)) {
                    return rows(file, header, separator, lines.subList(i + 1, lines.size()), i + 1);
                }
            }
        }
        throw new InputException(file, "has no header row with the columns " + String.join(", ", required) + ".");
    }

    private static List<Row> rows(Path file, List<String> header, char separator, List<String> lines, int above)
            throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines), format)) {
            for (CSVRecord record : parser) {
                Map<String, String> cells = new HashMap<>();
                for (int i = 0; i < Math.min(header.size(), record.size()); i++) {
                    cells.putIfAbsent(
                            header.get(i),
                            record.get(i).replace('\u00A0', ' ').strip().replaceFirst("^'(?=[-=+@'])", ""));
                }
                if (cells.values().stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(new Row(file, above + parser.getCurrentLineNumber(), cells));
                }
            }
        } catch (UncheckedIOException e) {
            throw new InputException(
                    file,
                    "has a quotation mark that is not closed, after line "
                            + (rows.isEmpty() ? above : rows.get(rows.size() - 1).line) + ".");
        }
        return rows;
    }
}
