package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;

class VisitTest extends WindowTest {
    private void importFor(String identifier, Path... files) {
        clickOn("#show-patients").clickOn("#new-patient");
        fill("#field-identifier", identifier);
        fill("#field-height", "172");
        confirmDialog();
        awaitText("#patient-title", identifier);
        picked = List.of(files);
        clickOn("#tab-sessions").clickOn("#import");
        await(() -> lookup("#sessions").queryTableView().getItems().size() == files.length);
    }

    @Test
    void theDetailsSayWhereTheDateCameFrom() throws Exception {
        importFor("P-1", Walks.save(Walks.normal(), temp.resolve("visit.csv")));
        clickOn("visit.csv").clickOn("Details…");
        fill("#field-date", "2024-03-10");
        assertThat(text("#field-date-from")).contains("file's time");
        confirmDialog();
        await(() -> lookup("2024-03-10").tryQuery().isPresent());
        clickOn("visit.csv").clickOn("Details…");
        awaitText("#field-date-from", "a person");
        confirmDialog();
    }

    @Test
    void aTherapistsVisitIsAllThereAfterQuitting() throws Throwable {
        Recording walk = Observer.KINECT.observe(
                Walker.of(Walker.Condition.NORMAL, null, 2)
                        .with(Walker.Incident.STUMBLE)
                        .walk(30),
                0.003,
                1);
        importFor("P-1", Walks.save(walk, temp.resolve("visit.csv")));
        doubleClick("visit.csv");
        awaitText("#headline", "Stumble");
        type(KeyCode.HOME, KeyCode.I).type(KeyCode.RIGHT, 6).type(KeyCode.DIGIT1);
        Bounds lanes = bounds(lookup("#lanes").queryAs(Node.class)).query();
        drag(lanes.getMinX() + 0.7 * lanes.getWidth(), lanes.getMinY() + 52)
                .dropBy(100, 0)
                .type(KeyCode.DIGIT3);
        push(KeyCode.SHORTCUT, KeyCode.Z).push(KeyCode.SHORTCUT, KeyCode.Z).push(KeyCode.SHORTCUT, KeyCode.Y);
        clickOn(".reason").type(KeyCode.A);
        type(KeyCode.N).push(KeyCode.SHORTCUT, KeyCode.RIGHT);
        quit();

        start();
        clickOn("#show-patients");
        await(() -> lookup("P-1").tryQuery().isPresent());
        clickOn("P-1");
        awaitText("#patient-title", "P-1");
        clickOn("#tab-sessions");
        await(() -> lookup("stop, stumble").tryQuery().isPresent());
        doubleClick("visit.csv");
        awaitText("#review-title", "P-1");
        clickOn("#tab-labels");
        List<Annotation> shown =
                lookup("#annotations").<Annotation>queryListView().getItems();
        assertThat(shown)
                .extracting(annotation -> annotation.mark().kind())
                .containsExactly(
                        Mark.Kind.INTERVAL, Mark.Kind.INTERVAL, Mark.Kind.EVENT_REMOVED, Mark.Kind.EVENT_ADDED);
        assertThat(shown.get(0).mark().describe()).isEqualTo("Stop, 0.00 to 0.20 s");
        assertThat(shown).extracting(Annotation::fromDetection).containsExactly(false, true, false, false);
    }

    @Test
    void twoVisitsAreComparedAndThePatientErased() throws IOException {
        importFor(
                "P-2",
                Walks.save(Walks.kinect(Walker.Condition.LEG_PAIN, Side.LEFT, 1), temp.resolve("before.csv")),
                Walks.save(Walks.kinect(Walker.Condition.NORMAL, null, 1), temp.resolve("after.csv")));
        interact(() -> lookup("#sessions").queryTableView().getSelectionModel().selectAll());
        clickOn("#compare");
        await(() -> lookup("Change").tryQuery().isPresent());
        clickOn("Close").clickOn("Trends").clickOn("#erase");
        fill("#erase-identifier", "P-2");
        confirmDialog();
        awaitText("#status", "erased");
        try (Workspace workspace = Workspace.open(folder())) {
            assertThat(workspace.patients().search("")).isEmpty();
        }
    }
}
