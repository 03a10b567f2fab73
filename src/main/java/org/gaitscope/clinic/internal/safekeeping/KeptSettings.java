package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.formats.SafeFiles;

/** The mappings and norms as they were before a restore, in a folder beside the database that it replaced. */
record KeptSettings(Layout folder) {
    void keepBeside(Path database) throws IOException {
        copy(folder, new Layout(Files.createDirectories(beside(database))));
    }

    /** Those that came since go, so keep them first. */
    void bringBackFromBeside(Path database) throws IOException {
        if (Files.isDirectory(beside(database))) {
            for (Path file : folder.settingFiles()) {
                Files.delete(file);
            }
            copy(new Layout(beside(database)), folder);
        }
    }

    private static void copy(Layout from, Layout to) throws IOException {
        for (Path file : from.settingFiles()) {
            SafeFiles.write(to.root().resolve(from.root().relativize(file)), out -> Files.copy(file, out));
        }
    }

    private static Path beside(Path database) {
        return database.resolveSibling(String.valueOf(database.getFileName()).replaceFirst("\\.db$", ".settings"));
    }
}
