package org.gaitscope.clinic.internal.alarms;

import java.util.Arrays;
import java.util.List;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.gait.internal.Estimate;
import org.gaitscope.motion.Series;

/**
 * A measure that can show a decline, with how much it varies anyway. The usual SDs are those from walk to walk within
 * the tuning half of the corridor walkers, rounded up (docs/validation.md).
 */
enum DeclineSign {
    SPEED(Measure.SPEED, 0.05, 0.1),
    STEP_TIME_ASYMMETRY(Measure.STEP_TIME_ASYMMETRY, 10, 5),
    STEP_LENGTH_ASYMMETRY(Measure.STEP_LENGTH_ASYMMETRY, 10, 8),
    STRIDE_TIME_VARIABILITY(Measure.STRIDE_TIME_VARIABILITY, 3.5, 2);

    // Chosen by hand.
    private static final double LIMIT_SDS = 3.25;

    /** The usual SD weighs as much as this many of the patient's own visits. */
    private static final int USUAL_SD_VISITS = 8;

    /** A level is the mean of this many successive visits. */
    private static final int LEVEL_VISITS = 6;

    /** Markers time and place a step better than other sources. Speed varies with the walker, whatever the source. */
    private static final double MARKER_SHARE_OF_SD = 0.5;

    /** The median of so many walks is not moved by one bad one. */
    private static final int WALKS_TO_CONFIRM = 3;

    final Measure measure;

    /** For speed, of its logarithm, so about a share of the speed; otherwise in percentage points. */
    private final double usualSd;

    /** A smaller change does not matter; in the measure's unit. */
    private final double leastChange;

    DeclineSign(Measure measure, double usualSd, double leastChange) {
        this.measure = measure;
        this.usualSd = usualSd;
        this.leastChange = leastChange;
    }

    /** Compares with the best level that the earlier visits held, since their mean would follow a slow decline down. */
    boolean isWorse(Estimate visit, List<Estimate> visits, SourceKind source) {
        double value = visit.mean();
        double[] earlier = visits.stream().mapToDouble(Estimate::mean).toArray();
        int span = Math.min(LEVEL_VISITS, earlier.length);
        double[] levels =
                Series.of(earlier.length - span + 1, i -> Series.mean(Arrays.copyOfRange(earlier, i, i + span)));
        double best = Series.percentile(levels, this == SPEED ? 100 : 0);
        double usualMargin =
                Series.median(visits.stream().mapToDouble(Estimate::margin).toArray());
        return Math.abs(value - best) > leastChange
                && visit.differsFrom(new Estimate(measure, best, usualMargin / Math.sqrt(span)))
                && badness(value) - badness(best) > LIMIT_SDS * sd(earlier, source) * Math.sqrt(1 + 1.0 / span);
    }

    /** One misplaced step throws a short walk's asymmetry or variability far out, so these must be seen again. */
    boolean needsSecondVisit(int walks) {
        return this != SPEED && walks < WALKS_TO_CONFIRM;
    }

    /** The usual SD pooled with the patient's own, which is taken from successive differences so that a trend does not widen it. */
    private double sd(double[] earlier, SourceKind source) {
        double usual = source == SourceKind.MARKERS && this != SPEED ? MARKER_SHARE_OF_SD * usualSd : usualSd;
        double squares = USUAL_SD_VISITS * usual * usual;
        for (int i = 1; i < earlier.length; i++) {
            double difference = badness(earlier[i]) - badness(earlier[i - 1]);
            squares += difference * difference / 2;
        }
        return Math.sqrt(squares / (USUAL_SD_VISITS + earlier.length - 1));
    }

    private double badness(double value) {
        return this == SPEED ? -Math.log(value) : value;
    }
}
