package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.motion.Progress;

/**
 * Estimates each public video once for all the tests of a run. {@code ./check} names a fresh folder for all its processes; without
 * that, each process has its own.
 */
public final class SharedSkeletons {
    private static final Path FOLDER = folder();

    private SharedSkeletons() {}

    private static Path folder() {
        String named = System.getenv("GAITSCOPE_TEST_SKELETONS");
        try {
            if (named != null) {
                return Files.createDirectories(Path.of(named));
            }
            Path own = Files.createTempDirectory("gaitscope-skeletons");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(own.toFile())));
            return own;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path cacheOf(Path video) {
        return FOLDER.resolve(video.getFileName());
    }

    /** Waits for any other process that is estimating this video. */
    static Reading open(Path video) throws IOException {
        Path cache = Files.createDirectories(cacheOf(video));
        try (FileChannel turn =
                FileChannel.open(Path.of(cache + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            return new Opener(List.of(), cache, true).open(video, ReadOptions.AUTOMATIC, Progress.SILENT);
        }
    }

    /** Leaves the workspace as if it had opened this video before. */
    public static void lend(Path video, WorkspaceFolder workspace) throws IOException {
        open(video);
        FileUtils.copyDirectory(
                cacheOf(video).toFile(),
                requireNonNull(workspace.opener(true).cache()).toFile());
    }
}
