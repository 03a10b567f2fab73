package org.gaitscope.lesion;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Series;

/**
 * Tells the part and side from one view, and then the severity, by logistic regression on {@link CycleFeatures}.
 * {@link LesionFitter} makes it. The names of its components are those of the model file.
 *
 * <p>It assumes one injury, which shows in most cycles. It cannot tell a stiff knee from a habit that looks like one
 * until it is adapted to the walker, and a limp that comes and goes is averaged away.
 *
 * @param conditions what each of the model's classes stands for; several may stand for one
 * @param universal for a walker of whom nothing is known
 * @param personal the same for walks that have had their walker's own habits taken off
 * @param severities by part and side, where the examples had several
 * @param centres each condition's mean cycle
 * @param usual the 5th and 95th percentile of normal walks
 * @param farthest the {@link #strangeness} beyond which a walk is unlike any seen
 */
record LesionClassifier(
        View view,
        List<Condition> conditions,
        Logistic universal,
        Logistic personal,
        Map<String, Logistic> severities,
        Map<String, CycleFeatures> centres,
        List<CycleFeatures> usual,
        double farthest) {
    /** A severity is named only when it is likelier than all the others together. */
    private static final double LEAST_SEVERITY_PROBABILITY = 0.5;

    LesionClassifier {
        if (!Stream.concat(Stream.of(universal, personal), severities.values().stream())
                        .allMatch(model -> model.takes(CycleFeatures.INPUTS))
                || universal.classes().size() != conditions.size()
                || personal.classes().size() != conditions.size()
                || usual.size() != 2
                || Stream.concat(usual.stream(), centres.values().stream())
                        .anyMatch(cycle -> cycle.values().length != CycleFeatures.VALUES)) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    CycleFeatures usualLow() {
        return usual.get(0);
    }

    CycleFeatures usualHigh() {
        return usual.get(1);
    }

    /** How far a walk is from the model's training walks: the root mean square of its inputs, in standard deviations. */
    static double strangeness(Logistic model, List<CycleFeatures> cycles) {
        double[] inputs = CycleFeatures.mean(cycles).inputs();
        double[] z = model.standardised(inputs);
        return Math.sqrt(
                Series.mean(Series.of(inputs.length, i -> Double.isNaN(inputs[i]) ? Double.NaN : z[i] * z[i])));
    }

    boolean isFamiliar(List<CycleFeatures> cycles) {
        return strangeness(universal, cycles) <= farthest;
    }

    /** The mean of the cycles' probabilities, so that cycles which disagree make the finding less sure. */
    static double[] chances(Logistic model, List<CycleFeatures> cycles) {
        List<double[]> each = cycles.stream()
                .map(cycle -> model.probabilities(cycle.inputs(), 1))
                .toList();
        return Series.of(model.classes().size(), k -> Series.mean(Series.of(each.size(), i -> each.get(i)[k])));
    }

    /** Empty where the model knows one severity only, or cannot choose. */
    String severity(Condition part, List<CycleFeatures> cycles) {
        Logistic model = severities.get(part.name());
        if (model == null) {
            return "";
        }
        double[] chances = chances(model, cycles);
        for (int k = 0; k < chances.length; k++) {
            if (chances[k] > LEAST_SEVERITY_PROBABILITY) {
                return model.classes().get(k);
            }
        }
        return "";
    }
}
