package org.gaitscope.formats.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns time stamps into days, and refuses those that cannot be a recording's. */
public final class Stamps {
    /** Later than the zeros of computers' clocks: 1904, 1970 and 1980. */
    private static final int FIRST_YEAR = 1985;

    /** In 2001. The ticks of .NET, taken for nanoseconds since 1970, would give about 1990. */
    private static final double FIRST_EPOCH_S = 1e9;

    private static final Pattern ISO =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d:\\d\\d)[.,\\d]*(Z|[-+][\\d:]+)?)?");

    private Stamps() {}

    /** A stamp in UTC gives the day on this computer's clock; any other gives the day as written. */
    public static Optional<LocalDate> iso(String text) {
        Matcher stamp = ISO.matcher(text.strip());
        if (!stamp.matches()) {
            return Optional.empty();
        }
        try {
            return "Z".equals(stamp.group(3))
                    ? at(Instant.parse(stamp.group(1) + "T" + stamp.group(2) + "Z"))
                    : plausible(LocalDate.parse(stamp.group(1)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** From seconds since 1970. */
    public static Optional<LocalDate> epoch(double seconds) {
        return seconds >= FIRST_EPOCH_S && seconds < Instant.now().getEpochSecond() + 1.0
                ? at(Instant.ofEpochSecond((long) seconds))
                : Optional.empty();
    }

    public static Optional<LocalDate> day(int year, int month, int day) {
        try {
            return plausible(LocalDate.of(year, month, day));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private static Optional<LocalDate> at(Instant instant) {
        return plausible(LocalDate.ofInstant(instant, ZoneOffset.UTC))
                .map(inUtc -> LocalDate.ofInstant(instant, ZoneId.systemDefault()));
    }

    /** A device that lost its clock starts again on some 1 January. A day is in the future if it has begun nowhere. */
    private static Optional<LocalDate> plausible(LocalDate date) {
        return Optional.of(date)
                .filter(day -> day.getYear() >= FIRST_YEAR
                        && day.getDayOfYear() > 1
                        && !day.isAfter(LocalDate.now(ZoneOffset.MAX)));
    }
}
