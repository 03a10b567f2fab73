package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Intake;
import org.gaitscope.clinic.ModelShelf;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.SharedData;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.review.Models;
import org.junit.jupiter.api.Test;

class ModelChangeTest extends WindowTest {
    /** Stores the acted lurching walks of four people, and shelves a model that has a name for them. */
    private void shelve(Workspace workspace) throws IOException {
        List<Manifest.Entry> acted = Manifest.read(SharedData.path("kinect-acted/manifest.csv")).stream()
                .filter(entry -> entry.file().toString().matches(".*(normal|lurch)1.csv"))
                .limit(8)
                .toList();
        Training training = Models.training(Method.HEALTH);
        for (Manifest.Entry entry : acted) {
            training.add(entry, Gait.of(SharedData.read(entry.file())));
            if (Finding.isProblem(entry.label())) {
                new Intake(workspace)
                        .keep(
                                Patient.identified(entry.person()),
                                entry.file(),
                                Recordings.open(entry.file(), ReadOptions.AUTOMATIC));
            }
        }
        workspace.models().add(training.train(Progress.SILENT), null, Set.of());
    }

    @Test
    void aModelChangesStoredWalksOnlyOnceThePersonHasSeenWhichAndAgreed() throws Exception {
        try (Workspace workspace = Workspace.open(folder())) {
            shelve(workspace);
            List<Alarm> before = workspace.alarms().unreviewed();
            clickOn("#show-models");
            awaitText("#in-use", "Starter model");
            clickOn("Activate…");
            awaitText("#forecast", "of 4 stored walks would change");
            clickOn(lookup(".dialog-pane").lookup("Cancel").queryButton());
            await(() -> lookup("#forecast").tryQuery().isEmpty());
            focusWindow();
            assertThat(workspace.models().all()).noneMatch(ModelShelf.Entry::active);
            assertThat(workspace.alarms().unreviewed()).isEqualTo(before);

            clickOn("Activate…");
            awaitText("#forecast", "0 lost");
            confirmDialog();
            awaitText("#in-use", "adds to the starter");
            assertThat(workspace.alarms().unreviewed()).extracting(Alarm::label).contains("lurch");
        }
    }
}
