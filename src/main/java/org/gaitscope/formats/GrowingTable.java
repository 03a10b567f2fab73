package org.gaitscope.formats;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.gaitscope.formats.internal.body.RecordingAssembler;
import org.gaitscope.formats.internal.sensors.SensorAssembler;
import org.gaitscope.formats.internal.sensors.SensorTable;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.formats.internal.text.TableReader;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * A recording that is written while it is made. Each row reaches the system at once and the disk within a second, and
 * the readers take a table that stops anywhere. Its last seconds are read by those same readers, so live and stored agree.
 */
public final class GrowingTable implements Closeable {
    private static final double RECENT_S = 8;
    private static final int MOST_RECENT_ROWS = 4000;

    private record Row(double timeS, String text) {}

    private final String header;
    private final Deque<Row> recent = new ArrayDeque<>();
    private @Nullable FileOutputStream out;
    private double forcedAtS;

    public GrowingTable(List<String> columns) {
        header = String.join(",", columns) + "\n";
    }

    /** Rows are kept in the file from now on. */
    public synchronized void keepIn(Path file) throws IOException {
        close();
        out = new FileOutputStream(file.toFile());
        out.write(header.getBytes(StandardCharsets.UTF_8));
    }

    public synchronized void append(double timeS, double[] values) throws IOException {
        StringJoiner row = new StringJoiner(",", "", "\n");
        for (double value : values) {
            int decimals = value == Math.rint(value) ? 0 : 5;
            row.add(Double.isFinite(value) ? Words.number(value, decimals) : "");
        }
        recent.add(new Row(timeS, row.toString()));
        while (recent.getFirst().timeS < timeS - RECENT_S || recent.size() > MOST_RECENT_ROWS) {
            recent.removeFirst();
        }
        if (out != null) {
            out.write(row.toString().getBytes(StandardCharsets.UTF_8));
            if (timeS - forcedAtS > 1) {
                out.getFD().sync();
                forcedAtS = timeS;
            }
        }
    }

    /** Empty until the rows hold something to measure. */
    public Optional<Recording> recent() {
        StringBuilder text = new StringBuilder(header);
        synchronized (this) {
            recent.forEach(row -> text.append(row.text));
        }
        Path name = Path.of("live");
        try (Lines lines = new Lines(name, new StringReader(text.toString()))) {
            return Optional.of((SensorTable.recognises(name, lines.peek(1))
                            ? new SensorAssembler(ReadOptions.AUTOMATIC).of(List.of(SensorTable.read(name, lines)))
                            : new RecordingAssembler(TableReader.read(name, lines), ReadOptions.AUTOMATIC).reading())
                    .recording());
        } catch (IOException nothingYet) {
            return Optional.empty();
        }
    }

    /** Ends the file; the recent rows go on. */
    @Override
    public synchronized void close() throws IOException {
        try (FileOutputStream open = out) {
            out = null;
            if (open != null) {
                open.getFD().sync();
            }
        }
    }
}
