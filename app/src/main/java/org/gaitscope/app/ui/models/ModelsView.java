package org.gaitscope.app.ui.models;

import atlantafx.base.theme.Styles;
import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.PatientChooser;
import org.gaitscope.app.ui.common.TextCell;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.Forecast;
import org.gaitscope.clinic.ModelShelf;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.health.TagStudy;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Words;

/** The labelled sessions at the left; the model in use, the new one's scores and the shelf at the right. */
public final class ModelsView extends BorderPane {
    private static final Map<Method, List<String>> VARIANTS = Map.of(
            Method.HEALTH,
            List.of("knn", "svm", "tree", "forest", "bayes", "mlp", "majority"),
            Method.LESION,
            List.of("full", "full-one-step", "lower", "upper", "knee", "ankle"));

    private final Desk desk;
    private final ModelsViewModel model;
    private final ObjDoubleConsumer<Session> open;

    public ModelsView(Desk desk, ModelsViewModel model, ObjDoubleConsumer<Session> open) {
        this.desk = desk;
        this.model = model;
        this.open = open;
        ComboBox<Method> method =
                Controls.named("method", Controls.choice("Method", "", List.of(Method.values()), Method::title));
        method.valueProperty().bindBidirectional(model.method);
        Button owner = Controls.named(
                "owner",
                Controls.small(
                        "",
                        () -> PatientChooser.ask(desk, "Whose model?", patient -> {
                            if (patient.id() == 0) {
                                throw new IllegalArgumentException("Choose a patient who has sessions.");
                            }
                            model.patient.set(patient);
                        })));
        owner.textProperty()
                .bind(model.patient
                        .map(patient -> "For " + patient.title() + "…")
                        .orElse("For one patient…"));
        Button clinic = Controls.small("For the whole clinic", () -> model.patient.set(null));
        Controls.showWhen(clinic, model.patient.isNotNull());
        HBox header = Controls.styled(Controls.row(Controls.title("Models"), method, owner, clinic), "page");
        setTop(new VBox(header, Controls.styled(new Region(), "edge-top")));
        setLeft(lessons());
        setCenter(Controls.scrolling(results()));
    }

    private ListView<Curriculum.Lesson> lessonList() {
        ListView<Curriculum.Lesson> list =
                Controls.named("lessons", Controls.grown(Controls.styled(new ListView<>(), Styles.DENSE)));
        list.setAccessibleText("Labelled sessions; Space leaves one out");
        list.setPlaceholder(Controls.centred(
                Controls.muted("No labelled sessions for this method yet."), desk.demonstrationOffer()));
        Consumer<Curriculum.Lesson> toggle = lesson -> {
            if (!model.leftOut.remove(lesson)) {
                model.leftOut.add(lesson);
            }
            list.refresh();
        };
        list.setCellFactory(view -> {
            TextCell<Curriculum.Lesson> cell = new TextCell<>(lesson -> Finding.plain(
                            lesson.entry().label()) + " · " + lesson.session().title());
            cell.itemProperty().subscribe(lesson -> {
                CheckBox used = new CheckBox();
                used.setSelected(lesson != null && !model.leftOut.contains(lesson));
                used.setFocusTraversable(false);
                used.setAccessibleText("Learn from it");
                used.setOnAction(event -> toggle.accept(lesson));
                cell.setGraphic(lesson == null ? null : used);
            });
            return cell;
        });
        list.setOnKeyPressed(event -> Optional.ofNullable(
                        event.getCode() == KeyCode.SPACE
                                ? list.getSelectionModel().getSelectedItem()
                                : null)
                .ifPresent(toggle));
        return list;
    }

    private Node lessons() {
        ListView<Curriculum.Lesson> list = lessonList();
        Label balance = Controls.named("balance", Controls.wrapped(""));
        Label advice = Controls.named("advice", Controls.styled(Controls.wrapped(""), Styles.WARNING));
        Controls.showWhen(advice, advice.textProperty().isNotEmpty());
        ComboBox<String> form = Controls.choice(
                "Form of the method",
                "GaitScope's own form",
                List.of(),
                variant -> ("As published " + variant).strip());
        model.method.subscribe(method -> form.getItems()
                .setAll(Stream.concat(Stream.of((String) null), VARIANTS.getOrDefault(method, List.of("")).stream())
                        .toList()));
        Button train = Controls.named(
                "train", Controls.styled(Controls.button("Train", () -> model.train(form.getValue())), Styles.ACCENT));
        MenuButton study = new MenuButton(
                "Study",
                null,
                Stream.of(TagStudy.Kind.values())
                        .map(kind -> Controls.item(
                                kind == TagStudy.Kind.NOISE
                                        ? "Noisy tags"
                                        : kind == TagStudy.Kind.TAGS ? "Fewer tags" : "Both together",
                                "",
                                () -> model.study(kind, this::showPlot)))
                        .toArray(MenuItem[]::new));
        Controls.showWhen(Controls.named("study", study), model.method.isEqualTo(Method.HEALTH));
        Stream.of(train, study)
                .forEach(button ->
                        button.disableProperty().bind(advice.textProperty().isNotEmpty()));
        Runnable count = () -> {
            balance.setText(model.chosen().stream()
                    .collect(Collectors.groupingBy(
                            lesson -> Finding.plain(lesson.entry().label()),
                            TreeMap::new,
                            Collectors.mapping(lesson -> lesson.entry().person(), Collectors.toList())))
                    .entrySet()
                    .stream()
                    .map(each ->
                            each.getKey() + ": " + Words.count(each.getValue().size(), "walk") + " of "
                                    + Words.count(Set.copyOf(each.getValue()).size(), "patient"))
                    .collect(Collectors.joining("\n")));
            advice.setText(model.advice());
        };
        model.leftOut.subscribe(count);
        model.stock.subscribe(stock -> {
            list.getItems().setAll(stock.lessons());
            count.run();
        });
        model.method.subscribe((before, after) -> count.run());
        VBox column = Controls.styled(
                new VBox(
                        Controls.heading("Labelled sessions"),
                        Controls.muted("Only labels that a person set or confirmed, except unclassified."),
                        list,
                        balance,
                        advice,
                        Controls.row(train, form, Controls.spacer(), study)),
                "page",
                "edge-right");
        column.setPrefWidth(440);
        return column;
    }

