package org.gaitscope.app.ui;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.gaitscope.app.Failures;
import org.gaitscope.app.ui.common.Controls;
import org.gaitscope.app.ui.common.Desk;
import org.gaitscope.app.ui.common.FilePicker;
import org.gaitscope.app.ui.common.Layout;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.app.ui.common.Theme;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Server;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.Demonstration;
import org.gaitscope.clinic.internal.safekeeping.OpenPgp;
import org.gaitscope.clinic.internal.store.PasswordWantedException;
import org.gaitscope.clinic.internal.store.UnavailableException;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/** Opens, restores and closes the window's workspace, all off the interface thread. */
final class Opening implements Desk.Switch {
    private static final String DEMONSTRATION = "demonstration";

    private record Ready(Workspace workspace, boolean dark, Layout layout) {}

    private final Stage stage;

    private final FilePicker files;
    private final Tasks tasks = Tasks.inBackground();
    private final Theme theme = new Theme();
    /** The clinic's workspace, and the one that is shown. They differ during the demonstration. */
    private WorkspaceFolder clinic;

    private WorkspaceFolder folder;
    private Consumer<Shell> whenShown;
    private CompletableFuture<Void> closing = CompletableFuture.completedFuture(null);
    private @Nullable Shell shell;
    private volatile @Nullable Layout layout;
    private boolean quit;

    /** Tells {@code whenShown} once, when the workspace is first on screen. */
    Opening(Stage stage, WorkspaceFolder folder, FilePicker files, Consumer<Shell> whenShown) {
        this.whenShown = whenShown;
        this.stage = stage;
        this.folder = folder;
        clinic = folder;
        this.files = files;
        open(desk -> {}, "");
        stage.setOnHidden(event -> {
            quit = true;
            closeShell(true);
        });
    }

    /** Once the window is hidden, waits until everything is on disk. */
    void awaitClosed() {
        closing.join();
        tasks.finish(() -> {}).join();
    }

    void report(Throwable failure) {
        if (shell != null) {
            shell.report(failure);
        } else {
            refuse("", failure);
        }
    }

    @Override
    public boolean isDemonstration() {
        return !folder.equals(clinic);
    }

    @Override
    public void openDemonstration() {
        WorkspaceFolder demonstration = new WorkspaceFolder(clinic.own().root().resolve(DEMONSTRATION));
        switchTo(demonstration, false, "Simulating a clinic…", progress -> {
            Demonstration.fill(demonstration, progress);
            return "";
        });
    }

    @Override
    public void openOwn() {
        switchTo(clinic, true, "Opening your clinic…", progress -> "");
    }

    @Override
    public void choose(WorkspaceFolder chosen, String news) {
        switchTo(chosen, true, "Opening your clinic…", progress -> {
            chosen.choose();
            return news;
        });
    }

    /** What {@code preparing} returns is the news on the first screen. */
    private void switchTo(WorkspaceFolder other, boolean isClinic, String doing, Tasks.Job<String> preparing) {
        closeShell(true);
        CompletableFuture<Void> closed = closing;
        ProgressBar bar = new ProgressBar();
        page(Controls.title(doing), bar);
        attempt(
                () -> {
                    closed.join();
                    return preparing.run((share, step) -> tasks.onScreen(() -> bar.setProgress(share)));
                },
                news -> {
                    folder = other;
                    clinic = isClinic ? other : clinic;
                    open(
                            desk -> {
                                requireNonNull(shell).show("Patients");
                                desk.tasks().news().set(news);
                            },
                            "");
                },
                failure -> open(desk -> {}, Failures.explain(failure)));
    }

    private void closeShell(boolean withDailyCopy) {
        if (shell != null) {
            closing = shell.close(withDailyCopy);
            shell = null;
        }
    }

    private void open(Consumer<Desk> then, String earlierTrouble) {
        attempt(
                this::read,
                ready -> {
                    if (quit) {
                        tasks.save(ready.workspace()::close, () -> {});
                        return;
                    }
                    if (layout == null) {
                        layout = ready.layout();
                        // Earlier versions kept the choice in the database.
                        theme.dark().bindBidirectional(layout.flag("dark", ready.dark()));
                    }
                    Desk desk = new Desk(
                            stage, ready.workspace(), Tasks.inBackground(), files, theme, ready.layout(), this);
                    Shell opened = new Shell(stage, desk, this::restore);
                    shell = opened;
                    desk.tasks().error().set(earlierTrouble);
                    then.accept(desk);
                    whenShown.accept(opened);
                    whenShown = again -> {};
                },
                failure -> refuse(earlierTrouble, failure));
    }

    private Ready read() throws IOException {
        Workspace workspace = Workspace.open(folder);
        try {
            return new Ready(
                    workspace,
                    workspace.setting("theme").filter("dark"::equals).isPresent(),
                    layout == null ? new Layout(clinic.own()) : layout);
        } catch (IOException e) {
            workspace.close();
            throw e;
        }
    }

    /** The screens are built anew, since what they hold may not be in the backup. */
    private void restore(Path file) {
        // A last daily copy could overwrite the very file that was chosen.
        closeShell(false);
        if (OpenPgp.isEncrypted(file)) {
            page(SignIn.toBackup(file, password -> restore(file, password), () -> open(desk -> {}, "")));
        } else {
            restore(file, null);
        }
    }

