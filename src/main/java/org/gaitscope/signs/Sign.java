package org.gaitscope.signs;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.gaitscope.gait.Angle;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * A deviation that a physiotherapist would write in the notes.
 *
 * @param side null for one of the whole body, and where both sides show it
 * @param both it is of a limb, and both sides show it
 * @param value in the unit; NaN for a sign that a person added
 * @param usualLow with {@code usualHigh}, the range of healthy people like this one, or of a match for the other side
 * @param timeS the moment that shows it best; NaN if there is none
 * @param curve the angle that shows it best
 */
public record Sign(
        Id id,
        @Nullable Side side,
        boolean both,
        Grade grade,
        double value,
        String unit,
        double usualLow,
        double usualHigh,
        double timeS,
        Set<Joint> joints,
        @Nullable Angle curve,
        String text) {
    /** How far beyond the usual it is. */
    public enum Grade {
        MILD,
        MARKED
    }

    /** The signs. docs/signs.md defines them. */
    public enum Id {
        SLOW("slow walking"),
        SHORT_STEPS("short steps"),
        SHRINKING_STEPS("shrinking steps"),
        WIDE_BASE("wide base"),
        LONG_DOUBLE_SUPPORT("long double support"),
        SHORT_STANCE("short stance"),
        UNEVEN_STEPS("uneven steps"),
        IRREGULAR_RHYTHM("irregular rhythm"),
        STIFF_KNEE("stiff knee"),
        BENT_KNEE("bent knee"),
        KNEE_HYPEREXTENSION("knee hyperextension"),
        STIFF_HIP("stiff hip"),
        FOOT_DROP("foot drop"),
        HIGH_STEP("high step"),
        LOW_CLEARANCE("low foot clearance"),
        CIRCUMDUCTION("circumduction"),
        HIP_HIKE("hip hike"),
        PELVIC_DROP("pelvic drop"),
        TRUNK_SWAY("trunk sway"),
        TRUNK_LURCH("trunk lurch"),
        STOOP("stoop"),
        REDUCED_ARM_SWING("reduced arm swing"),
        FLEXED_ARM("flexed arm"),
        TREMOR("tremor");

        private final String title;

        Id(String title) {
            this.title = title;
        }

        /** Its clinical name, in lower case. */
        public String title() {
            return title;
        }

        /** Slow, short steps are common to every disorder, and to caution, and so point to none. */
        public boolean isOfPace() {
            return this == SLOW || this == SHORT_STEPS || this == LONG_DOUBLE_SUPPORT;
        }

        boolean isOfArmPosture() {
            return this == REDUCED_ARM_SWING || this == FLEXED_ARM;
        }
    }

    public Sign {
        joints = Collections.unmodifiableSet(new TreeSet<>(joints));
    }

    public boolean isMarked() {
        return grade == Grade.MARKED;
    }

    /** Such as "Stiff knee, left". */
    public String title() {
        return title(id, side, both);
    }

    static String title(Id id, @Nullable Side side, boolean both) {
        return Words.capitalised(id.title) + (side == null ? "" : ", " + side.id()) + (both ? ", both sides" : "");
    }
}
