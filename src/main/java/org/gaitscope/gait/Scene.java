package org.gaitscope.gait;

import java.util.List;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** The clean body over a still floor, with what is needed to read it. */
record Scene(Body body, Heading heading, View view, Gait.Floor floor, double rateHz, double leg, List<Side> legsSeen) {
    int frames() {
        return body.frames();
    }

    int frame(double timeS) {
        return (int) Series.clamp(Math.rint(timeS * rateHz), 0, frames() - 1);
    }

    /** Both ends included. */
    Frames frames(Interval time) {
        return new Frames(frame(time.startS()), frame(time.endS()) + 1);
    }

    /** How far a joint gets over the floor in that time, in legs. */
    Vec3 travel(Joint joint, Interval time) {
        return body.at(joint, frame(time.endS()))
                .minus(body.at(joint, frame(time.startS())))
                .horizontal()
                .times(1 / leg);
    }

    boolean isWearable() {
        return body.joints().isEmpty();
    }
}
