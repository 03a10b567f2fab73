package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Closes patients' data to the machine's other users, where files have POSIX permissions. */
public final class Permissions {
    private static final String MODE = "unix:mode";
    private static final int STICKY = 0b1_000_000_000;
    private static final int GROUP = 0b111_000;
    private static final int GROUP_WRITE = 0b010_000;
    private static final int OTHERS = 0b111;
    private static final int SET_GROUP = 0b10_000_000_000;

    private Permissions() {}

    /**
     * Closes the workspace's folder, unless it is a home folder or everyone's, like /tmp, and each of its own entries
     * in any case. A folder that was set up for a group (writable by it, and set-group-id) stays open to that group.
     */
    public static void close(Path root, List<Path> entries) throws IOException {
        if (!hasModes(root)) {
            return;
        }
        int mode = (int) Files.getAttribute(root, MODE);
        boolean shared = (mode & SET_GROUP) != 0 && (mode & GROUP_WRITE) != 0;
        int barred = shared ? OTHERS : GROUP | OTHERS;
        Path real = root.toRealPath();
        if ((mode & STICKY) == 0
                && real.getParent() != null
                && !real.equals(Path.of(System.getProperty("user.home")))) {
            bar(root, barred);
        }
        entries.forEach(entry -> bar(entry, barred));
    }

    /** For a backup or a bundle, which lies outside the workspace. */
    public static void close(Path file) {
        if (hasModes(file)) {
            bar(file, GROUP | OTHERS);
        }
    }

    private static boolean hasModes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    private static void bar(Path path, int barred) {
        try {
            int mode = Files.exists(path) ? (int) Files.getAttribute(path, MODE) : 0;
            if ((mode & barred) != 0) {
                Files.setAttribute(path, MODE, mode & ~barred);
            }
        } catch (IOException e) {
            // A memory stick has no permissions, and another user's folder is theirs to close.
            LoggerFactory.getLogger(Permissions.class).warn("A file could not be closed to other users", e);
        }
    }
}
