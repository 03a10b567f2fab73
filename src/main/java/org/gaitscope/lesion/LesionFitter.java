package org.gaitscope.lesion;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Series;

/**
 * Fits {@link LesionClassifier}s to labelled walks. Every walk is also learnt mirrored, which assumes that an injury
 * on the left looks like the mirror image of one on the right. If all walks of one label come from one sensor or one
 * person, it will learn that sensor or person; only scoring with them left out shows this.
 */
final class LesionFitter {
    /** The ridge penalty per unit of total weight, on standardised inputs. Chosen by hand, and not tuned to each data set. */
    private static final double PENALTY = 0.03;

    /** One walk's cycles are much alike, so more would only slow the fit. Chosen by hand. */
    private static final int MOST_CYCLES_A_WALK = 4;

    /** The usual range holds nine in ten normal walks, by convention. */
    private static final double USUAL_LOW_PERCENTILE = 5;

    private static final double USUAL_HIGH_PERCENTILE = 95;

    /** A walk stranger than this percentile of the training walks is not judged. Chosen by hand. */
    private static final double FAMILIAR_PERCENTILE = 99;

    /** In standard deviations. Keeps a model of a few similar walks from refusing all others. Chosen by hand. */
    private static final double ALWAYS_FAMILIAR_SDS = 2;

    /** With so many natural walks, half of the habit that they show is believed. Chosen by hand. */
    private static final double NATURAL_WALKS_FOR_HALF_TRUST = 1;

    /** Likewise for injured walks, in which habit and injury are harder to part. */
    private static final double INJURED_WALKS_FOR_HALF_TRUST = 4;

    private LesionFitter() {}

    /** One classifier for each view whose examples have at least two labels. */
    static List<LesionClassifier> forEachView(List<Example> examples) {
        return examples.stream()
                .collect(Collectors.groupingBy(Example::view, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(LesionFitter::hasSeveralLabels)
                .map(LesionFitter::fit)
                .toList();
    }

    private static boolean hasSeveralLabels(List<Example> examples) {
        return examples.stream()
                        .map(example -> example.condition().label())
                        .distinct()
                        .count()
                >= 2;
    }

    private static LesionClassifier fit(List<Example> examples) {
        List<Example> bothWays = bothWays(examples);
        // In the order of their names, as Logistic has its classes.
        Map<String, Condition> conditions = new TreeMap<>();
        Map<String, List<CycleFeatures>> walksByPart = new TreeMap<>();
        for (Example example : bothWays) {
            Condition part = example.condition().part();
            conditions.put(example.className(), part);
            walksByPart
                    .computeIfAbsent(part.name(), unused -> new ArrayList<>())
                    .add(example.meanCycle());
        }
        Map<String, CycleFeatures> centres = new TreeMap<>();
        walksByPart.forEach((name, walks) -> centres.put(name, CycleFeatures.mean(walks)));
        List<CycleFeatures> normal = walksByPart.getOrDefault(Finding.NORMAL, List.of());
        Logistic universal = regression(bothWays, Example::className);
        return new LesionClassifier(
                examples.get(0).view(),
                List.copyOf(conditions.values()),
                universal,
                regression(bothWays(withoutHabits(examples, centres)), Example::className),
                severities(bothWays),
                centres,
                List.of(
                        CycleFeatures.percentile(normal, USUAL_LOW_PERCENTILE),
                        CycleFeatures.percentile(normal, USUAL_HIGH_PERCENTILE)),
                farthest(universal, examples));
    }

    private static List<Example> bothWays(List<Example> examples) {
        return examples.stream()
                .flatMap(example -> Stream.of(example, example.mirrored()))
                .toList();
    }

    private static List<Example> withoutHabits(List<Example> examples, Map<String, CycleFeatures> centres) {
        Map<String, CycleFeatures> habits = new HashMap<>();
        examples.stream()
                .collect(Collectors.groupingBy(Example::person))
                .forEach((person, own) -> habits.put(person, habit(centres, own)));
        return examples.stream()
                .map(example -> example.minus(requireNonNull(habits.get(example.person()))))
                .toList();
    }

    /**
     * How a person's walks differ from the usual ones of their conditions. Natural walks show it best, and few walks
     * are trusted less. An injury in a walk labelled normal becomes part of the habit, and is then overlooked.
     */
    static CycleFeatures habit(Map<String, CycleFeatures> centres, List<Example> own) {
        List<Example> natural = own.stream()
                .filter(example -> Finding.isNormal(example.condition().label()))
                .toList();
        List<CycleFeatures> offsets = new ArrayList<>();
        for (Example example : natural.isEmpty() ? own : natural) {
            CycleFeatures centre = centres.get(example.condition().part().name());
            if (centre != null) {
                offsets.add(example.meanCycle().minus(centre));
            }
        }
        double walksForHalfTrust = natural.isEmpty() ? INJURED_WALKS_FOR_HALF_TRUST : NATURAL_WALKS_FOR_HALF_TRUST;
        return CycleFeatures.mean(offsets).times(offsets.size() / (offsets.size() + walksForHalfTrust));
    }

    private static Logistic regression(List<Example> examples, Function<Example, String> label) {
        List<Logistic.Row> rows = new ArrayList<>();
        for (Example example : examples) {
            List<CycleFeatures> cycles = Sampling.evenly(example.cycles(), MOST_CYCLES_A_WALK);
            for (CycleFeatures cycle : cycles) {
                rows.add(new Logistic.Row(cycle.inputs(), label.apply(example), example.weight() / cycles.size()));
            }
        }
        return Logistic.fit(rows, PENALTY);
    }

    private static Map<String, Logistic> severities(List<Example> examples) {
        Function<Example, String> severity = example -> example.condition().severity();
        Map<String, Logistic> severities = new TreeMap<>();
        examples.stream()
                .filter(example -> !severity.apply(example).isEmpty())
                .collect(Collectors.groupingBy(
                        example -> example.condition().part().name()))
                .forEach((part, graded) -> {
                    if (graded.stream().map(severity).distinct().count() >= 2) {
                        severities.put(part, regression(graded, severity));
                    }
                });
        return severities;
    }

    private static double farthest(Logistic model, List<Example> examples) {
        double[] strangeness = examples.stream()
                .mapToDouble(example -> LesionClassifier.strangeness(model, example.cycles()))
                .toArray();
        return Math.max(ALWAYS_FAMILIAR_SDS, Series.percentile(strangeness, FAMILIAR_PERCENTILE));
    }
}
