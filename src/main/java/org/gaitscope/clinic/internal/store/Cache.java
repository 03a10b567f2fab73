package org.gaitscope.clinic.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A station's copies of recordings from the server. Those unused for longest go when there are too many. */
public record Cache(Path folder, long mostBytes) {
    private static final long USUAL_MB = 2048;

    /** Of the size in GAITSCOPE_CACHE_MB, if that is set. */
    public Cache(Path folder) {
        this(
                folder,
                Optional.ofNullable(System.getenv("GAITSCOPE_CACHE_MB"))
                                .filter(size -> size.matches("\\d{1,9}"))
                                .map(Long::valueOf)
                                .orElse(USUAL_MB)
                        << 20);
    }

    /** The file in use stays even if it alone is too large. */
    public void used(Path file) throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
        // As a File, one that another process has just removed has no size and raises no error.
        List<File> others = Folders.list(folder).stream()
                .filter(other -> !other.equals(file))
                .map(Path::toFile)
                .toList();
        // One that a wrong clock dated ahead would otherwise never go.
        long now = System.currentTimeMillis();
        Map<File, Long> usedAt = others.stream()
                .collect(Collectors.toMap(
                        Function.identity(), other -> other.lastModified() > now ? 0 : other.lastModified()));
        long bytes = Files.size(file) + others.stream().mapToLong(File::length).sum();
        for (File oldest : others.stream()
                .sorted(Comparator.comparingLong(other -> usedAt.getOrDefault(other, 0L)))
                .toList()) {
            long size = oldest.length();
            if (bytes > mostBytes && oldest.delete()) {
                bytes -= size;
            }
        }
    }
}
