package org.gaitscope.app.ui.patients;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Bundles;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.safekeeping.OpenPgp;
import org.gaitscope.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Files recordings and bundles under patients, and holds back those that need a password or a person's word. */
final class Imports {
    /** A bundle that waits for a person to say whose it is. */
    record Doubt(
            @Nullable Patient owner,
            Path bundle,
            String why,
            @Nullable String password) {}

    /** Protected bundles that wait for their password. */
    record Locked(@Nullable Patient owner, List<Path> bundles) {}

    private final ObjectProperty<List<Doubt>> doubts = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Locked> locked = new SimpleObjectProperty<>();
    private final Workspace workspace;
    private final Tasks tasks;
    private final Consumer<Optional<Long>> reveal;

    /** After each import, {@code reveal} gets the id of the first patient for whom something was taken. */
    Imports(Workspace workspace, Tasks tasks, Consumer<Optional<Long>> reveal) {
        this.workspace = workspace;
        this.tasks = tasks;
        this.reveal = reveal;
    }

    /** Those of the last import. */
    ReadOnlyObjectProperty<List<Doubt>> doubts() {
        return doubts;
    }

    void take(@Nullable Patient owner, List<Path> paths, @Nullable String password) {
        if (paths.isEmpty()) {
            return;
        }
        tasks.error().set("");
        doubts.set(List.of());
        locked.set(null);
        List<Doubt> doubted = new ArrayList<>();
        List<Path> protectedOnes = new ArrayList<>();
        tasks.run(
                "Importing",
                progress -> {
                    List<Intake.Outcome> outcomes = new ArrayList<>();
                    List<Path> others = new ArrayList<>();
                    Intake intake = new Intake(workspace).withPassword(password);
                    // Bundles go one by one, since each may add the patient that the next disagrees with.
                    for (Path path : paths) {
                        if (password == null && OpenPgp.isEncrypted(path)) {
                            protectedOnes.add(path);
                        } else if (Bundles.isBundle(path)) {
                            doubt(owner, path, password)
                                    .ifPresentOrElse(
                                            doubted::add,
                                            () -> intake.take(
                                                    owner,
                                                    List.of(path),
                                                    ReadOptions.AUTOMATIC,
                                                    progress,
                                                    outcomes::add));
                        } else {
                            others.add(path);
                        }
                    }
                    intake.take(owner, others, ReadOptions.AUTOMATIC, progress, outcomes::add);
                    return outcomes;
                },
                outcomes -> {
                    if (!outcomes.isEmpty()) {
                        tell(outcomes);
                    }
                    doubts.set(doubted);
                    locked.set(protectedOnes.isEmpty() ? null : new Locked(owner, protectedOnes));
                });
    }

    private Optional<Doubt> doubt(@Nullable Patient owner, Path bundle, @Nullable String password) {
        try {
            return new Bundles(workspace, password)
                    .doubt(bundle, owner == null ? null : owner.identifier())
                    .map(why -> new Doubt(owner, bundle, why, password));
        } catch (IOException damaged) {
            // The import refuses it, and says why.
            return Optional.empty();
        }
    }

    void takeAnyway(Doubt doubt) {
        tasks.run(
                "Importing",
                progress -> {
                    List<Intake.Outcome> outcomes = new ArrayList<>();
                    new Intake(workspace)
                            .withIdentityConfirmed()
                            .withPassword(doubt.password())
                            .take(
                                    doubt.owner(),
                                    List.of(doubt.bundle()),
                                    ReadOptions.AUTOMATIC,
                                    progress,
                                    outcomes::add);
                    return outcomes;
                },
                this::tell);
    }

    private void tell(List<Intake.Outcome> outcomes) {
        List<String> failures = outcomes.stream()
                .filter(outcome -> outcome.session() == null)
                .map(Intake.Outcome::message)
                .toList();
        long duplicates = outcomes.stream().filter(Intake.Outcome::duplicate).count();
        tasks.news()
                .set(
                        outcomes.size() == 1 && failures.isEmpty()
                                ? outcomes.get(0).message()
                                : (outcomes.size() - failures.size() - duplicates) + " imported, " + duplicates
                                        + " already here, " + failures.size() + " failed.");
        tasks.error()
                .set(failures.stream().limit(4).collect(Collectors.joining("\n"))
                        + (failures.size() > 4 ? "\nand " + (failures.size() - 4) + " more." : ""));
        reveal.accept(outcomes.stream()
                .map(Intake.Outcome::session)
                .filter(Objects::nonNull)
                .map(Session::patientId)
                .findFirst());
    }
}
