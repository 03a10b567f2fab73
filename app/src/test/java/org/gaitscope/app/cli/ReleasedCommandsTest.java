package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.gaitscope.lab.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedCommandsTest {
    @Test
    void everyReleasedCommandAndFlagIsStillThereAndOneThatGoesIsNamed() throws IOException {
        Set<String> present = CommandSurface.commands();
        assertThat(Released.COMMANDS.brokenBy(present)).isEmpty();

        present.removeIf(fact -> fact.contains("--detect-events"));
        assertThat(Released.COMMANDS.brokenBy(present)).containsExactly("analyze --detect-events");
    }

    @Test
    void everyReleasedFieldIsStillPrintedAndOneThatGoesIsNamed(@TempDir Path temp) throws IOException {
        Set<String> present = CommandSurface.jsonFields(new Terminal(temp));
        assertThat(Released.JSON.brokenBy(present)).isEmpty();

        present.removeIf(field -> field.contains(".events[].time_s"));
        assertThat(Released.JSON.brokenBy(present)).containsExactly("analyze .events[].time_s number");
    }
}
