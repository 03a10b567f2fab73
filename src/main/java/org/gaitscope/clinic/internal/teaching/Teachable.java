package org.gaitscope.clinic.internal.teaching;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.clinic.Mark;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Words;

/** What a method can learn from the marks on a session. */
public final class Teachable {
    private static final Set<String> CHANGES =
            Stream.of(Change.Kind.values()).map(Words::id).collect(Collectors.toSet());

    private Teachable() {}

    /** Which of a session's marks teach a method. Of several labels for the whole walk, the latest does. */
    public static List<Mark> marks(Method method, Session session, List<Mark> all) {
        Function<Mark.Kind, Optional<Mark>> latest =
                kind -> all.stream().filter(mark -> mark.kind() == kind).reduce((earlier, later) -> later);
        List<Mark> intervals = all.stream()
                .filter(mark -> mark.kind() == Mark.Kind.INTERVAL
                        && CHANGES.contains(mark.label()) == (method == Method.CHANGE))
                .toList();
        return switch (method) {
            case HEALTH -> latest.apply(Mark.Kind.WALK).stream().toList();
            case LESION ->
                latest
                        .apply(Mark.Kind.LESION)
                        .or(() -> latest.apply(Mark.Kind.WALK).filter(mark -> Finding.isNormal(mark.label())))
                        .stream()
                        .toList();
            case CHANGE ->
                intervals.isEmpty() && session.details().daily()
                        ? List.of(new Mark(Mark.Kind.WALK, Finding.NORMAL, null, "", null))
                        : intervals;
            case WEARABLE ->
                intervals.isEmpty() && session.summary().source() == SourceKind.WEARABLE
                        ? latest.apply(Mark.Kind.WALK).stream().toList()
                        : intervals;
        };
    }
}
