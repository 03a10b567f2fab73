package org.gaitscope.formats.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns whatever clock a file has into seconds that start at 0 and rise.
 *
 * <p>It assumes a steady rate with occasional faults: repeated or garbage times, pauses, and clocks that wrap or jump.
 * A clock that rises by exactly 1 and states no unit is taken to count frames, so unlabelled milliseconds at 1,000 Hz
 * are misread, as is any unlabelled clock slower than about 2 Hz. The thresholds were chosen by judgement.
 */
public final class Timebase {
    /** The warning on a recording whose rate neither the file nor the user gave. */
    private static final String RATE_ASSUMED =
            "The file has no times, so 30 Hz is assumed. If that is wrong, set the frame rate: speed and cadence depend on it.";

    private static final double LONGEST_STEP_OVER_WRAP_S = 5;

    /** A time follows from the last if it is between this and the next later, in usual steps. */
    private static final double SHORTEST_STEP_RATIO = 0.01;

    private static final double LONGEST_STEP_RATIO = 4;

    private static final double SHORTEST_PAUSE_STEPS = 0.2;

    /** How far to look for the next tick of a clock that is coarser than the frames. */
    private static final int MOST_REPEATED_ROWS = 300;

    /** The rate of Kinect and of most cameras. */
    public static final double ASSUMED_HZ = 30;

    private static final double LONGEST_PAUSE_S = 600;

    /** A time of day may lack its minutes, hours or date, and a count of microseconds may have 32 bits. */
    private static final double[] WRAPS_S = {60, 3600, 0x1p32 * 1e-6, 86_400};

    /** A clock's unit, and the step between frames, in that unit, below which it is believed. */
    private record Tick(double seconds, double longestStep) {}

    /** Seconds, milliseconds, microseconds and .NET ticks: only one of them, or nanoseconds, gives a camera's rate. */
    private static final List<Tick> TICKS =
            List.of(new Tick(1, 0.6), new Tick(1e-3, 500), new Tick(1e-6, 1.2e5), new Tick(1e-7, 1.2e6));

    private static final double NANOSECOND_S = 1e-9;
    private static final double WINDOWS_TICK_S = 1e-7;
    private static final double YEAR_S = 365.25 * 86_400;

    private Timebase() {}

    public static double[] seconds(RawRecording raw, @Nullable Double givenHz, List<String> assumptions)
            throws InputException {
        double[] clock = raw.clock == null ? new double[0] : Bursts.spread(raw.clock, assumptions);
        double step = usualStep(clock);
        boolean timed = step > 0 && !raw.clockCountsFrames && !(step == 1 && Double.isNaN(raw.clockUnitS));
        double countsPerFrame = step > 0 ? Math.max(1, Math.rint(step)) : 1;
        double unitS = timed
                ? unitS(step, raw.clockUnitS, Series.median(clock))
                : 1 / (rateHz(raw, givenHz, assumptions) * countsPerFrame);
        if (!(step > 0)) {
            return Series.of(raw.frames, frame -> frame * unitS);
        }
        if (timed && unitS != 1 && unitS != raw.clockUnitS) {
            assumptions.add("Times count in steps of "
                    + BigDecimal.valueOf(unitS).stripTrailingZeros().toPlainString() + " s.");
        }
        if (!isPlausible(1 / (step * unitS))) {
            throw new InputException(raw.file, "has times that fit no frame rate between 1 and 10,000 Hz.");
        }
        double[] seconds = repaired(Series.of(clock.length, i -> clock[i] * unitS), step * unitS, raw.warnings);
        Limits.check(
                raw.file,
                "frames, counting its pauses",
                (long) (seconds[seconds.length - 1] / (step * unitS)),
                Limits.FRAMES);
        return seconds;
    }

    private static boolean isPlausible(double rateHz) {
        return rateHz >= 1 && rateHz <= 10_000;
    }

    private static double rateHz(RawRecording raw, @Nullable Double givenHz, List<String> assumptions) {
        if (isPlausible(raw.rateHz)) {
            return raw.rateHz;
        }
        if (givenHz == null) {
            raw.rateAssumed = true;
            raw.warnings.add(RATE_ASSUMED);
        }
        double rateHz = givenHz == null ? ASSUMED_HZ : givenHz;
        assumptions.add("The frame rate is " + Words.number(rateHz, 1) + " Hz.");
        return rateHz;
    }

