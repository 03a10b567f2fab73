package org.gaitscope.gait;

import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** The clinical angles, in degrees, each signed for one side. docs/measures.md gives the conventions. */
public enum Angle {
    HIP_FLEXION(View.SIDE, Joint.LEFT_HIP),
    KNEE_FLEXION(View.SIDE, Joint.LEFT_KNEE),
    ANKLE_DORSIFLEXION(View.SIDE, Joint.LEFT_ANKLE),
    HIP_ABDUCTION(View.FRONTAL, Joint.LEFT_HIP),
    FOOT_PROGRESSION(View.SPACE, Joint.LEFT_TOE),
    PELVIC_TILT(View.SPACE, Joint.PELVIS),
    PELVIC_OBLIQUITY(View.FRONTAL, Joint.PELVIS),
    PELVIC_ROTATION(View.SPACE, Joint.PELVIS),
    TRUNK_FLEXION(View.SIDE, Joint.NECK),
    TRUNK_SIDE_BEND(View.FRONTAL, Joint.NECK),
    SHOULDER_FLEXION(View.SIDE, Joint.LEFT_SHOULDER),
    ELBOW_FLEXION(View.SIDE, Joint.LEFT_ELBOW);

    private final View seenFrom;
    private final Joint joint;

    Angle(View seenFrom, Joint joint) {
        this.seenFrom = seenFrom;
        this.joint = joint;
    }

    public boolean isSeenFrom(View view) {
        return view == View.SPACE || view == seenFrom;
    }

    public Joint joint(Side side) {
        return joint.on(side);
    }

    public String label() {
        return Words.capitalised(Words.plain(this));
    }
}
