package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;

/** A shared workspace under load, with a large recording, and through crashes. The server and all stations run on this machine. */
public final class ServerBenchmark {
    private static final int PATIENTS = 2000;
    private static final int STATIONS = 10;
    private static final int USES = 100;
    /** Far less than a person takes between two clicks. */
    private static final int PAUSE_MS = 100;

    private ServerBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        ThrowawayServer.get().behaveAsInAClinic();
        Path temp = Files.createTempDirectory("gaitscope-server-benchmark");
        try {
            load(temp.resolve("load"));
            Server server = ThrowawayServer.get().newDatabase();
            Process small = Crashes.java(temp, LargeRecording.class, temp, server.address());
            small.inputReader().lines().forEach(System.out::println);
            assertThat(small.waitFor()).isZero();
            crashes(temp.resolve("crashes"));
        } finally {
            FileUtils.deleteDirectory(temp.toFile());
        }
    }

    private static void load(Path temp) throws Exception {
        Server server = ThrowawayServer.get().newDatabase();
        try (Workspace local = Workspace.open(new WorkspaceFolder(temp.resolve("own")))) {
            Clinics.crowd(local, PATIENTS + 1);
            long start = System.nanoTime();
            Sharing.share(local, server, Progress.SILENT);
            System.out.printf(
                    Locale.ROOT,
                    "Sharing %d sessions: %.1f s%n",
                    local.sessions().all().size(),
                    msSince(start) / 1000);
        }
        Map<String, List<Double>> times = new ConcurrentSkipListMap<>();
        List<Callable<Boolean>> stations = IntStream.range(0, STATIONS)
                .<Callable<Boolean>>mapToObj(number -> () -> work(
                        new WorkspaceFolder(temp.resolve("station" + number)).stationOf(server),
                        new Random(number),
                        times))
                .toList();
        ExecutorService threads = Executors.newCachedThreadPool();
        for (Future<Boolean> station : threads.invokeAll(stations)) {
            station.get();
        }
        threads.shutdown();
        times.forEach((what, all) -> {
            List<Double> sorted = all.stream().sorted().toList();
            System.out.printf(
                    Locale.ROOT,
                    "%s, %d stations at once: median %.0f ms, 99th percentile %.0f ms, slowest %.0f ms%n",
                    what,
                    STATIONS,
                    sorted.get(sorted.size() / 2),
                    sorted.get(sorted.size() * 99 / 100),
                    sorted.get(sorted.size() - 1));
        });
    }

    /** What the window does for each, with its look for new alarms in between. */
    private static boolean work(WorkspaceFolder folder, Random random, Map<String, List<Double>> times)
            throws IOException, InterruptedException {
        try (Workspace workspace = Workspace.open(folder)) {
            for (int use = 0; use < USES; use++) {
                Thread.sleep(random.nextInt(2 * PAUSE_MS));
                String typed = "P" + (1 + random.nextInt(PATIENTS));
                long id = timed("Search", times, () -> workspace.patients().search(typed))
                        .get(0)
                        .id();
                List<Session> sessions = timed("Opening a patient", times, () -> open(workspace, id));
                timed(
                        "Saving an annotation",
                        times,
                        () -> Clinics.annotate(workspace, sessions.get(0), Mark.interval("stop", new Interval(0, 1))));
                workspace.catchUp();
                workspace.alarms().unreviewedCount();
            }
        }
        return true;
    }

    private static List<Session> open(Workspace workspace, long patientId) throws IOException {
        workspace.patients().search("");
        workspace.alarms().unreviewed(patientId);
        workspace.audit().of(patientId);
        List<Session> sessions = workspace.sessions().of(patientId);
        for (Session session : sessions) {
            workspace.annotations().of(session.id());
        }
        return sessions;
    }

    private static <T> T timed(String what, Map<String, List<Double>> times, Database.Work<T> work) throws IOException {
        long start = System.nanoTime();
        T result = work.run();
        times.computeIfAbsent(what, unused -> Collections.synchronizedList(new ArrayList<>()))
                .add(msSince(start));
        return result;
    }

    private static double msSince(long startNs) {
        return (System.nanoTime() - startNs) / 1e6;
    }

    /** Runs in a process with little memory. Random bytes stand for the video, since neither can be compressed. */
    static final class LargeRecording {
        private LargeRecording() {}

        public static void main(String[] arguments) throws IOException {
            ThrowawayServer.get().behaveAsInAClinic();
            Server server = Server.at(arguments[1]).withPassword(ThrowawayServer.PASSWORD);
            try (Workspace gym = Workspace.open(new WorkspaceFolder(Path.of(arguments[0], "gym")).stationOf(server));
                    Workspace office =
                            Workspace.open(new WorkspaceFolder(Path.of(arguments[0], "office")).stationOf(server));
                    Originals.Staged staged = gym.originals.stage(out -> {
                        byte[] megabyte = new byte[1 << 20];
                        for (int i = 0; i < 1024; i++) {
                            new Random(i).nextBytes(megabyte);
                            out.write(megabyte);
                        }
                    })) {
                long start = System.nanoTime();
                gym.originals.prepare(gym.database, staged);
                gym.originals.keep(staged);
                double inS = msSince(start) / 1000;
                Path fetched = office.original(staged.hash());
                double outS = msSince(start) / 1000 - inS;
                assertThat(SafeFiles.hash(fetched)).isEqualTo(staged.hash());
                System.out.printf(
                        Locale.ROOT,
                        "1 GB under a heap of %d MB: in %.0f s, out %.0f s, unchanged%n",
                        Runtime.getRuntime().maxMemory() >> 20,
                        inS,
                        outS);
            }
        }
    }

    private static void crashes(Path temp) throws IOException, InterruptedException {
        Random random = new Random(1);
        try (Stations stations = Stations.in(temp)) {
            int acknowledged = 0;
            for (int round = 0; round < 120; round++) {
                acknowledged += SharedCrashes.round(stations.gym(), 2, round % 6 == 5, random);
            }
            assertThat(stations.gym().verify(Progress.SILENT)).isEmpty();
            System.out.println("200 kills of stations and 20 of the server; all " + acknowledged
                    + " acknowledged writes were there, and the workspace is sound.");
        }
    }
}
