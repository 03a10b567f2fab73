package org.gaitscope.app.ui.review;

import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.formats.internal.Timebase;
import org.gaitscope.review.Review;

/** Says that a recording's frame rate was only assumed, and takes the right one in one click. */
final class RateQuestion extends VBox {
    /** The usual rates of cameras and laboratories. The File tab takes any other. */
    private static final List<Integer> RATES_HZ = List.of(15, 25, 50, 60, 100);

    RateQuestion(Desk desk, ReviewViewModel model) {
        super(4);
        setId("assumed-rate");
        setPadding(new Insets(0, 0, 6, 0));
        FlowPane answers = new FlowPane(4, 4);
        long assumedHz = Math.round(Timebase.ASSUMED_HZ);
        answers.getChildren().add(answer(desk, model, assumedHz, assumedHz + " Hz is right"));
        RATES_HZ.forEach(rateHz -> answers.getChildren().add(answer(desk, model, rateHz, String.valueOf(rateHz))));
        getChildren()
                .addAll(
                        Controls.heading("What is the frame rate?"),
                        Controls.wrapped("The file does not say. The findings, speed and cadence all assume "
                                + assumedHz + " Hz."),
                        answers);
        if (model.editor().annotations().stream().anyMatch(each -> each.mark().time() != null)) {
            getChildren()
                    .add(
                            Controls.muted(
                                    "Another rate changes the clock. Your annotations keep their seconds, so they will need moving."));
        }
    }

    static boolean isOpen(Review review) {
        return review.gait().recording().source().rateAssumed();
    }

    private static Button answer(Desk desk, ReviewViewModel model, long rateHz, String text) {
        return Controls.named(
                "rate-" + rateHz, Controls.small(text, desk.tasks().guarded(() -> {
                    Opened opened = model.opened().get();
                    model.reread(opened.reading().options().withRate((double) rateHz), opened.heightM());
                })));
    }
}
