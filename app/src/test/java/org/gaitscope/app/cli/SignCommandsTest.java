package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignCommandsTest {
    @TempDir
    Path temp;

    private Terminal withSession(String simulation) {
        Terminal terminal = new Terminal(temp);
        terminal.succeed("import", "--patient", "SIM-1", terminal.simulate("walk.csv", simulation));
        return terminal;
    }

    private static JsonNode review(Terminal terminal) throws IOException {
        return terminal.succeed("analyze", "--json", "--session", 1).json().get(0);
    }

    @Test
    void anAddedSignRaisesAnAlarmAndReachesEveryOutput() throws IOException {
        Terminal terminal = withSession("--seed 1");
        terminal.succeed(
                "annotate",
                1,
                "--add-sign",
                "stiff_knee",
                "--side",
                "left",
                "--grade",
                "marked",
                "--at",
                2,
                "--author",
                "A");
        JsonNode sign = review(terminal).get("signs").get(0);
        assertThat(sign.get("by_person").asText()).isEqualTo("added");
        assertThat(sign.get("time_s").asDouble()).isEqualTo(2);
        assertThat(sign.has("value")).isFalse();
        try (Workspace workspace = Workspace.snapshot(new WorkspaceFolder(terminal.workspace()))) {
            Alarm alarm = workspace.alarms().of(1).get(0);
            assertThat(alarm.headline()).contains("left knee");
            assertThat(alarm.explanation()).contains("A person added this sign");
        }
        assertThat(terminal.succeed("analyze", "--session", 1).out())
                .containsOnlyOnce("Stiff knee, left (marked). A person added");
        assertThat(terminal.succeed("analyze", "--csv", "--session", 1).out())
                .contains(
                        ",signs,signs_confirmed,signs_added,signs_removed,",
                        ",stiff_knee left marked,,stiff_knee left marked,,");
        assertThat(terminal.succeed("sessions", "--json").out()).contains("sign_added");

        terminal.succeed("report", "--session", 1, "--out", temp.resolve("a.eaf"));
        assertThat(temp.resolve("a.eaf"))
                .content()
                .contains("Signs by A", "Sign added: stiff knee, left, marked, at 2.00 s");
        terminal.succeed("export", "--out", temp.resolve("labels"));
        assertThat(temp.resolve("labels/signs.csv"))
                .content()
                .contains("stiff_knee,left,marked,2.000,2.000,sign_added,A");
        assertThat(temp.resolve("labels/manifest.csv")).content().doesNotContain("stiff_knee");

        terminal.succeed("export", "--session", 1, "--out", temp.resolve("bundle"));
        Terminal elsewhere = new Terminal(Files.createDirectory(temp.resolve("elsewhere")));
        elsewhere.succeed("import", temp.resolve("bundle"));
        assertThat(review(elsewhere).get("signs").get(0)).isEqualTo(sign);
        assertThat(elsewhere.succeed("alarms").out()).contains("left knee");
    }

    @Test
    void removingEverySignWithdrawsTheAlarmAndConfirmingOneBringsItBack() throws IOException {
        Terminal terminal = withSession("--condition hemiplegia --seed 1");
        JsonNode measured = review(terminal).get("signs");
        assertThat(terminal.succeed("alarms", "--json").json()).hasSize(1);
        List<Object> command = new ArrayList<>(List.of("annotate", 1));
        measured.forEach(
                sign -> command.addAll(List.of("--remove-sign", sign.get("id").asText())));
        terminal.succeed(command.toArray());
        JsonNode cleared = review(terminal);
        assertThat(cleared.get("state").asText()).isEqualTo("clear");
        assertThat(cleared.get("signs")).isEmpty();
        assertThat(cleared.get("signs_removed")).hasSameSizeAs(measured);
        assertThat(terminal.succeed("analyze", "--session", 1).out())
                .contains("No sign is left", "removed by a person");
        assertThat(terminal.succeed("alarms", "--json", "--all").out()).contains("Now: No sign is left");

        terminal.succeed(
                "annotate", 1, "--confirm-sign", measured.get(0).get("id").asText());
        JsonNode back = review(terminal).get("signs").get(0);
        assertThat(back.get("by_person").asText()).isEqualTo("confirmed");
        assertThat(back.get("value")).isEqualTo(measured.get(0).get("value"));
    }

    @Test
    void aMildSignThatAPersonSawIsNotPutDownToChance() throws IOException {
        Terminal terminal = withSession("--seed 1");
        terminal.succeed("annotate", 1, "--add-sign", "wide_base", "--grade", "mild");
        assertThat(review(terminal).get("state").asText()).isEqualTo("notice");
    }

    @Test
    void aRulingThatMakesNoSenseIsRefusedAndNothingIsStored() throws IOException {
        Terminal terminal = withSession("--seed 1");
        Map.of(
                        "--add-sign stiff_knee --grade mild", "Stiff knee needs a side",
                        "--add-sign slow --side left --grade mild", "Slow walking has no side",
                        "--add-sign slow", "needs --grade",
                        "--add-sign slow --grade mild --at 99", "before --at",
                        "--confirm-sign slow --remove-sign slow", "Name each sign once",
                        "--remove-sign tremor --label normal", "shows no tremor")
                .forEach((options, error) -> {
                    Terminal.Run run = terminal.run((Object[]) ("annotate 1 " + options).split(" "));
                    assertThat(run.status()).isNotZero();
                    assertThat(run.err()).contains(error);
                });
        assertThat(terminal.succeed("sessions", "--json").json().get(0).get("annotations"))
                .isEmpty();
    }
}
