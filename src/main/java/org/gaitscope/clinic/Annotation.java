package org.gaitscope.clinic;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;

/**
 * Something that a person said about a session. It never changes; an edit withdraws it and adds another.
 *
 * @param fromDetection it began as the program's finding, which the person accepted
 */
public record Annotation(String uid, Mark mark, String author, Instant madeAt, boolean fromDetection) {
    public static Annotation now(Mark mark, String author, boolean fromDetection) {
        return new Annotation(UUID.randomUUID().toString(), mark, author, Instant.now(), fromDetection);
    }

    /** Of one author's two labels for the whole walk, or two rulings on one sign, only one can hold. */
    boolean replaces(Annotation other) {
        boolean sameMatter = mark.kind().isOfSign()
                ? mark.sharesSignWith(other.mark)
                : mark.time() == null && mark.kind() == other.mark.kind();
        return sameMatter && author.equals(other.author) && !uid.equals(other.uid);
    }

    Annotation after(List<Annotation> earlier) {
        Instant last = earlier.stream()
                .filter(other -> other.mark.kind() == mark.kind() || mark.sharesSignWith(other.mark))
                .map(Annotation::madeAt)
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
        return madeAt.isAfter(last) ? this : new Annotation(uid, mark, author, last.plusMillis(1), fromDetection);
    }
}
