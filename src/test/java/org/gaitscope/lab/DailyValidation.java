package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import org.gaitscope.change.Change;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;

/** Counts the falls found and the false alarms in acted daily life, apart for the people whom the rules were tuned on. */
public final class DailyValidation {
    private record Outcome(String file, boolean tuning, String activity, boolean fallFound, List<String> alarms) {}

    private DailyValidation() {}

    public static void main(String[] arguments) throws IOException {
        Reviewer reviewer = Reviewer.starter();
        List<Outcome> outcomes = Files.readAllLines(SharedData.path("daily-life/manifest.csv")).stream()
                .skip(1)
                .map(line -> outcome(reviewer, line.split(",", -1)))
                .toList();
        System.out.println("People used for tuning");
        report(outcomes.stream().filter(Outcome::tuning).toList());
        System.out.println("The other people");
        report(outcomes.stream().filter(each -> !each.tuning()).toList());
    }

    private static Outcome outcome(Reviewer reviewer, String[] row) {
        Review review = reviewer.review(SharedData.read("daily-life/" + row[0]), GaitOptions.NONE);
        return new Outcome(
                row[0],
                isForTuning(Integer.parseInt(row[1].substring("person".length()))),
                row[2],
                review.changes().changes().stream().anyMatch(change -> change.kind() == Change.Kind.FALL),
                review.alarms().stream().map(Review.Statement::text).toList());
    }

    /** The first half of the older people and of the young ones. */
    private static boolean isForTuning(int person) {
        return person <= 14 || (person >= 29 && person <= 35);
    }

    private static void report(List<Outcome> outcomes) {
        List<Outcome> falls =
                outcomes.stream().filter(each -> each.activity().equals("fall")).toList();
        List<Outcome> others = outcomes.stream()
                .filter(each -> !each.activity().equals("fall"))
                .toList();
        list("Falls missed", falls, each -> !each.fallFound());
        list("Falls with a second alarm", falls, each -> each.alarms().size() > 1);
        list("False falls", others, Outcome::fallFound);
        list("Any alarm without a fall", others, each -> !each.alarms().isEmpty());
    }

    private static void list(String what, List<Outcome> among, Predicate<Outcome> counted) {
        List<Outcome> hits = among.stream().filter(counted).toList();
        System.out.println("  " + what + ": " + hits.size() + " of " + among.size() + ", "
                + Words.number(100.0 * hits.size() / among.size(), 1) + " %");
        hits.forEach(hit -> System.out.println("    " + hit.file() + " " + hit.activity() + " " + hit.alarms()));
    }
}
