package org.gaitscope.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.Walks;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkerClustersTest {
    private static final Recording WALK = Walks.normal();
    private static final Recording FROM_CLUSTERS = new Recording(
            new Source("c3d", Sensor.MARKERS, true, true), WALK.timesS(), WALK.body(), List.of(), List.of());

    @TempDir
    Path folder;

    private static Optional<Finding> obstacle(Recording recording) {
        return Fitness.obstacle(Method.HEALTH, Gait.of(recording));
    }

    private Recording exportedAndRead(Recording recording, String format) throws IOException {
        Path file = folder.resolve("walk." + format);
        switch (format) {
            case "c3d" -> new MarkerWriter(recording).writeC3d(file);
            case "trc" -> new MarkerWriter(recording).writeTrc(file);
            default -> CsvWriter.write(recording, file);
        }
        return Recordings.read(file);
    }

    @Test
    void theSourceDecidesWhetherAGaitIsJudgedAndNotTheWarning() {
        assertThat(obstacle(FROM_CLUSTERS)).get().asString().contains("marker clusters");
        assertThat(obstacle(WALK.withWarning(Recording.FROM_CLUSTERS))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "trc", "c3d"})
    void anExportStillSaysThatItsJointsCameFromClusters(String format) throws IOException {
        Recording read = exportedAndRead(FROM_CLUSTERS, format);
        assertThat(read.source().fromClusters()).isTrue();
        assertThat(read.warnings()).containsOnlyOnce(Recording.FROM_CLUSTERS);
        assertThat(obstacle(read)).get().asString().contains("marker clusters");
        assertThat(exportedAndRead(WALK, format).source().fromClusters()).isFalse();
    }
}
