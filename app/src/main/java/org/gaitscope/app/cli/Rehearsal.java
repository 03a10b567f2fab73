package org.gaitscope.app.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;

/** Loads what a start needs, so that the launcher can put it into Java's class-data archive. The window's classes are loaded but not run, which needs no display. */
public final class Rehearsal {
    private static final Pattern WINDOW_JARS = Pattern.compile("(gaitscope|javafx|atlantafx|ikonli).*\\.jar");

    private Rehearsal() {}

    /** Takes the folder that the program was built into, and a recording. */
    public static void main(String[] arguments) throws IOException {
        Path built = Path.of(arguments[0]);
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        String workspace = built.resolve("rehearsal").toString();
        Main.run(nowhere, nowhere, "analyze", "--json", "--workspace", workspace, arguments[1]);
        Main.run(nowhere, nowhere, "--workspace", workspace, "import", "--patient", "SIM", arguments[1]);
        FileUtils.deleteQuietly(new File(workspace));
        try (Stream<Path> own = Files.list(built);
                Stream<Path> libraries = Files.list(built.resolve("lib"))) {
            for (Path jar : Stream.concat(own, libraries)
                    .filter(file -> WINDOW_JARS
                            .matcher(String.valueOf(file.getFileName()))
                            .matches())
                    .toList()) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class") && !name.contains("-"))
                            .forEach(Rehearsal::load);
                }
            }
        }
    }

    private static void load(String entry) {
        try {
            Class.forName(entry.replace(".class", "").replace('/', '.'), false, Rehearsal.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError forAnotherSystem) {
            // It is then loaded at the start, if ever.
        }
    }
}
