package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The lists in src/test/released. Each line is one thing that a release promised, so a list only ever grows. */
public enum Released {
    ENGINE("engine.txt"),
    COMMANDS("commands.txt"),
    JSON("json.txt"),
    FROZEN_FILES("frozen-files.txt");

    private final Path file;

    Released(String name) {
        file = SharedData.PROJECT.resolve("src/test/released").resolve(name);
    }

    /** The promises that no longer hold, given all that holds now. */
    public List<String> brokenBy(Set<String> present) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(promise -> !present.contains(promise))
                .toList();
    }

    /** Makes a promise of all that holds now. It never takes one back. */
    public void add(Set<String> present) throws IOException {
        Set<String> all = new TreeSet<>(present);
        if (Files.exists(file)) {
            all.addAll(Files.readAllLines(file));
        }
        Files.writeString(file, String.join("\n", all) + "\n");
    }
}
