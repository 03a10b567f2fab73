package org.gaitscope.review;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.change.Change;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.Changes;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Recording;

/** Looks for changes in the last seconds of a live skeleton, with the code that files get, and tells of each once. */
public final class LiveWatch {
    /** The window's walk and change points, and the changes that are new. */
    public record Look(Gait gait, Changes changes, List<Change> fresh) {
        /** The newest frames belong to a step that is not complete, so the present reaches this far back. */
        private static final double PRESENT_S = 1.5;

        /** What the person has mostly been doing just now. */
        public Episode.Kind activity() {
            double sinceS = gait.recording().durationS() - PRESENT_S;
            Map<Episode.Kind, Double> seconds = new EnumMap<>(Episode.Kind.class);
            for (Episode episode : gait.activities()) {
                seconds.merge(
                        episode.kind(),
                        Math.max(
                                0,
                                episode.time().endS()
                                        - Math.max(sinceS, episode.time().startS())),
                        Double::sum);
            }
            return Collections.max(seconds.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
        }
    }

    private final ChangeModel model;
    private double toldUntilS = Double.NEGATIVE_INFINITY;

    private Change.Kind toldKind = Change.Kind.OTHER;

    public LiveWatch(Reviewer reviewer) {
        model = (ChangeModel) reviewer.model(Method.CHANGE).orElseThrow();
    }

    /**
     * Judges the window as it stands.
     *
     * @param nowS the time of the window's last frame, on any steady clock
     */
    public Look look(Recording recent, double nowS) {
        Gait gait = Gait.of(recent);
        Changes changes = model.detectSoFar(gait);
        double originS = nowS - recent.durationS();
        List<Change> fresh = changes.changes().stream()
                .filter(change -> originS + change.time().endS() > nowS - 2.5
                        && (originS + change.time().startS() > toldUntilS
                                || (change.kind() == Change.Kind.FALL && toldKind != Change.Kind.FALL)))
                .toList();
        for (Change change : fresh) {
            toldUntilS = originS + change.time().endS() + 1;
            toldKind = change.kind();
        }
        return new Look(gait, changes, fresh);
    }
}
