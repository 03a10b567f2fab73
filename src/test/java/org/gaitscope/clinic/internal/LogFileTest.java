package org.gaitscope.clinic.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.gaitscope.clinic.WorkspaceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LogFileTest {
    private static final Logger LOG = LoggerFactory.getLogger(LogFileTest.class);

    @TempDir
    Path temp;

    @Test
    void anErrorIsToldByKindAndPlaceAndNamesNobody() throws IOException {
        WorkspaceFolder folder = new WorkspaceFolder(temp);
        try (LogFile log = new LogFile(folder)) {
            LOG.warn(
                    "Session {} of {} failed",
                    7,
                    "Secret",
                    new UncheckedIOException("Secret", new NoSuchFileException("Secret.csv")));
            LoggerFactory.getLogger("some.library").error("Secret");
        }
        assertThat(LogFile.diagnostics(folder))
                .contains("Java ", "Session 7 of (withheld) failed", "NoSuchFileException", "LogFileTest.java:")
                .doesNotContain("Secret", temp.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "100%d (old) {é}"})
    void theLogRollsAndStaysBounded(String name) {
        try (LogFile log = new LogFile(new WorkspaceFolder(temp.resolve(name)))) {
            for (int i = 0; i < 600; i++) {
                LOG.info("x".repeat(10_000));
            }
        }
        assertThat(temp.resolve(name).resolve("logs").toFile().listFiles())
                .allMatch(file -> file.length() < 1_100_000)
                .extracting(File::getName)
                .containsExactlyInAnyOrder("gaitscope.log", "gaitscope.log.1", "gaitscope.log.2", "gaitscope.log.3");
    }
}
