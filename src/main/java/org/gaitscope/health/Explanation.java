package org.gaitscope.health;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.learning.Reason;
import org.gaitscope.learning.Signal;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Puts the features that really drove a decision into words. */
final class Explanation {
    private final Classifier classifier;
    private final Profile profile;
    private final double[] contributions;
    private final List<Integer> ranked;

    Explanation(Classifier classifier, Profile profile, int chosen, int rival) {
        this.classifier = classifier;
        this.profile = profile;
        contributions = classifier.contributions(profile, chosen, rival);
        ranked = IntStream.range(0, contributions.length)
                .filter(i -> Double.isFinite(contributions[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -contributions[i]))
                .toList();
    }

    /** Three or four, about different things. For a problem those outside the usual range come first; for a normal walk, those inside. */
    List<Reason> reasons(boolean problem) {
        Set<Signal> told = EnumSet.noneOf(Signal.class);
        List<Reason> reasons = new ArrayList<>();
        for (boolean telling : new boolean[] {true, false}) {
            for (int i : ranked) {
                if (contributions[i] > 0
                        && isTelling(i, problem) == telling
                        && reasons.size() < (telling ? 4 : 3)
                        && told.add(classifier.features().get(i).trait().signal)) {
                    reasons.add(reason(i));
                }
            }
        }
        return reasons.isEmpty() ? ranked.stream().limit(3).map(this::reason).toList() : reasons;
    }

    private boolean isTelling(int feature, boolean problem) {
        return problem
                ? classifier.isUnusual(profile, feature)
                : !classifier.isUnusual(profile, feature)
                        && !classifier.features().get(feature).asymmetry();
    }

    /** The largest contributions either way, in log-odds. */
    List<String> details() {
        return ranked.stream()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(contributions[i])))
                .limit(12)
                .map(i -> (contributions[i] > 0 ? "+" : "") + Words.number(contributions[i], 2) + "  "
                        + reason(i).text())
                .toList();
    }

    private Reason reason(int index) {
        Feature feature = classifier.features().get(index);
        Trait trait = feature.trait();
        double[] usual = classifier.usual()[index];
        List<Side> seen = Stream.of(Side.values())
                .filter(side -> Double.isFinite(profile.sample(trait, side).value()))
                .toList();
        if (feature.asymmetry()) {
            // Name first the side that is further from what is usual.
            double[] level = classifier.usual()[classifier.features().indexOf(new Feature(trait, false))];
            Side odd = Collections.max(
                    seen,
                    Comparator.comparingDouble(
                            side -> Math.abs(profile.sample(trait, side).value() - Series.mean(level))));
            String text = trait.phrase(odd.id()) + " "
                    + amount(trait, profile.sample(trait, odd).value()) + ", against "
                    + Words.number(profile.sample(trait, odd.other()).value(), 0)
                    + (trait.signal.unit.equals("°") ? "°" : " %") + " on the "
                    + odd.other().id()
                    + (Double.isNaN(usual[1]) ? "" : "; usually within " + shortAmount(trait, usual[1]));
            return new Reason(
                    text + ".",
                    trait.signal.joints(odd).collect(Collectors.toSet()),
                    profile.sample(trait, odd).timeS(),
                    trait.signal.curve);
        }
        String text = (seen.size() == 1 ? trait.phrase(seen.get(0).id()) : trait.phraseForBoth()) + " "
                + amount(trait, feature.value(profile))
                + (Double.isNaN(usual[0])
                        ? ""
                        : "; usual is " + Words.number(usual[0], 0) + " to " + shortAmount(trait, usual[1]));
        return new Reason(
                text + ".",
                seen.stream().flatMap(trait.signal::joints).collect(Collectors.toSet()),
                profile.sample(trait, seen.get(0)).timeS(),
                trait.signal.curve);
    }

    private static String amount(Trait trait, double value) {
        return Words.quantity(value, 0, trait.signal.unit);
    }

    private static String shortAmount(Trait trait, double value) {
        return Words.quantity(value, 0, trait.signal.unit.split(" ")[0]);
    }
}
