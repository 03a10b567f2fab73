package org.gaitscope.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.gaitscope.lab.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingDatesTest {
    private static final Instant MADE = Instant.parse("2023-11-14T12:00:00Z");
    private static final LocalDate DAY = LocalDate.ofInstant(MADE, ZoneId.systemDefault());

    @TempDir
    Path temp;

    private Optional<LocalDate> stated(String text) throws IOException {
        return RecordingDates.statedIn(Files.writeString(temp.resolve("walk"), text));
    }

    private Optional<LocalDate> table(String first, String second) throws IOException {
        return stated("1961-05-06,born\nframe,timestamp,head_x,head_y,head_z\n0," + first + ",1,2,3\n1," + second
                + ",1,2,3\n");
    }

    @ParameterizedTest
    @CsvSource({
        "1699963200.00,1699963200.03",
        "1699963200000,1699963200033",
        "1699963200000000000,1699963200033000000",
        "2023-11-14T12:00:00.000Z,2023-11-14T12:00:00.033Z"
    })
    void aTableIsDatedByItsStamps(String first, String second) throws IOException {
        assertThat(table(first, second)).contains(DAY);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0.033",
        "638355600000000000,638355600000333333",
        "1699963200,1699996533",
        "1970-01-02 00:00:00.0,1970-01-02 00:00:00.1",
        "2000-01-01 00:05:00.0,2000-01-01 00:05:00.1",
        "2999-03-04 10:00:00.0,2999-03-04 10:00:00.1",
        "2023-02-30 10:00:00.0,2023-02-30 10:00:00.1"
    })
    void runningTimesAndImpossibleDatesAreRefused(String first, String second) throws IOException {
        assertThat(table(first, second)).isEmpty();
    }

    @Test
    void kinectronStatesItsStart() throws IOException {
        assertThat(stated("[{\"joints\":[],\"record_startime\":" + MADE.toEpochMilli() + "}]"))
                .contains(DAY);
    }

    @Test
    void aVideoIsDatedByItsContainer() throws IOException {
        Path file = temp.resolve("walk.mp4");
        try (FFmpegFrameRecorder video = new FFmpegFrameRecorder(file.toFile(), 64, 64);
                Frame frame = new Frame(64, 64, Frame.DEPTH_UBYTE, 3)) {
            video.setMetadata("creation_time", MADE.toString());
            video.start();
            video.record(frame);
        }
        assertThat(RecordingDates.statedIn(file)).contains(DAY);
    }

    @Test
    void aC3dFileIsDatedByItsTrialAndNotByABirth() throws IOException {
        assertThat(RecordingDates.statedIn(SharedData.path("lab-c3d/BTS.c3d"))).contains(LocalDate.of(2019, 5, 24));
        assertThat(RecordingDates.statedIn(SharedData.path("c3d-format/sample01/Eb015pi.c3d")))
                .isEmpty();
    }
}
