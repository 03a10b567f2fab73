package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.clinic.internal.alarms.Decline;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Series;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeclineTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 10);

    @TempDir
    Path temp;

    private static Session walk(long id, int day, double speed) {
        return DeclineValidation.session(
                id, day, new Session.Summary(SourceKind.DEPTH, false, 6, Map.of(Measure.SPEED, speed)));
    }

    private static List<Session> daily(double... speeds) {
        return IntStream.range(0, speeds.length)
                .mapToObj(day -> walk(day, day, speeds[day]))
                .toList();
    }

    @Test
    void visitsThatHappenToAgreeDoNotMakeOrdinaryVariationADecline() {
        assertThat(Decline.in(daily(1.4, 1.4, 1.4, 1.4, 1.27))).isEmpty();
        assertThat(Decline.in(daily(1.4, 1.33, 1.45, 1.05))).containsOnlyKeys(3L);
    }

    @Test
    void aSlowDeclineIsFoundBeforeAFifthOfTheSpeedIsLost() {
        assertThat(Decline.in(daily(Series.of(40, day -> 1.3 * (1 - 0.005 * day)))))
                .isNotEmpty();
    }

    @Test
    void aLastingChangeBecomesTheBaselineAfterThreeAlarms() {
        assertThat(Decline.in(daily(1.3, 1.3, 1.3, 1, 1, 1, 1, 1, 0.75))).containsOnlyKeys(3L, 4L, 5L, 8L);
    }

    @Test
    void anAsymmetryMustBeSeenTwice() {
        double[] percents = {4, 6, 5, 55, 4, 50, 52};
        List<Session> sessions = IntStream.range(0, percents.length)
                .mapToObj(day -> DeclineValidation.session(
                        day,
                        day,
                        new Session.Summary(
                                SourceKind.DEPTH, false, 6, Map.of(Measure.STEP_TIME_ASYMMETRY, percents[day]))))
                .toList();
        assertThat(Decline.in(sessions)).containsOnlyKeys(6L);
    }

    @Test
    void aFallInSpeedWithinTheUncertaintyIsNoDecline() {
        assertThat(Decline.in(slowerByThreeTenths(0.1))).containsOnlyKeys(3L);
        assertThat(Decline.in(slowerByThreeTenths(0.35))).isEmpty();
    }

    private static List<Session> slowerByThreeTenths(double uncertainty) {
        List<Session> sessions = new ArrayList<>(daily(1.3, 1.3, 1.3));
        sessions.add(DeclineValidation.session(
                3,
                3,
                new Session.Summary(
                        SourceKind.DEPTH, false, 6, Map.of(Measure.SPEED, 1.0), Map.of(Measure.SPEED, uncertainty))));
        return sessions;
    }

    @Test
    void aDayHasOneAlarmOnItsFirstSession() {
        List<Session> sessions = new ArrayList<>(daily(1.3, 1.3, 1.3, 1));
        sessions.add(walk(4, 3, 0.9));
        sessions.add(walk(5, 3, 1.3));
        assertThat(Decline.in(sessions)).containsOnlyKeys(3L);
    }

    private Path file(double pace, LocalDate changedOn) throws IOException {
        Path file = Walks.save(
                new Walker(Walker.Condition.NORMAL, null, 0, 1.7, pace, null, 6, 1).walk(30),
                temp.resolve(pace + ".csv"));
        return Files.setLastModifiedTime(
                file,
                FileTime.from(changedOn.atStartOfDay(ZoneId.systemDefault()).toInstant()));
    }

    private static List<Alarm> declines(Workspace workspace) throws IOException {
        return workspace.alarms().unreviewed().stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.DECLINE)
                .toList();
    }

    @Test
    void importingTheNewestFirstFindsTheDeclineAndSaysWhatItsDatesRestOn() throws IOException {
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("clinic")))) {
            Session slow = Clinics.take(workspace, "P1", file(0.7, DAY)).get(0).session();
            for (int ago = 1; ago <= 3; ago++) {
                Clinics.take(workspace, "P1", file(1 + 0.01 * ago, DAY.minusDays(ago)));
            }
            assertThat(declines(workspace)).singleElement().satisfies(alarm -> {
                assertThat(alarm.sessionId()).isEqualTo(slow.id());
                assertThat(alarm.explanation()).contains("the file's time for 4 sessions");
            });
        }
    }

    @Test
    void copiedFilesAreOneVisitUntilAPersonDatesThemAndABundleKeepsTheOrigin() throws IOException {
        List<Path> files = List.of(file(0.7, DAY), file(1.01, DAY), file(1.02, DAY), file(1.03, DAY));
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("clinic")));
                Workspace other = Workspace.open(new WorkspaceFolder(temp.resolve("other")))) {
            Intake.Outcome last =
                    Clinics.take(workspace, "P1", files.toArray(Path[]::new)).get(3);
            assertThat(last.message()).contains("by the file's time", "one visit with 3 other sessions", "--date");
            assertThat(declines(workspace)).isEmpty();
            assertThat(workspace
                            .sessions()
                            .describe(last.session().id(), new Session.Details(DAY, "", "boots", "", "", false))
                            .details()
                            .dateFrom())
                    .isEqualTo(Session.DateFrom.FILE);
            for (int ago = 1; ago <= 3; ago++) {
                new Intake(workspace)
                        .withDate(DAY.minusDays(ago))
                        .take(
                                Patient.identified("P1"),
                                List.of(files.get(ago)),
                                ReadOptions.AUTOMATIC,
                                Progress.SILENT,
                                outcome -> {});
            }
            assertThat(declines(workspace)).hasSize(1);
            new Bundles(workspace).write(last.session().id(), temp.resolve("bundle.zip"));
            assertThat(Clinics.take(other, null, temp.resolve("bundle.zip"))
                            .get(0)
                            .session()
                            .details())
                    .extracting(Session.Details::date, Session.Details::dateFrom)
                    .containsExactly(DAY.minusDays(3), Session.DateFrom.PERSON);
        }
    }
}
