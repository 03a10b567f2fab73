package org.gaitscope.clinic.internal.safekeeping;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a backup or a restore came to.
 *
 * @param kept the new name of the file that it would have replaced
 * @param faults what it had to do without
 * @param warning says so if the backup was another workspace's
 */
public record Result(
        @Nullable Path kept, List<String> faults, @Nullable String warning) {}
