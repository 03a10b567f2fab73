package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.gaitscope.capture.RecordingDates;

/** A recording's date, and where it came from. */
record Dating(LocalDate date, Session.DateFrom from) {
    /** What the recording states, else its file's time. */
    static Dating of(Path file) throws IOException {
        Optional<LocalDate> stated = RecordingDates.statedIn(file);
        return stated.isPresent()
                ? new Dating(stated.get(), Session.DateFrom.RECORDING)
                : new Dating(lastChanged(file), Session.DateFrom.FILE);
    }

    /** A live take's, from a file that was written once, as it began. */
    static Dating ofTake(Path writtenAtStart) throws IOException {
        return new Dating(lastChanged(writtenAtStart), Session.DateFrom.RECORDING);
    }

    private static LocalDate lastChanged(Path file) throws IOException {
        return LocalDate.ofInstant(Files.getLastModifiedTime(file).toInstant(), ZoneId.systemDefault());
    }
}
