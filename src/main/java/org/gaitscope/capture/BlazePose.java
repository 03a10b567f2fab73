package org.gaitscope.capture;

import java.io.IOException;

/** The two stages of the pose model, for one thread at a time. */
record BlazePose(PersonDetector detector, LandmarkEstimator landmarks) implements AutoCloseable {
    static BlazePose load(boolean accurate) throws IOException {
        return new BlazePose(new PersonDetector(), new LandmarkEstimator(accurate));
    }

    @Override
    public void close() {
        detector.close();
        landmarks.close();
    }
}
