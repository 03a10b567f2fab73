package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    /** A command that now requires fewer arguments still takes every line that it took before. */
    private static List<String> brokenBy(Set<String> present) throws IOException {
        return Released.COMMANDS.brokenBy(present).stream()
                .filter(promise -> present.stream().noneMatch(fact -> needsNoMore(fact, promise)))
                .toList();
    }

    private static boolean needsNoMore(String fact, String promise) {
        Pattern needs = Pattern.compile("(.*) needs \\[(.*)]");
        Matcher now = needs.matcher(fact);
        Matcher before = needs.matcher(promise);
        if (!now.matches() || !before.matches() || !now.group(1).equals(before.group(1))) {
            return false;
        }
        List<String> allowed = new ArrayList<>(List.of(before.group(2).split(", ")));
        return now.group(2).isEmpty() || Stream.of(now.group(2).split(", ")).allMatch(allowed::remove);
    }

    @Test
    void everyReleasedFieldIsStillPrintedAndOneThatGoesIsNamed(@TempDir Path temp) throws IOException {
        Set<String> present = CommandSurface.jsonFields(new Terminal(temp));
        assertThat(Released.JSON.brokenBy(present)).isEmpty();

        present.removeIf(field -> field.contains(".events[].time_s"));
        assertThat(Released.JSON.brokenBy(present)).containsExactly("analyze .events[].time_s number");
    }
}
