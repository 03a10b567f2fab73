package org.gaitscope.formats.internal;

import java.nio.file.Path;
import java.util.Locale;
import org.gaitscope.formats.InputException;

/** Bounds far above real use, so that a damaged file is refused before it exhausts time or memory. */
public final class Limits {
    public static final long FILE_BYTES = 4L << 30;
    public static final long UNZIPPED_BYTES = 4L << 30;
    public static final int FRAME_FILE_BYTES = 4 << 20;
    public static final int FRAMES = 2_000_000;
    public static final int POINTS = 2_000;
    static final long POSITIONS = 100_000_000;
    public static final int LINE_CHARS = 1 << 20;
    public static final int NESTING = 64;
    public static final int PEOPLE_IN_FRAME = 100;

    private Limits() {}

    public static void check(Path file, String what, long found, long most) throws InputException {
        if (found > most) {
            throw new InputException(
                    file, String.format(Locale.ROOT, "has too many %s: the limit is %,d.", what, most));
        }
    }

    public static void checkSize(Path file, long frames, long points) throws InputException {
        check(file, "frames", frames, FRAMES);
        check(file, "points", points, POINTS);
        check(file, "positions (frames times points)", frames * points, POSITIONS);
    }
}
