package org.gaitscope.lab;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.Textbook;
import org.gaitscope.clinic.Clinics;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.gaitscope.formats.GrowingTable;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.review.LiveWatch;
import org.gaitscope.review.Models;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.gaitscope.wearable.WearableModel;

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

    private static void changes() throws Exception {
        for (int minutes : new int[] {20, 200}) {
            Gait gait = Gait.of(Observer.KINECT.observe(
                    Walker.of(Walker.Condition.NORMAL, null, 1)
                            .lasting(60 * minutes)
                            .walk(30),
                    0.003,
                    1));
            System.out.printf(
                    Locale.ROOT,
                    "Changes in %d minutes: %.2f s; the textbook version %.1f s%n",
                    minutes,
                    seconds(() -> ChangeModel.starter().detect(gait)),
                    minutes > 20 ? Double.NaN : seconds(() -> Textbook.scores(gait)));
        }
    }

    /** What one live decision costs, from the rows in memory to the answer. */
    private static void live(Path folder) throws Exception {
        Function<Walker.Condition, Recording> worn = condition -> Observer.WEARABLE.observe(
                Walker.of(condition, Side.RIGHT, 1).lasting(120).walk(20), 0.003, 1);
        Training training = Models.training(Method.WEARABLE);
        EnumSet.range(Walker.Condition.NORMAL, Walker.Condition.LEG_PAIN)
                .forEach(condition -> training.add(
                        new Manifest.Entry(folder, "p", Words.id(condition), null, "", null),
                        Gait.of(worn.apply(condition))));
        System.out.printf(
                Locale.ROOT,
                "Training a wearable model on 8 minutes: %.1f s%n",
                seconds(() -> training.train(Progress.SILENT)));
        WearableModel model = (WearableModel) training.train(Progress.SILENT);
        LiveWatch watch = new LiveWatch(Reviewer.starter());
        for (Recording source : List.of(
                worn.apply(Walker.Condition.NORMAL),
                Observer.KINECT.observe(
                        Walker.of(Walker.Condition.NORMAL, null, 1).lasting(120).walk(30), 0.003, 1))) {
            List<String> lines = Files.readAllLines(Walks.save(source, folder.resolve("live.csv")));
            GrowingTable table = new GrowingTable(List.of(lines.get(0).split(",")));
            double[] delaysMs = new double[source.frames()];
            for (int frame = 0; frame < source.frames(); frame++) {
                double timeS = source.timeS(frame);
                long start = System.nanoTime();
                table.append(
                        timeS,
                        Stream.of(lines.get(frame + 1).split(","))
                                .mapToDouble(Double::parseDouble)
                                .toArray());
                table.recent().map(recent -> source.isWearable() ? model.now(recent) : watch.look(recent, timeS));
                delaysMs[frame] = (System.nanoTime() - start) / 1e6;
            }
            System.out.printf(
                    Locale.ROOT,
                    "A live decision on %s: 95 %% within %.0f ms%n",
                    source.isWearable() ? "a wearable" : "a skeleton",
                    Series.percentile(delaysMs, 95));
        }
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("gaitscope-benchmark");
        for (int frames : new int[] {86_400, 864_000}) {
            table(folder.resolve("table.csv"), frames);
        }
        changes();
        live(folder);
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
