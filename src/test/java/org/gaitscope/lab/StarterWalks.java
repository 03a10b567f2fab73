package org.gaitscope.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Recording;
import org.jspecify.annotations.Nullable;

/** The labelled walks that the starters are fitted to and tested on. */
public final class StarterWalks {
    /** A walk, named by the collection it comes from. */
    public record Walk(
            String source,
            String person,
            String label,
            @Nullable Laterality side,
            Recording recording) {}

    private StarterWalks() {}

    public static List<Walk> listed(String folder) {
        return listed(folder, label -> true);
    }

    static List<Walk> listed(String folder, Predicate<String> labelled) {
        try {
            return Manifest.read(SharedData.path(folder + "/manifest.csv")).stream()
                    .filter(entry -> labelled.test(entry.label()))
                    .map(entry -> new Walk(
                            folder,
                            folder + entry.person(),
                            entry.label(),
                            entry.side(),
                            SharedData.read(entry.file())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Stream<Walk> unlisted(String folder, String pattern, String label) {
        return SharedData.files(folder, pattern).stream()
                .map(file -> new Walk(folder, SharedData.personOf(file), label, null, SharedData.read(file)));
    }
}
