package org.gaitscope.lesion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Logistic;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * One walk put to a {@link LesionClassifier}: how likely each condition is, and the finding that follows. The
 * probabilities are shared out among the conditions that the model knows, so an injury of another kind is called the
 * nearest of those.
 */
final class LesionAssessment {
    private static final int MOST_CANDIDATES_LISTED = 4;

    private final LesionClassifier classifier;
    private final Logistic model;
    private final List<CycleFeatures> cycles;
    private final List<CycleFeatures> withoutHabit;
    private final double[] chanceOfClass;
    private final List<Candidate> likeliestFirst;

    /** The habit is null unless the model is adapted to this walker. */
    LesionAssessment(LesionClassifier classifier, List<CycleFeatures> cycles, @Nullable CycleFeatures habit) {
        this.classifier = classifier;
        this.cycles = cycles;
        if (habit == null) {
            model = classifier.universal();
            withoutHabit = cycles;
        } else {
            model = classifier.personal();
            withoutHabit = cycles.stream().map(cycle -> cycle.minus(habit)).toList();
        }
        chanceOfClass = LesionClassifier.chances(model, withoutHabit);
        Map<Condition, Double> summed = new LinkedHashMap<>();
        for (int k = 0; k < chanceOfClass.length; k++) {
            summed.merge(classifier.conditions().get(k), chanceOfClass[k], Double::sum);
        }
        likeliestFirst = summed.entrySet().stream()
                .map(each -> new Candidate(each.getKey(), each.getValue()))
                .sorted(Comparator.comparingDouble(Candidate::probability).reversed())
                .toList();
    }

    /** Without the gait there are no reasons. */
    Finding finding(Card card, @Nullable Gait gait) {
        Candidate best = likeliestFirst.get(0);
        Condition found = best.condition();
        List<Reason> reasons = List.of();
        List<String> details = new ArrayList<>(List.of(ranking()));
        if (gait != null) {
            Condition rival = rival(found);
            LesionExplanation explanation = new LesionExplanation(
                    gait, classifier, CycleFeatures.mean(cycles), found, logOddsByInput(found, rival));
            reasons = explanation.reasons();
            details.add("Log-odds towards " + Finding.plain(found.name()) + " and away from "
                    + Finding.plain(rival.name()) + ":");
            details.addAll(explanation.details());
        }
        return new Finding(
                Method.LESION,
                found.label(),
                found.side(),
                classifier.severity(found, cycles),
                best.reportedProbability(),
                reasons,
                (card.cautions().getOrDefault(found.label(), "") + " " + card.trainedOn()).strip(),
                details);
    }

    private String ranking() {
        return likeliestFirst.stream()
                .limit(MOST_CANDIDATES_LISTED)
                .map(each ->
                        Finding.plain(each.condition().name()) + " " + Words.number(100 * each.probability(), 0) + " %")
                .collect(Collectors.joining(
                        ", ", "Over " + Words.count(cycles.size(), "cycle") + ", likeliest first: ", "."));
    }

    /** What the finding is explained against: normal walking where that lost, and otherwise the runner-up. */
    private Condition rival(Condition found) {
        List<Condition> others =
                likeliestFirst.stream().skip(1).map(Candidate::condition).toList();
        return others.stream()
                .filter(other -> Finding.isNormal(other.label()))
                .findFirst()
                .orElse(others.isEmpty() ? found : others.get(0));
    }

    /** How far each input, by differing from the rival's mean cycle, moves the decision from the rival to the finding. */
    private double[] logOddsByInput(Condition found, Condition rival) {
        double[] towards = model.weights()[likeliestClass(found)];
        double[] away = model.weights()[likeliestClass(rival)];
        CycleFeatures walk = CycleFeatures.mean(withoutHabit);
        double[] own = model.standardised(walk.inputs());
        double[] rivals = model.standardised(
                classifier.centres().getOrDefault(rival.name(), walk).inputs());
        return Series.of(CycleFeatures.INPUTS, i -> (towards[i] - away[i]) * (own[i] - rivals[i]));
    }

    private int likeliestClass(Condition condition) {
        return IntStream.range(0, chanceOfClass.length)
                .filter(k -> classifier.conditions().get(k).equals(condition))
                .boxed()
                .max(Comparator.comparingDouble(k -> chanceOfClass[k]))
                .orElseThrow();
    }
}
