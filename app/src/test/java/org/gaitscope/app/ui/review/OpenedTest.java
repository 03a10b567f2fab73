package org.gaitscope.app.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenedTest {
    @Test
    void aChosenWalkComesBeforeANormalOneAndARejectionCountsAsNeither(@TempDir Path temp) throws IOException {
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")))) {
            Session first = Clinics.take(workspace, "P1", 1);
            Session second = Clinics.take(workspace, "P1", 2);
            Session shown = Clinics.take(workspace, "P1", 3);
            workspace.alarms().judge(workspace.alarms().of(first.id()).get(0), Alarm.Ruling.REJECTED, "", null, "");
            assertThat(Opened.usual(workspace, shown)).isEmpty();
            Clinics.annotate(workspace, second, new Mark(Mark.Kind.LESION, "normal", null, "", null));
            assertThat(Opened.usual(workspace, shown).map(Session::id)).contains(second.id());
            Clinics.annotate(workspace, first, Mark.natural());
            assertThat(Opened.usual(workspace, shown).map(Session::id)).contains(first.id());
        }
    }
}
