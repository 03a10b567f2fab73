package org.gaitscope.gait;

import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;

/** What the body's height and lean say about each frame in which it is not walking. */
final class Postures {
    // The pelvis above the floor, in legs: 1.1 upright, 0.6 on a chair, 0.2 on the floor.
    private static final double STANDING_LEGS = 0.9;
    private static final double SEAT_LEGS = 0.4;

    private static final double UPRIGHT_DEG = 35;
    private static final double LYING_DEG = 60;

    private final Scene scene;

    Postures(Scene scene) {
        this.scene = scene;
    }

    Episode.Kind at(int frame) {
        double pelvisLegs = scene.body().at(Joint.PELVIS, frame).z() / scene.leg();
        double tiltDeg = scene.body().segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP);
        if (Double.isNaN(pelvisLegs)) {
            return Episode.Kind.UNTRACKED;
        }
        if (pelvisLegs > STANDING_LEGS) {
            return tiltDeg > UPRIGHT_DEG ? Episode.Kind.OTHER : Episode.Kind.STANDING;
        }
        if (tiltDeg > LYING_DEG) {
            return pelvisLegs < SEAT_LEGS ? Episode.Kind.LYING : Episode.Kind.OTHER;
        }
        return Episode.Kind.SITTING;
    }
}
