package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.capture.internal.Waits;
import org.gaitscope.capture.internal.live.DeviceClock;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/** A wearable on a serial port. It sends a line of channel names, then lines of numbers; docs/wearables.md has the protocol. */
public final class SerialFeed implements Feed {
    private static final int BAUD = 115_200;
    private static final int LONGEST_LINE = 4096;
    private static final int READ_TIMEOUT_MS = 100;
    private static final double POLL_S = 0.005;
    /** A port that is silent for so long is opened again. Chosen by hand. */
    private static final double SILENT_AFTER_S = 3;

    private static final double RETRY_S = 0.2;
    /** A device that has not named its channels is asked again after so many lines: a second at 20 Hz. */
    private static final int LINES_PER_ASKING = 20;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w ()/°²^\\[\\].-]{0,60}");

    /** Hears each sample on the feed's own thread, and may answer with a line for the device. */
    @FunctionalInterface
    public interface Listener {
        Optional<String> sample(Sink sink);
    }

    private final String address;
    private final Listener listener;
    private final DeviceClock clock = new DeviceClock();
    private @Nullable SerialPort port;
    private List<String> header = List.of();

    public SerialFeed(String address, Listener listener) {
        this.address = address;
        this.listener = listener;
    }

    public static List<String> ports() {
        return Stream.of(SerialPort.getCommPorts())
                .map(SerialPort::getSystemPortPath)
                .toList();
    }

    @Override
    public void open() throws IOException {
        SerialPort opened;
        try {
            opened = SerialPort.getCommPort(address);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException(address + ": there is no such serial port.", e);
        }
        opened.setBaudRate(BAUD);
        opened.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!opened.openPort()) {
            throw new IOException(address
                    + ": the serial port cannot be opened. Check the cable, and that no other program is using it.");
        }
        port = opened;
        send("?");
    }

    private void send(String line) {
        byte[] bytes = (line + "\n").getBytes(StandardCharsets.US_ASCII);
        requireNonNull(port).writeBytes(bytes, bytes.length);
    }

    @Override
    public void run(Sink sink) throws IOException {
        while (true) {
            try {
                listen(sink);
            } finally {
                requireNonNull(port).closePort();
            }
            sink.complain("The wearable has stopped sending; trying again.");
            while (!reopen()) {
                Waits.pause(RETRY_S);
            }
        }
    }

    private boolean reopen() {
        Progress.stopIfCancelled();
        try {
            open();
            return true;
        } catch (IOException stillAway) {
            return false;
        }
    }

    /** Returns when the port fails or has been silent for some seconds. */
    private void listen(Sink sink) throws IOException {
        byte[] bytes = new byte[LONGEST_LINE];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        double heardS = sink.nowS();
        for (int count = 0;
                count >= 0 && sink.nowS() - heardS < SILENT_AFTER_S;
                count = requireNonNull(port).readBytes(bytes, bytes.length)) {
            Progress.stopIfCancelled();
            heardS = count > 0 ? sink.nowS() : heardS;
            for (int i = 0; i < count; i++) {
                if (bytes[i] == '\n' || bytes[i] == '\r') {
                    take(line.toString(StandardCharsets.UTF_8).strip(), sink);
                    line.reset();
                } else if (line.size() < LONGEST_LINE) {
                    line.write(bytes[i]);
                }
            }
            if (count == 0) {
                Waits.pause(POLL_S);
            }
        }
    }

    private void take(String line, Sink sink) throws IOException {
        List<String> cells = Stream.of(line.replace("\uFEFF", "").split(",", -1))
                .map(String::strip)
                .toList();
        if (line.isEmpty() || line.startsWith("#") || cells.equals(header)) {
            return;
        }
        if (header.isEmpty()
                && cells.size() > 1
                && cells.get(0).matches("(?i)time(_s|_ms)?")
                && cells.stream().allMatch(NAME.asMatchPredicate())) {
            header = cells;
            return;
        }
        double[] values = cells.stream().mapToDouble(SerialFeed::value).toArray();
        if (values.length != header.size()
                || Double.isNaN(values[0])
                || Arrays.stream(values).anyMatch(Double::isInfinite)) {
            sink.dropMalformed();
            if (header.isEmpty() && sink.malformed() % LINES_PER_ASKING == 1) {
                sink.complain("The wearable has not named its channels yet.");
                send("?");
            }
            return;
        }
        double deviceS = values[0] / (header.get(0).toLowerCase(Locale.ROOT).endsWith("ms") ? 1000 : 1);
        double timeS = clock.timeS(deviceS, sink.nowS());
        values[0] = timeS;
        List<String> columns =
                Stream.concat(Stream.of("time_s"), header.stream().skip(1)).toList();
        sink.arrived();
        sink.row(Output.SENSORS, columns, timeS, values);
        listener.sample(sink).ifPresent(this::send);
    }

    /** NaN for an empty cell, which is a missing value; infinite for one that is no number. */
    private static double value(String cell) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        return NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.POSITIVE_INFINITY;
    }
}
