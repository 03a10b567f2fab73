package org.gaitscope.clinic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.jspecify.annotations.Nullable;

/** What a session's annotations change about its measurement: sides, trim and foot events. */
public record Corrections(List<Annotation> annotations) {
    boolean swapsSides() {
        return marks(Mark.Kind.SIDES_SWAPPED).findAny().isPresent();
    }

    public Optional<Interval> trim() {
        return marks(Mark.Kind.TRIM).reduce((earlier, later) -> later).map(Mark::time);
    }

    public Recording apply(Recording recording) {
        Recording sided = swapsSides() ? recording.withSidesSwapped() : recording;
        return trim().map(sided::trimmedTo).orElse(sided);
    }

    public GaitOptions options(@Nullable Double heightM) {
        return new GaitOptions(heightM, false, events(Mark.Kind.EVENT_ADDED), events(Mark.Kind.EVENT_REMOVED));
    }

    /** Turns an event from the file's sides to those shown, or back. */
    public FootEvent sided(FootEvent event) {
        return swapsSides() ? new FootEvent(event.type(), event.side().other(), event.timeS()) : event;
    }

    private List<FootEvent> events(Mark.Kind kind) {
        return marks(kind)
                .map(Mark::asEvent)
                .map(this::sided)
                .filter(event ->
                        trim().map(kept -> kept.contains(event.timeS())).orElse(true))
                .toList();
    }

    private Stream<Mark> marks(Mark.Kind kind) {
        return annotations.stream().map(Annotation::mark).filter(mark -> mark.kind() == kind);
    }
}
