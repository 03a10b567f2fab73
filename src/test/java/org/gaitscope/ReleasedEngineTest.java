package org.gaitscope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import org.gaitscope.lab.EngineSurface;
import org.gaitscope.lab.Released;
import org.junit.jupiter.api.Test;

class ReleasedEngineTest {
    /** An interface as it might be released. */
    public interface Before {
        int kept();

        int widened(int value);
    }

    /** The same after careless changes. */
    public interface After {
        int kept();

        int widened(long value);

        void added();
    }

    @Test
    void everyReleasedClassAndMemberIsStillThere() throws IOException {
        assertThat(Released.ENGINE.brokenBy(EngineSurface.signatures())).isEmpty();
    }

    @Test
    void noReleasedFixtureOrMigrationHasChanged() throws IOException {
        assertThat(Released.FROZEN_FILES.brokenBy(EngineSurface.frozenFiles())).isEmpty();
    }

    @Test
    void noPublicSignatureNamesAnInternalClass() {
        assertThat(EngineSurface.signatures()).noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void aMemberThatGoesIsNamed() throws IOException {
        Set<String> present = EngineSurface.signatures();
        present.removeIf(signature -> signature.startsWith("motion.Interval durationS"));
        assertThat(Released.ENGINE.brokenBy(present)).containsExactly("motion.Interval durationS(): double");
    }

    @Test
    void aChangedParameterAndAFurtherAbstractMethodAreBreaks() {
        Set<String> gone = facts(Before.class);
        gone.removeAll(facts(After.class));
        assertThat(gone).containsExactlyInAnyOrder("widened(int): int", "is extended by implementing [kept, widened]");
    }

    private static Set<String> facts(Class<?> type) {
        return EngineSurface.signatures(type).stream()
                .map(signature -> signature.split(" ", 2)[1])
                .collect(Collectors.toSet());
    }
}
