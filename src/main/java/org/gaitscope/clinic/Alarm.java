package org.gaitscope.clinic;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * An alarm as it was put to the physician.
 *
 * @param patient their identifier
 * @param time the stretch that it is about; null for the whole walk
 * @param explanation the reasons and the basis, a line each
 * @param withdrawnWhy why a later analysis no longer raises it, if nobody had ruled on it by then
 */
public record Alarm(
        long id,
        long sessionId,
        String patient,
        String patientName,
        LocalDate date,
        Kind kind,
        String label,
        @Nullable Laterality side,
        @Nullable Interval time,
        double momentS,
        String headline,
        String explanation,
        String modelVersion,
        @Nullable Verdict verdict,
        @Nullable String withdrawnWhy) {
    /** One that stands. */
    public Alarm(
            long id,
            long sessionId,
            String patient,
            String patientName,
            LocalDate date,
            Kind kind,
            String label,
            @Nullable Laterality side,
            @Nullable Interval time,
            double momentS,
            String headline,
            String explanation,
            String modelVersion,
            @Nullable Verdict verdict) {
        this(
                id,
                sessionId,
                patient,
                patientName,
                date,
                kind,
                label,
                side,
                time,
                momentS,
                headline,
                explanation,
                modelVersion,
                verdict,
                null);
    }

    /** What raised it. */
    public enum Kind {
        CHANGE,
        HEALTH,
        LESION,
        WEARABLE,
        DECLINE;

        public static Kind of(Method method) {
            return valueOf(method.name());
        }

        public String title() {
            return this == DECLINE
                    ? "Decline over visits"
                    : Method.valueOf(name()).title();
        }
    }

    /** What the physician made of it. */
    public enum Ruling {
        CONFIRMED,
        REJECTED,
        RELABELLED
    }

    /** A ruling, with the label that it gave the walk. */
    public record Verdict(Ruling ruling, String label, String note, String author, Instant at) {
        public String describe() {
            return Words.capitalised(Words.id(ruling))
                    + (ruling == Ruling.RELABELLED ? " as " + Finding.plain(label) : "") + " by " + author + " on "
                    + LocalDate.ofInstant(at, ZoneId.systemDefault()) + (note.isBlank() ? "." : ": " + note);
        }
    }
}
