package org.gaitscope.app.ui.settings;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiFunction;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Thresholds;
import org.jspecify.annotations.Nullable;

/** The alarm thresholds, with what each would have cost on the clinic's own labels. */
final class ThresholdSettings extends VBox {
    private final Desk desk;
    private final Map<Method, Slider> sliders = new EnumMap<>(Method.class);
    private final ObservableMap<Method, Scores> scores = FXCollections.observableHashMap();

    ThresholdSettings(Desk desk) {
        this.desk = desk;
        setSpacing(6);
        getChildren()
                .addAll(
                        Controls.heading("Alarm thresholds"),
                        Controls.muted(
                                "A marked finding is an alarm. At the low end, a mild one is too. The percentage is how sure a model that you trained must be to name a walk. Falls, stumbles and staggers are always alarms."));
        desk.tasks().fill(desk.workspace().models()::thresholds, thresholds -> {
            add(Method.HEALTH, thresholds.health());
            add(Method.LESION, thresholds.lesion());
            getChildren()
                    .add(Controls.named(
                            "show-costs", Controls.small("Show the cost on our labelled walks", this::score)));
        });
    }

    private void add(Method method, double threshold) {
        Slider slider = Controls.named(
                "threshold-" + Words.id(method), Controls.styled(new Slider(50, 99, 100 * threshold), Styles.SMALL));
        slider.setBlockIncrement(1);
        slider.setAccessibleText(method.title() + ": alarm threshold in percent");
        sliders.put(method, slider);
        Label cost = Controls.named("cost-" + Words.id(method), Controls.wrapped(""));
        cost.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> method.title() + ": "
                                + (Thresholds.admitsMild(share(method)) ? "mild and marked" : "marked")
                                + " findings alarm; your model counts from " + Math.round(slider.getValue()) + " %"
                                + cost(scores.get(method), share(method)),
                        slider.valueProperty(),
                        scores));
        Runnable save = () -> {
            Thresholds chosen = new Thresholds(share(Method.HEALTH), share(Method.LESION));
            if (!slider.isValueChanging()) {
                desk.tasks()
                        .save(
                                () -> desk.workspace().models().set(chosen),
                                () -> desk.tasks()
                                        .news()
                                        .set("The threshold is saved, and holds for walks reviewed from now on."));
            }
        };
        slider.valueProperty().subscribe((before, after) -> save.run());
        slider.valueChangingProperty().subscribe((before, after) -> save.run());
        getChildren().addAll(cost, desk.onlyFor(Duty.CONFIGURE, slider));
    }

    private double share(Method method) {
        return Math.round(requireNonNull(sliders.get(method)).getValue()) / 100.0;
    }

    private static String cost(@Nullable Scores scores, double threshold) {
        if (scores == null || scores.outcomes().isEmpty()) {
            return scores == null ? "" : ". There are no labelled walks of people that the model has not seen.";
        }
        Scores alarms = scores.alarmingFrom(threshold);
        BiFunction<Boolean, Boolean, Integer> count = (problem, alarmed) -> alarms.among(each ->
                        Finding.isProblem(each.truth()) == problem && Finding.isProblem(each.predicted()) == alarmed)
                .outcomes()
                .size();
        return ". It misses " + count.apply(true, false) + " of "
                + Words.count(count.apply(true, false) + count.apply(true, true), "problem") + " and alarms falsely on "
                + count.apply(false, true) + " of "
                + Words.count(count.apply(false, true) + count.apply(false, false), "normal walk") + ".";
    }

    private void score() {
        Curriculum curriculum = new Curriculum(desk.workspace());
        for (Method method : sliders.keySet()) {
            desk.tasks()
                    .run(
                            "Scoring",
                            progress -> curriculum.alarmsInUse(method, progress),
                            found -> scores.put(method, found));
        }
    }
}
