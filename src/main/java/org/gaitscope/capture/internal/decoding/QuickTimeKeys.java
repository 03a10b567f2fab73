package org.gaitscope.capture.internal.decoding;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the named values of a QuickTime file. An iPhone describes its lens in the video track's own, which FFmpeg passes over. */
final class QuickTimeKeys {
    private static final int HEADER_BYTES = 8;
    /** A data box starts with its value's type and a locale. */
    private static final int TYPE_BYTES = 8;

    private static final int TEXT = 1;
    private static final int SIGNED = 21;
    private static final int UNSIGNED = 22;
    private static final int FLOAT = 23;

    // No camera writes more; beyond these a file is not searched.
    private static final int MOST_BOXES = 1000;
    private static final int LONGEST_VALUE_BYTES = 200;

    /** The place of a box's contents in the file. */
    private record Box(int type, long from, long to) {
        boolean is(String name) {
            return type
                    == ByteBuffer.wrap(name.getBytes(StandardCharsets.ISO_8859_1))
                            .getInt();
        }

        Box after(int bytes) {
            return new Box(type, from + bytes, to);
        }
    }

    private final FileChannel file;

    private QuickTimeKeys(FileChannel file) {
        this.file = file;
    }

    /** Empty if the file is of another kind, or no track has a number by this key. */
    static OptionalDouble trackNumber(Path path, String key) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            QuickTimeKeys reader = new QuickTimeKeys(file);
            for (Box meta : reader.find(new Box(0, 0, file.size()), "moov", "trak", "meta")) {
                Optional<Box> data = reader.data(meta, key);
                if (data.isPresent()) {
                    return reader.number(data.get());
                }
            }
            return OptionalDouble.empty();
        }
    }

    /** An item's type is the place of its key in the list of keys, from 1. */
    private Optional<Box> data(Box meta, String key) throws IOException {
        List<String> keys = new ArrayList<>();
        for (Box list : find(meta, "keys")) {
            for (Box entry : children(list.after(HEADER_BYTES))) {
                keys.add(text(entry));
            }
        }
        for (Box items : find(meta, "ilst")) {
            for (Box item : children(items)) {
                if (keys.contains(key) && item.type == keys.indexOf(key) + 1) {
                    return find(item, "data").stream().findFirst();
                }
            }
        }
        return Optional.empty();
    }

    private OptionalDouble number(Box data) throws IOException {
        byte[] whole = read(data.from, data.to);
        ByteBuffer bytes = ByteBuffer.wrap(whole);
        if (bytes.limit() <= TYPE_BYTES) {
            return OptionalDouble.empty();
        }
        byte[] value = Arrays.copyOfRange(whole, TYPE_BYTES, bytes.limit());
        return switch (bytes.getInt(0)) {
            case TEXT -> parsed(text(data.after(TYPE_BYTES)));
            case SIGNED -> OptionalDouble.of(new BigInteger(value).doubleValue());
            case UNSIGNED -> OptionalDouble.of(new BigInteger(1, value).doubleValue());
            case FLOAT ->
                value.length == Float.BYTES ? OptionalDouble.of(bytes.getFloat(TYPE_BYTES)) : OptionalDouble.empty();
            default -> OptionalDouble.empty();
        };
    }

    static OptionalDouble parsed(String text) {
        Matcher number = Pattern.compile("\\d+(\\.\\d+)?").matcher(text);
        return number.lookingAt() ? OptionalDouble.of(Double.parseDouble(number.group())) : OptionalDouble.empty();
    }

    private List<Box> find(Box root, String... path) throws IOException {
        List<Box> found = List.of(root);
        for (String name : path) {
            List<Box> inside = new ArrayList<>();
            for (Box parent : found) {
                children(parent).stream().filter(box -> box.is(name)).forEach(inside::add);
            }
            found = inside;
        }
        return found;
    }

    private List<Box> children(Box parent) throws IOException {
        List<Box> boxes = new ArrayList<>();
        long at = parent.from;
        while (at + HEADER_BYTES <= parent.to && boxes.size() < MOST_BOXES) {
            ByteBuffer header = ByteBuffer.wrap(read(at, at + 2 * HEADER_BYTES));
            // A size of 1 says that a 64-bit size follows.
            boolean large = header.getInt(0) == 1;
            long size = large ? header.getLong(HEADER_BYTES) : Integer.toUnsignedLong(header.getInt(0));
            int headerBytes = large ? 2 * HEADER_BYTES : HEADER_BYTES;
            if (size < headerBytes || size > parent.to - at) {
                break;
            }
            boxes.add(new Box(header.getInt(Integer.BYTES), at + headerBytes, at + size));
            at += size;
        }
        return boxes;
    }

    private String text(Box box) throws IOException {
        return new String(read(box.from, box.to), StandardCharsets.UTF_8);
    }

    private byte[] read(long from, long to) throws IOException {
        byte[] bytes = new byte[(int) Math.min(to - from, LONGEST_VALUE_BYTES)];
        file.read(ByteBuffer.wrap(bytes), from);
        return bytes;
    }
}
