package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gaitscope.clinic.Backups;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamageTest {
    @TempDir
    Path temp;

    private Terminal terminal;
    private Path walk;

    @BeforeEach
    void simulateAWalk() {
        terminal = new Terminal(temp);
        walk = terminal.simulate("walk.csv", "--seed 1");
    }

    @Test
    void anEmptiedDatabaseIsRefusedAndTheDailyCopyBringsTheImportBack() throws IOException {
        Path backup = temp.resolve("backup.zip");
        terminal.succeed("import", "--patient", "P1", walk);
        terminal.succeed("backup", backup);
        byte[] good = Files.readAllBytes(backup);
        Files.write(terminal.workspace().resolve("gaitscope.db"), new byte[0]);

        assertThat(List.of(
                        terminal.run("verify"),
                        terminal.run("backup", backup),
                        terminal.run("import", "--patient", "P2", walk),
                        terminal.run("sessions"),
                        terminal.run("patients"),
                        terminal.run("alarms"),
                        terminal.run("analyze", "--session", 1)))
                .allSatisfy(run -> {
                    assertThat(run.status()).isEqualTo(1);
                    assertThat(run.err()).contains("gaitscope restore");
                });
        assertThat(backup).hasBinaryContent(good);
        assertThat(terminal.succeed("analyze", walk).err()).contains("models and thresholds are not in use");

        terminal.succeed(
                "restore",
                new Backups(new WorkspaceFolder(terminal.workspace()))
                        .latestCopy()
                        .orElseThrow());
        assertThat(terminal.succeed("sessions").out()).contains("P1", "walk.csv");
        terminal.succeed("verify");
    }

    @Test
    void aMissingRecordingIsNamedAndTheRestIsSavedAndRestored() throws IOException {
        Path backup = temp.resolve("backup.zip");
        terminal.succeed("import", "--patient", "P1", walk, terminal.simulate("second.csv", "--seed 2"));
        try (Workspace workspace = Workspace.snapshot(new WorkspaceFolder(terminal.workspace()))) {
            Path original = workspace.original(workspace.sessions().get(1).contentHash());
            original.toFile().setWritable(true);
            Files.delete(original);
        }
        Terminal other = new Terminal(temp.resolve("other"));

        assertThat(List.of(terminal.run("backup", backup), other.run("restore", backup)))
                .allSatisfy(run -> {
                    assertThat(run.status()).isEqualTo(1);
                    assertThat(run.err()).contains("session 1", "walk.csv");
                });
        assertThat(other.succeed("sessions", "--json").json()).hasSize(2);
        other.succeed("analyze", "--session", 2);
    }
}
