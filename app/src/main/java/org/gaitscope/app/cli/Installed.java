package org.gaitscope.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * The entry of an installed GaitScope. Java ignores a class-data archive once the jars have another path or date, as
 * they do after every copy or installation. So the first start in a new place makes it anew, if it may write there.
 */
public final class Installed {
    private Installed() {}

    public static void main(String[] arguments) {
        Path jar = Path.of(System.getProperty("java.class.path").split(File.pathSeparator, 2)[0])
                .toAbsolutePath();
        try {
            renewArchive(jar);
        } catch (IOException notOursToWrite) {
            // The archive only ever saves time.
        }
        Main.main(arguments);
    }

    private static void renewArchive(Path jar) throws IOException {
        Path stamp = jar.resolveSibling("classes.stamp");
        String state = jar + " " + Files.getLastModifiedTime(jar).toMillis();
        if (Files.exists(stamp) && Files.readString(stamp).equals(state)) {
            return;
        }
        try (FileChannel turn = FileChannel.open(
                jar.resolveSibling("classes.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (turn.tryLock() != null) {
                System.err.println("Preparing GaitScope for quicker starts; this happens once.");
                rehearse(jar);
                Files.writeString(stamp, state);
            }
        }
    }

    private static void rehearse(Path jar) throws IOException {
        Path folder = requireNonNull(jar.getParent());
        // Another GaitScope may have the archive open, so it is replaced whole.
        Path draft = folder.resolve("classes.draft");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ArchiveClassesAtExit=" + draft,
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        jar.toString(),
                        Rehearsal.class.getName(),
                        folder.toString(),
                        folder.resolve("sample-sessions/normal.csv").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (java.onExit().join().exitValue() == 0 && Files.exists(draft)) {
            Files.move(draft, folder.resolve("classes.jsa"), StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(draft);
    }
}
