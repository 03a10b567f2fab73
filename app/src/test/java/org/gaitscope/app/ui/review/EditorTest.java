package org.gaitscope.app.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gaitscope.app.ui.common.Tasks;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditorTest {
    @TempDir
    Path temp;

    private final Tasks tasks = new Tasks(Runnable::run, Runnable::run, Runnable::run);
    private Workspace workspace;
    private ReviewViewModel model;

    @BeforeEach
    void openASession() throws IOException {
        workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")));
        model = new ReviewViewModel(workspace, tasks);
        model.open(Clinics.take(workspace, "P1", 1));
    }

    @AfterEach
    void close() throws IOException {
        workspace.close();
    }

    private List<FootEvent> events() {
        return model.review().get().gait().events();
    }

    @Test
    void aMovedThenDeletedEventComesBackByUndo() {
        List<FootEvent> detected = events();
        FootEvent moved = detected.get(4).at(detected.get(4).timeS() + 0.04);
        model.editor().changeEvent(detected.get(4), moved);
        assertThat(events()).contains(moved).hasSameSizeAs(detected);
        model.editor().changeEvent(moved, null);
        assertThat(events()).hasSize(detected.size() - 1);
        model.editor().undo();
        model.editor().undo();
        assertThat(events()).isEqualTo(detected);
    }

    @Test
    void aWalkLabelReplacesOnlyItsAuthorsOwn() throws IOException {
        for (String step : List.of("A:normal", "B:leg_pain", "A:back_pain")) {
            workspace.audit().actAs(step.split(":")[0]);
            model.editor().label(new Mark(Mark.Kind.WALK, step.split(":")[1], null, "", null), false);
        }
        assertThat(workspace.annotations().walkLabelsOf("A", "B")).containsExactly(List.of("back_pain", "leg_pain"));
        assertThat(workspace.annotations().of(1)).hasSize(2);
    }

    @Test
    void overlappingIntervalsOutliveTrimmingAndANewAnalysis() throws IOException {
        List<Mark> marks =
                List.of(Mark.interval("stop", new Interval(0.5, 2)), Mark.interval("stop", new Interval(1, 3)));
        marks.forEach(mark -> model.editor().label(mark, false));
        model.editor().trim(new Interval(2, 6));
        model.open(workspace.sessions().get(1));
        assertThat(model.editor().annotations()).extracting(Annotation::mark).startsWith(marks.get(0), marks.get(1));
        assertThat(events()).allMatch(event -> event.timeS() >= 2);
    }

    @Test
    void anEditThatCannotBeSavedIsTakenBackAndReported() throws IOException {
        workspace.erase(1);
        model.editor().label(Mark.interval("stop", new Interval(1, 2)), false);
        assertThat(model.editor().annotations()).isEmpty();
        assertThat(tasks.error().get()).contains("no session 1");
    }
}
