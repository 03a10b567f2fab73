package org.gaitscope.learning;

import java.util.List;
import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Quality;
import org.gaitscope.motion.Words;
import org.gaitscope.signs.Signs;

/** Whether a recording can support a judgement of how someone walks. */
public final class Fitness {
    private Fitness() {}

    /** The method's {@code undetermined} finding, if no model should be asked about this recording. */
    public static Optional<Finding> obstacle(Method method, Gait gait) {
        List<String> why = whyAndWhatToDo(gait);
        return why.isEmpty() ? Optional.empty() : Optional.of(Finding.undetermined(method, why.toArray(String[]::new)));
    }

    private static List<String> whyAndWhatToDo(Gait gait) {
        String again = "Record at least four steps of straight walking with the whole body in view.";
        if (gait.recording().isWearable()) {
            return List.of("Wearable sensors do not show the body's joints.", again);
        }
        if (gait.slowMotion().isPresent()) {
            return List.of(
                    "This may be slow motion: the legs swing about "
                            + Words.number(gait.slowMotion().getAsDouble(), 1) + " times slower than legs do.",
                    "Give the slow-motion factor or the true frame rate, or confirm that it is real time.");
        }
        if (gait.activity() == Gait.Activity.RUNNING) {
            return List.of("This is running, and the model knows walking only.", again);
        }
        if (gait.activity() != Gait.Activity.WALKING) {
            return List.of(gait.whyNoWalk(), again);
        }
        if (gait.quality().grade() == Quality.Grade.POOR) {
            return List.of(gait.quality().words(), again);
        }
        if (gait.recording().source().fromClusters()) {
            return List.of(
                    "Joints that come from marker clusters alone are too rough to judge a gait by.",
                    "Add markers on the knees and ankles.");
        }
        if (gait.legsSeen().size() == 1) {
            return List.of(
                    "The " + gait.legsSeen().get(0).other().id()
                            + " foot is missing from the recording, and a gait is judged by comparing both legs.",
                    "The other leg's strides are under Measures.");
        }
        if (!gait.hasHumanPace()) {
            return List.of(
                    "A step takes " + Words.number(gait.stepTimeS(), 2)
                            + " s, which suggests slow motion or a wrong frame rate.",
                    "Correct the frame rate, or record at normal speed.");
        }
        return List.of();
    }

    /** The walk's signs; none is looked for in a recording that cannot be judged. */
    public static Signs signs(Gait gait) {
        return whyAndWhatToDo(gait).isEmpty() ? Signs.of(gait) : Signs.none("the gait cannot be judged");
    }
}
