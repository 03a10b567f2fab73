package org.gaitscope.review;

import org.gaitscope.learning.Finding;
import org.gaitscope.signs.Sign;

/** From which probability a finding is an alarm; below it, it is a notice. A finding by signs states none, and is ranked by its grade. */
public record Thresholds(double health, double lesion) {
    public static final Thresholds USUAL = new Thresholds(0.75, 0.85);

    // Places on the thresholds' scale, and no probabilities: the usual thresholds lie between them.
    // A marked finding reaches every threshold that Settings offers, so one chosen for probabilities silences none.
    private static final double OF_MARKED = 0.99;
    private static final double OF_MILD = 0.6;

    /** What a threshold is compared with. A finding with neither probability nor grade always reaches it. */
    public static double strength(Finding finding) {
        Double probability = finding.probability();
        if (probability != null) {
            return probability;
        }
        return finding.is(Sign.Grade.MILD) ? OF_MILD : finding.is(Sign.Grade.MARKED) ? OF_MARKED : 1;
    }

    /** Whether a mild finding is an alarm too at that threshold. */
    public static boolean admitsMild(double threshold) {
        return OF_MILD >= threshold;
    }
}
