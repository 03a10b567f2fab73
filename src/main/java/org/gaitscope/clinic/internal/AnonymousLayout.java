package org.gaitscope.clinic.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.LayoutBase;
import java.time.Instant;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.MessageFormatter;

/**
 * Writes a log entry without anything that could name a patient. Any text that is not written in the program might, so
 * only numbers, constants and classes fill a message, and an error is told by its kind and its place in the code.
 */
final class AnonymousLayout extends LayoutBase<ILoggingEvent> {
    private static final int MOST_FRAMES = 12;

    @Override
    public String doLayout(ILoggingEvent event) {
        Object[] values = Stream.ofNullable(event.getArgumentArray())
                .flatMap(Stream::of)
                .map(AnonymousLayout::harmless)
                .toArray();
        StringJoiner lines = new StringJoiner(System.lineSeparator(), "", System.lineSeparator());
        lines.add(String.join(
                " ",
                Instant.ofEpochMilli(event.getTimeStamp()).toString(),
                event.getLevel().toString(),
                "[" + event.getThreadName() + "]",
                MessageFormatter.basicArrayFormat(event.getMessage(), values)));
        for (IThrowableProxy cause = event.getThrowableProxy(); cause != null; cause = cause.getCause()) {
            lines.add("  " + cause.getClassName());
            Stream.of(cause.getStackTraceElementProxyArray())
                    .limit(MOST_FRAMES)
                    .forEach(frame -> lines.add("    " + frame));
        }
        return lines.toString();
    }

    private static Object harmless(@Nullable Object value) {
        if (value instanceof Class<?> type) {
            return type.getSimpleName();
        }
        return value instanceof Number || value instanceof Enum<?> ? value : "(withheld)";
    }
}
