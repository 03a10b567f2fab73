package org.gaitscope.app.ui.common;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** Asks for files. The system's dialogs are behind this so that tests can answer in their place. */
public interface FilePicker {
    List<Path> files(String title);

    Optional<Path> folder(String title);

    Optional<Path> target(String title, String suggestedName);

    static FilePicker dialogs(Window owner) {
        FileChooser chooser = new FileChooser();
        return new FilePicker() {
            @Override
            public List<Path> files(String title) {
                chooser.setTitle(title);
                List<File> files = Objects.requireNonNullElse(chooser.showOpenMultipleDialog(owner), List.of());
                files.stream().findFirst().ifPresent(file -> chooser.setInitialDirectory(file.getParentFile()));
                return files.stream().map(File::toPath).toList();
            }

            @Override
            public Optional<Path> folder(String title) {
                DirectoryChooser folders = new DirectoryChooser();
                folders.setTitle(title);
                return Optional.ofNullable(folders.showDialog(owner)).map(File::toPath);
            }

            @Override
            public Optional<Path> target(String title, String suggestedName) {
                chooser.setTitle(title);
                chooser.setInitialFileName(suggestedName);
                return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
            }
        };
    }
}
