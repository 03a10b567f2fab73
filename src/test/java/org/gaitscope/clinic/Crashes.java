package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;

/** Kills a process of our own at random moments while it writes, and checks that all it had acknowledged is there. */
public final class Crashes {
    /** What the killed process is doing. */
    enum Work {
        ANNOTATE,
        IMPORT,
        MIGRATE
    }

    private static final String SLOW_MIGRATION = """
            CREATE TABLE filler (n INTEGER, padding BLOB);
            WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 60000) INSERT INTO filler SELECT n, randomblob(200) FROM up;
            UPDATE patient SET notes = 'migrated';
            """;

    private Crashes() {}

    /** The process that gets killed. Each line it prints acknowledges one thing. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) throws IOException {
            WorkspaceFolder folder = new WorkspaceFolder(Path.of(arguments[0]));
            Work work = Work.valueOf(arguments[1]);
            try (Workspace workspace = Workspace.open(folder)) {
                for (int i = 0; work != Work.MIGRATE; i++) {
                    Session session = work == Work.IMPORT
                            ? Clinics.take(workspace, "p", i + 1)
                            : workspace.sessions().get(1);
                    Annotation annotation =
                            Clinics.annotate(workspace, session, Mark.interval("n" + i, new Interval(0, 1)));
                    System.out.println(session.id() + " " + annotation.uid());
                }
            }
            System.out.println("0 ready");
            new Workspace(folder, next()).close();
        }
    }

    private static Schema next() throws IOException {
        return new Schema(Stream.concat(Schema.current().migrations().stream(), Stream.of(SLOW_MIGRATION))
                .toList());
    }

    static Process start(Path root, Work work) throws IOException {
        return java(root.getParent(), Victim.class, root, work);
    }

    /** A process with little memory, which leaves its temporary files in that folder. */
    static Process java(Path scratch, Class<?> main, Object... arguments) throws IOException {
        return new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-XX:TieredStopAtLevel=1",
                                        "-Xmx256m",
                                        "-Dorg.sqlite.tmpdir=" + scratch,
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        main.getName()),
                                Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Returns how many writes were acknowledged. */
    static int killOnce(Path root, Work work, Random random) throws IOException, InterruptedException {
        WorkspaceFolder folder = new WorkspaceFolder(root);
        try (Workspace workspace = Workspace.open(folder)) {
            Clinics.annotate(workspace, Clinics.take(workspace, "p", 0), Mark.interval("before", new Interval(0, 1)));
        }
        Process victim = start(root, work);
        List<String> acknowledged = new ArrayList<>();
        try (BufferedReader said = victim.inputReader()) {
            acknowledged.add(said.readLine());
            Thread.sleep(random.nextInt(300));
            victim.toHandle().destroyForcibly();
            victim.waitFor();
            said.lines().forEach(acknowledged::add);
        }
        try (Workspace workspace = new Workspace(folder, work == Work.MIGRATE ? next() : Schema.current())) {
            assertThat(workspace.verify(Progress.SILENT)).isEmpty();
            assertThat(workspace.annotations().of(1).get(0).mark().label()).isEqualTo("before");
            if (work == Work.MIGRATE) {
                assertThat(workspace.database.number("SELECT count(*) FROM filler"))
                        .isEqualTo(60_000);
                assertThat(folder.layout()
                                .backups()
                                .resolve("before-schema-" + next().migrations().size() + ".db"))
                        .exists();
                return 0;
            }
            assertThat(workspace.database.texts("SELECT session_id || ' ' || uid FROM annotation"))
                    .containsAll(acknowledged);
        }
        return acknowledged.size();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Random random = new Random(1);
        int acknowledged = 0;
        for (int round = 0; round < 200; round++) {
            Path folder = Files.createTempDirectory("gaitscope-soak");
            acknowledged += killOnce(folder.resolve("workspace"), Work.values()[round % 3], random);
            FileUtils.deleteDirectory(folder.toFile());
        }
        System.out.println(
                "200 kills; all " + acknowledged + " acknowledged writes were there, and every workspace was sound.");
        Soak.main(arguments);
    }
}
