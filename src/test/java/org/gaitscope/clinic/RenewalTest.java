package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.lab.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RenewalTest {
    private static final LocalDate VISIT = LocalDate.of(2026, 1, 1);

    private static Patient patient(LocalDate born, String sex) {
        return new Patient(0, "P1", "", born, sex, null, null, "");
    }

    @Test
    void theUsualWordsForSexAreUnderstood() {
        assertThat(Stream.of("female", " F", "Woman", "male", "m", "other", "")
                        .map(sex -> patient(null, sex).on(VISIT, "").sex()))
                .containsExactly("female", "female", "female", "male", "male", "", "");
    }

    @Test
    void birthDateAndSexChangeAReview() {
        Patient before = patient(VISIT.minusYears(70), "f");
        assertThat(before.isReviewedLike(patient(VISIT.minusYears(70), "female")))
                .isTrue();
        assertThat(before.isReviewedLike(patient(VISIT.minusYears(70), "male"))).isFalse();
        assertThat(before.isReviewedLike(patient(VISIT.minusYears(40), "f"))).isFalse();
    }

    @Test
    void aNewWalkingAidReachesTheStoredAlarmThroughAnOlderCopyOfTheSession(@TempDir Path temp) throws IOException {
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")))) {
            Path file = SharedData.path("lab-c3d/figshare_pd_SUB01_off_walk_12b.c3d");
            Session session = Clinics.take(workspace, "P1", file).get(0).session();
            List<Alarm> before = workspace.alarms().unreviewed();
            assertThat(before).hasSize(1);
            workspace
                    .sessions()
                    .describe(
                            session.id(), new Session.Details(session.details().date(), "frame", "", "", "", false));
            workspace.reviews().renew(session);
            assertThat(workspace.alarms().unreviewed()).isNotEqualTo(before);
        }
    }
}
