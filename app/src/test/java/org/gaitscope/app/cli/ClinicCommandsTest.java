package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.gaitscope.app.cli.Terminal.Run;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.Sheet;
import org.gaitscope.gait.Measure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClinicCommandsTest {
    @TempDir
    Path temp;

    private Terminal terminal;
    private Path walk;

    @BeforeEach
    void simulateAWalk() {
        terminal = new Terminal(temp);
        walk = terminal.simulate("walk.csv", "--condition hemiplegia --side left");
    }

    private List<JsonNode> json(Object... arguments) throws IOException {
        return terminal.succeed(arguments).json();
    }

    @Test
    void aNewBirthDateOrSexReviewsEverySessionAgainAndANewNameDoesNot() throws IOException {
        terminal.succeed("import", "--patient", "P1", terminal.simulate("walk.csv", "--sensor kinect"));
        assertThat(terminal.succeed("patient", "P1", "--birth-date", "1940-01-01")
                        .out())
                .contains("Session 1 measured again");
        assertThat(terminal.succeed("patient", "P1", "--sex", "F").out()).contains("Session 1 measured again");
        assertThat(terminal.succeed("patient", "P1", "--name", "Test Name").out())
                .doesNotContain("again");
    }

    @Test
    void patientChangesOnlyWhatIsGivenAndANewHeightMeasuresPicturesAgain() throws IOException {
        terminal.succeed("patient", "P1", "--name", "Test Name", "--birth-date", "1950-12-31");
        terminal.succeed("import", "--patient", "P1", terminal.simulate("side.csv", "--sensor side"));
        terminal.succeed("patient", "P1", "--height", 1.72);

        assertThat(json("patients", "--json")).singleElement().hasToString("""
                {"id":"P1","name":"Test Name","birth_date":"1950-12-31","sex":null,"height_m":1.72,"sessions":1}""");
        try (Workspace workspace = Workspace.snapshot(new WorkspaceFolder(terminal.workspace()))) {
            assertThat(workspace.sessions().get(1).summary().means().get(Measure.SPEED))
                    .isBetween(1.0, 1.5);
        }
        assertThat(json("analyze", "--json", "--session", 1)
                        .get(0)
                        .at("/parameters/speed_m_s")
                        .asDouble())
                .isBetween(1.0, 1.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "patient P1 --height 17",
                "patient P1 --birth-date 2999-01-01",
                "verdict 1 maybe",
                "analyze --csv --json x",
                "analyze --session 1 --height 1.7"
            })
    void wrongUsageMakesNoWorkspace(String line) {
        assertThat(terminal.run((Object[]) line.split(" ")).status()).isEqualTo(2);
        assertThat(terminal.workspace()).doesNotExist();
    }

    @Test
    void eraseNeedsYesAndWarnsOfACopyThatItCouldNotClear() throws IOException {
        terminal.succeed("import", "--patient", "P1", walk);
        terminal.succeed("patient", "P2");
        assertThat(terminal.run("erase", "--patient", "P1").status()).isEqualTo(2);
        assertThat(terminal.run("erase", "--patient", "P3", "--yes").status()).isEqualTo(1);
        assertThat(json("patients", "--json")).hasSize(2);

        Files.writeString(terminal.workspace().resolve("backups/daily-2020-01-01.db"), "damaged");
        assertThat(terminal.succeed("erase", "--patient", "P1", "--yes").err()).contains("could not be erased");
        assertThat(json("patients", "--json"))
                .extracting(each -> each.get("id").asText())
                .containsExactly("P2");
        assertThat(json("alarms", "--json", "--all")).isEmpty();
    }

    @Test
    void aVerdictTakesItsAlarmOffTheList() throws IOException {
        terminal.succeed("import", "--patient", "P1", walk);
        JsonNode alarm = json("alarms", "--json").get(0);
        assertThat(alarm.get("label").asText()).isEqualTo("hemiplegia");
        assertThat(alarm.get("verdict").isNull()).isTrue();

        terminal.succeed("verdict", alarm.get("id"), "reject", "--note", "A stone in the shoe", "--author", "Reader");
        assertThat(json("alarms", "--json")).extracting(each -> each.get("id")).doesNotContain(alarm.get("id"));
        assertThat(terminal.succeed("alarms", "--json", "--all").out())
                .contains("\"verdict\":\"rejected\"", "A stone in the shoe", "Reader");
        assertThat(terminal.run("verdict", 99, "confirm").err()).contains("no alarm 99");
    }

    @Test
    void aWithdrawnAlarmIsListedAndReportedAsSuch() throws Exception {
        terminal.succeed("import", "--patient", "P1", walk);
        try (Connection database = DriverManager.getConnection(
                        "jdbc:sqlite:" + terminal.workspace().resolve("gaitscope.db"));
                Statement statement = database.createStatement()) {
            statement.execute("UPDATE alarm SET withdrawn_why = 'Another model.'");
        }
        assertThat(json("alarms", "--json")).isEmpty();
        assertThat(json("alarms", "--json", "--all").get(0).get("withdrawn").asText())
                .isEqualTo("Another model.");
        terminal.succeed("report", "--session", 1, "--out", temp.resolve("report.pdf"));
        try (PDDocument report = Loader.loadPDF(temp.resolve("report.pdf").toFile())) {
            assertThat(new PDFTextStripper().getText(report))
                    .containsIgnoringWhitespaces("Withdrawn alarm", "Another model.");
        }
    }

    @Test
    void theTableHasARowForEachRecordingAndSessionAndWritesNoWorkspace() throws IOException {
        terminal.succeed("import", "--patient", "=1+1", walk);
        terminal.simulate("folder/a.csv", "--seed 2");
        Files.writeString(temp.resolve("folder/b.csv"), "no recording");
        byte[] before = Files.readAllBytes(terminal.workspace().resolve("gaitscope.db"));

        Run run = terminal.run("analyze", "--csv", temp.resolve("folder"), "--session", 1, "--session", 9);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains(",'=1+1,");
        List<Sheet.Row> rows = Sheet.read(Files.writeString(temp.resolve("table.csv"), run.out()), "file", "error");
        assertThat(rows).extracting(row -> row.text("health_label")).containsExactly("normal", "", "hemiplegia", "");
        assertThat(rows).extracting(row -> row.text("error").isEmpty()).containsExactly(true, false, true, false);
        assertThat(rows.get(0).number("left_stance_pct")).isBetween(50.0, 75.0);
        assertThat(terminal.workspace().resolve("gaitscope.db")).hasBinaryContent(before);
    }

    @Test
    void theLaterLabelOfAWholeWalkStandsAndNaturalIsAChoice() throws IOException {
        terminal.succeed("import", "--patient", "P1", walk);
        terminal.succeed("annotate", 1, "--label", "hemiplegia");
        terminal.succeed("annotate", 1, "--label", "normal", "--natural");
        terminal.succeed("export", "--out", temp.resolve("labels"));

        assertThat(Sheet.read(temp.resolve("labels/manifest.csv"), "label"))
                .extracting(row -> row.text("label"))
                .containsExactly("normal");
        try (Workspace workspace = Workspace.snapshot(new WorkspaceFolder(terminal.workspace()))) {
            assertThat(workspace.annotations().of(1))
                    .extracting(Annotation::mark)
                    .contains(Mark.natural());
        }
    }

    @Test
    void aBundleOfAnotherNameIsRefused() throws IOException {
        terminal.succeed("patient", "P1", "--name", "First Name");
        terminal.succeed("import", "--patient", "P1", walk);
        terminal.succeed("export", "--session", 1, "--out", temp.resolve("one.gaitscope"));
        Terminal other = new Terminal(temp.resolve("other"));
        other.succeed("patient", "P1", "--name", "Somebody Else");

        Run run = other.run("import", temp.resolve("one.gaitscope"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("Nothing was imported");
        assertThat(other.succeed("sessions").out()).isEmpty();
    }

    @Test
    void anImportSaysWhenItMadeAPatient() {
        assertThat(terminal.succeed("import", "--patient", "P1", walk).err()).contains("a new one was made");
        assertThat(terminal.succeed("import", "--patient", "P1", walk).err()).isEmpty();
    }
}
