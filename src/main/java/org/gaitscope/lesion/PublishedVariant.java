package org.gaitscope.lesion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Scores;
import org.gaitscope.lesion.DiscriminantFitter.Sample;
import org.gaitscope.lesion.PublishedFeatures.Extent;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;

/**
 * One of the forms of the published method, to be trained or scored.
 *
 * @param twoSteps whether the part is told before the severity, or both at once
 */
record PublishedVariant(Extent extent, boolean twoSteps) {
    /** As a user names it: an extent, or none for the full body, with or without "-one-step". */
    static PublishedVariant named(String variant) {
        String name = variant.replaceFirst("-?one-step$", "");
        boolean twoSteps = name.equals(variant);
        if (name.isEmpty()) {
            return new PublishedVariant(Extent.FULL, twoSteps);
        }
        return Stream.of(Extent.values())
                .filter(extent -> Words.id(extent).equals(name))
                .findFirst()
                .map(extent -> new PublishedVariant(extent, twoSteps))
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "The published lesion variants are full, lower, upper, knee and ankle, each also with -one-step."));
    }

    /** For the view of the first usable walk; empty if there is none. */
    Optional<PublishedClassifier> fit(List<LabelledWalk> walks) {
        return walks.stream()
                .filter(LabelledWalk::isUsable)
                .findFirst()
                .map(first -> PublishedClassifier.fit(first.view(), extent, samples(walks, first.view()), twoSteps));
    }

    private List<Sample> samples(List<LabelledWalk> walks, View view) {
        boolean severalPeople =
                walks.stream().map(LabelledWalk::person).distinct().count() > 1;
        List<Sample> samples = new ArrayList<>();
        for (LabelledWalk walk : walks) {
            if (walk.view() == view) {
                String source = severalPeople ? walk.person() : String.valueOf(walk.row());
                walk.publishedCycles(extent)
                        .forEach(groups -> samples.add(new Sample(groups, source, walk.condition())));
            }
        }
        return samples;
    }

    Scores score(List<Folds.Fold<LabelledWalk>> folds, Progress progress) {
        return Folds.score(folds, progress, train -> {
            Optional<PublishedClassifier> fitted = fit(train);
            return walk -> fitted.map(classifier -> answer(classifier, walk)).orElse(Answer.NONE);
        });
    }

    static Answer answer(PublishedClassifier classifier, LabelledWalk walk) {
        if (!walk.isUsable() || walk.view() != classifier.view()) {
            return Answer.NONE;
        }
        Candidate winner =
                classifier.vote(walk.publishedCycles(classifier.first().extent()));
        return walk.answer(winner.condition(), winner.probability());
    }
}
