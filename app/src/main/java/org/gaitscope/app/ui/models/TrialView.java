package org.gaitscope.app.ui.models;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.TextCell;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.app.ui.plot.Plot;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.Session;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Interval;
import org.gaitscope.wearable.WearableModel;

/** How a newly trained model did. A cell of its confusion matrix, or a point among its changes, opens the walks behind it. */
public final class TrialView extends VBox {
    private final Desk desk;
    private final Trial trial;
    private final ObjDoubleConsumer<Session> open;

    public TrialView(Desk desk, Trial trial, ObjDoubleConsumer<Session> open) {
        this.desk = desk;
        this.trial = trial;
        this.open = open;
        setSpacing(6);
        Scores scores = trial.scores();
        getChildren()
                .add(Controls.wrapped(
                        scores.outcomes().isEmpty()
                                ? trial.model().card().describe()
                                : trial.model().card().trainedOn()));
        if (!scores.outcomes().isEmpty()) {
            getChildren()
                    .addAll(
                            Controls.named(
                                    "scores",
                                    Controls.heading(switch (trial.split()) {
                                                case PERSON -> "On people it had not seen";
                                                case WALK -> "On this patient's walks that it had not seen";
                                                case TIME -> "On the last fifth of each trial, which it had not seen";
                                            }
                                            + ": " + scores.describe())),
                            Controls.wrapped(trial.comparison()),
                            matrix());
        }
        if (trial.split() == Split.PERSON && !scores.outcomes().isEmpty()) {
            Label people = Controls.muted("");
            desk.tasks().fetch(() -> byPerson(scores), people::setText);
            getChildren().add(people);
        }
        if (trial.model() instanceof WearableModel wearable) {
            Plot errors = new Plot(desk.theme(), "Error after each epoch of training")
                    .withAxis("")
                    .with(new Plot.Curve(
                            "training",
                            Theme::text,
                            wearable.trainingErrors().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray(),
                            1))
                    .with(new Plot.Curve(
                            "validation",
                            Theme::note,
                            wearable.validationErrors().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray(),
                            1));
            errors.setSpan(new Interval(0, wearable.trainingErrors().size() - 1));
            getChildren().add(errors);
        }
        if (!trial.changes().isEmpty()) {
            addChanges();
        }
        trial.refused().stream().limit(10).forEach(why -> getChildren().add(Controls.muted("Not learnt from. " + why)));
    }

    private String byPerson(Scores scores) throws IOException {
        StringJoiner text = new StringJoiner(", ", "Right, by patient: ", ".");
        for (String person : scores.outcomes().stream()
                .map(Scores.Outcome::person)
                .distinct()
                .toList()) {
            Scores own = scores.among(outcome -> outcome.person().equals(person));
            text.add(desk.workspace().patients().get(Long.parseLong(person)).identifier() + " "
                    + Math.round(own.accuracy() * own.outcomes().size()) + "/"
                    + own.outcomes().size());
        }
        return text.toString();
    }

    private Node matrix() {
        Map<String, Map<String, Long>> confusion = trial.scores().confusion();
        List<String> called = Stream.concat(
                        confusion.keySet().stream(), confusion.values().stream().flatMap(row -> row.keySet().stream()))
                .distinct()
                .toList();
        GridPane grid = Controls.named("confusion", new GridPane(10, 4));
        grid.add(Controls.muted("Labelled as"), 0, 0);
        for (String name : called) {
            Label heading = Controls.muted("called " + Finding.plain(name));
            heading.setMaxWidth(96);
            grid.add(heading, 1 + called.indexOf(name), 0);
        }
        confusion.forEach((truth, row) -> {
            int line = 1 + called.indexOf(truth);
            grid.add(new Label(Finding.plain(truth)), 0, line);
            row.forEach((answer, count) -> {
                Button cell = Controls.styled(
                        Controls.small(String.valueOf(count), () -> list(truth, answer)),
                        Styles.BUTTON_OUTLINED,
                        truth.equals(answer) ? Styles.SUCCESS : Styles.DANGER);
                cell.setAccessibleText(count + " labelled " + truth + " and called " + answer);
                cell.setMinWidth(54);
                grid.add(cell, 1 + called.indexOf(answer), line);
            });
        });
        return grid;
    }

    private void list(String truth, String answer) {
        List<Curriculum.Lesson> lessons = trial
                .scores()
                .among(outcome ->
                        outcome.truth().equals(truth) && outcome.predicted().equals(answer))
                .outcomes()
                .stream()
                .map(outcome -> trial.lessons().get(outcome.row()))
                .distinct()
                .toList();
        choose(
                "Labelled " + Finding.plain(truth) + ", called " + Finding.plain(answer),
                lessons,
                lesson -> lesson.session().title(),
                lesson -> open.accept(
                        lesson.session(),
                        lesson.entry().interval() == null
                                ? 0
                                : lesson.entry().interval().startS()));
    }

    private <T> void choose(String question, List<T> items, Function<T, String> words, Consumer<T> chosen) {
        ListView<T> list = new ListView<>(FXCollections.observableArrayList(items));
        list.setCellFactory(view -> new TextCell<>(words));
        list.setAccessibleText("Walks");
        list.setPrefSize(460, 220);
        list.getSelectionModel().selectFirst();
        desk.ask(
                question,
                list,
                "Open in Review",
                () -> chosen.accept(list.getSelectionModel().getSelectedItem()));
    }

    private void addChanges() {
        List<Function<Theme, Color>> colours = List.of(Theme::note, Theme::notice, Theme::green);
        Consumer<Trial.Sighting> show =
                each -> open.accept(each.session(), each.change().time().startS());
        Plot plot = new Plot(desk.theme(), "The changes found, in groups: pairs of joints (up) against joints (across)")
                .withAxis("")
                .including(-1, 1);
        trial.changes()
                .forEach(each ->
                        plot.with(new Plot.Dot(each.signature()[0], each.signature()[1], colours.get(each.group()))));
        plot.setSpan(new Interval(-1.05, 1.05));
        plot.setMinHeight(220);
        plot.setOnMouseClicked(event -> plot.dotAt(event.getX(), event.getY())
                .ifPresent(index -> show.accept(trial.changes().get(index))));
        getChildren()
                .addAll(
                        Controls.named("signatures", plot),
                        Controls.row(
                                Controls.muted(
                                        "Slowing lies to the left, enlarging to the right. A point opens its moment."),
                                Controls.small(
                                        "As a list…",
                                        () -> choose(
                                                "The changes found",
                                                trial.changes(),
                                                each -> "Group " + (each.group() + 1) + ": "
                                                        + each.change().kind().label() + ", "
                                                        + each.session().title(),
                                                show))));
    }
}
