package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordCommandsTest {
    @TempDir
    Path temp;

    private Terminal terminal;

    @BeforeEach
    void importAWalk() {
        terminal = new Terminal(temp);
        terminal.succeed("import", "--patient", "A 1", terminal.simulate("walk.csv", "--seed 1"));
    }

    private List<String> owners() throws IOException {
        return terminal.succeed("sessions", "--json").json().stream()
                .map(line -> line.get("patient").asText())
                .toList();
    }

    @Test
    void aSessionIsMovedBinnedAndMergedAndEachIsUndone() throws IOException {
        assertThat(terminal.succeed("move", 1, "--patient", "a1").err())
                .contains("a new one was made", "much like patient \"A 1\"");
        assertThat(owners()).containsExactly("a1");
        terminal.succeed("bin", 1);
        assertThat(owners()).isEmpty();
        terminal.succeed("bin", 1, "--undo");
        terminal.succeed("merge", "a1", "A 1");
        assertThat(owners()).containsExactly("A 1");
        assertThat(terminal.succeed("patients", "--json").json()).hasSize(1);
        assertThat(terminal.run("erase", "--patient", "a1", "--yes").err()).contains("Nothing was erased");
        terminal.succeed("merge", "a1", "A 1", "--undo");
        assertThat(owners()).containsExactly("a1");
    }

    @Test
    void whatIsNotThereIsNamedAndNothingIsMade() throws IOException {
        assertThat(terminal.run("move", 9, "--patient", "B").err()).contains("holds no session 9");
        assertThat(terminal.run("merge", "A 1", "B").err()).contains("holds no patient \"B\"");
        assertThat(terminal.run("merge", "A 1").status()).isEqualTo(2);
        assertThat(terminal.succeed("patients", "--json").json()).hasSize(1);
    }

    @Test
    void aHeightMayBeInCentimetresAndIsQueriedIfImprobable() throws IOException {
        LocalDate today = LocalDate.now(ZoneId.systemDefault());
        assertThat(terminal.succeed("patient", "A 1", "--height", 168, "--birth-date", today.minusYears(4))
                        .err())
                .contains("1.68 m is improbable at the age of 4");
        assertThat(terminal.succeed("patient", "A 1", "--birth-date", today.minusYears(40))
                        .err())
                .isEmpty();
        assertThat(terminal.succeed("patients", "--json")
                        .json()
                        .get(0)
                        .get("height_m")
                        .asDouble())
                .isEqualTo(1.68);
        assertThat(terminal.run("patient", "A 1", "--height", 16.8).status()).isEqualTo(2);
    }

    @Test
    void restoringAnotherWorkspacesBackupSaysSoWithTheWayBack() {
        Terminal other = new Terminal(temp.resolve("other"));
        other.succeed("patient", "A 1");
        other.succeed("backup", temp.resolve("other.zip"));
        assertThat(terminal.succeed("restore", temp.resolve("other.zip")).err())
                .contains("another workspace's", "1 patient", "gaitscope restore", "before-restore-");
    }
}
