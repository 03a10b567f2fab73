package org.gaitscope.app.ui.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Curriculum;
import org.gaitscope.clinic.Forecast;
import org.gaitscope.clinic.ModelShelf;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.health.TagStudy;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Words;
import org.gaitscope.report.StudyReport;
import org.gaitscope.report.internal.Destinations;
import org.gaitscope.review.Models;
import org.jspecify.annotations.Nullable;

/** What the Models screen shows and does, without a window. */
public final class ModelsViewModel {
    /** What there is for the chosen method and owner. */
    record Stock(
            List<Curriculum.Lesson> lessons,
            List<ModelShelf.Entry> shelf,
            String inUse,
            List<Session> worthLabelling) {}

    final ObjectProperty<Method> method = new SimpleObjectProperty<>(Method.HEALTH);

    /** Whose model it is; null for the clinic's. */
    final ObjectProperty<Patient> patient = new SimpleObjectProperty<>();

    final ObjectProperty<Stock> stock = new SimpleObjectProperty<>(new Stock(List.of(), List.of(), "", List.of()));
    final ObservableSet<Curriculum.Lesson> leftOut = FXCollections.observableSet();
    final ObjectProperty<Trial> trial = new SimpleObjectProperty<>();
    private final Workspace workspace;
    private final Tasks tasks;

    public ModelsViewModel(Workspace workspace, Tasks tasks) {
        this.workspace = workspace;
        this.tasks = tasks;
        Stream.<ObservableValue<?>>of(method, patient)
                .forEach(choice -> choice.subscribe((before, after) -> {
                    trial.set(null);
                    stock.set(new Stock(List.of(), List.of(), "", List.of()));
                    refresh();
                }));
    }

    private @Nullable Long patientId() {
        return patient.get() == null ? null : patient.get().id();
    }

    public void refresh() {
        Method chosen = method.get();
        Long owner = patientId();
        tasks.fetch(
                () -> {
                    List<ModelShelf.Entry> shelf = workspace.models().all().stream()
                            .filter(entry -> entry.method() == chosen && Objects.equals(entry.patientId(), owner))
                            .toList();
                    boolean automatic = owner != null
                            && (chosen == Method.CHANGE || chosen == Method.LESION)
                            && shelf.stream().noneMatch(ModelShelf.Entry::active);
                    return new Stock(
                            new Curriculum(workspace).lessons(chosen, owner),
                            shelf,
                            workspace
                                    .models()
                                    .inUse(chosen, owner)
                                    .map(model -> describe(model)
                                            + (automatic
                                                    ? " Until this patient has a model of their own, their daily and natural walks adjust it by themselves."
                                                    : ""))
                                    .orElse("None. Wearable patterns need a model for each patient."),
                            chosen == Method.HEALTH || chosen == Method.LESION
                                    ? new Curriculum(workspace).worthLabelling(3)
                                    : List.of());
                },
                found -> {
                    if (chosen == method.get() && Objects.equals(owner, patientId())) {
                        stock.set(found);
                    }
                });
    }

    private static String describe(Model model) {
        String card = model.version() + ". " + model.card().describe();
        if (model.method() != Method.HEALTH && model.method() != Method.LESION) {
            return card;
        }
        boolean starter = Models.starter(model.method()).orElseThrow().version().equals(model.version());
        return starter
                ? "Starter model " + card + " It grades a finding as mild or marked, and states no probability."
                : card + " It adds to the starter, whose alarms stand.";
    }

    List<Curriculum.Lesson> chosen() {
        return stock.get().lessons.stream()
                .filter(lesson -> !leftOut.contains(lesson))
                .toList();
    }

    /** Empty if training can go ahead. */
    String advice() {
        return patient.get() == null && (method.get() == Method.WEARABLE || method.get() == Method.CHANGE)
                ? "This model is one patient's own: choose the patient."
                : Curriculum.advice(method.get(), chosen(), patient.get() != null);
    }

    void train(@Nullable String variant) {
        Method chosen = method.get();
        Long owner = patientId();
        List<Curriculum.Lesson> lessons = chosen();
        tasks.error().set("");
        tasks.run("Training", progress -> Trial.run(workspace, chosen, owner, lessons, variant, progress), done -> {
            trial.set(chosen == method.get() && Objects.equals(owner, patientId()) ? done : null);
            tasks.news().set("Trained. The new model is not in use until you activate it.");
            refresh();
        });
    }

    /** Finds out what the step would change, and changes nothing. */
    void foresee(Forecast.Step step, long id, Consumer<Forecast> show) {
        tasks.error().set("");
        tasks.run("Comparing stored walks", progress -> Forecast.of(workspace, step, id, progress), show);
    }

    void carryOut(Forecast forecast) {
        String done = forecast.step() == Forecast.Step.ACTIVATE ? "Activated." : "Rolled back to the model before it.";
        tasks.run(
                "Changing the model",
                progress -> forecast.carryOut(workspace, progress),
                failures -> {
                    tasks.news()
                            .set(done + " " + Words.count(forecast.shifts().size() - failures.size(), "stored walk")
                                    + " changed.");
                    tasks.error().set(String.join("\n", failures));
                    refresh();
                },
                tasks::fail,
                () -> {
                    tasks.news()
                            .set(
                                    "Stopped. The Models screen shows which model is in use; a walk follows it once it is opened.");
                    refresh();
                });
    }

    void export(ModelShelf.Entry entry, Path file) {
        tasks.fetch(
                () -> {
                    Destinations.check(file, workspace.folder());
                    Model model = workspace.models().get(entry);
                    return Outputs.writeAndTell(file, draft -> ModelFiles.write(model, draft));
                },
                notice -> tasks.news()
                        .set("Written to " + file
                                + notice.map(kept -> ". " + kept).orElse("")));
    }

    void take(Path file) {
        Long owner = patientId();
        tasks.run(
                "Importing",
                progress -> {
                    Model model = Models.read(file);
                    if (owner == null
                            && model.method() == Method.CHANGE
                            && model.card().people() == 1) {
                        throw new InputException(file, "is one person's baseline; choose the patient first.");
                    }
                    workspace.models().add(model, owner, Set.of());
                    return model.method();
                },
                imported -> {
                    method.set(imported);
                    tasks.news().set("Imported. It is not in use until you activate it.");
                    refresh();
                });
    }

    /** Gives the study's plot as a PNG. */
    void study(TagStudy.Kind kind, Consumer<byte[]> show) {
        List<Curriculum.Lesson> lessons = chosen();
        tasks.run(
                "Studying",
                progress -> {
                    TagStudy study = new TagStudy();
                    for (Curriculum.Lesson lesson : lessons) {
                        progress.step(-1, "Reading labelled sessions");
                        study.add(
                                lesson.entry(),
                                workspace.reviews().evidence(lesson.session()).gait());
                    }
                    return StudyReport.png(kind, Split.PERSON, study.run(kind, Split.PERSON, progress));
                },
                show);
    }
}
