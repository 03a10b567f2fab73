package org.gaitscope.motion;

/** What measured the body. It decides which norms apply and which measures can be trusted. */
public enum Sensor {
    /** Surface markers of a gait laboratory. */
    MARKERS,
    /** A depth camera's skeleton, such as a Kinect's. */
    DEPTH,
    /** Joint centres from anything else: body tags, an animation rig, several cameras. */
    JOINTS,
    /** Points in one camera's picture. */
    CAMERA,
    /** Sensors worn on the body, which give channels and no joints. */
    WEARABLE
}
