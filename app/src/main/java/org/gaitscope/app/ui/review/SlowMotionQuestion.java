package org.gaitscope.app.ui.review;

import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.clinic.Mark;
import org.gaitscope.formats.Footage;
import org.gaitscope.formats.ReadOptions;

/** Asks whether a recording is slow motion, and takes the answer in one click. */
final class SlowMotionQuestion extends VBox {
    /** Filmed at 60, 120 or 240 frames a second and played at 30. The File tab takes any other. */
    private static final List<Integer> FACTORS = List.of(2, 4, 8);

    SlowMotionQuestion(Desk desk, ReviewViewModel model, Annotator annotator) {
        super(4);
        setId("slow-motion");
        setPadding(new Insets(0, 0, 6, 0));
        FlowPane answers = new FlowPane(4, 4);
        for (int factor : FACTORS) {
            answers.getChildren()
                    .add(Controls.named(
                            "slower-" + factor,
                            Controls.small(factor + "×", desk.tasks().guarded(() -> speedUp(model, factor)))));
        }
        answers.getChildren()
                .add(Controls.named(
                        "real-time", Controls.small("It is real time", () -> annotator.label(Mark.realTime()))));
        getChildren().addAll(Controls.heading("Is this slow motion, and by how much?"), answers);
        if (model.editor().annotations().stream().anyMatch(each -> each.mark().time() != null)) {
            getChildren()
                    .add(
                            Controls.muted(
                                    "A factor changes the clock. Your annotations keep their seconds, so they will need moving."));
        }
    }

    private static void speedUp(ReviewViewModel model, int factor) {
        Opened opened = model.opened().get();
        ReadOptions options = opened.reading().options();
        Footage footage = options.footage();
        model.reread(
                options.withFootage(
                        new Footage(footage.accurate(), footage.rotateDeg(), footage.slowMotion() * factor)),
                opened.heightM());
    }
}
