package org.gaitscope.learning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Sheet;
import org.gaitscope.motion.Interval;
import org.jspecify.annotations.Nullable;

/** A table of labelled recordings, with paths relative to itself. */
public final class Manifest {
    /** One row. An interval says that the label holds for that part only. */
    public record Entry(
            Path file,
            String person,
            String label,
            @Nullable Laterality side,
            String severity,
            @Nullable Interval interval) {}

    private Manifest() {}

    /** Reads a table with the columns file, person and label, and perhaps side, severity, start_s and end_s. */
    public static List<Entry> read(Path manifest) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (Sheet.Row row : Sheet.read(manifest, "file", "person", "label")) {
            for (String column : List.of("file", "person", "label")) {
                if (row.text(column).isEmpty()) {
                    throw row.problem("the " + column + " is empty.");
                }
            }
            String label = row.text("label");
            // One label in two spellings must not become two classes.
            String spelling = Stream.concat(
                            Stream.of(Finding.NORMAL, Finding.REGULAR),
                            entries.stream().map(Entry::label))
                    .filter(label::equalsIgnoreCase)
                    .findFirst()
                    .orElse(label);
            entries.add(new Entry(
                    file(manifest, row), row.text("person"), spelling, side(row), row.text("severity"), interval(row)));
        }
        if (entries.isEmpty()) {
            throw new InputException(manifest, "lists no recordings.");
        }
        return entries;
    }

    private static Path file(Path manifest, Sheet.Row row) throws InputException {
        String name = row.text("file").replace('\\', '/');
        try {
            for (String spelling : List.of(
                    name,
                    Normalizer.normalize(name, Normalizer.Form.NFC),
                    Normalizer.normalize(name, Normalizer.Form.NFD))) {
                if (Files.exists(manifest.resolveSibling(spelling))) {
                    return manifest.resolveSibling(spelling);
                }
            }
        } catch (InvalidPathException e) {
            throw row.problem("\"" + name + "\" is not a possible file name.");
        }
        throw row.problem("there is no file \"" + name + "\" relative to the manifest."
                + (name.chars().anyMatch(c -> c > 127)
                        ? " If its letters look wrong here, save the manifest as UTF-8."
                        : ""));
    }

    private static @Nullable Laterality side(Sheet.Row row) throws InputException {
        return switch (row.text("side").toLowerCase(Locale.ROOT)) {
            case "", "none", "na", "n/a", "-" -> null;
            case "left", "l" -> Laterality.LEFT;
            case "right", "r" -> Laterality.RIGHT;
            case "both" -> Laterality.BOTH;
            default -> throw row.problem("the side \"" + row.text("side") + "\" is not left, right or both.");
        };
    }

    private static @Nullable Interval interval(Sheet.Row row) throws InputException {
        Double start = row.number("start_s");
        Double end = row.number("end_s");
        if (start == null && end == null) {
            return null;
        }
        if (start == null || end == null || end < start) {
            throw row.problem("start_s and end_s must both be given, in that order.");
        }
        return new Interval(start, end);
    }
}
