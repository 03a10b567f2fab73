package org.gaitscope.formats.internal.laboratory;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gaitscope.motion.Series;

/** The parameter section of a C3D file, looked up as "GROUP:NAME". */
public final class C3dParameters {
    public static final int DEC = 85;
    public static final int MIPS = 86;

    private record Value(int type, int[] dimensions, int start, int count) {}

    private final ByteBuffer bytes;
    private final boolean decFloats;
    private final Map<String, Value> values = new HashMap<>();

    C3dParameters(ByteBuffer section) {
        int processor = section.get(3) & 0xFF;
        bytes = section.order(processor == MIPS ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        decFloats = processor == DEC;
        Map<Integer, String> groups = new HashMap<>();
        Map<Map.Entry<Integer, String>, Value> found = new LinkedHashMap<>();
        int next = 4;
        while (next > 0 && next + 2 < bytes.limit() && bytes.get(next) != 0) {
            next = readEntry(next, groups, found);
        }
        found.forEach((key, value) -> values.putIfAbsent(groups.get(key.getKey()) + ":" + key.getValue(), value));
    }

    /** Reads one group or parameter and returns where the next begins, or 0 if there is none. */
    private int readEntry(int start, Map<Integer, String> groups, Map<Map.Entry<Integer, String>, Value> found) {
        int group = bytes.get(start + 1);
        int link = start + 2 + Math.abs(bytes.get(start));
        if (link + 4 > bytes.limit()) {
            return 0;
        }
        String name = text(start + 2, link - start - 2).toUpperCase(Locale.ROOT);
        int end = link + 2;
        if (group < 0) {
            groups.put(-group, name);
        } else {
            int type = bytes.get(end);
            int[] dimensions = new int[bytes.get(end + 1) & 7];
            end += 2;
            long count = 1;
            for (int i = 0; i < dimensions.length && end < bytes.limit(); i++) {
                dimensions[i] = bytes.get(end++) & 0xFF;
                count *= dimensions[i];
            }
            if (type == 0 || count > bytes.limit() || end + count * Math.abs(type) >= bytes.limit()) {
                return 0;
            }
            found.put(Map.entry(group, name), new Value(type, dimensions, end, (int) count));
            end += (int) count * Math.abs(type);
        }
        end += 1 + (bytes.get(end) & 0xFF);
        int offset = bytes.getShort(link) & 0xFFFF;
        if (offset == 0) {
            return 0;
        }
        // Some writers swap an offset's bytes; the entry's own length then says where the next one is.
        boolean swapped = Short.toUnsignedInt(Short.reverseBytes((short) offset)) == end - link;
        return swapped ? end : link + offset;
    }

    public ByteOrder order() {
        return bytes.order();
    }

    /** A DEC float has its two words swapped and an exponent bias that is larger by two. */
    double real(ByteBuffer from, int at) {
        return decFloats ? Float.intBitsToFloat(Integer.rotateLeft(from.getInt(at), 16)) / 4.0 : from.getFloat(at);
    }

    /** Integers are read as unsigned, which is what counts above 32,767 need. */
    public double[] numbers(String key) {
        Value value = values.get(key);
        if (value == null || value.type < 0) {
            return new double[0];
        }
        return Series.of(value.count, i -> switch (value.type) {
            case 4 -> real(bytes, value.start + 4 * i);
            case 2 -> bytes.getShort(value.start + 2 * i) & 0xFFFF;
            default -> bytes.get(value.start + i) & 0xFF;
        });
    }

    public double number(String key) {
        return Series.at(numbers(key), 0);
    }

    /** Lists longer than 255 go on in KEY2, KEY3 and so on. */
    public List<String> texts(String key) {
        List<String> texts = new ArrayList<>();
        int part = 1;
        for (Value value = values.get(key); value != null && value.type == -1; value = values.get(key + ++part)) {
            int width = value.dimensions.length == 0 ? 1 : value.dimensions[0];
            for (int at = 0; at < value.count; at += width) {
                texts.add(text(value.start + at, width));
            }
        }
        return texts;
    }

    private String text(int start, int length) {
        byte[] text = new byte[length];
        bytes.get(start, text);
        String utf8 = new String(text, StandardCharsets.UTF_8);
        return (utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(text, StandardCharsets.ISO_8859_1))
                .replace('\0', ' ')
                .strip();
    }
}
