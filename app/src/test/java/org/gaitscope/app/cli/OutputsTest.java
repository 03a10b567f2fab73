package org.gaitscope.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.gaitscope.app.cli.Terminal.Run;
import org.gaitscope.capture.Replays;
import org.gaitscope.health.TagStudy;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Recording;
import org.gaitscope.report.StudyReport;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
    @TempDir
    Path temp;

    private Terminal terminal;
    private Path walk;

    @BeforeEach
    void simulateAWalk() {
        terminal = new Terminal(temp);
        walk = terminal.simulate("walk.csv", "--seed 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "c3d", "pdf", "png", "measures.csv"})
    void somebodysFileIsKeptAndTheSameResultIsNotKeptTwice(String ending) throws IOException {
        Path out = Files.writeString(Files.createDirectory(temp.resolve("out")).resolve("a." + ending), "mine");
        String kept = out.getFileName().toString().replaceFirst("\\.\\w+$", ".kept-1$0");

        assertThat(terminal.succeed("convert", walk, out).err()).contains("kept as " + kept);
        assertThat(out.resolveSibling(kept)).hasContent("mine");
        assertThat(terminal.succeed("convert", walk, out).err()).doesNotContain("kept as");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdf", "png", "measures.csv"})
    void anEarlierResultIsReplacedUnlessSomebodyAddedToIt(String ending) throws IOException {
        Path out = temp.resolve("result." + ending);
        terminal.succeed("report", terminal.simulate("other.csv", "--seed 2"), "--out", out);
        assertThat(terminal.succeed("report", walk, "--out", out).err()).doesNotContain("kept as");

        Files.writeString(out, Files.readString(out, ISO_8859_1).replaceFirst("\r?\n", ",remark$0"), ISO_8859_1);
        assertThat(terminal.succeed("report", walk, "--out", out).err()).contains("kept as");
    }

    @Test
    void aRecordingIsKeptThoughGaitScopeWroteIt() throws IOException {
        byte[] first = Files.readAllBytes(walk);
        terminal.simulate("walk.csv", "--seed 2");
        assertThat(temp.resolve("walk.kept-1.csv")).hasBinaryContent(first);
    }

    @Test
    void recordTellsOfTheFileThatItKept() throws Exception {
        byte[] first = Files.readAllBytes(walk);
        int port = Replays.freePort();
        Recording steps = Walker.of(Walker.Condition.NORMAL, null, 1).lasting(1).walk(30);
        CompletableFuture<Run> run = CompletableFuture.supplyAsync(
                () -> terminal.run("record", "--osc-port", port, "--seconds", 2, "--out", walk));
        while (!run.isDone()) {
            Replays.osc(steps, Replays.Bridge.AZURE, port);
        }
        assertThat(run.get().err()).contains("kept as earlier-1-walk.csv");
        assertThat(temp.resolve("earlier-1-walk.csv")).hasBinaryContent(first);
    }

    @Test
    void aStudyKeepsSomebodysTableAndReplacesItsOwn() throws IOException {
        Files.writeString(temp.resolve("noise.csv"), "mine");
        assertThat(StudyReport.save(TagStudy.Kind.NOISE, Split.PERSON, cells(0.7), temp))
                .singleElement()
                .asString()
                .contains("noise.kept-1.csv");
        assertThat(StudyReport.save(TagStudy.Kind.NOISE, Split.PERSON, cells(0.6), temp))
                .isEmpty();
        assertThat(temp.resolve("noise.kept-1.csv")).hasContent("mine");
    }

    private static List<TagStudy.Cell> cells(double noisyAccuracy) {
        return List.of(
                new TagStudy.Cell("knn", 0, List.of(), 13, 0.9, 1),
                new TagStudy.Cell("knn", 50, List.of(), 13, noisyAccuracy, 0.1));
    }

    @Test
    void bundlesModelsAndNormsKeepWhatIsInTheirWay() throws IOException {
        terminal.succeed("import", "--patient", "P1", walk);
        terminal.simulate("b.csv", "--seed 2");
        terminal.simulate("c.csv", "--seed 3");
        Path manifest = Files.writeString(
                temp.resolve("manifest.csv"), "file,person,label\nwalk.csv,a,normal\nb.csv,b,normal\nc.csv,c,normal\n");
        Path out = temp.resolve("out.json");

        Files.writeString(out, "first");
        assertThat(terminal.succeed("export", "--session", 1, "--out", out).err())
                .contains("out.kept-1.json");
        assertThat(terminal.succeed("train", "change", "--manifest", manifest, "--out", out)
                        .err())
                .contains("out.kept-2.json");
        assertThat(terminal.succeed("norms", "--manifest", manifest, "--population", "Staff", "--out", out)
                        .err())
                .contains("out.kept-3.json");
        assertThat(temp.resolve("out.kept-1.json")).hasContent("first");
    }

    @Test
    void noWorkspacesOwnFilesAreWrittenOver() throws IOException {
        Terminal other = new Terminal(temp.resolve("other"));
        terminal.succeed("import", "--patient", "P1", walk);
        other.succeed("patient", "P2");

        for (Path workspace : List.of(terminal.workspace(), other.workspace())) {
            Path database = workspace.resolve("gaitscope.db");
            byte[] before = Files.readAllBytes(database);
            assertThat(List.of(
                            terminal.run("export", "--session", 1, "--out", database),
                            terminal.run("backup", database),
                            terminal.run("convert", walk, workspace.resolve("norms.json")),
                            terminal.run("simulate", "--out", workspace.resolve("mappings/a.csv"))))
                    .extracting(Run::status)
                    .containsOnly(1);
            assertThat(database).hasBinaryContent(before);
            assertThat(workspace.resolve("norms.json")).doesNotExist();
        }
    }
}
