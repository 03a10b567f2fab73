package org.gaitscope.learning;

import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Quality;
import org.gaitscope.motion.Words;

/** Whether a recording can support a judgement of how someone walks. */
public final class Fitness {
    private Fitness() {}

    /** The method's {@code undetermined} finding, if no model should be asked about this recording. */
    public static Optional<Finding> obstacle(Method method, Gait gait) {
        String again = "Record at least four steps of straight walking with the whole body in view.";
        String why = gait.recording().isWearable()
                ? "Wearable sensors do not show the body's joints."
                : switch (gait.activity()) {
                    case RUNNING -> "This is running, and the model knows walking only.";
                    case STANDING -> "The person is standing, not walking.";
                    case LESS_THAN_A_STRIDE -> "There is less than one full stride of straight, forward walking.";
                    case WALKING ->
                        gait.quality().grade() == Quality.Grade.POOR
                                ? gait.quality().words()
                                : "";
                };
        if (why.isEmpty() && gait.recording().source().fromClusters()) {
            return Optional.of(Finding.undetermined(
                    method,
                    "Joints that come from marker clusters alone are too rough to judge a gait by.",
                    "Add markers on the knees and ankles."));
        }
        if (why.isEmpty() && !gait.hasHumanPace()) {
            return Optional.of(Finding.undetermined(
                    method,
                    "A step takes " + Words.number(gait.stepTimeS(), 2)
                            + " s, which suggests slow motion or a wrong frame rate.",
                    "Correct the frame rate, or record at normal speed."));
        }
        return why.isEmpty() ? Optional.empty() : Optional.of(Finding.undetermined(method, why, again));
    }
}
