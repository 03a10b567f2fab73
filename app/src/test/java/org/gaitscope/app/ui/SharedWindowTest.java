package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Server;
import org.gaitscope.clinic.Stations;
import org.gaitscope.clinic.ThrowawayServer;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.clinic.internal.store.Role;
import org.gaitscope.lab.Walks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A window that moves to a server, with a second station beside it. */
class SharedWindowTest extends WindowTest {
    private Server server;

    @BeforeEach
    void makeDatabase() throws IOException {
        server = ThrowawayServer.get().newDatabase();
    }

    @AfterEach
    void leaveTheServerRunning() throws IOException {
        ThrowawayServer.get().start();
    }

    private Workspace office() throws IOException {
        return Workspace.open(new WorkspaceFolder(temp.resolve("office")).stationOf(Stations.asPhysician(server)));
    }

    private void enterServer(String button, String password) {
        clickOn("#show-settings");
        await(() -> shows(button));
        interact(lookup(button).queryButton()::fire);
        fill("#field-address", server.address());
        fill(".dialog-pane #field-password", password);
        clickOn("#dialog-confirm");
    }

    /** Whether neither it nor anything around it is hidden. */
    private boolean offers(String query) {
        return Stream.iterate(lookup(query).<Node>query(), Objects::nonNull, Node::getParent)
                .allMatch(Node::isVisible);
    }

    private void connect() {
        enterServer("#connect", ThrowawayServer.PASSWORD);
        awaitPatients();
    }

    private void awaitPatients() {
        await(() -> lookup("#dialog-confirm").tryQuery().isEmpty()
                && lookup("#workspace").tryQuery().isEmpty()
                && shows("#show-alarms"));
        focusWindow();
    }

