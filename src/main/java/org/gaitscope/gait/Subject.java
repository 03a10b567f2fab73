package org.gaitscope.gait;

import org.jspecify.annotations.Nullable;

/**
 * Who is walking, as far as that changes what is usual.
 *
 * @param sex "female" or "male"; anything else counts as not stated
 * @param walkingAid empty if there is none
 */
public record Subject(@Nullable Double ageYears, String sex, String walkingAid) {
    public static final int OLDEST_YEARS = 130;
    public static final Subject UNKNOWN = new Subject(null, "", "");

    public Subject {
        if (ageYears != null && !(ageYears >= 0 && ageYears <= OLDEST_YEARS)) {
            throw new IllegalArgumentException("The age must be in years, between 0 and 130.");
        }
    }

    public boolean hasAid() {
        return !walkingAid.isBlank() && !walkingAid.strip().matches("(?i)none|no|nil|n/a|-");
    }
}
