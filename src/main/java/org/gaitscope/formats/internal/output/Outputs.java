package org.gaitscope.formats.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;

/** Writes where a person asked, and keeps what was in the way. */
public final class Outputs {
    /** Makes the new file at the path given, which has the target's name. */
    @FunctionalInterface
    public interface Maker {
        void make(Path draft) throws IOException;
    }

    /** Decides whether the file in the way may go, now that the draft is whole. */
    @FunctionalInterface
    public interface Replaceable {
        boolean test(Path inTheWay, Path draft) throws IOException;
    }

    private Outputs() {}

    /** Returns the new name of the file that was in the way, if it was kept. Until it is whole, nobody else can read the draft. */
    public static Optional<Path> write(Path target, Maker maker, Replaceable replaceable) throws IOException {
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new InputException(target, "is a folder; give a file's name.");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new InputException(target, "is a device or a pipe; give a file's name.");
        }
        Path drafts = draftsIn(folder, target);
        Path draft = drafts.resolve(String.valueOf(target.getFileName()));
        try {
            maker.make(draft);
            boolean keeps = Files.exists(target) && !replaceable.test(target, draft);
            Optional<Path> kept = keeps ? Optional.of(setAside(target)) : Optional.empty();
            SafeFiles.move(draft, target);
            return kept;
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (message.startsWith(draft + ": ")) {
                throw new InputException(target, message.substring((draft + ": ").length()));
            }
            throw e;
        } finally {
            Files.deleteIfExists(draft);
            Files.deleteIfExists(drafts);
        }
    }

    /** Replaces only a file that is the same as the new one. Returns what to tell the user of one that was kept. */
    public static Optional<String> writeAndTell(Path target, Maker maker) throws IOException {
        return writeAndTell(target, maker, (inTheWay, draft) -> false);
    }

    /** As {@link #writeAndTell(Path, Maker)}, but also replaces what is recognised as an earlier result. */
    public static Optional<String> writeAndTell(Path target, Maker maker, Replaceable earlierResult)
            throws IOException {
        Replaceable replaceable = (inTheWay, draft) -> Files.isReadable(inTheWay)
                && (Files.mismatch(inTheWay, draft) < 0 || earlierResult.test(inTheWay, draft));
        return write(target, maker, replaceable).map(kept -> notice(target, kept));
    }

    public static String notice(Path target, Path kept) {
        return target + ": a file of this name was there already. It is kept as " + kept.getFileName() + ".";
    }

    private static Path draftsIn(Path folder, Path target) throws InputException {
        try {
            return Files.createTempDirectory(
                    Files.isDirectory(folder) ? folder : Files.createDirectories(folder), ".gaitscope");
        } catch (IOException e) {
            throw new InputException(
                    target, "could not be written: " + InputException.explain(e).replaceFirst(".\\.gaitscope\\d+", ""));
        }
    }

    /** Renames walk.csv to walk.kept-1.csv, or the next number that is free. */
    public static Path setAside(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        for (int number = 1; ; number++) {
            Path kept = file.resolveSibling(name.substring(0, dot) + ".kept-" + number + name.substring(dot));
            if (!Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
                return Files.move(file, kept);
            }
        }
    }
}
