package org.gaitscope.app.ui;

import java.util.List;
import java.util.Map;
import javafx.scene.control.Menu;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.clinic.internal.LogFile;

/** The keys, what has gone wrong, and what to send to whoever helps. */
final class HelpMenu extends Menu {
    HelpMenu(Desk desk, Runnable showKeys) {
        super(
                "_Help",
                null,
                Controls.item("Keys in Review", "F1", showKeys),
                Controls.item("Recent errors", "", () -> showErrors(desk)),
                Controls.item("Copy diagnostics", "", () -> copyDiagnostics(desk)));
    }

    private static void showErrors(Desk desk) {
        List<String> errors = desk.tasks().recentErrors();
        TextArea text = Controls.named(
                "recent-errors", new TextArea(errors.isEmpty() ? "There were none." : String.join("\n\n", errors)));
        text.setEditable(false);
        text.setWrapText(true);
        desk.tell("Errors since GaitScope started", text);
    }

    private static void copyDiagnostics(Desk desk) {
        desk.tasks().fetch(() -> LogFile.diagnostics(desk.workspace().folder()), text -> {
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
            desk.tasks().news().set("Diagnostics copied. They hold no patient details.");
        });
    }
}
