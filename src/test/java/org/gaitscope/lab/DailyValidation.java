package org.gaitscope.lab;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gaitscope.change.StarterFalls;
import org.gaitscope.review.Review;

/** Counts the falls found in acted daily life, and the false alarms, apart for the people whom the rules were tuned on. */
public final class DailyValidation {
    private DailyValidation() {}

    public static List<Table> tables() {
        Table table = new Table("daily", "People in daily life");
        count(table.row("Used for tuning"), Catalogue.of("daily-life", DailyValidation::isForTuning));
        count(table.row("The others"), Catalogue.of("daily-life", each -> !isForTuning(each)));
        return List.of(StarterFalls.inFolds(), table);
    }

    /** The first half of the older people and of the young ones. */
    private static boolean isForTuning(Specimen recording) {
        int person = Integer.parseInt(recording.person().substring("person".length()));
        return person <= 14 || (person >= 29 && person <= 35);
    }

    private static void count(Table.Row row, List<Specimen> recordings) {
        Map<Boolean, List<Review>> byFall = Specimen.reviewed(recordings).stream()
                .collect(Collectors.partitioningBy(
                        each -> each.task() == Specimen.Task.FALL,
                        Collectors.mapping(Specimen::review, Collectors.toList())));
        List<Review> falls = byFall.get(true);
        List<Review> others = byFall.get(false);
        row.count("Falls", falls.size())
                .count(
                        "Falls with a second alarm",
                        falls,
                        review -> review.alarms().size() > 1)
                .count("Other recordings", others.size())
                .count("False falls", others, Sweep::hasFall)
                .count(
                        "Any alarm without a fall",
                        others,
                        review -> !review.alarms().isEmpty());
    }
}