    private void restore(Path file, @Nullable String password) {
        CompletableFuture<Void> closed = closing;
        page(Controls.title("Reading " + file.getFileName() + "…"), new ProgressBar());
        attempt(
                () -> {
                    closed.join();
                    return new Backups(folder, password).doubt(file);
                },
                doubt -> doubt.ifPresentOrElse(
                        why -> askAboutForeign(why, () -> bringBack(file, password)), () -> bringBack(file, password)),
                failure -> open(desk -> {}, Failures.explain(failure)));
    }

    private void askAboutForeign(String why, Runnable restore) {
        Button cancel = Controls.named(
                "keep-own",
                Controls.styled(Controls.button("Keep this workspace", () -> open(desk -> {}, "")), Styles.ACCENT));
        page(
                Controls.title("Restore another workspace's backup?"),
                Controls.named("foreign", Controls.wrapped(why)),
                Controls.wrapped(
                        "Nothing has been changed yet. If you go on, the present database is kept in the workspace's backups folder, and restoring that file is the way back."),
                Controls.row(
                        cancel,
                        Controls.named(
                                "restore-foreign",
                                Controls.styled(
                                        Controls.button("Replace the patients", restore),
                                        Styles.DANGER,
                                        Styles.BUTTON_OUTLINED))));
        cancel.requestFocus();
    }

    private void bringBack(Path file, @Nullable String password) {
        page(Controls.title("Restoring " + file.getFileName() + "…"), new ProgressBar());
        attempt(
                () -> new Backups(folder, password).bringBack(file, Progress.SILENT),
                outcome -> open(desk -> tell(desk, file, outcome), ""),
                failure -> open(desk -> {}, Failures.explain(failure)));
    }

    private static void tell(Desk desk, Path file, Backups.Outcome outcome) {
        List<String> lines = new ArrayList<>(List.of("The workspace is now as in " + file + "."));
        if (outcome.warning() != null) {
            lines.add(outcome.warning());
        }
        if (outcome.kept() != null) {
            lines.add(
                    "The database that it replaced was kept as " + outcome.kept() + ". Restore that file to go back.");
        }
        lines.addAll(outcome.faults());
        ScrollPane text = Controls.scrolling(Controls.named("restored", Controls.wrapped(String.join("\n\n", lines))));
        text.setPrefSize(600, 220);
        desk.tell(outcome.faults().isEmpty() ? "Restored" : "Restored, but not everything", text);
    }

    private void refuse(String earlierTrouble, Throwable failure) {
        String why = (earlierTrouble + "\n\n" + Failures.explain(failure)).strip();
        Server server = folder.server();
        if (server != null) {
            page(SignIn.toServer(
                    server,
                    failure instanceof PasswordWantedException ? "" : why,
                    this::signIn,
                    () -> switchTo(clinic.own(), true, "Opening this computer's workspace…", progress -> ""),
                    stage::hide));
        } else if (failure instanceof UnavailableException) {
            unopened(why, "Nothing shows that it is damaged, so there is no need to restore it.", Controls.row());
        } else {
            attempt(
                    new Backups(folder)::latestCopy,
                    copy -> offer(why, copy),
                    unreadable -> offer(why, Optional.empty()));
        }
    }

    private void signIn(Server login) {
        clinic = clinic.stationOf(login);
        folder = clinic;
        open(desk -> {}, "");
    }

    private void offer(String why, Optional<Path> latest) {
        HBox actions = Controls.row();
        latest.ifPresent(copy -> actions.getChildren()
                .add(Controls.named(
                        "restore-latest",
                        Controls.styled(
                                Controls.button("Restore the latest copy", () -> restore(copy)), Styles.ACCENT))));
        actions.getChildren()
                .add(Controls.named(
                        "restore-file",
                        Controls.button(
                                "Restore a backup file…",
                                () -> files.files("Choose a backup or a daily copy").stream()
                                        .findFirst()
                                        .ifPresent(this::restore))));
        String advice = latest.map(copy -> "The latest sound copy is " + copy.getFileName() + ". ")
                        .orElse("The workspace holds no sound copy with patients in it. ")
                + "A restore deletes nothing: what it replaces is kept.";
        unopened(why, advice, actions);
    }

    private void unopened(String why, String advice, HBox actions) {
        actions.getChildren()
                .addAll(
                        Controls.button("Try again", () -> {
                            actions.setDisable(true);
                            open(desk -> {}, "");
                        }),
                        Controls.button("Quit", stage::hide));
        page(
                Controls.title("The workspace cannot be opened"),
                Controls.named("unopened", Controls.wrapped(why)),
                Controls.wrapped(advice),
                actions);
    }

    private void page(Node... content) {
        if (quit) {
            return;
        }
        VBox column = Controls.styled(new VBox(content), "page");
        column.setAlignment(Pos.CENTER_LEFT);
        column.setMaxWidth(760);
        stage.setTitle("GaitScope");
        WindowPlace.show(stage, new StackPane(column), theme, null);
    }

    /** On the queue of saves, which closing waits for. */
    private <T> void attempt(Tasks.Query<T> work, Consumer<T> done, Consumer<Exception> failed) {
        tasks.fetch(
                () -> {
                    try {
                        T result = work.run();
                        return (Runnable) () -> done.accept(result);
                    } catch (IOException | RuntimeException e) {
                        return () -> failed.accept(e);
                    }
                },
                Runnable::run);
    }
}