    @Test
    void aClinicMovesToTheServerAndSignsInAtTheNextStart() throws Throwable {
        openAsSession(Walks.normal());
        enterServer("#share", "guess");
        awaitText("#dialog-problem", "the password is wrong");
        fill(".dialog-pane #field-password", ThrowawayServer.PASSWORD);
        clickOn("#dialog-confirm");
        awaitPatients();
        awaitText("#status", "Copied and verified");
        try (Workspace office = office()) {
            assertThat(office.patients().find("P-1")).isPresent();
        }

        quit();
        start();
        await(() -> shows("#sign-in"));
        clickOn("#use-own");
        await(() -> shows("#back-to-server"));
        focusWindow();
        clickOn("#back-to-server");
        await(() -> shows("#sign-in"));
        focusWindow();
        assertThat(text("#unopened")).isEmpty();
        fill("#field-password", "guess");
        clickOn("#sign-in");
        awaitText("#unopened", "the password is wrong");
        assertThat(shows("#show-patients")).isFalse();
        fill("#field-login", ThrowawayServer.PHYSICIAN);
        fill("#field-password", ThrowawayServer.PASSWORD);
        clickOn("#sign-in");
        awaitPatients();
        clickOn("#show-settings");
        assertThat(lookup("#author").queryTextInputControl())
                .matches(field -> field.isDisabled() && field.getText().equals("physician"));

        interact(lookup("#use-own").queryButton()::fire);
        awaitPatients();
        assertThat(folder().isShared()).isFalse();
        assertThat(shows("#back-to-server")).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void theWindowOffersWhatTheRoleMayDo(Role role) throws Exception {
        try (Workspace head = Workspace.open(new WorkspaceFolder(temp.resolve("head"))
                .stationOf(ThrowawayServer.get().newClinic()))) {
            Clinics.take(head, "P1", 1);
            server = ThrowawayServer.hire(head, role);
            connect();
            clickOn("#show-alarms");
            await(() -> shows("#open-alarm"));
            assertThat(offers("#reject")).isEqualTo(role != Role.THERAPIST);
            clickOn("#open-alarm");
            await(() -> shows("#details"));
            assertThat(lookup("Reject").tryQuery().isPresent()).isEqualTo(role != Role.THERAPIST);
            push(KeyCode.A);
            await(() -> !head.annotations().of(1).isEmpty());
            clickOn("#show-models");
            await(() -> shows("#import-model"));
            assertThat(shows("#roll-back")).isEqualTo(role != Role.THERAPIST);
            clickOn("#show-settings");
            awaitText("#mail-state", "Off");
            await(() -> shows("#show-costs"));
            assertThat(shows("#threshold-health")).isEqualTo(role == Role.ADMINISTRATOR);
            assertThat(offers("#save-mail")).isEqualTo(role == Role.ADMINISTRATOR);
            assertThat(head.alarms().verdicts(1)).hasSize(role == Role.THERAPIST ? 0 : 1);
            assertThat(text("#error")).isEmpty();
        }
    }

    @Test
    void anotherStationsAlarmShowsAndAnOutageComesAndGoes() throws Exception {
        connect();
        clickOn("#show-alarms");
        try (Workspace office = office()) {
            Clinics.take(office, "P1", 1);
            awaitText("#alarm-count", "1");
            await(() -> shows("#reject"));

            ThrowawayServer.get().kill();
            await(() -> shows("#server-away"));
            fill("#verdict-note", "new shoes");
            clickOn("#reject");
            awaitText("#error", "cannot be reached");
            ThrowawayServer.get().start();
            await(() -> !shows("#server-away"));
            assertThat(text("#error")).isEmpty();
            assertThat(lookup("#verdict-note").queryTextInputControl().getText())
                    .isEqualTo("new shoes");

            Alarm alarm = office.alarms().unreviewed().get(0);
            Button reject = lookup("#reject").queryButton();
            // In one turn of the interface thread, so that the window cannot learn of the other verdict first.
            interact(() -> {
                CompletableFuture.runAsync(() -> assertThatCode(
                                        () -> office.alarms().judge(alarm, Alarm.Ruling.CONFIRMED, "", null, "limps"))
                                .doesNotThrowAnyException())
                        .join();
                reject.fire();
            });
            awaitText("#error", "already had a verdict");
            assertThat(office.alarms().verdicts(alarm.id()))
                    .extracting(Alarm.Verdict::note)
                    .containsExactly("limps", "new shoes");
        }
    }

    @Test
    void anAlarmThatAnotherRulesOnStaysChosenAndAnErasedPatientLeavesTheScreen() throws Exception {
        connect();
        clickOn("#show-alarms");
        try (Workspace office = office()) {
            Clinics.take(office, "P1", 1);
            Alarm first = office.alarms().unreviewed().get(0);
            awaitText("#alarm-source", "Patient P1");
            fill("#verdict-note", "new shoes");
            Clinics.take(office, "P2", 2);
            awaitText("#alarm-count", "2");
            office.alarms().judge(first, Alarm.Ruling.CONFIRMED, "", null, "limps");
            awaitText("#standing-verdict", "Confirmed by physician");
            clickOn("#reject");
            awaitText("#alarm-source", "Patient P2");
            assertThat(office.alarms().verdicts(first.id()))
                    .extracting(Alarm.Verdict::note)
                    .containsExactly("limps", "new shoes");

            clickOn("#open-alarm");
            awaitText("#review-title", "P2");
            Path cache = folder().own().stationOf(server).root().resolve("recordings");
            assertThat(cache).isNotEmptyDirectory();
            office.erase(office.patients().find("P2").orElseThrow().id());
            await(() -> !text("#review-title").contains("P2"));
            await(() -> FileUtils.isEmptyDirectory(cache.toFile()));
        }
    }

    @Test
    void anAlarmThatTheSameLoginRulesOnElsewhereStaysChosen() throws Exception {
        connect();
        clickOn("#show-alarms");
        try (Workspace laptop = Workspace.open(new WorkspaceFolder(temp.resolve("laptop")).stationOf(server))) {
            Clinics.take(laptop, "P1", 1);
            Alarm first = laptop.alarms().unreviewed().get(0);
            awaitText("#alarm-source", "Patient P1");
            Clinics.take(laptop, "P2", 2);
            awaitText("#alarm-count", "2");
            laptop.alarms().judge(first, Alarm.Ruling.CONFIRMED, "", null, "");
            awaitText("#standing-verdict", "Confirmed by therapist");
            assertThat(text("#alarm-source")).contains("Patient P1");
        }
    }

    @Test
    void settingsThatAreFirstOpenedInAnOutageFillWhenItEnds() throws Exception {
        connect();
        ThrowawayServer.get().kill();
        await(() -> shows("#server-away"));
        clickOn("#show-settings");
        awaitText("#error", "cannot be reached");
        ThrowawayServer.get().start();
        await(() -> shows("#threshold-health"));
        awaitText("#mail-state", "Off");
    }
}
