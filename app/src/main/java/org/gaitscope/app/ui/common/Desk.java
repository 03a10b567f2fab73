package org.gaitscope.app.ui.common;

import atlantafx.base.theme.Styles;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.controlsfx.control.PopOver;
import org.gaitscope.app.Failures;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.Clearance;
import org.gaitscope.clinic.internal.store.Duty;

/** What every view works with. */
public record Desk(
        Window window,
        Workspace workspace,
        Tasks tasks,
        FilePicker files,
        Theme theme,
        Layout layout,
        Switch workspaces) {
    /** Changes which workspace the window shows. */
    public interface Switch {
        boolean isDemonstration();

        void openDemonstration();

        /** Leaves the demonstration. */
        void openOwn();

        /** Opens another as the clinic's workspace, now and at later starts, and shows the news there. */
        void choose(WorkspaceFolder clinic, String news);
    }

    /** Leaves the node out of the window unless the login's role has that duty. */
    public <T extends Node> T onlyFor(Duty duty, T node) {
        if (!Clearance.may(workspace, duty)) {
            node.setVisible(false);
            node.setManaged(false);
            node.disableProperty().unbind();
            node.setDisable(true);
        }
        return node;
    }

    /** For a screen that is still empty. */
    public Node demonstrationOffer() {
        Button offer = Controls.styled(
                Controls.button("Try the demonstration clinic", workspaces::openDemonstration),
                "demonstration",
                Styles.SMALL,
                Styles.ACCENT,
                Styles.BUTTON_OUTLINED);
        offer.setTooltip(new Tooltip("Simulated patients with visits, alarms and labels, in a workspace of their own"));
        Controls.showWhen(offer, new SimpleBooleanProperty(!workspaces.isDemonstration()));
        return offer;
    }

    /** Shows something beside a control, until the user clicks elsewhere. */
    public PopOver popOver(Node owner, Node content) {
        PopOver over = new PopOver(Controls.styled(new VBox(content), "panel", "popped"));
        over.setDetachable(false);
        over.setAnimated(false);
        over.setArrowLocation(PopOver.ArrowLocation.LEFT_CENTER);
        over.show(owner);
        return over;
    }
    /** Shows a dialog with Cancel and one action. If the action refuses what was entered, the dialog stays open and says why. */
    public Dialog<ButtonType> ask(String question, Node content, String action, Runnable onAction) {
        return askUntilDone(question, content, action, () -> {
            onAction.run();
            return CompletableFuture.completedFuture(null);
        });
    }

    /** As {@link #ask}, for an action that ends later, on the interface thread. The dialog waits for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The dialog shows any failure.
    public Dialog<ButtonType> askUntilDone(
            String question, Node content, String action, Supplier<CompletableFuture<?>> onAction) {
        Label problem = Controls.named("dialog-problem", Controls.styled(Controls.wrapped(""), Styles.DANGER));
        Dialog<ButtonType> dialog = dialog(question, new VBox(8, content, problem));
        DialogPane pane = dialog.getDialogPane();
        ButtonType confirm = new ButtonType(action, ButtonBar.ButtonData.OK_DONE);
        pane.getButtonTypes().setAll(confirm, new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE));
        Node button = pane.lookupButton(confirm);
        button.setId("dialog-confirm");
        button.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            Node focused = pane.getScene().getFocusOwner();
            try {
                CompletableFuture<?> work = onAction.get();
                pane.setDisable(true);
                work.whenComplete((result, failure) -> {
                    pane.setDisable(false);
                    if (failure == null) {
                        dialog.setResult(confirm);
                    } else {
                        problem.setText(Failures.explain(Objects.requireNonNullElse(
                                failure instanceof CompletionException ? failure.getCause() : null, failure)));
                        pane.getScene().getWindow().sizeToScene();
                        Objects.requireNonNullElse(focused, button).requestFocus();
                    }
                });
            } catch (IllegalArgumentException | UncheckedIOException e) {
                problem.setText(Failures.explain(e));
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
