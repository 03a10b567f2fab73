package org.gaitscope.signs.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Quality;

/** Why a recording cannot support a judgement of how someone walks. The first that holds is the one that counts. */
public enum Obstacle {
    NO_BODY,
    SLOW_MOTION,
    RUNNING,
    NO_WALK,
    POOR_TRACKING,
    MARKER_CLUSTERS,
    ONE_LEG,
    INHUMAN_PACE;

    public static Optional<Obstacle> in(Gait gait) {
        return Stream.of(values()).filter(obstacle -> obstacle.isIn(gait)).findFirst();
    }

    public boolean isIn(Gait gait) {
        return switch (this) {
            case NO_BODY -> gait.recording().isWearable();
            case SLOW_MOTION -> gait.slowMotion().isPresent();
            case RUNNING -> gait.activity() == Gait.Activity.RUNNING;
            case NO_WALK -> gait.activity() != Gait.Activity.WALKING;
            case POOR_TRACKING -> gait.quality().grade() == Quality.Grade.POOR;
            case MARKER_CLUSTERS -> gait.recording().source().fromClusters();
            case ONE_LEG -> gait.legsSeen().size() == 1;
            case INHUMAN_PACE -> !gait.hasHumanPace();
        };
    }

    /** The others hide the way of walking, and leave its speed and rhythm as sure as ever. */
    public boolean spoilsMeasures() {
        return this != NO_BODY && this != MARKER_CLUSTERS && this != ONE_LEG;
    }
}
