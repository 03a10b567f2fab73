package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.app.cli.Terminal.Run;
import org.gaitscope.capture.Replays;
import org.gaitscope.lab.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path temp;

    private Run run(Object... arguments) {
        return new Terminal(temp).run(arguments);
    }

    private Path simulate(String name, String options) {
        return new Terminal(temp).simulate(name, options);
    }

    @Test
    void analyzeGivesALineForEachPathAndGoesOnAfterAFailure() throws IOException {
        Path walk = simulate("walk.csv", "--condition hemiplegia --side left");
        Run run = run("analyze", "--json", temp.resolve("absent"), walk);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().get(0).get("error").asText()).contains("absent", "no such file");
        JsonNode json = run.json().get(1);
        assertThat(json.fieldNames())
                .toIterable()
                .contains(
                        "file",
                        "source",
                        "warnings",
                        "events",
                        "parameters",
                        "changes",
                        "findings",
                        "patterns",
                        "alarms");
        assertThat(Stream.of(
                                "/source/frames",
                                "/source/rate_hz",
                                "/source/dimensions",
                                "/findings/0/method",
                                "/findings/0/side",
                                "/alarms/0/label")
                        .map(pointer -> json.at(pointer).asText()))
                .containsExactly("181", "30", "3", "health", "left", "hemiplegia");
        assertThat(json.at("/parameters/left/stance_pct").asDouble()).isBetween(50.0, 75.0);
        assertThat(run.err()).contains("simulated").doesNotContain("\tat ");
        assertThat(run("analyze", "--json", temp.resolve("absent"), walk).out()).isEqualTo(run.out());
        assertThat(temp.resolve("workspace")).doesNotExist();
    }

    @Test
    void aPictureHasPixelsAndLengthsOnlyWithAHeight() throws IOException {
        Path walk = simulate("walk.csv", "--sensor side");
        JsonNode json = run("analyze", "--json", "--series", walk).json().get(0);
        assertThat(json.at("/parameters/speed_m_s").isMissingNode()).isTrue();
        assertThat(Stream.of("/series/time_s", "/series/angles_deg/left_knee_flexion", "/series/pixels/left_knee")
                        .map(pointer -> json.at(pointer).size()))
                .containsOnly(181);
        assertThat(run("analyze", "--json", "--height", 1.72, walk)
                        .json()
                        .get(0)
                        .at("/parameters/speed_m_s")
                        .asDouble())
                .isBetween(1.0, 1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze",
                "analyze --height 17 x",
                "analyze --rate 0 x",
                "simulate --severity 2 --out x.csv",
                "convert a b.xyz",
                "annotate 1 --label x --from 2 --to 1",
                "import x",
                "analyse x"
            })
    void wrongUsageExitsWith2(String line) {
        Run run = run((Object[]) line.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"lab-c3d/test_small.c3d", "kinect-layouts/two-header-rows.csv", "openpose/normal_walk"})
    void aConvertedRealWalkMeasuresTheSame(String file) throws IOException {
        assertThat(run("convert", SharedData.path(file), temp.resolve("out.csv"))
                        .status())
                .isZero();
        List<JsonNode> both = run("analyze", "--json", "--height", 1.7, SharedData.path(file), temp.resolve("out.csv"))
                .json();
        assertThat(both.get(1).at("/parameters/speed_m_s").asDouble())
                .isCloseTo(both.get(0).at("/parameters/speed_m_s").asDouble(), within(0.002));
        assertThat(both.get(1).at("/findings/0/label")).isEqualTo(both.get(0).at("/findings/0/label"));
    }

    @Test
    void aModelTrainedOnOwnLabelsIsScoredAndUsed() throws IOException {
        StringBuilder rows = new StringBuilder("file,person,label,side\n");
        for (int seed = 0; seed < 4; seed++) {
            rows.append(simulate("n" + seed, "--seed " + seed, "normal", seed))
                    .append(simulate("s" + seed, "--condition stiff_knee --seed " + seed, "wooden leg", seed));
        }
        Path manifest = Files.writeString(temp.resolve("manifest.csv"), rows);
        assertThat(run("evaluate", "health", "--manifest", manifest, "--json")
                        .json()
                        .get(0)
                        .get("balanced_accuracy")
                        .asDouble())
                .isEqualTo(1);
        assertThat(run("train", "health", "--manifest", manifest, "--out", temp.resolve("model.json"))
                        .status())
                .isZero();
        assertThat(Files.readString(temp.resolve("model.json"))).doesNotContain("someone", temp.toString());
        JsonNode finding = run(
                        "analyze",
                        "--json",
                        "--model",
                        temp.resolve("model.json"),
                        simulate("new.csv", "--condition stiff_knee --side left --seed 9"))
                .json()
                .get(0)
                .at("/findings/0");
        assertThat(List.of(finding.get("label").asText(), finding.get("side").asText()))
                .containsExactly("wooden leg", "left");
        assertThat(run("analyze", "--model", manifest, temp.resolve("new.csv")).err())
                .contains("manifest.csv: is not a GaitScope model");
        assertThat(run("norms", "--manifest", manifest, "--population", "Staff").status())
                .isZero();
        assertThat(run("analyze", "--json", temp.resolve("new.csv"))
                        .json()
                        .get(0)
                        .get("norm")
                        .asText())
                .isEqualTo("Staff (4 people, 4 walks)");
    }

    private String simulate(String name, String options, String label, int person) {
        return simulate(name + ".csv", options).getFileName() + ",someone" + person + "," + label + ",right\n";
    }

    @Test
    void annotationsSurviveABackupAndARestore() throws IOException {
        assertThat(run("import", "--patient", "P 1", simulate("walk.csv", "--seed 1"))
                        .status())
                .isZero();
        assertThat(run("annotate", 1, "--label", "stop", "--from", 1, "--to", 2.5)
                        .status())
                .isZero();
        assertThat(run("annotate", 7, "--label", "stop").err()).contains("no session 7");
        assertThat(run("backup", temp.resolve("backup.zip")).status()).isZero();
        assertThat(run("annotate", 1, "--label", "normal").status()).isZero();
        assertThat(run("restore", temp.resolve("backup.zip")).status()).isZero();
        JsonNode session = run("sessions", "--json").json().get(0);
        assertThat(Stream.of("/id", "/patient", "/annotations/0/label", "/annotations/0/end_s", "/annotations/1/label")
                        .map(pointer -> session.at(pointer).asText()))
                .containsExactly("1", "P 1", "stop", "2.5", "");
        assertThat(run("verify").status()).isZero();
    }

    @Test
    void aBaselineIsTrainedFromNormalWalksAloneAndScoredBesideThePublishedCases() throws IOException {
        StringBuilder manifest = new StringBuilder("file,person,label\n");
        for (int i = 0; i < 6; i++) {
            manifest.append(simulate(i + ".csv", "--noise " + (3 + i) + (i < 4 ? "" : " --change stop"))
                            .getFileName())
                    .append(",p,")
                    .append(i < 4 ? "normal\n" : "stop\n");
        }
        Path file = Files.writeString(temp.resolve("manifest.csv"), manifest);
        assertThat(run("train", "change", "--manifest", file, "--out", temp.resolve("m.json"))
                        .out())
                .contains("A personal baseline");
        assertThat(run("analyze", "--json", "--model", temp.resolve("m.json"), temp.resolve("5.csv"))
                        .json()
                        .get(0)
                        .at("/changes/0/kind")
                        .asText())
                .isEqualTo("stop");
        Run scored = run("evaluate", "change", "--json", "--manifest", file);
        assertThat(scored.json().get(0).get("baselines").fieldNames())
                .toIterable()
                .contains("published_case_1", "published_case_4", "waist_rule");
        assertThat(scored.err()).contains("both training and test");
    }

    @Test
    void aReportIsMadeOfAFileOrASessionAndAnalyzeLeavesTheWorkspaceAlone() throws IOException {
        Path walk = simulate("walk.csv", "--condition stiff_knee");
        assertThat(run("report", walk, "--out", temp.resolve("file.pdf")).status())
                .isZero();
        assertThat(temp.resolve("workspace")).doesNotExist();
        run("import", "--patient", "P1", walk);
        byte[] before = Files.readAllBytes(temp.resolve("workspace/gaitscope.db"));
        assertThat(run("analyze", "--json", walk)
                        .json()
                        .get(0)
                        .at("/findings/1/label")
                        .asText())
                .isEqualTo("knee");
        assertThat(temp.resolve("workspace/gaitscope.db")).hasBinaryContent(before);
        assertThat(run("report", "--session", 1, "--out", temp.resolve("session.pdf"))
                        .status())
                .isZero();
        assertThat(Stream.of("file.pdf", "session.pdf").map(temp::resolve))
                .allSatisfy(pdf ->
                        assertThat(pdf).content(StandardCharsets.ISO_8859_1).startsWith("%PDF"));
        assertThat(run("report", "--session", 9, "--out", temp.resolve("none.pdf"))
                        .status())
                .isEqualTo(1);
    }

    @Test
    void recordingNothingIsAFailureAndWritesNoFile() throws IOException {
        assertThat(run("record", "--osc-port", Replays.freePort(), "--seconds", 0.3, "--out", temp.resolve("take.csv"))
                        .status())
                .isEqualTo(1);
        assertThat(temp.resolve("take.csv")).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theMonitorEndsCleanlyOnASignal() throws Exception {
        Files.createDirectories(temp.resolve("in/P1"));
        simulate("in/P1/walk.csv", "--seed 1");
        Process monitor = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "monitor",
                        temp.resolve("in").toString(),
                        "--wait",
                        "0.2",
                        "--workspace",
                        temp.resolve("workspace").toString())
                .start();
        try {
            assertThat(monitor.inputReader().readLine()).isEqualTo("Session 1 taken in, with 0 alarms.");
        } finally {
            monitor.destroy();
        }
        assertThat(monitor.waitFor()).isZero();
        assertThat(run("verify").status()).isZero();
    }
}
