package org.gaitscope.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.lab.Walks;
import org.junit.jupiter.api.Test;

class AssumedRateTest extends WindowTest {
    @Test
    void oneClickCorrectsAnAssumedRate() throws IOException {
        Path file = Walks.save(Walks.normal().resampled(100), temp.resolve("walk.csv"));
        open(Files.writeString(file, Files.readString(file).replaceAll("(?m)^[^,]*,", "")));
        await(() -> shows("#assumed-rate"));
        clickOn("#rate-100");
        await(() -> !shows("#assumed-rate"));
        awaitText("#level", "NOTHING FOUND");
        assertThat(shows("#slow-motion")).isFalse();
    }
}
