package org.gaitscope.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.formats.internal.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A file that is being recognised and read. The readers share its first bytes and its lines, so each is fetched once. */
public final class InputFile implements Closeable {
    /** Enough for every format's signature, and for OpenPose's "people" key. */
    private static final int START_BYTES = 4096;

    private static final int SNIFFED_CHARS = 512;

    /** Among the sniffed ones; text may hold a few strays. Chosen by judgement. */
    private static final int MOST_CONTROL_CHARS = 4;

    /** Enough to reach past any preamble to a header. Chosen by judgement. */
    private static final int FIRST_LINES = 60;

    private final Path path;
    private final byte[] startBytes;
    private final String startText;
    private @Nullable Lines lines;

    public InputFile(Path path) throws IOException {
        this.path = path;
        try (InputStream in = Files.newInputStream(path)) {
            startBytes = in.readNBytes(START_BYTES);
        }
        startText = new String(startBytes, TextDecoder.charset(startBytes))
                .replace("\uFEFF", "")
                .stripLeading();
    }

    /** Text that was taken out of that file. Only readers that go by its lines can read it. */
    InputFile(Path path, String text) {
        this.path = path;
        startText = text.substring(0, Math.min(text.length(), START_BYTES)).stripLeading();
        startBytes = startText.getBytes(StandardCharsets.UTF_8);
        lines = new Lines(path, new StringReader(text));
    }

    public Path path() {
        return path;
    }

    public byte[] startBytes() {
        return startBytes.clone();
    }

    /** The first bytes as text, without a byte order mark or leading white space. */
    public String startText() {
        return startText;
    }

    /** Whether the start has too few control characters to be binary. Ask before touching the lines. */
    public boolean isText() {
        long controls = startText
                .chars()
                .limit(SNIFFED_CHARS)
                .filter(c -> c < ' ' && !Character.isWhitespace(c))
                .count();
        return controls <= MOST_CONTROL_CHARS;
    }

    /** The first lines that are not blank, without using them up. */
    public List<Lines.Line> firstLines() throws IOException {
        return lines().peek(FIRST_LINES);
    }

    /** The lines, which are closed with this file. */
    public Lines lines() throws IOException {
        if (lines == null) {
            lines = new Lines(path);
        }
        return lines;
    }

    @Override
    public void close() throws IOException {
        if (lines != null) {
            lines.close();
        }
    }
}
