package org.gaitscope.app.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.scene.control.Alert;
import javafx.stage.Stage;
import org.gaitscope.app.Failures;
import org.gaitscope.app.ui.common.FilePicker;
import org.gaitscope.clinic.WorkspaceFolder;

/** The JavaFX application. */
public final class Workstation extends Application {
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    /** Shows the window and returns when it has been closed. */
    public static void open(WorkspaceFolder folder, List<Path> paths) {
        // JavaFX runs well from the class path, but warns of it at every start.
        JAVAFX_LOG.setLevel(Level.SEVERE);
        launch(
                Workstation.class,
                Stream.concat(Stream.of(folder.root()), paths.stream())
                        .map(Path::toString)
                        .toArray(String[]::new));
    }

    @Override
    public void start(Stage stage) {
        List<Path> paths = getParameters().getRaw().stream().map(Path::of).toList();
        try {
            Shell shell = new Shell(stage, new WorkspaceFolder(paths.get(0)), FilePicker.dialogs(stage));
            Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> shell.report(failure));
            shell.open(paths.subList(1, paths.size()));
        } catch (IOException e) {
            Alert alert = new Alert(Alert.AlertType.ERROR, Failures.explain(e));
            alert.setHeaderText("The workspace cannot be opened");
            alert.show();
        }
    }
}
