package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.gaitscope.lab.Tripod;
import org.gaitscope.lab.Walks;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
    @TempDir
    Path temp;

    private static List<CSVRecord> rows(Terminal.Run run) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(run.out()))
                .getRecords();
    }

    @Test
    void anObliqueWalkIsToldWithItsAngleAdviceAndUncertainty() throws IOException {
        Path film = Walks.save(
                new Tripod(45, 5, 1.4, 3, 1300)
                        .film(
                                Walker.of(Walker.Condition.NORMAL, null, 5)
                                        .lasting(4.5)
                                        .walk(30),
                                1.5,
                                new Random(1)),
                temp.resolve("film.csv"));
        Terminal terminal = new Terminal(temp);
        assertThat(terminal.succeed("analyze", "--height", 1.72, film).out())
                .contains("oblique view, camera ", "To film better: ")
                .containsPattern("Speed +[0-9.]+ ± [0-9.]+ m/s");
        CSVRecord row = rows(terminal.succeed("analyze", "--csv", "--height", 1.72, film))
                .get(0);
        assertThat(Double.parseDouble(row.get("camera_yaw_deg"))).isCloseTo(45, within(10.0));
        assertThat(Double.parseDouble(row.get("speed_m_s_uncertainty"))).isBetween(0.02, 0.4);
    }

    @Test
    void anUnreadableFolderFailsByItself() throws IOException {
        Terminal terminal = new Terminal(temp);
        Path closed = Files.createDirectories(temp.resolve("walks/closed"));
        terminal.simulate("walks/walk.csv", "--seconds 6");
        try {
            assumeTrue(
                    closed.toFile().setReadable(false, false) && !Files.isReadable(closed),
                    "This user can read any folder");
            Terminal.Run run = terminal.run("analyze", "--csv", temp.resolve("walks"));
            assertThat(run.status()).isOne();
            List<CSVRecord> rows = rows(run);
            assertThat(rows.get(0).get("error")).contains("closed");
            assertThat(rows.get(1).get("speed_m_s")).isNotEmpty();
        } finally {
            closed.toFile().setReadable(true);
        }
    }
}