    private void showPlot(byte[] png) {
        ImageView plot = Controls.named("study-plot", new ImageView(new Image(new ByteArrayInputStream(png))));
        plot.setFitWidth(930);
        plot.setPreserveRatio(true);
        plot.setAccessibleText("Accuracy of the published classifiers in this study");
        desk.tell("How the published twelve-tag method fares", plot);
    }

    private void propose(Forecast.Step step, long id) {
        model.foresee(step, id, forecast -> ForecastDialog.ask(desk, forecast, () -> model.carryOut(forecast)));
    }

    private Node justTrained() {
        VBox fresh = new VBox(6);
        model.trial.subscribe(trial -> fresh.getChildren()
                .setAll(
                        trial == null
                                ? List.of()
                                : List.of(
                                        Controls.heading(
                                                "Just trained: " + trial.model().version()),
                                        new TrialView(desk, trial, open),
                                        desk.onlyFor(
                                                Duty.ACTIVATE,
                                                Controls.named(
                                                        "activate-new",
                                                        Controls.styled(
                                                                Controls.button(
                                                                        "Activate it…",
                                                                        () -> propose(
                                                                                Forecast.Step.ACTIVATE, trial.id())),
                                                                Styles.ACCENT))))));
        return fresh;
    }

    private Node results() {
        Label inUse = Controls.named("in-use", Controls.wrapped(""));
        ListView<ModelShelf.Entry> shelf = Controls.named("shelf", Controls.styled(new ListView<>(), Styles.DENSE));
        shelf.setAccessibleText("Trained and imported models");
        shelf.setPrefHeight(120);
        shelf.setPlaceholder(Controls.muted("None trained or imported yet."));
        shelf.setCellFactory(view -> new TextCell<>(entry -> (entry.active() ? "IN USE  " : "") + entry.version()
                + " · " + LocalDate.ofInstant(entry.madeAt(), ZoneId.systemDefault()) + " · " + entry.trainedOn()));
        VBox suggested = new VBox(4);
        model.stock.subscribe(stock -> {
            inUse.setText(Controls.unbroken(stock.inUse()));
            shelf.getItems().setAll(stock.shelf());
            shelf.getSelectionModel().selectFirst();
            suggested
                    .getChildren()
                    .setAll(stock.worthLabelling().stream()
                            .map(session -> Controls.styled(
                                    Controls.small(session.title(), () -> open.accept(session, 0)),
                                    Styles.FLAT,
                                    Styles.ACCENT))
                            .toList());
            if (!stock.worthLabelling().isEmpty()) {
                suggested
                        .getChildren()
                        .addAll(
                                0,
                                List.of(
                                        Controls.heading("Most worth labelling"),
                                        Controls.muted(
                                                "Unlabelled walks whose signs have no name, then those with a mild finding.")));
            }
        });
        ReadOnlyObjectProperty<ModelShelf.Entry> picked =
                shelf.getSelectionModel().selectedItemProperty();
        Button activate = Controls.small(
                "Activate…", () -> propose(Forecast.Step.ACTIVATE, picked.get().id()));
        Button rollBack = Controls.named(
                "roll-back",
                Controls.small(
                        "Roll back…",
                        () -> propose(Forecast.Step.ROLL_BACK, picked.get().id())));
        Button export = Controls.named(
                "export-model",
                Controls.small(
                        "Export…",
                        () -> desk.files()
                                .target("Export the model", picked.get().version() + ".json")
                                .ifPresent(file -> model.export(picked.get(), file))));
        activate.disableProperty().bind(picked.map(ModelShelf.Entry::active).orElse(true));
        rollBack.disableProperty().bind(picked.map(entry -> !entry.active()).orElse(true));
        export.disableProperty().bind(picked.isNull());
        return Controls.styled(
                new VBox(
                        Controls.heading("In use"),
                        inUse,
                        justTrained(),
                        Controls.heading("Your models"),
                        shelf,
                        Controls.row(
                                desk.onlyFor(Duty.ACTIVATE, activate),
                                desk.onlyFor(Duty.ACTIVATE, rollBack),
                                export,
                                Controls.named(
                                        "import-model",
                                        Controls.small(
                                                "Import…",
                                                () -> desk.files()
                                                        .files("Import a model")
                                                        .forEach(model::take)))),
                        suggested),
                "page");
    }
}
