package org.gaitscope.formats.internal;

/**
 * Knows the numbers that programs write where they have no position.
 *
 * <p>Each point is judged alone, so it does not matter how many markers or frames are missing. A real point that hits
 * such a value exactly is lost for that frame, which is rare and is bridged later. A placeholder of several different,
 * ordinary numbers is not recognised.
 */
final class Placeholders {
    /** Bounds on the sum of a real point's coordinates, far outside any unit in use. */
    private static final double LEAST_POINT_SIZE = 1e-20;

    private static final double MOST_POINT_SIZE = 1e8;

    /** The shortest row of nines that is a placeholder in two coordinates, and in one alone (100 m in millimetres). */
    private static final double LEAST_PAIRED_NINES = 999;

    private static final double LEAST_LONE_NINES = 99_999;

    /** The largest 16-bit integer: no picture is this many pixels wide. */
    private static final double BEYOND_ANY_PICTURE = Short.MAX_VALUE;

    private Placeholders() {}

    static boolean isPlaceholder(double x, double y, double z) {
        double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
        boolean possible = size > LEAST_POINT_SIZE && size < MOST_POINT_SIZE;
        return !possible || (x == y && (y == z || isPairedMark(x))) || isLoneMark(x) || isLoneMark(y) || isLoneMark(z);
    }

    /** A picture's point has only two coordinates, and those are often equal by chance. */
    private static boolean isPairedMark(double value) {
        return value == -1 || isNines(value, LEAST_PAIRED_NINES) || Math.abs(value) >= BEYOND_ANY_PICTURE;
    }

    private static boolean isLoneMark(double value) {
        return isNines(value, LEAST_LONE_NINES);
    }

    /** Whether the whole part is a row of nines, as in -999 or 9999.99. */
    private static boolean isNines(double value, double least) {
        double whole = Math.floor(Math.abs(value));
        return whole >= least && Math.log10(whole + 1) % 1 == 0;
    }
}