    /** Ticks per row, measured between changes, so that a clock coarser than the frames still gives their rate. */
    private static double usualStep(double[] clock) {
        DoubleStream.Builder steps = DoubleStream.builder();
        int last = 0;
        for (int i = 1; i < clock.length; i++) {
            if (Double.isFinite(clock[i]) && clock[i] != clock[last]) {
                steps.add((clock[i] - clock[last]) / (i - last));
                last = i;
            }
        }
        return Series.median(steps.build().filter(step -> step > 0).toArray());
    }

    /** The stated unit if it gives a possible rate, else the first that fits the step. */
    private static double unitS(double step, double stated, double reading) {
        if (isPlausible(1 / (step * stated))) {
            return stated;
        }
        if (isWindowsDate(reading)) {
            return WINDOWS_TICK_S;
        }
        return TICKS.stream()
                .filter(tick -> step < tick.longestStep)
                .mapToDouble(Tick::seconds)
                .findFirst()
                .orElse(NANOSECOND_S);
    }

    /** In this century, counted from the year 1 as .NET does or from 1601 as files' times are. */
    private static boolean isWindowsDate(double ticks) {
        double years = ticks * WINDOWS_TICK_S / YEAR_S;
        return DoubleStream.of(1, 1601).anyMatch(origin -> origin + years > 2000 && origin + years < 2100);
    }

    private static double[] repaired(double[] clock, double stepS, List<String> warnings) {
        double[] seconds = Series.of(clock.length, i -> Double.NaN);
        int last = -1;
        int jumps = 0;
        for (int i = 0; i < clock.length; i++) {
            double elapsed = last < 0 ? Double.NaN : elapsed(clock[last], clock[i]);
            if (follows(elapsed, i - last, stepS)) {
                seconds[i] = seconds[last] + elapsed;
            } else if (elapsed != 0 && isContinued(clock, i, stepS)) {
                // After a pause the clock goes on from its new value; after a garbage row it does not.
                boolean pause = elapsed > SHORTEST_PAUSE_STEPS * stepS && elapsed <= LONGEST_PAUSE_S;
                if (last < 0) {
                    seconds[i] = i * stepS;
                } else if (pause) {
                    seconds[i] = seconds[last] + elapsed;
                } else {
                    seconds[i] = seconds[last] + (i - last) * stepS;
                    jumps++;
                }
            } else {
                continue;
            }
            last = i;
        }
        long unusable = Arrays.stream(seconds).filter(Double::isNaN).count();
        if (unusable > 0) {
            warnings.add(Words.count(unusable, "frame")
                    + " had a repeated or impossible time, which was replaced by an even step between the neighbours.");
        }
        if (jumps > 0) {
            warnings.add("The clock jumps " + Words.count(jumps, "time")
                    + " (backwards, or by over 10 minutes); the frames were joined up there.");
        }
        double[] filled = Series.bridged(seconds, seconds.length);
        for (int i = 0; i < filled.length; i++) {
            if (Double.isNaN(filled[i])) {
                filled[i] = i == 0 ? 0 : filled[i - 1] + stepS;
            }
        }
        return filled;
    }

    private static double elapsed(double from, double to) {
        return Arrays.stream(WRAPS_S)
                .filter(wrap -> to < from && from < wrap && to - from + wrap < LONGEST_STEP_OVER_WRAP_S)
                .map(wrap -> to - from + wrap)
                .findFirst()
                .orElse(to - from);
    }

    private static boolean follows(double elapsed, int rows, double stepS) {
        return elapsed > SHORTEST_STEP_RATIO * stepS * rows && elapsed < LONGEST_STEP_RATIO * stepS * rows;
    }

    /** Whether the clock goes on normally from this row, which tells a new start from one garbage value. */
    private static boolean isContinued(double[] clock, int from, double stepS) {
        int next = from + 1;
        while (next < Math.min(clock.length, from + MOST_REPEATED_ROWS)
                && (clock[next] == clock[from] || Double.isNaN(clock[next]))) {
            next++;
        }
        return next < clock.length && follows(elapsed(clock[from], clock[next]), next - from, stepS);
    }
}
