package org.gaitscope.clinic.internal.store;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins one person's edit of a record with what has been stored since they saw it, field by field. */
public record Merge<T>(T seen, T edited, T stored) {
    public <V> V of(String name, Function<T, V> field) {
        return field.apply(winner(name, field::apply));
    }

    public <V> @Nullable V optional(String name, Function<T, @Nullable V> field) {
        return field.apply(winner(name, field::apply));
    }

    /** Both people's words are kept. */
    public String notes(Function<T, String> field) {
        if (!clashes(field::apply)) {
            return of("notes", field);
        }
        String own = field.apply(edited);
        String before = field.apply(seen);
        return (field.apply(stored) + "\n" + (own.startsWith(before) ? own.substring(before.length()) : own).strip())
                .strip();
    }

    private T winner(String name, Function<T, @Nullable Object> field) {
        if (clashes(field)) {
            throw new IllegalArgumentException("Someone else has meanwhile changed the " + name + " to \""
                    + Objects.toString(field.apply(stored), "")
                    + "\", so nothing was saved. Open the form again to see their change.");
        }
        return Objects.equals(field.apply(edited), field.apply(seen)) ? stored : edited;
    }

    private boolean clashes(Function<T, @Nullable Object> field) {
        return Stream.of(seen, edited, stored)
                        .map(each -> Optional.ofNullable(field.apply(each)))
                        .distinct()
                        .count()
                == 3;
    }
}
