package org.gaitscope.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.FileUtils;
import org.gaitscope.capture.Replays;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.Recordings;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Walker;

/** Drops 1,000 files, every tenth of them junk, into a watched folder, restarting the monitor with each hundred. */
public final class MonitorBenchmark {
    private MonitorBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path root = Files.createTempDirectory("gaitscope-monitor");
        Path folder = Files.createDirectory(root.resolve("in"));
        AtomicInteger handled = new AtomicInteger();
        long start = System.nanoTime();
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(root.resolve("workspace")))) {
            for (int dropped = 0; dropped < 1000; ) {
                try (Monitor monitor = new Monitor(workspace, System.out::println, System.out::println)) {
                    monitor.watch(new FolderWatch(
                            workspace, folder, Duration.ofSeconds(1), news -> handled.incrementAndGet()));
                    for (int end = dropped + 100; dropped < end; dropped++) {
                        Path file = Files.createDirectories(folder.resolve("P" + dropped % 37))
                                .resolve(dropped + ".csv");
                        if (dropped % 10 == 0) {
                            Files.writeString(file, "junk " + dropped);
                        } else {
                            Walks.save(Walks.kinect(Walker.Condition.values()[dropped % 7], Side.LEFT, dropped), file);
                        }
                    }
                    int wanted = dropped;
                    Replays.await(() -> handled.get() >= wanted);
                }
                System.gc();
                System.out.println(handled + " handled, "
                        + (Runtime.getRuntime().totalMemory()
                                        - Runtime.getRuntime().freeMemory()
                                >> 20) + " MB of heap in use");
            }
            assertThat(handled).hasValue(1000);
            assertThat(workspace.sessions().all()).hasSize(900);
            assertThat(Recordings.find(folder.resolve(FolderWatch.SET_ASIDE))).hasSize(200);
        }
        System.out.println("900 sessions and 100 set aside, each once, in "
                + Words.number((System.nanoTime() - start) / 1e9, 0) + " s");
        FileUtils.deleteDirectory(root.toFile());
    }
}
