package org.gaitscope.app.ui.review;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Dialog;
import javafx.scene.layout.GridPane;
import org.gaitscope.app.ui.body.Portrait;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.formats.Reading;

/** Shows everyone in a recording, for the user to click the patient. */
final class PersonDialog {
    private PersonDialog() {}

    static void ask(Desk desk, ReviewViewModel model) {
        Opened opened = model.opened().get();
        Reading reading = opened.reading();
        GridPane people = new GridPane(8, 8);
        List<Button> buttons = IntStream.range(0, reading.people().size())
                .mapToObj(i -> {
                    Button button = new Button(
                            "Person " + (i + 1) + (i == 0 ? ", who walks most" : ""),
                            Portrait.of(desk.theme(), reading.people(), i));
                    button.setContentDisplay(ContentDisplay.TOP);
                    return Controls.named("person-" + (i + 1), button);
                })
                .toList();
        IntStream.range(0, buttons.size()).forEach(i -> people.add(buttons.get(i), i % 4, i / 4));
        Dialog<ButtonType> dialog = desk.tell("Click the patient", people);
        buttons.forEach(button -> button.setOnAction(event -> {
            dialog.close();
            model.reread(reading.options().withPerson(buttons.indexOf(button) + 1), opened.heightM());
        }));
    }
}
