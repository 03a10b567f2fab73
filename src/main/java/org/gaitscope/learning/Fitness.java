package org.gaitscope.learning;

import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Words;
import org.gaitscope.signs.Evidence;
import org.gaitscope.signs.Signs;
import org.gaitscope.signs.internal.Obstacle;

/** Whether a recording can support a judgement of how someone walks. */
public final class Fitness {
    private Fitness() {}

    /** The method's {@code undetermined} finding, if no model should be asked about this recording. */
    public static Optional<Finding> obstacle(Method method, Gait gait) {
        return Obstacle.in(gait).map(obstacle -> Finding.undetermined(method, why(obstacle, gait), whatToDo(obstacle)));
    }

    private static String why(Obstacle obstacle, Gait gait) {
        return switch (obstacle) {
            case NO_BODY -> "Wearable sensors do not show the body's joints.";
            case SLOW_MOTION ->
                "This may be slow motion: the legs swing about "
                        + Words.number(gait.slowMotion().orElseThrow(), 1) + " times slower than legs do.";
            case RUNNING -> "This is running, and the model knows walking only.";
            case NO_WALK -> gait.whyNoWalk();
            case POOR_TRACKING -> gait.quality().words();
            case MARKER_CLUSTERS -> "Joints that come from marker clusters alone are too rough to judge a gait by.";
            case ONE_LEG ->
                "The " + gait.legsSeen().get(0).other().id()
                        + " foot is missing from the recording, and a gait is judged by comparing both legs.";
            case INHUMAN_PACE ->
                "A step takes " + Words.number(gait.stepTimeS(), 2)
                        + " s, which suggests slow motion or a wrong frame rate.";
        };
    }

    private static String whatToDo(Obstacle obstacle) {
        return switch (obstacle) {
            case NO_BODY, RUNNING, NO_WALK, POOR_TRACKING ->
                "Record at least four steps of straight walking with the whole body in view.";
            case SLOW_MOTION -> "Give the slow-motion factor or the true frame rate, or confirm that it is real time.";
            case MARKER_CLUSTERS -> "Add markers on the knees and ankles.";
            case ONE_LEG -> "The other leg's strides are under Measures.";
            case INHUMAN_PACE -> "Correct the frame rate, or record at normal speed.";
        };
    }

    /** The walk's signs; none is looked for in a recording that cannot be judged. */
    public static Signs signs(Gait gait) {
        return Evidence.of(gait).signs();
    }
}
