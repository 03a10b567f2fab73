package org.gaitscope.app.ui.patients;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Audit;
import org.gaitscope.clinic.Bundles;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.learning.Finding;
import org.jspecify.annotations.Nullable;

/** What the Patients screen shows and does, without a window. Reads share the queue of saves, so they see each one. */
public final class PatientsViewModel {
    private final Workspace workspace;
    private final Tasks tasks;
    private final StringProperty search = new SimpleStringProperty("");
    private final ObservableList<Patient> found = FXCollections.observableArrayList();
    private final ObjectProperty<Patient> patient = new SimpleObjectProperty<>();
    private final ObservableList<Session> sessions = FXCollections.observableArrayList();
    private final ObservableList<Audit.Entry> history = FXCollections.observableArrayList();
    private final Map<Long, String> labels = new HashMap<>();
    private long chosenId;

    public PatientsViewModel(Workspace workspace, Tasks tasks) {
        this.workspace = workspace;
        this.tasks = tasks;
        search.subscribe((before, text) -> refresh());
    }

    public ReadOnlyObjectProperty<Patient> patient() {
        return patient;
    }

    StringProperty search() {
        return search;
    }

    ObservableList<Patient> found() {
        return found;
    }

    ObservableList<Session> sessions() {
        return sessions;
    }

    ObservableList<Audit.Entry> history() {
        return history;
    }

    String labelsOf(Session session) {
        return labels.getOrDefault(session.id(), "");
    }

    void choose(long patientId) {
        if (patientId != chosenId) {
            chosenId = patientId;
            refresh();
        }
    }

    public void refresh() {
        String text = search.get();
        long id = chosenId;
        List<Patient> matches = new ArrayList<>();
        List<Session> own = new ArrayList<>();
        List<Audit.Entry> entries = new ArrayList<>();
        Map<Long, String> described = new HashMap<>();
        tasks.save(
                () -> {
                    matches.addAll(workspace.patients().search(text));
                    own.addAll(workspace.sessions().of(id));
                    entries.addAll(workspace.audit().of(id));
                    for (Session session : own) {
                        described.put(
                                session.id(),
                                workspace.annotations().of(session.id()).stream()
                                        .map(Annotation::mark)
                                        .filter(Mark::isLabel)
                                        .map(mark -> Finding.plain(mark.label()))
                                        .distinct()
                                        .collect(Collectors.joining(", ")));
                    }
                },
                () -> {
                    if (id != chosenId) {
                        return;
                    }
                    labels.clear();
                    labels.putAll(described);
                    if (!found.equals(matches)) {
                        found.setAll(matches);
                    }
                    patient.set(matches.stream()
                            .filter(each -> each.id() == id)
                            .findFirst()
                            .orElse(null));
                    sessions.setAll(own);
                    history.setAll(entries);
                });
    }

    /** At once, so that the form can stay open if the identifier is taken. */
    void save(Patient changed) {
        try {
            Double heightBefore = changed.id() == 0
                    ? null
                    : workspace.patients().get(changed.id()).heightM();
            Patient saved = workspace.patients().save(changed);
            reveal(saved.id());
            if (!Objects.equals(heightBefore, saved.heightM())) {
                measureAgain(saved.id());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void reveal(long patientId) {
        chosenId = patientId;
        search.set("");
        refresh();
    }

    /** Lengths from a picture depend on whose it is. */
    private void measureAgain(long patientId) {
        tasks.run(
                "Measuring",
                progress -> {
                    for (Session session : workspace.sessions().of(patientId)) {
                        if (session.summary().source().compareTo(SourceKind.SIDE_VIEW) >= 0) {
                            workspace.reviews().renew(session);
                        }
                    }
                    return patientId;
                },
                done -> refresh());
    }

    public void take(List<Path> paths) {
        take(patient.get(), paths);
    }

    /** Without a patient, the files are bundles that name their own. */
    public void take(@Nullable Patient owner, List<Path> paths) {
        if (paths.isEmpty()) {
            return;
        }
        tasks.error().set("");
        tasks.run(
                "Importing",
                progress -> {
                    List<Intake.Outcome> outcomes = new ArrayList<>();
                    new Intake(workspace).take(owner, paths, ReadOptions.AUTOMATIC, progress, outcomes::add);
                    return outcomes;
                },
                outcomes -> {
                    List<String> failures = outcomes.stream()
                            .filter(outcome -> outcome.session() == null)
                            .map(Intake.Outcome::message)
                            .toList();
                    long duplicates =
                            outcomes.stream().filter(Intake.Outcome::duplicate).count();
                    tasks.news()
                            .set(
                                    outcomes.size() == 1 && failures.isEmpty()
                                            ? outcomes.get(0).message()
                                            : (outcomes.size() - failures.size() - duplicates) + " imported, "
                                                    + duplicates + " already here, " + failures.size() + " failed.");
                    tasks.error()
                            .set(failures.stream().limit(4).collect(Collectors.joining("\n"))
                                    + (failures.size() > 4 ? "\nand " + (failures.size() - 4) + " more." : ""));
                    reveal(outcomes.stream()
                            .map(Intake.Outcome::session)
                            .filter(Objects::nonNull)
                            .map(Session::patientId)
                            .findFirst()
                            .orElse(chosenId));
                });
    }

    void describe(Session session, Session.Details details) {
        tasks.save(() -> workspace.sessions().describe(session.id(), details), () -> {
            refresh();
            // Decline is judged by date and walking aid.
            tasks.run(
                    "Measuring",
                    progress -> {
                        workspace.reviews().renew(session);
                        return session;
                    },
                    measured -> {});
        });
    }

    void bin(Session session) {
        tasks.save(() -> workspace.sessions().bin(session.id(), !session.binned()), this::refresh);
    }

    void move(Session session, Patient to) {
        tasks.save(
                () -> {
                    Session moved = workspace
                            .sessions()
                            .move(session.id(), workspace.patients().save(to).id());
                    workspace.reviews().renew(moved);
                },
                this::refresh);
    }

    void erase(Patient erased) {
        tasks.save(() -> workspace.erase(erased.id()), () -> {
            tasks.news().set("The patient was erased.");
            refresh();
        });
    }

    void exportBundle(Session session, Path file) {
        tasks.save(
                () -> new Bundles(workspace).write(session.id(), file),
                () -> tasks.news().set("Bundle written to " + file));
    }

    void compare(List<Session> pair, BiConsumer<List<Gait>, Norms> show) {
        tasks.run(
                "Measuring",
                progress -> Map.entry(
                        List.of(workspace.gait(pair.get(0)), workspace.gait(pair.get(1))),
                        workspace.folder().norms()),
                measured -> show.accept(measured.getKey(), measured.getValue()));
    }
}
