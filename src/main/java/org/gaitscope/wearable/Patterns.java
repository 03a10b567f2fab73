package org.gaitscope.wearable;

import java.util.List;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Interval;

/** How a wearer walked, stretch by stretch. Two stretches overlap where two irregularities hold at once. */
public record Patterns(GaitPhases phases, List<Stretch> stretches, Finding finding) {
    /** One pattern over a time. */
    public record Stretch(Interval time, String label) {}

    /** For a patient who has no model yet. */
    public static Patterns uncalibrated(GaitPhases phases) {
        return new Patterns(
                phases,
                List.of(),
                Finding.undetermined(
                        Method.WEARABLE,
                        "Calibration is needed: patterns are judged against the patient's own walking.",
                        "Record each pattern with Calibrate on the Record screen, or train a wearable model on their labelled sessions."));
    }
}
