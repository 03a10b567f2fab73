package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.stream.Stream;
import org.gaitscope.gait.Episode;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * What an annotation says.
 *
 * @param side for a foot event, the side as the file names it, so that it stays with its foot if the sides are swapped
 * @param time an instant for a foot event; null for what holds throughout
 */
public record Mark(
        Kind kind,
        String label,
        @Nullable Laterality side,
        String severity,
        @Nullable Interval time) {
    /** A walk, a lesion and an interval are labels; the others say how the recording is to be used. */
    public enum Kind {
        WALK,
        LESION,
        INTERVAL,
        EVENT_ADDED,
        EVENT_REMOVED,
        SIDES_SWAPPED,
        TRIM,
        /** The patient's own natural walk, which the injured-part model adapts to. */
        NATURAL,
        /** What the person does in a stretch, in place of what was found there. */
        ACTIVITY,
        /** The recording is not slow motion. */
        REAL_TIME
    }

    public Mark {
        requireNonNull(severity);
        boolean event = kind == Kind.EVENT_ADDED || kind == Kind.EVENT_REMOVED;
        if (label.isBlank()) {
            throw new IllegalArgumentException("A label cannot be empty.");
        }
        if ((time != null) != (event || kind == Kind.INTERVAL || kind == Kind.TRIM || kind == Kind.ACTIVITY)
                || (time != null && time.startS() < 0)) {
            throw new IllegalArgumentException("This annotation's times are missing or before the first frame.");
        }
        if (event && (side == null || side == Laterality.BOTH || !label.matches("foot_(strike|off)"))) {
            throw new IllegalArgumentException("A foot event is a strike or an off of one side.");
        }
        if (kind == Kind.ACTIVITY
                && Stream.of(Episode.Kind.values()).map(Words::id).noneMatch(label::equals)) {
            throw new IllegalArgumentException("There is no activity called " + label + ".");
        }
        if (kind == Kind.ACTIVITY && requireNonNull(time).durationS() == 0) {
            throw new IllegalArgumentException("An activity must end after it begins.");
        }
    }

    public static Mark natural() {
        return new Mark(Kind.NATURAL, "natural", null, "", null);
    }

    public static Mark realTime() {
        return new Mark(Kind.REAL_TIME, "real_time", null, "", null);
    }

    public static Mark activity(Episode.Kind activity, Interval time) {
        return new Mark(Kind.ACTIVITY, Words.id(activity), null, "", time);
    }

    public static Mark interval(String label, Interval time) {
        return new Mark(Kind.INTERVAL, label, null, "", time);
    }

    public static Mark event(Kind kind, FootEvent event) {
        return new Mark(
                kind,
                Words.id(event.type()),
                Laterality.of(event.side()),
                "",
                new Interval(event.timeS(), event.timeS()));
    }

    public boolean isLabel() {
        return kind == Kind.WALK || kind == Kind.LESION || kind == Kind.INTERVAL;
    }

    FootEvent asEvent() {
        return new FootEvent(
                FootEvent.Type.valueOf(label.toUpperCase(Locale.ROOT)),
                side == Laterality.LEFT ? Side.LEFT : Side.RIGHT,
                requireNonNull(time).startS());
    }

    Episode asEpisode() {
        return new Episode(requireNonNull(time), Episode.Kind.valueOf(label.toUpperCase(Locale.ROOT)));
    }

    public String describe() {
        String what = Finding.plain(label)
                + (side == null ? "" : ", " + Words.id(side))
                + (severity.isEmpty() ? "" : ", " + severity);
        String from = time == null ? "" : Words.number(time.startS(), 2);
        String span = time == null ? "" : from + " to " + Words.number(time.endS(), 2) + " s";
        return switch (kind) {
            case WALK -> "Walk: " + what;
            case LESION -> "Injured part: " + what;
            case INTERVAL -> Words.capitalised(what) + ", " + span;
            case EVENT_ADDED -> "Set " + what + " at " + from + " s";
            case EVENT_REMOVED -> "Struck out " + what + " at " + from + " s";
            case SIDES_SWAPPED -> "Left and right swapped";
            case NATURAL -> "Chosen as the patient's natural walk";
            case ACTIVITY -> "Activity: " + label + ", " + span;
            case REAL_TIME -> "Confirmed as real time, not slow motion";
            case TRIM -> "Trimmed to " + span;
        };
    }
}
