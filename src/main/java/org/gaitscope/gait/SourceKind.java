package org.gaitscope.gait;

import org.gaitscope.gait.internal.measuring.Measured;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.gait.internal.tracking.Tracked;
import org.gaitscope.motion.Recording;

/** Sources that measure alike, and so can share norms and be compared across visits. */
public enum SourceKind {
    MARKERS("laboratory markers"),
    DEPTH("depth camera"),
    JOINTS("joint positions"),
    SIDE_VIEW("side view"),
    FRONTAL_VIEW("frontal view"),
    WEARABLE("wearable sensors");

    private final String label;

    SourceKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public static SourceKind of(Recording recording) {
        return Measured.kind(
                recording.source().sensor(), recording.isImage() ? Placed.viewOf(Tracked.of(recording)) : View.SPACE);
    }

    /** Its lengths rest on the walker's height. */
    public boolean isPicture() {
        return this == SIDE_VIEW || this == FRONTAL_VIEW;
    }

    /** Shown, but marked, and never grounds for an alarm. */
    public boolean measuresPoorly(Angle angle) {
        return switch (this) {
            case DEPTH ->
                angle == Angle.ANKLE_DORSIFLEXION
                        || angle == Angle.FOOT_PROGRESSION
                        || angle == Angle.PELVIC_OBLIQUITY
                        || angle == Angle.PELVIC_ROTATION;
            case SIDE_VIEW -> angle == Angle.ANKLE_DORSIFLEXION;
            case FRONTAL_VIEW -> !angle.isSeenFrom(View.FRONTAL);
            case MARKERS, JOINTS, WEARABLE -> false;
        };
    }

    public boolean measuresPoorly(Measure measure) {
        return (this == DEPTH || this == SIDE_VIEW)
                && (measure == Measure.FOOT_CLEARANCE || measure == Measure.DOUBLE_SUPPORT);
    }
}
