package org.gaitscope.formats.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gaitscope.formats.InputException;

/** The one place where bytes become text. */
public final class TextDecoder {
    private static final int SAMPLE_BYTES = 1 << 20;

    private TextDecoder() {}

    public static Reader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file, "is a folder, not a file.");
        }
        return open(Files.newInputStream(file));
    }

    public static Reader open(InputStream bytes) throws IOException {
        try {
            byte[] start = bytes.readNBytes(SAMPLE_BYTES);
            PushbackReader reader = new PushbackReader(new InputStreamReader(
                    new SequenceInputStream(new ByteArrayInputStream(start), bytes), charset(start)));
            int first = reader.read();
            if (first >= 0 && first != '\uFEFF') {
                reader.unread(first);
            }
            return reader;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** UTF-16 shows by its mark or its zero bytes. What is not valid UTF-8 is taken as the Western Windows code page. */
    public static Charset charset(byte[] start) {
        if (start.length >= 4) {
            int mark = (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
            if (mark == 0xFFFE || (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0)) {
                return start[2] == 0 && start[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
            }
            if (mark == 0xFEFF || (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        boolean valid = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), start.length < SAMPLE_BYTES)
                .isError();
        return valid ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }
}
