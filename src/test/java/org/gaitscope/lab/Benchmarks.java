package org.gaitscope.lab;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.Recording;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Times whole operations of a second or so, for which a stopwatch is enough: the best of three runs. */
public final class Benchmarks {
    private Benchmarks() {}

    private static double seconds(Callable<?> work) throws Exception {
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < 3; run++) {
            long start = System.nanoTime();
            work.call();
            best = Math.min(best, (System.nanoTime() - start) / 1e9);
        }
        return best;
    }

    private static void table(Path file, int frames) throws Exception {
        List<String> lines = Files.readAllLines(Walks.save(
                Observer.KINECT.observe(
                        Walker.of(Walker.Condition.NORMAL, null, 1)
                                .lasting(frames / 30.0)
                                .walk(30),
                        0.003,
                        1),
                file));
        int count = lines.size() - 1;
        lines.clear();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        double readS = seconds(() -> Recordings.read(file));
        double allocatedMb = (threads.getCurrentThreadAllocatedBytes() - before) / 3e6;
        Recording recording = Recordings.read(file);
        System.out.printf(
                Locale.ROOT,
                "%,d frames, %.0f MB: read in %.2f s (%.0f MB/s, %.0f MB allocated), reviewed in %.2f s%n",
                count,
                Files.size(file) / 1e6,
                readS,
                Files.size(file) / 1e6 / readS,
                allocatedMb,
                seconds(() -> Reviewer.starter().review(recording, GaitOptions.NONE)));
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("gaitscope-benchmark");
        for (int frames : new int[] {86_400, 864_000}) {
            table(folder.resolve("table.csv"), frames);
        }
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(folder.resolve("workspace")))) {
            Clinics.crowd(workspace, 2000);
            System.out.printf(
                    Locale.ROOT,
                    "2,000 patients, 20,000 sessions: listing all %.0f ms, a search %.0f ms, opening a patient %.0f ms%n",
                    1000 * seconds(() -> workspace.patients().search("")),
                    1000 * seconds(() -> workspace.patients().search("name 9a")),
                    1000
                            * seconds(() -> {
                                for (Session session : workspace.sessions().of(1000)) {
                                    workspace.annotations().of(session.id());
                                }
                                return workspace.audit().of(1000);
                            }));
        }
        FileUtils.deleteDirectory(folder.toFile());
    }
}
