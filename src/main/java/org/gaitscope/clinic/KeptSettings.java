package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.formats.SafeFiles;

/** The mappings and norms as they were before a restore, in a folder beside the database that it replaced. */
record KeptSettings(WorkspaceFolder folder) {
    void keepBeside(Path database) throws IOException {
        copy(folder, new WorkspaceFolder(Files.createDirectories(beside(database))));
    }

    /** Those that came since go, so keep them first. */
    void bringBackFromBeside(Path database) throws IOException {
        if (Files.isDirectory(beside(database))) {
            for (Path file : folder.settingFiles()) {
                Files.delete(file);
            }
            copy(new WorkspaceFolder(beside(database)), folder);
        }
    }

    private static void copy(WorkspaceFolder from, WorkspaceFolder to) throws IOException {
        for (Path file : from.settingFiles()) {
            SafeFiles.write(to.root().resolve(from.root().relativize(file)), out -> Files.copy(file, out));
        }
    }

    private static Path beside(Path database) {
        return database.resolveSibling(String.valueOf(database.getFileName()).replaceFirst("\\.db$", ".settings"));
    }
}
