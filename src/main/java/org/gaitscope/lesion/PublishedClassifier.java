package org.gaitscope.lesion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.lesion.DiscriminantFitter.Sample;
import org.gaitscope.motion.Words;

/**
 * The method of Higashiguchi et al. 2017: one {@link Discriminant} for all conditions, or one for the part and then
 * one for each part's severity. It knows one view, and always answers, however unlike its training walks a walk is.
 * The names of its components are those of the model file.
 *
 * @param first tells the part and side, and in the one-step form the severity too
 * @param second tells the severity, by part and side; empty in the one-step form
 */
record PublishedClassifier(View view, Discriminant first, Map<String, Discriminant> second) {
    static PublishedClassifier fit(View view, PublishedFeatures.Extent extent, List<Sample> samples, boolean twoSteps) {
        if (!twoSteps) {
            return new PublishedClassifier(view, DiscriminantFitter.fit(extent, samples), Map.of());
        }
        Map<String, Discriminant> severities = new TreeMap<>();
        samples.stream()
                .collect(Collectors.groupingBy(
                        sample -> sample.condition().part().name()))
                .forEach((part, own) -> {
                    if (own.stream()
                            .anyMatch(sample -> !sample.condition().severity().isEmpty())) {
                        severities.put(part, DiscriminantFitter.fit(extent, own));
                    }
                });
        List<Sample> byPart = samples.stream().map(Sample::withoutSeverity).toList();
        return new PublishedClassifier(view, DiscriminantFitter.fit(extent, byPart), severities);
    }

    /** The share of the votes is that of the first step. */
    Candidate vote(List<double[][]> cycles) {
        Candidate part = first.vote(cycles);
        Discriminant severity = second.get(part.condition().name());
        return severity == null ? part : new Candidate(severity.vote(cycles).condition(), part.probability());
    }

    Finding assess(Gait gait, String basis) {
        if (gait.view() != view) {
            return Finding.undetermined(Method.LESION, "This model has not learnt from recordings of this view.");
        }
        List<double[][]> cycles = PublishedFeatures.of(gait, first.extent());
        Candidate winner = vote(cycles);
        Condition found = winner.condition();
        return new Finding(
                Method.LESION,
                found.label(),
                found.side(),
                found.severity(),
                winner.reportedProbability(),
                List.of(Reason.of(Words.number(100 * winner.probability(), 0)
                        + " % of the training cycles nearest to this walk's " + Words.count(cycles.size(), "cycle")
                        + " are " + Finding.plain(found.part().name()) + ".")),
                basis,
                List.of("LDA and 3 nearest neighbours on "
                        + Arrays.stream(first.kept()).sum() + " of the 16 feature groups."));
    }
}
