package org.gaitscope.timed;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.util.Precision;
import org.gaitscope.gait.Subject;
import org.gaitscope.motion.Words;

/** What a timed test comes to, with a published cut-off and the smallest change that is not chance. docs/tests.md gives the sources in full. */
public enum Score {
    UP_AND_GO("Up and Go", "s", "Barry 2014", 3.5, 0.3, "Huang 2011, in Parkinson's"),
    FIVE_RISES("Five rises", "s", "Buatois 2008", 2.5, 0.175, "Goldberg 2012, in older women"),
    RISES_IN_30_S("Rises in 30 s", "", "Injury Matters", 2.5, 0, "Gill 2022, in knee arthritis"),
    WALK_SPEED("Timed walk", "m/s", "World Falls Guidelines 2022", 0.18, 0, "Steffen 2008, in parkinsonism");

    private static final double UP_AND_GO_S = 13.5;
    private static final double FIVE_RISES_S = 15;
    private static final double WALK_M_S = 0.8;

    // Fewer rises in 30 s are below average, for each five years of age from 60 to 94.
    private static final int FIRST_YEAR = 60;
    private static final int BAND_YEARS = 5;
    private static final List<Integer> RISES_OF_MEN = List.of(14, 12, 12, 11, 10, 8, 7);
    private static final List<Integer> RISES_OF_WOMEN = List.of(12, 11, 10, 10, 9, 8, 4);

    private final String title;
    private final String unit;
    private final String cutOffSource;
    private final double leastChange;
    private final double leastChangeShare;
    private final String changeSource;

    Score(
            String title,
            String unit,
            String cutOffSource,
            double leastChange,
            double leastChangeShare,
            String changeSource) {
        this.title = title;
        this.unit = unit;
        this.cutOffSource = cutOffSource;
        this.leastChange = leastChange;
        this.leastChangeShare = leastChangeShare;
        this.changeSource = changeSource;
    }

    public String title() {
        return title;
    }

    /** Empty for a count. */
    public String unit() {
        return unit;
    }

    /** Its name for scripts. */
    public String key() {
        return switch (this) {
            case UP_AND_GO -> "up_and_go_s";
            case FIVE_RISES -> "five_rises_s";
            case RISES_IN_30_S -> "rises_in_30_s";
            case WALK_SPEED -> "timed_walk_m_s";
        };
    }

    private boolean isTime() {
        return this == UP_AND_GO || this == FIVE_RISES;
    }

    public String words(double value) {
        if (this == RISES_IN_30_S) {
            return Words.shortest(value);
        }
        return Words.quantity(value, decimals(), unit);
    }

    private int decimals() {
        return isTime() ? 1 : 2;
    }

    /** The count in 30 s has one only for a man or woman aged 60 to 94. */
    public OptionalDouble cutOff(Subject who) {
        return switch (this) {
            case UP_AND_GO -> OptionalDouble.of(UP_AND_GO_S);
            case FIVE_RISES -> OptionalDouble.of(FIVE_RISES_S);
            case WALK_SPEED -> OptionalDouble.of(WALK_M_S);
            case RISES_IN_30_S -> fewestRises(who);
        };
    }

    private static OptionalDouble fewestRises(Subject who) {
        List<Integer> table =
                Map.of("male", RISES_OF_MEN, "female", RISES_OF_WOMEN).getOrDefault(who.sex(), List.of());
        Double years = who.ageYears();
        int band = years == null ? -1 : Math.floorDiv(years.intValue() - FIRST_YEAR, BAND_YEARS);
        return band >= 0 && band < table.size() ? OptionalDouble.of(table.get(band)) : OptionalDouble.empty();
    }

    /** Goes by the value as it is shown. */
    public boolean isBeyondCutOff(double value, Subject who) {
        double shown = Precision.round(value, decimals());
        return cutOff(who).stream().anyMatch(cutOff -> isTime() ? shown >= cutOff : shown < cutOff);
    }

    /** Slow people vary more, so a time's smallest real change grows with it. */
    public double smallestChange(double value) {
        return Math.max(leastChange, leastChangeShare * value);
    }

    /** Positive for worse. */
    public double loss(double before, double after) {
        return isTime() ? after - before : before - after;
    }

    /** The cut-off and the smallest real change, each with its source. */
    public String yardsticks(double value, Subject who) {
        OptionalDouble cutOff = cutOff(who);
        String limit = cutOff.isEmpty()
                ? "A cut-off needs the sex, and an age from 60 to 94."
                : "Cut-off for " + (this == RISES_IN_30_S ? "below-average strength" : "a raised risk of falls") + ": "
                        + (isTime() ? "" : "under ") + words(cutOff.getAsDouble()) + (isTime() ? " or more" : "")
                        + (this == FIVE_RISES ? " to the fifth stand" : "") + " ("
                        + cutOffSource + ").";
        return limit + " Smallest real change: " + words(smallestChange(value)) + " (" + changeSource + ").";
    }
}
