package org.gaitscope.formats.internal.poses;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.SortedMap;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.Limits;

/** A pose program's frame numbers, which rise by more than one if it was told to skip frames of the video. */
record FrameNumbers(long first, int step, int frames) {
    /** Fewer frames may share a step by chance. Chosen by judgement. */
    private static final int LEAST_FRAMES_FOR_STEP = 10;

    /** Beyond this a 30 Hz video keeps under 3 frames a second. */
    private static final int LONGEST_STEP = 10;

    static FrameNumbers of(Path file, SortedMap<Long, ?> byNumber) throws InputException {
        long first = byNumber.firstKey();
        long shared = byNumber.keySet().stream()
                .map(number -> BigInteger.valueOf(number - first))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        int step = byNumber.size() >= LEAST_FRAMES_FOR_STEP && shared <= LONGEST_STEP ? (int) shared : 1;
        long frames = (byNumber.lastKey() - first) / step + 1;
        Limits.check(file, "frames", frames, Limits.FRAMES);
        return new FrameNumbers(first, step, (int) frames);
    }

    int index(long number) {
        return (int) ((number - first) / step);
    }
}
