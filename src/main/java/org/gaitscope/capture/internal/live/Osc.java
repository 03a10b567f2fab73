package org.gaitscope.capture.internal.live;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Decodes Open Sound Control 1.0 packets. */
public final class Osc {
    private static final int DEEPEST_BUNDLE = 8;

    /** Its arguments are numbers and strings. */
    public record Message(String address, List<Object> arguments) {
        double number(int index) {
            if (index >= arguments.size() || !(arguments.get(index) instanceof Number number)) {
                throw new IllegalArgumentException("Argument " + index + " is not a number");
            }
            return number.doubleValue();
        }
    }

    private Osc() {}

    /** Throws {@link IllegalArgumentException} for a malformed packet. */
    public static List<Message> decode(ByteBuffer packet) {
        List<Message> messages = new ArrayList<>();
        try {
            decode(packet, messages, 0);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("The packet ends early", e);
        }
        return messages;
    }

    private static void decode(ByteBuffer packet, List<Message> messages, int depth) {
        String address = string(packet);
        if (address.equals("#bundle") && depth < DEEPEST_BUNDLE) {
            packet.getLong();
            while (packet.hasRemaining()) {
                int size = packet.getInt();
                decode(packet.slice(packet.position(), size), messages, depth + 1);
                packet.position(packet.position() + size);
            }
            return;
        }
        String types = packet.hasRemaining() ? string(packet) : ",";
        if (!address.startsWith("/") || !types.startsWith(",")) {
            throw new IllegalArgumentException("Neither a message nor a bundle");
        }
        List<Object> arguments = new ArrayList<>();
        for (char type : types.substring(1).toCharArray()) {
            switch (type) {
                case 'i' -> arguments.add(packet.getInt());
                case 'f' -> arguments.add(packet.getFloat());
                case 'd' -> arguments.add(packet.getDouble());
                case 'h', 't' -> arguments.add(packet.getLong());
                case 's', 'S' -> arguments.add(string(packet));
                case 'T', 'F', 'N', 'I' -> arguments.add(String.valueOf(type));
                default -> throw new IllegalArgumentException("An argument of type " + type);
            }
        }
        messages.add(new Message(address, arguments));
    }

    /** Ends with one to four zeros, at a multiple of four. */
    private static String string(ByteBuffer packet) {
        StringBuilder text = new StringBuilder();
        for (byte next = packet.get(); next != 0; next = packet.get()) {
            text.append((char) (next & 0xFF));
        }
        packet.position(Math.min(packet.limit(), (packet.position() + 3) & ~3));
        return text.toString();
    }
}
