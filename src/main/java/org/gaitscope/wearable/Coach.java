package org.gaitscope.wearable;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.capture.SerialFeed;
import org.gaitscope.capture.Sink;
import org.gaitscope.learning.Finding;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;

/**
 * Turns live decisions into cues for the tactors, no more often than a wearer can heed them.
 *
 * <p>Each decision rests on the last four seconds, so a cue begins and ends some strides after the pattern does. The last seconds
 * are judged afresh for every sample, since their units, the foot's axis and the size of a step are all estimated from them.
 */
public final class Coach implements SerialFeed.Listener {
    /** Between two cues of one tactor: more than a stride. Chosen by hand. */
    private static final double REST_S = 2;

    /** Where a cue is felt. */
    public enum Tactor {
        FOOT,
        SHANK,
        LUMBAR;

        static Tactor of(String pattern) {
            return switch (pattern) {
                case "low_foot_clearance" -> FOOT;
                case "small_step_width" -> SHANK;
                default -> LUMBAR;
            };
        }

        /** The line that the device gets. */
        String line() {
            return "BUZZ " + Words.id(this);
        }
    }

    private final WearableModel model;
    private final Map<Tactor, Double> cuedAtS = new EnumMap<>(Tactor.class);
    private List<String> patterns = List.of();

    public Coach(WearableModel model) {
        this.model = model;
    }

    @Override
    public Optional<String> sample(Sink sink) {
        return sink.recent().flatMap(recent -> hear(recent, sink.nowS())).map(Tactor::line);
    }

    /** Decides on the newest sample, and returns the tactor to buzz, if any. */
    Optional<Tactor> hear(Recording recent, double nowS) {
        List<String> decided = model.now(recent);
        synchronized (this) {
            patterns = decided;
            Optional<Tactor> due = decided.stream()
                    .filter(Finding::isProblem)
                    .map(Tactor::of)
                    .filter(tactor -> !cuedWithin(tactor, nowS, REST_S))
                    .findFirst();
            due.ifPresent(tactor -> cuedAtS.put(tactor, nowS));
            return due;
        }
    }

    /** The last decision, the strongest pattern first; empty while the wearer is not walking. */
    public synchronized List<String> patterns() {
        return patterns;
    }

    public synchronized boolean cuedWithin(Tactor tactor, double nowS, double seconds) {
        return nowS - cuedAtS.getOrDefault(tactor, Double.NEGATIVE_INFINITY) < seconds;
    }
}
