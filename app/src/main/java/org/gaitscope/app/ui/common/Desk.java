package org.gaitscope.app.ui.common;

import atlantafx.base.theme.Styles;
import java.io.UncheckedIOException;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.gaitscope.app.Failures;
import org.gaitscope.clinic.Workspace;

/** What every view works with. */
public record Desk(Window window, Workspace workspace, Tasks tasks, FilePicker files, Theme theme) {
    /** Shows a dialog with Cancel and one action. If the action refuses what was entered, the dialog stays open and says why. */
    public Dialog<ButtonType> ask(String question, Node content, String action, Runnable onAction) {
        Label problem = Controls.styled(Controls.wrapped(""), Styles.DANGER);
        Dialog<ButtonType> dialog = dialog(question, new VBox(8, content, problem));
        ButtonType confirm = new ButtonType(action, ButtonBar.ButtonData.OK_DONE);
        dialog.getDialogPane()
                .getButtonTypes()
                .setAll(confirm, new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE));
        Node button = dialog.getDialogPane().lookupButton(confirm);
        button.setId("dialog-confirm");
        button.addEventFilter(ActionEvent.ACTION, event -> {
            try {
                onAction.run();
            } catch (IllegalArgumentException | UncheckedIOException e) {
                problem.setText(Failures.explain(e));
                event.consume();
            }
        });
        dialog.show();
        return dialog;
    }

    public Dialog<ButtonType> tell(String heading, Node content) {
        Dialog<ButtonType> dialog = dialog(heading, content);
        dialog.getDialogPane().getButtonTypes().setAll(new ButtonType("Close", ButtonBar.ButtonData.CANCEL_CLOSE));
        dialog.show();
        return dialog;
    }

    private Dialog<ButtonType> dialog(String heading, Node content) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(window);
        dialog.setTitle("GaitScope");
        dialog.setHeaderText(heading);
        dialog.setResizable(true);
        dialog.getDialogPane().setContent(content);
        theme.dress(dialog.getDialogPane().getScene());
        return dialog;
    }
}
