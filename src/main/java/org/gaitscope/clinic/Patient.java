package org.gaitscope.clinic;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Subject;
import org.gaitscope.gait.internal.Heights;
import org.gaitscope.learning.Laterality;
import org.jspecify.annotations.Nullable;

/**
 * A patient.
 *
 * @param id the workspace's own key; 0 until saved
 * @param identifier the clinic's name or number for them
 */
public record Patient(
        long id,
        String identifier,
        String name,
        @Nullable LocalDate birthDate,
        String sex,
        @Nullable Double heightM,
        @Nullable Laterality affectedSide,
        String notes) {
    public Patient {
        // One name typed on two systems can be two different strings until it is normalised.
        identifier = Normalizer.normalize(identifier.strip(), Normalizer.Form.NFC);
        if (identifier.isEmpty()) {
            throw new IllegalArgumentException("A patient needs an identifier.");
        }
        heightM = new GaitOptions(heightM, false).heightM();
    }

    public static Patient identified(String identifier) {
        return new Patient(0, identifier, "", null, "", null, null, "");
    }

    public Patient withHeight(double metres) {
        return new Patient(id, identifier, name, birthDate, sex, metres, affectedSide, notes);
    }

    public String title() {
        return name.isBlank() ? identifier : identifier + " · " + name;
    }

    /** As they were on that day. A birth date that cannot be right gives no age. */
    public Subject on(LocalDate day, String walkingAid) {
        long years = birthDate == null ? -1 : ChronoUnit.YEARS.between(birthDate, day);
        return new Subject(
                years < 0 || years > Subject.OLDEST_YEARS ? null : Double.valueOf((double) years),
                statedSex(),
                walkingAid);
    }

    /** A question, if the height is improbable for their age on that day. */
    public Optional<String> heightQuery(LocalDate day) {
        return heightM == null || birthDate == null
                ? Optional.empty()
                : Heights.query(heightM, ChronoUnit.MONTHS.between(birthDate, day) / 12.0);
    }

    /** The command line and bundles take any text for it. */
    private String statedSex() {
        return switch (sex.strip().toLowerCase(Locale.ROOT)) {
            case "female", "f", "woman" -> "female";
            case "male", "m", "man" -> "male";
            default -> "";
        };
    }

    /** Whether the two agree in all that a review rests on: height, age and sex. */
    public boolean isReviewedLike(Patient other) {
        return Objects.equals(heightM, other.heightM)
                && Objects.equals(birthDate, other.birthDate)
                && statedSex().equals(other.statedSex());
    }
}
