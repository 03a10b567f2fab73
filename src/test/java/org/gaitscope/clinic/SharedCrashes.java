package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.gaitscope.clinic.internal.store.OutageException;
import org.gaitscope.motion.Interval;

/** Kills stations of our own, or their server, while they write, and checks that all they had acknowledged is there. */
final class SharedCrashes {
    private SharedCrashes() {}

    /** A station that imports and annotates until it is stopped. Each line it prints acknowledges one of each. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] arguments) throws IOException {
            try (Workspace workspace =
                    Workspace.open(new WorkspaceFolder(Files.createDirectories(Path.of(arguments[0])))
                            .stationOf(Server.at(arguments[1]).withPassword(ThrowawayServer.PASSWORD)))) {
                for (long seed = Long.parseLong(arguments[2]); ; seed++) {
                    Session session = Clinics.take(workspace, "p" + seed % 7, seed);
                    for (int i = 0; session != null && i < 20; i++) {
                        System.out.println(session.id() + " "
                                + Clinics.annotate(workspace, session, Mark.interval("n" + i, new Interval(0, 1)))
                                        .uid());
                    }
                    workspace.catchUp();
                }
            } catch (OutageException expected) {
                System.exit(0);
            }
        }
    }

    /** Returns how many writes were acknowledged. */
    static int round(Workspace witness, int stations, boolean ofServer, Random random)
            throws IOException, InterruptedException {
        Path home = witness.folder().own().root();
        List<Process> victims = new ArrayList<>();
        for (int i = 0; i < stations; i++) {
            victims.add(Crashes.java(
                    home.getParent(),
                    Victim.class,
                    home.resolveSibling("victim" + i).resolve("station"),
                    witness.folder().title(),
                    random.nextInt(1_000_000)));
        }
        List<String> acknowledged = new ArrayList<>();
        for (Process victim : victims) {
            acknowledged.add(victim.inputReader().readLine());
        }
        for (Process victim : victims) {
            Thread.sleep(random.nextInt(300));
            if (ofServer) {
                ThrowawayServer.get().kill();
            } else {
                victim.toHandle().destroyForcibly();
            }
        }
        for (Process victim : victims) {
            victim.inputReader().lines().forEach(acknowledged::add);
            victim.waitFor();
        }
        Stations.awaitBack(witness);
        assertThat(Set.copyOf(witness.database.texts("SELECT session_id || ' ' || uid FROM annotation"))
                        .containsAll(acknowledged))
                .as("all that was acknowledged is stored")
                .isTrue();
        return acknowledged.size();
    }
}
