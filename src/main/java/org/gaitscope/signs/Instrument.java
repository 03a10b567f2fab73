package org.gaitscope.signs;

import org.gaitscope.gait.Gait;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.motion.Joint;

/** The kinds of source whose readings scatter differently. */
enum Instrument {
    LABORATORY,
    /** Its skeleton has straighter knees, lower feet and a wider base than the body has. */
    DEPTH_CAMERA,
    /** Poses estimated from a picture, flat or lifted. */
    VIDEO;

    /** Joint centres without feet come from a pose model, never from a laboratory. */
    static Instrument of(Gait gait) {
        SourceKind kind = gait.kind();
        if (kind == SourceKind.MARKERS
                || (kind == SourceKind.JOINTS && gait.body().has(Joint.LEFT_TOE))) {
            return LABORATORY;
        }
        return kind == SourceKind.DEPTH ? DEPTH_CAMERA : VIDEO;
    }
}
