package org.gaitscope.review.internal;

import java.util.Objects;
import org.gaitscope.learning.Finding;
import org.gaitscope.signs.Sign;

/** When a finding about the gait is an alarm. One from a trained model goes by its probability, and one from signs by its grade. */
public final class Alarming {
    /** A clinic that sets its threshold this low or lower asks to hear of mild findings too. */
    public static final double ADMITTING_MILD = 0.6;

    private Alarming() {}

    /** A marked finding always is, so a threshold that was chosen for probabilities silences none. */
    public static boolean isAt(double threshold, Finding finding) {
        if (!finding.isProblem()) {
            return false;
        }
        Double probability = finding.probability();
        return probability != null
                ? probability >= threshold
                : !finding.is(Sign.Grade.MILD) || threshold <= ADMITTING_MILD;
    }

    /** The highest threshold at which it is one; 0 if at none. */
    public static double upTo(Finding finding) {
        if (!finding.isProblem()) {
            return 0;
        }
        return Objects.requireNonNullElse(finding.probability(), finding.is(Sign.Grade.MILD) ? ADMITTING_MILD : 1);
    }
}
