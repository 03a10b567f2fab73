package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.gaitscope.lab.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedCommandsTest {
    @Test
    void everyReleasedCommandAndFlagIsStillThereAndOneThatGoesIsNamed() throws IOException {
        Set<String> present = CommandSurface.commands();
        assertThat(brokenBy(present)).isEmpty();

        present.removeIf(fact -> fact.contains("--detect-events"));
        assertThat(brokenBy(present)).containsExactly("analyze --detect-events");
    }

    @Test
    void aCommandMayNotComeToNeedMore() throws IOException {
        Set<String> present = CommandSurface.commands();
        present.remove("analyze needs []");
        present.add("analyze needs [--csv, a parameter]");
        assertThat(brokenBy(present)).contains("analyze needs [a parameter]");
    }

    /** A command that now requires no argument still takes every line that it took before. */
    private static List<String> brokenBy(Set<String> present) throws IOException {
        return Released.COMMANDS.brokenBy(present).stream()
                .filter(promise -> !present.contains(promise.replaceFirst(" needs \\[.*", " needs []")))
                .toList();
    }

    @Test
    void everyReleasedFieldIsStillPrintedAndOneThatGoesIsNamed(@TempDir Path temp) throws IOException {
        Set<String> present = CommandSurface.jsonFields(new Terminal(temp));
        assertThat(Released.JSON.brokenBy(present)).isEmpty();

        present.removeIf(field -> field.contains(".events[].time_s"));
        assertThat(Released.JSON.brokenBy(present)).containsExactly("analyze .events[].time_s number");
    }
}
