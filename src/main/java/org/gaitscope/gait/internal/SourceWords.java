package org.gaitscope.gait.internal;

import org.gaitscope.gait.Gait;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.motion.Words;

/** Names a walk's source, with the camera's angle where that is known. */
public final class SourceWords {
    /** Up to here a picture looks as if taken from the side. */
    private static final double MOST_SIDE_YAW_DEG = 20;

    private SourceWords() {}

    public static String of(Gait gait) {
        if (gait.yawDeg().isEmpty()) {
            return gait.kind().label();
        }
        double yawDeg = gait.yawDeg().getAsDouble();
        boolean oblique = gait.kind() == SourceKind.SIDE_VIEW && yawDeg > MOST_SIDE_YAW_DEG;
        return (oblique ? "oblique view" : gait.kind().label()) + ", camera " + Words.number(yawDeg, 0)
                + "° from the side";
    }
}
