package org.gaitscope.app.ui.review;

import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Words;
import org.gaitscope.review.internal.Grounds;
import org.gaitscope.review.internal.SignBar;
import org.gaitscope.signs.Sign;
import org.gaitscope.signs.SignRuling;
import org.kordamp.ikonli.feather.Feather;

/** One sign in the panel: its name, grade, value and usual range, and the buttons that rule on it. */
final class SignRow extends VBox {
    private static final double BAR_WIDTH = 64;
    private static final double BAR_HEIGHT = 14;

    SignRow(Grounds.Row row, ToggleGroup reasons, Annotator annotator, Editor editor) {
        Sign sign = row.sign();
        setId("sign-" + Words.id(sign.id()));
        getStyleClass().addAll("sign", row.isRemoved() ? "removed" : Words.id(sign.grade()));

        ToggleButton title = Controls.styled(new ToggleButton(sign.title()), "reason");
        title.setUserData(Reason.of(sign));
        title.setToggleGroup(reasons);
        title.setWrapText(true);
        title.setMinHeight(USE_PREF_SIZE);
        title.setAccessibleText(sign.text() + " " + row.standing());
        title.selectedProperty()
                .subscribe(chosen -> pseudoClassStateChanged(PseudoClass.getPseudoClass("selected"), chosen));
        setOnMouseClicked(event -> title.fire());
        Label grade = Controls.styled(new Label(Words.id(sign.grade())), "grade");
        grade.setMinWidth(USE_PREF_SIZE);
        HBox head = Controls.row(title, grade, Controls.spacer());
        head.setSpacing(2);

        SignRuling.Action action = row.action();
        if (action == null) {
            head.getChildren()
                    .add(button(
                            "Confirm this sign",
                            "confirm-sign",
                            Feather.CHECK,
                            () -> annotator.rule(SignRuling.on(SignRuling.Action.CONFIRMED, sign))));
            head.getChildren()
                    .add(button(
                            "Remove this sign",
                            "remove-sign",
                            Feather.X,
                            () -> annotator.rule(SignRuling.on(SignRuling.Action.REMOVED, sign))));
        } else {
            Label done = Controls.styled(new Label(Words.id(action)), "ruling");
            done.setMinWidth(USE_PREF_SIZE);
            done.setTooltip(new Tooltip("A person " + Words.id(action) + " this sign. The Labels tab says who."));
            head.getChildren()
                    .addAll(
                            done,
                            button(
                                    "Take that back",
                                    "take-back",
                                    Feather.ROTATE_CCW,
                                    () -> editor.takeBackRulings(sign)));
        }

        HBox body = Controls.row();
        SignBar.of(sign).ifPresent(bar -> body.getChildren().add(bar(bar)));
        body.getChildren()
                .add(Controls.styled(
                        Controls.wrapped(row.observation().replaceAll("(\\d) (cm|m/s)", "$1\u00A0$2")), "observation"));
        getChildren().addAll(head, body);
    }

    private static Button button(String name, String style, Feather icon, Runnable action) {
        Button button = Controls.styled(Controls.iconButton(name, icon, action), style);
        button.setMinWidth(USE_PREF_SIZE);
        return button;
    }

    private static Node bar(SignBar bar) {
        Pane pane = new Pane(
                Controls.styled(new Rectangle(0, BAR_HEIGHT / 2, BAR_WIDTH, 1), "bar-usual"),
                Controls.styled(
                        new Rectangle(
                                BAR_WIDTH * bar.usualFrom(),
                                4,
                                BAR_WIDTH * (bar.usualTo() - bar.usualFrom()),
                                BAR_HEIGHT - 7),
                        "bar-usual"),
                Controls.styled(new Rectangle(BAR_WIDTH * bar.value() - 1.5, 0, 3, BAR_HEIGHT), "bar-value"));
        pane.setMinSize(BAR_WIDTH, BAR_HEIGHT);
        pane.setMaxSize(BAR_WIDTH, BAR_HEIGHT);
        Tooltip.install(
                pane,
                new Tooltip("Grey is the usual range, or what would match the other side. The stroke is this walk."));
        return pane;
    }
}
