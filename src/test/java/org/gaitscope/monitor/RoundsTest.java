package org.gaitscope.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.clinic.Stations;
import org.gaitscope.clinic.Store;
import org.gaitscope.clinic.ThrowawayServer;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.WorkspaceFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundsTest {
    private static final class SetClock implements Clock {
        private Duration elapsed = Duration.ZERO;

        @Override
        public Instant now() {
            return Instant.EPOCH.plus(elapsed);
        }

        @Override
        public Duration elapsed() {
            return elapsed;
        }
    }

    @TempDir
    Path temp;

    private final SetClock clock = new SetClock();
    private final List<String> news = new ArrayList<>();
    private final List<String> trouble = new ArrayList<>();

    private Rounds rounds(Workspace workspace) {
        return new Rounds(workspace, news::add, trouble::add, true, clock, () -> false);
    }

    @Test
    void theSameTroubleIsToldAgainOnlyAfterHalfAnHour() throws IOException {
        try (Workspace workspace = Workspace.open(new WorkspaceFolder(temp.resolve("workspace")))) {
            Rounds rounds = rounds(workspace);
            FolderWatch watch = new FolderWatch(workspace, temp.resolve("gone"), Duration.ZERO, news::add);
            rounds.look(watch, () -> false);
            clock.elapsed = Duration.ofMinutes(29);
            rounds.look(watch, () -> false);
            assertThat(trouble).singleElement().asString().contains("is not there");
            clock.elapsed = Duration.ofMinutes(31);
            rounds.look(watch, () -> false);
            assertThat(trouble).hasSize(2);
        }
    }

    @Test
    void eachOutageIsToldAndSoIsItsEnd() throws Exception {
        try (Workspace workspace = Workspace.open(Store.SERVER.at(temp))) {
            Rounds rounds = rounds(workspace);
            for (int outages = 1; outages <= 2; outages++) {
                ThrowawayServer.get().kill();
                rounds.mail();
                Stations.awaitBack(workspace);
                rounds.mail();
                assertThat(trouble).hasSize(outages).allMatch(told -> told.contains("back"));
                assertThat(news).hasSize(outages).allMatch(told -> told.startsWith("The server is back"));
            }
        }
    }
}
