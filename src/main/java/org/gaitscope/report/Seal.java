package org.gaitscope.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * A checksum inside a report or a chart. It shows that GaitScope wrote the file and that nobody has signed, marked or
 * edited it since, so that it can be made again and may be replaced.
 */
enum Seal {
    /** A comment before the pointer to the cross-reference table, where it moves no object. */
    PDF {
        @Override
        int place(byte[] file) {
            return new String(file, ISO_8859_1).lastIndexOf("startxref");
        }

        @Override
        byte[] mark(String checksum) {
            return ("%GaitScope " + checksum + "\n").getBytes(ISO_8859_1);
        }
    },
    /** A text chunk before the closing one. */
    PNG {
        @Override
        int place(byte[] file) {
            return file.length - EMPTY_CHUNK_BYTES;
        }

        @Override
        byte[] mark(String checksum) {
            String text = "Software\0GaitScope " + checksum;
            byte[] chunk = ("tEXt" + text).getBytes(ISO_8859_1);
            return ByteBuffer.allocate(EMPTY_CHUNK_BYTES + text.length())
                    .putInt(text.length())
                    .put(chunk)
                    .putInt(crc(chunk))
                    .array();
        }
    };

    /** A PNG chunk's length, type and CRC. */
    private static final int EMPTY_CHUNK_BYTES = 12;

    /** Far more than any report or chart of ours; a larger file is not read. */
    private static final long MOST_BYTES = 32 << 20;

    /** Where the mark ends; negative if this is not such a file. */
    abstract int place(byte[] file);

    abstract byte[] mark(String checksum);

    byte[] on(byte[] plain) {
        return onAt(plain, place(plain));
    }

    boolean isIntact(Path file) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            return false;
        }
        byte[] bytes = Files.readAllBytes(file);
        int end = place(bytes);
        int start = end - markFor(new byte[0]).length;
        return start >= 0 && Arrays.equals(bytes, onAt(spliced(bytes, start, end, new byte[0]), start));
    }

    private byte[] onAt(byte[] plain, int place) {
        return spliced(plain, place, place, markFor(plain));
    }

    private byte[] markFor(byte[] plain) {
        return mark(HexFormat.of().toHexDigits(crc(plain)));
    }

    private static byte[] spliced(byte[] bytes, int start, int end, byte[] instead) {
        return ByteBuffer.allocate(bytes.length - (end - start) + instead.length)
                .put(bytes, 0, start)
                .put(instead)
                .put(bytes, end, bytes.length - end)
                .array();
    }

    private static int crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
