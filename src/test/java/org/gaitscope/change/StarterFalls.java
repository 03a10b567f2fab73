package org.gaitscope.change;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Logistic;

/** Rebuilds resources/models/falls.json from acted daily life, and scores the same fitting on people whom it has not seen. */
public final class StarterFalls {
    private static final int FOLDS = 10;

    /** The fitting chooses among these, on its own people alone. */
    private static final List<Double> PENALTIES = List.of(1e-1, 1e-2, 1e-3, 1e-4);

    private record Acted(Specimen specimen, PelvisMotion walk, List<Logistic.Row> rows) {
        /** Of a fall's descents, the flattest is the fall. The others are the getting up, and teach nothing. */
        static Acted of(Specimen specimen) {
            PelvisMotion walk = new PelvisMotion(Gait.of(specimen.read()), null);
            boolean fell = specimen.task() == Specimen.Task.FALL;
            Stream<Descent> descents = Descent.in(walk).stream();
            return new Acted(
                    specimen,
                    walk,
                    (fell
                                    ? descents
                                            .filter(each -> each.flatDeg() > 0)
                                            .max(Comparator.comparingDouble(Descent::flatDeg))
                                            .stream()
                                    : descents)
                            .map(descent -> new Logistic.Row(descent.features(), fell ? Falls.FALL : "other", 1))
                            .toList());
        }
    }

    private record Trial(double penalty, double loss, double sure) {}

    private StarterFalls() {}

    public static void main(String[] arguments) throws IOException {
        List<Acted> all = Catalogue.of("daily-life").stream().map(Acted::of).toList();
        Json.write(SharedData.PROJECT.resolve("resources/models/falls.json"), fit(all));
        System.out.println(inFolds(all).markdown());
    }

    public static Table inFolds() {
        return inFolds(
                Catalogue.of("daily-life").parallelStream().map(Acted::of).toList());
    }

    private static Table inFolds(List<Acted> all) {
        Map<String, List<List<Change.Kind>>> found = new TreeMap<>();
        for (Folds.Fold<Acted> fold : byPerson(all)) {
            Falls falls = fit(fold.train());
            for (Acted each : fold.test()) {
                found.computeIfAbsent(
                                each.specimen.task() == Specimen.Task.FALL ? "Falls" : "Other recordings",
                                unused -> new ArrayList<>())
                        .add(falls.in(each.walk, false).stream()
                                .map(Change::kind)
                                .toList());
            }
        }
        Table table = new Table("daily", "In folds by person");
        found.forEach((row, kinds) -> table.row(row)
                .count("Recordings", kinds.size())
                .count("A fall", kinds, each -> each.contains(Change.Kind.FALL))
                .count("Only a possible fall", kinds, each -> !each.isEmpty() && !each.contains(Change.Kind.FALL))
                .count("Either", kinds, each -> !each.isEmpty()));
        return table;
    }

    private static List<Folds.Fold<Acted>> byPerson(List<Acted> acted) {
        Set<String> fallers = acted.stream()
                .map(Acted::specimen)
                .filter(each -> each.task() == Specimen.Task.FALL)
                .map(Specimen::person)
                .collect(Collectors.toSet());
        return Folds.of(
                acted,
                each -> each.specimen.person(),
                each -> String.valueOf(fallers.contains(each.specimen.person())),
                FOLDS);
    }

    private static Falls fit(List<Acted> acted) {
        Trial best = PENALTIES.stream()
                .map(penalty -> tried(acted, penalty))
                .min(Comparator.comparingDouble(Trial::loss))
                .orElseThrow();
        return new Falls(Logistic.fit(rows(acted), best.penalty), best.sure);
    }

    private static Trial tried(List<Acted> acted, double penalty) {
        double loss = 0;
        double sure = Falls.POSSIBLE;
        for (Folds.Fold<Acted> fold : byPerson(acted)) {
            Logistic model = Logistic.fit(rows(fold.train()), penalty);
            for (Logistic.Row row : rows(fold.test())) {
                double right =
                        model.probabilities(row.features(), 1)[model.classes().indexOf(row.label())];
                loss -= Math.log(right);
                sure = row.label().equals(Falls.FALL) ? sure : Math.max(sure, 1 - right);
            }
        }
        return new Trial(penalty, loss, sure);
    }

    private static List<Logistic.Row> rows(List<Acted> acted) {
        return acted.stream().flatMap(each -> each.rows.stream()).toList();
    }
}
