package org.gaitscope.app.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.control.Labeled;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.gaitscope.app.ui.common.FilePicker;
import org.gaitscope.clinic.DatabaseUse;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Recording;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.MouseRobot;
import org.testfx.util.WaitForAsyncUtils;

/** Drives the real window on a real workspace; only the system's file dialogs are answered for the user. */
abstract class WindowTest extends FxRobot {
    static {
        // The robot's pointer would glide to each click in 200 steps, and the window repaint whatever it crosses.
        System.setProperty("testfx.robot.move_max_count", "3");
    }

    @TempDir
    Path temp;

    /** What the next file dialog returns. */
    volatile List<Path> picked = List.of();

    private final List<Throwable> blockingUses = new CopyOnWriteArrayList<>();
    private Stage stage;
    private Opening opening;

    WorkspaceFolder folder() {
        return WorkspaceFolder.named(temp.resolve("workspace").toString());
    }

    @BeforeEach
    void start() throws Exception {
        DatabaseUse.watch(this::noteIfBlocking);
        FxToolkit.registerPrimaryStage();
        stage = FxToolkit.setupFixture(() -> {
            Stage window = new Stage();
            window.setX(0);
            window.setY(0);
            opening = new Opening(
                    window,
                    folder(),
                    new FilePicker() {
                        @Override
                        public List<Path> files(String title) {
                            return picked;
                        }

                        @Override
                        public Optional<Path> folder(String title) {
                            return picked.stream().findFirst();
                        }

                        @Override
                        public Optional<Path> target(String title, String suggestedName) {
                            return folder(title);
                        }
                    },
                    shell -> {});
            return window;
        });
        await(stage::isShowing);
        focusWindow();
    }

    @AfterEach
    void quit() throws Throwable {
        FxToolkit.cleanupStages();
        opening.awaitClosed();
        WaitForAsyncUtils.checkException();
        if (!blockingUses.isEmpty()) {
            Throwable first = blockingUses.get(0);
            blockingUses.clear();
            throw first;
        }
    }

    /** A locked database would freeze the window. A test's own look at the database does not count. */
    private void noteIfBlocking() {
        if (Platform.isFxApplicationThread()) {
            AssertionError use = new AssertionError("The database was used on the interface thread.");
            Arrays.stream(use.getStackTrace())
                    .map(StackTraceElement::getClassName)
                    .dropWhile(name -> !name.endsWith(".Database"))
                    .filter(name -> name.startsWith("org.gaitscope.app."))
                    .findFirst()
                    .filter(caller -> !caller.endsWith("Test"))
                    .ifPresent(caller -> blockingUses.add(use));
        }
    }

    /** There is no window manager on a virtual display to hand the focus back. */
    void focusWindow() {
        interact(stage::requestFocus);
        await(stage::isFocused);
    }

    void await(Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    30,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(condition).get());
        } catch (TimeoutException e) {
            throw new AssertionError("Timed out. The error banner says: " + text("#error"), e);
        }
        WaitForAsyncUtils.waitForFxEvents();
    }

    String text(String query) {
        return lookup(query)
                .tryQuery()
                .map(node -> node instanceof Text text ? text.getText() : ((Labeled) node).getText())
                .orElse("")
                .replace('\u00A0', ' ');
    }

    void awaitText(String query, String part) {
        await(() -> text(query).contains(part));
    }

    void fill(String query, String text) {
        await(() -> lookup(query).tryQuery().isPresent());
        interact(() -> lookup(query).queryTextInputControl().setText(text));
    }

    void confirmDialog() {
        clickOn("#dialog-confirm");
        await(() -> lookup("#dialog-confirm").tryQuery().isEmpty());
        focusWindow();
    }

    /** The robot would wait for the window between the clicks, which on a busy machine makes them two single ones. */
    void doubleClick(String query) {
        moveTo(query);
        MouseRobot mouse = robotContext().getMouseRobot();
        mouse.pressNoWait(MouseButton.PRIMARY);
        mouse.releaseNoWait(MouseButton.PRIMARY);
        clickOn(MouseButton.PRIMARY);
    }

    boolean shows(String query) {
        return lookup(query).tryQuery().filter(node -> node.isVisible()).isPresent();
    }

    void open(Path file) {
        picked = List.of(file);
        clickOn("#open");
    }

    List<String> storedAnnotations() throws IOException {
        try (Workspace workspace = Workspace.open(folder())) {
            return workspace.annotations().of(1).stream()
                    .map(annotation -> annotation.mark().describe())
                    .toList();
        }
    }

    void openAsSession(Recording walk) throws IOException {
        openAsSession(Walks.save(walk, temp.resolve("walk.csv")));
    }

    void openAsSession(Path file) {
        open(file);
        awaitText("#review-title", file.getFileName().toString());
        clickOn("#save");
        fill("#patient-identifier", "P-1");
        confirmDialog();
        awaitText("#review-title", "P-1");
    }

    /** The place in a lane at that share of the time shown. */
    Point2D inLane(String query, double share) {
        Region lane = lookup(query).query();
        return lane.localToScreen(44 + share * (lane.getWidth() - 54), lane.getHeight() / 2);
    }
}
