package org.gaitscope.lesion;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Series;
import org.jspecify.annotations.Nullable;

/**
 * Tells the part and side from one view, and then the severity. Every walk is also learnt mirrored.
 *
 * @param conditions what each of the model's classes stands for; several may stand for one
 * @param personal the same for walks that have had their walker's own habits taken off
 * @param severities by part and side, where the examples had several
 * @param centres each condition's mean cycle
 * @param usual the 5th and 95th percentile of normal walks
 * @param farthest the root mean square of standardised inputs beyond which a walk is unlike any seen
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
    private static final double PENALTY = 0.03;
    private static final int CYCLES_LEARNT = 4;

    LesionClassifier {
        if (!Stream.concat(Stream.of(universal, personal), severities.values().stream())
                        .allMatch(model -> model.takes(CycleFeatures.INPUTS))
                || universal.classes().size() != conditions.size()
                || personal.classes().size() != conditions.size()
                || usual.size() != 2
                || Stream.concat(usual.stream(), centres.values().stream())
                        .anyMatch(shape -> 3 * shape.values().length != 2 * CycleFeatures.INPUTS)) {
            throw new IllegalArgumentException("The parts of the model do not fit together");
        }
    }

    static LesionClassifier fit(List<Example> examples) {
        // In the order of their names, as Logistic has them.
        Map<String, Condition> conditions = new TreeMap<>();
        Map<String, List<CycleFeatures>> byCondition = new TreeMap<>();
        for (Example example : examples) {
            conditions.put(example.className(false), example.condition().part());
            conditions.put(example.className(true), example.condition().part().mirrored());
            CycleFeatures mean = CycleFeatures.mean(example.cycles());
            byCondition
                    .computeIfAbsent(example.condition().part().name(), unused -> new ArrayList<>())
                    .add(mean);
            byCondition
                    .computeIfAbsent(example.condition().part().mirrored().name(), unused -> new ArrayList<>())
                    .add(mean.mirrored());
        }
        Map<String, CycleFeatures> centres = new TreeMap<>();
        byCondition.forEach((name, shapes) -> centres.put(name, CycleFeatures.mean(shapes)));
        Map<String, CycleFeatures> habits = new HashMap<>();
        examples.stream()
                .collect(Collectors.groupingBy(Example::person))
                .forEach((person, own) -> habits.put(person, habit(centres, own)));
        Logistic universal = Logistic.fit(rows(examples, Example::className), PENALTY);
        Logistic personal = Logistic.fit(
                rows(
                        examples.stream()
                                .map(example -> example.minus(requireNonNull(habits.get(example.person()))))
                                .toList(),
                        Example::className),
                PENALTY);
        List<CycleFeatures> normal = byCondition.getOrDefault(Finding.NORMAL, List.of());
        List<CycleFeatures> usual = Stream.of(5, 95)
                .map(percent -> new CycleFeatures(Series.of(
                        2 * CycleFeatures.INPUTS / 3,
                        i -> Series.percentile(
                                Series.of(normal.size(), k -> normal.get(k).values()[i]), percent))))
                .toList();
        double farthest = Series.percentile(
                examples.stream()
                        .mapToDouble(example -> strangeness(universal, CycleFeatures.mean(example.cycles())))
                        .toArray(),
                99);
        return new LesionClassifier(
                examples.get(0).view(),
                List.copyOf(conditions.values()),
                universal,
                personal,
                severities(examples),
                centres,
                usual,
                Math.max(2, farthest));
    }

    /** How a person's walks differ from the usual ones of their conditions. Natural walks show it best, and few walks are trusted less. */
    static CycleFeatures habit(Map<String, CycleFeatures> centres, List<Example> own) {
        List<Example> natural = own.stream()
                .filter(example -> Finding.isNormal(example.condition().label()))
                .toList();
        List<CycleFeatures> offsets = (natural.isEmpty() ? own : natural)
                .stream()
                        .flatMap(example -> Stream.ofNullable(
                                        centres.get(example.condition().part().name()))
                                .map(centre ->
                                        CycleFeatures.mean(example.cycles()).minus(centre, 1)))
                        .toList();
        double trust = offsets.size() / (offsets.size() + (natural.isEmpty() ? 4 : 1.0));
        double[] mean = CycleFeatures.mean(offsets).values();
        return new CycleFeatures(Series.of(mean.length, i -> trust * mean[i]));
    }

    /** A null label leaves that copy of the walk out. */
    private static List<Logistic.Row> rows(
            List<Example> examples, BiFunction<Example, Boolean, @Nullable String> label) {
        List<Logistic.Row> rows = new ArrayList<>();
        for (Example example : examples) {
            int count = Math.min(CYCLES_LEARNT, example.cycles().size());
            for (boolean mirrored : new boolean[] {false, true}) {
                String name = label.apply(example, mirrored);
                for (int i = 0; name != null && i < count; i++) {
                    CycleFeatures cycle =
                            example.cycles().get(i * example.cycles().size() / count);
                    rows.add(new Logistic.Row(
                            (mirrored ? cycle.mirrored() : cycle).inputs(), name, example.weight() / count));
                }
            }
        }
        return rows;
    }

    private static Map<String, Logistic> severities(List<Example> examples) {
        Map<String, Logistic> severities = new TreeMap<>();
        List<Example> graded = examples.stream()
                .filter(example -> !example.condition().severity().isEmpty())
                .toList();
        for (Condition part : graded.stream()
                .map(example -> example.condition().part())
                .flatMap(each -> Stream.of(each, each.mirrored()))
                .distinct()
                .toList()) {
            List<Logistic.Row> rows = rows(
                    graded,
                    (example, mirrored) ->
                            part.equals((mirrored ? example.condition().mirrored() : example.condition()).part())
                                    ? example.condition().severity()
                                    : null);
            if (rows.stream().map(Logistic.Row::label).distinct().count() >= 2) {
                severities.put(part.name(), Logistic.fit(rows, PENALTY));
            }
        }
        return severities;
    }

    private static double strangeness(Logistic model, CycleFeatures shape) {
        double[] inputs = shape.inputs();
        double[] z = model.standardised(inputs);
        return Math.sqrt(
                Series.mean(Series.of(inputs.length, i -> Double.isNaN(inputs[i]) ? Double.NaN : z[i] * z[i])));
    }

    boolean isFamiliar(List<CycleFeatures> cycles) {
        return strangeness(universal, CycleFeatures.mean(cycles)) <= farthest;
    }

    /** The mean of the cycles' probabilities, so that cycles which disagree make the finding less sure. */
    double[] chances(Logistic model, List<CycleFeatures> cycles) {
        List<double[]> each = cycles.stream()
                .map(cycle -> model.probabilities(cycle.inputs(), 1))
                .toList();
        return Series.of(model.classes().size(), k -> Series.mean(Series.of(each.size(), i -> each.get(i)[k])));
    }

    /** Empty where the model knows one severity only, or cannot choose. */
    String severity(Condition part, List<CycleFeatures> cycles) {
        Logistic model = severities.get(part.name());
        double[] chances = model == null ? new double[0] : chances(model, cycles);
        return IntStream.range(0, chances.length)
                .filter(k -> chances[k] > 0.5)
                .mapToObj(k -> requireNonNull(model).classes().get(k))
                .findFirst()
                .orElse("");
    }
}
