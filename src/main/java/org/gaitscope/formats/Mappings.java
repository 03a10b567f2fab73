package org.gaitscope.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.body.Landmarks;

/** A user's own point names, each tied to a landmark. */
public final class Mappings {
    private Mappings() {}

    public static void write(Path file, Map<String, String> mapping) throws IOException {
        Sheet.write(
                file,
                Stream.concat(
                                Stream.of(List.of("name", "joint")),
                                mapping.entrySet().stream().map(entry -> List.of(entry.getKey(), entry.getValue())))
                        .toList());
    }

    /** Reads a table with the columns {@code name} and {@code joint}. */
    public static Map<String, String> read(Path file) throws IOException {
        Map<String, String> mapping = new TreeMap<>();
        for (Sheet.Row row : Sheet.read(file, "name", "joint")) {
            String wanted = row.text("joint");
            if (!wanted.isEmpty()) {
                mapping.put(
                        row.text("name"),
                        Landmarks.known().stream()
                                .filter(known -> Names.key(known).equals(Names.key(wanted)))
                                .findFirst()
                                .orElseThrow(() -> row.problem("\"" + wanted + "\" is not a joint. Use one of: "
                                        + String.join(", ", Landmarks.known()) + ".")));
            }
        }
        return mapping;
    }
}
