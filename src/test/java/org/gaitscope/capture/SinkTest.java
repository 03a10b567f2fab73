package org.gaitscope.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.gaitscope.motion.Recording;
import org.junit.jupiter.api.Test;

class SinkTest {
    private final Sink sink = new Sink(() -> 0);

    private void send(int sample) throws IOException {
        double timeS = sample / 20.0;
        sink.row(
                Feed.Output.SENSORS,
                List.of("time_s", "left_foot_gyro_x", "left_foot_gyro_y", "left_foot_gyro_z"),
                timeS,
                new double[] {timeS, Math.sin(sample), Math.cos(sample), Math.sin(2 * sample)});
    }

    @Test
    void theLastSecondsAreReadAgainOnlyAfterANewRow() throws IOException {
        assertThat(sink.recent()).isEmpty();
        for (int sample = 0; sample < 40; sample++) {
            send(sample);
        }
        Recording first = sink.recent().orElseThrow();
        assertThat(sink.recent()).containsSame(first);
        send(40);
        assertThat(sink.recent().orElseThrow().frames()).isEqualTo(first.frames() + 1);
    }
}
