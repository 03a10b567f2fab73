package org.gaitscope.gait.internal.timeline;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * The foot events of a file that its markers do not contradict.
 *
 * <p>A foot strikes once in a stride, so a stored strike is wrong if the markers show that foot's strike at another
 * moment of the same stride. Where they show none, the stored event stands. Only markers and joint positions are good
 * enough to overrule a file: the events of a camera or a wearable are never checked. A shift of less than a tenth of a
 * second, or of whole strides, is not noticed.
 *
 * @param trusted the events to use
 * @param warnings what was left out, and why
 */
record StoredEvents(List<FootEvent> trusted, List<String> warnings) {
    static final StoredEvents NONE = new StoredEvents(List.of(), List.of());

    /** Two events of one kind and side this close are the same step. */
    private static final double SAME_STEP_S = 0.25;

    /** One event may lie this far from the detected one. By judgement: several times the detector's error in patients. */
    private static final double AGREEING_S = 0.2;

    /** The events together may be this much early or late. By judgement, likewise. */
    private static final double MOST_SHIFT_S = 0.1;

    /** A detected event within this many strides belongs to the same stride: a half, and some room for a limp. */
    private static final double SAME_STRIDE = 0.65;

    /** With more than this share wrong, the rest agree only by chance. */
    private static final double MOST_WRONG_SHARE = 0.4;

    /** Fewer events do not show a shift or exchanged sides. */
    private static final int LEAST_FOR_A_PATTERN = 3;

    static StoredEvents checked(Recording recording, List<FootEvent> detected) {
        List<FootEvent> stored = recording.events();
        Sensor sensor = recording.source().sensor();
        if (stored.isEmpty() || (sensor != Sensor.MARKERS && sensor != Sensor.JOINTS)) {
            return new StoredEvents(stored, List.of());
        }
        double reachS = SAME_STRIDE * strideS(detected);
        List<FootEvent> checkable = stored.stream()
                .filter(event -> Math.abs(lateS(event, detected)) < reachS)
                .toList();
        List<FootEvent> wrong =
                checkable.stream().filter(event -> !agrees(event, detected)).toList();
        double shiftS = Series.median(
                checkable.stream().mapToDouble(event -> lateS(event, detected)).toArray());
        boolean shifted = checkable.size() >= LEAST_FOR_A_PATTERN && Math.abs(shiftS) > MOST_SHIFT_S;
        if (shifted || wrong.size() > MOST_WRONG_SHARE * checkable.size()) {
            return new StoredEvents(
                    List.of(),
                    List.of("The foot events stored in the file contradict the markers: " + fault(checkable, detected)
                            + ". They are left out, and the events are taken from the markers."));
        }
        if (wrong.isEmpty()) {
            return new StoredEvents(stored, List.of());
        }
        return new StoredEvents(
                stored.stream().filter(event -> !wrong.contains(event)).toList(),
                List.of("The markers contradict " + Words.count(wrong.size(), "foot event") + " of the " + stored.size()
                        + " stored in the file, first at "
                        + Words.number(wrong.get(0).timeS(), 2)
                        + " s. There the events are taken from the markers."));
    }

    /** A person's events win over the file's, and those over detected ones. */
    List<FootEvent> merged(List<FootEvent> detected, GaitOptions said) {
        List<FootEvent> automatic =
                Stream.concat(trusted.stream(), unlike(detected, trusted)).toList();
        return Stream.concat(
                        said.added().stream(),
                        unlike(unlike(automatic, said.removed()).toList(), said.added()))
                .sorted(Comparator.comparingDouble(FootEvent::timeS))
                .toList();
    }

    private static Stream<FootEvent> unlike(List<FootEvent> events, List<FootEvent> others) {
        return events.stream()
                .filter(event -> others.stream()
                        .noneMatch(other -> other.is(event.type(), event.side())
                                && Math.abs(other.timeS() - event.timeS()) < SAME_STEP_S));
    }

    /** In an even walk, exchanged sides look the same as a shift by one step. */
    private static String fault(List<FootEvent> events, List<FootEvent> detected) {
        long fitOtherSide = events.stream()
                .map(event -> new FootEvent(event.type(), event.side().other(), event.timeS()))
                .filter(event -> Math.abs(lateS(event, detected)) < MOST_SHIFT_S)
                .count();
        return fitOtherSide >= LEAST_FOR_A_PATTERN && fitOtherSide > (1 - MOST_WRONG_SHARE) * events.size()
                ? "left and right seem exchanged, or the times shifted by a step"
                : "their times do not fit the steps, as happens when a trial is cropped";
    }

    private static boolean agrees(FootEvent event, List<FootEvent> detected) {
        return Math.abs(lateS(event, detected)) <= AGREEING_S;
    }

    /** The time since the nearest detected event of its kind and side; NaN without one. */
    private static double lateS(FootEvent event, List<FootEvent> detected) {
        return timesLike(event, detected)
                .mapToObj(timeS -> event.timeS() - timeS)
                .min(Comparator.comparingDouble(Math::abs))
                .orElse(Double.NaN);
    }

    /** The usual time from an event to the next of its kind and side; NaN without a stride. */
    private static double strideS(List<FootEvent> detected) {
        return Series.median(detected.stream()
                .mapToDouble(event -> timesLike(event, detected)
                        .map(timeS -> timeS - event.timeS())
                        .filter(afterS -> afterS > 0)
                        .min()
                        .orElse(Double.NaN))
                .toArray());
    }

    private static DoubleStream timesLike(FootEvent event, List<FootEvent> events) {
        return events.stream()
                .filter(other -> other.is(event.type(), event.side()))
                .mapToDouble(FootEvent::timeS);
    }
}
