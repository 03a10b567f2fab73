package org.gaitscope.app.ui.models;

import atlantafx.base.theme.Styles;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.control.ListView;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.TextCell;
import org.gaitscope.clinic.Forecast;
import org.gaitscope.learning.Finding;
import org.gaitscope.motion.Words;

/** Shows which stored walks another model would change, and asks whether to go on. */
final class ForecastDialog {
    private static final double WIDTH = 760;
    private static final int MOST_UNREAD_NAMED = 3;

    private ForecastDialog() {}

    static void ask(Desk desk, Forecast forecast, Runnable agreed) {
        VBox content = new VBox(8, Controls.named("forecast", Controls.heading(forecast.summary())));
        content.setPrefWidth(WIDTH);
        if (!forecast.shifts().isEmpty()) {
            content.getChildren()
                    .addAll(
                            list(forecast),
                            Controls.muted(
                                    "Verdicts stand. A lost alarm moves to Withdrawn. So does a renamed one, and it is raised again under its new name. New alarms are mailed, if mail is on."));
        }
        if (!forecast.unread().isEmpty()) {
            String named = forecast.unread().stream().limit(MOST_UNREAD_NAMED).collect(Collectors.joining("\n"));
            content.getChildren()
                    .add(Controls.styled(
                            Controls.wrapped(Words.count(forecast.unread().size(), "walk") + " could not be compared.\n"
                                    + named),
                            Styles.WARNING));
        }
        String action = forecast.step() == Forecast.Step.ACTIVATE ? "Activate" : "Roll back";
        Dialog<ButtonType> dialog = desk.ask(action + " this model?", content, action, agreed);
        // It opens after a wait, so an Enter that was meant for something else must not answer it.
        DialogPane pane = dialog.getDialogPane();
        ((Button) pane.lookupButton(pane.getButtonTypes().get(0))).setDefaultButton(false);
        pane.lookupButton(pane.getButtonTypes().get(1)).requestFocus();
    }

    private static Node list(Forecast forecast) {
        ListView<Forecast.Shift> list = Controls.named(
                "shifts", Controls.grown(new ListView<>(FXCollections.observableArrayList(forecast.shifts()))));
        list.setAccessibleText("Walks that would change");
        list.setPrefHeight(340);
        list.setCellFactory(view -> {
            TextCell<Forecast.Shift> cell = new TextCell<>(ForecastDialog::describe);
            cell.setStyle("-fx-cell-size: -1; -fx-padding: 6 10;");
            cell.setWrapText(true);
            cell.setPrefWidth(0);
            return cell;
        });
        return list;
    }

    private static String describe(Forecast.Shift shift) {
        return (shift.alarmsLost() > 0 ? "LOSES " + Words.count(shift.alarmsLost(), "alarm") + " · " : "")
                + (shift.alarmsGained() > 0 ? "GAINS " + Words.count(shift.alarmsGained(), "alarm") + " · " : "")
                + shift.patient().title() + " · " + shift.session().title()
                + "\nBefore: " + describe(shift.before())
                + "\nAfter: " + describe(shift.after());
    }

    private static String describe(Forecast.Reading reading) {
        return Finding.plain(reading.state().id())
                + reading.statements().stream().map(text -> " · " + text).collect(Collectors.joining());
    }
}
