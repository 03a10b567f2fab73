package org.gaitscope.lab;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;

/** What {@code gaitscope evaluate} gives on each public collection, with the few checks that need more than a manifest. */
public final class Evaluations {
    private static final String OWN = "GaitScope";

    private Evaluations() {}

    public static List<Table> change() {
        return together(
                List.of(() -> change("Edited, in 3D", "3d"), () -> change("Edited, from the front", "frontal")));
    }

    private static Table change(String title, String view) {
        Path[] manifests =
                SharedData.files("edited-walks/" + view, "(test|baseline).csv").toArray(Path[]::new);
        return table("scores-change", title, SharedData.training(Method.CHANGE, manifests), Split.WALK);
    }

    public static List<Table> health() {
        return together(List.of(
                Evaluations::sideView,
                Evaluations::olderAdults,
                () -> table(
                        "scores-health", "Acted, Kinect, 6 classes", on(Method.HEALTH, "kinect-acted"), Split.PERSON),
                () -> table(
                        "scores-health",
                        "Acted stroke and Parkinson's, 3 classes",
                        on(Method.HEALTH, "acted-stroke-parkinsons"),
                        Split.PERSON)));
    }

    private static Table sideView() {
        Table table = table(
                "scores-health",
                "Real patients, side view, 3 classes",
                on(Method.HEALTH, "side-view-patients"),
                Split.PERSON);
        Training resampled = SharedData.training(
                Method.HEALTH,
                walk -> SharedData.evidence(walk.recording().resampled(25), GaitOptions.NONE),
                entries("side-view-patients"));
        score(table.row(OWN + ", with every walk at 25 Hz"), resampled.evaluate(Split.PERSON, Progress.SILENT));
        return table;
    }

    private static Table olderAdults() {
        List<Manifest.Entry> entries = entries("older-adults-bvh").stream()
                .map(entry -> new Manifest.Entry(
                        entry.file(),
                        entry.person(),
                        Finding.isNormal(entry.label()) ? entry.label() : "abnormal",
                        null,
                        "",
                        null))
                .toList();
        return table(
                "scores-health",
                "Real older adults, normal or not",
                SharedData.training(Method.HEALTH, Specimen::evidence, entries),
                Split.PERSON);
    }

    public static List<Table> lesion() {
        Training kinect = on(Method.LESION, "kinect-acted");
        List<Table> tables = together(List.of(
                () -> table(
                        "scores-lesion",
                        "Knee or ankle and its side, by person",
                        on(Method.LESION, "acted-knee-ankle"),
                        Split.PERSON),
                () -> table("scores-lesion", "Kinect, 6 classes, by person", kinect, Split.PERSON),
                () -> table(
                        "scores-lesion",
                        "Kinect, 6 classes, a model for each patient",
                        on(Method.LESION, "kinect-acted"),
                        Split.WALK)));
        long start = System.nanoTime();
        kinect.trainPublished("", Progress.SILENT);
        System.out.println("Training the published form with elimination, and scoring it for its card: "
                + Words.number((System.nanoTime() - start) / 1e9, 0) + " s");
        return tables;
    }

    public static List<Table> wearable() {
        return together(List.of(
                () -> table(
                        "scores-wearable",
                        "Person 1, four patterns",
                        on(Method.WEARABLE, "wearable-irregular/person1"),
                        Split.TIME),
                () -> table(
                        "scores-wearable",
                        "Person 2, four patterns",
                        on(Method.WEARABLE, "wearable-irregular/person2"),
                        Split.TIME),
                Evaluations::secondTrial));
    }

    private static Table secondTrial() {
        Training training = on(Method.WEARABLE, "wearable-irregular/person2");
        Path other = SharedData.path("wearable-irregular/person2/trial2-regular.csv");
        Training leftOut = SharedData.training(
                Method.WEARABLE,
                Specimen::evidence,
                List.of(new Manifest.Entry(other, "person2", Finding.REGULAR, null, "", null)));
        Table table = new Table("scores-wearable", "Person 2's second regular trial, left out of training");
        table.row(OWN)
                .percent(
                        "Called regular",
                        leftOut.score(training.train(Progress.SILENT)).accuracy());
        table.row("Published")
                .percent(
                        "Called regular",
                        leftOut.score(training.trainPublished("", Progress.SILENT))
                                .accuracy());
        return table;
    }

    /** Each has a training of its own, since those are not safe to share. */
    private static List<Table> together(List<Supplier<Table>> tables) {
        return tables.parallelStream().map(Supplier::get).toList();
    }

    private static List<Manifest.Entry> entries(String folder) {
        return SharedData.entries(SharedData.path(folder + "/manifest.csv"));
    }

    private static Training on(Method method, String folder) {
        return SharedData.training(method, Specimen::evidence, entries(folder));
    }

    private static Table table(String region, String title, Training training, Split split) {
        Table table = new Table(region, title);
        score(table.row(OWN), training.evaluate(split, Progress.SILENT));
        training.baselines(split, Progress.SILENT).forEach(result -> score(table.row(result.title()), result.scores()));
        return table;
    }

    /** A problem that gets no answer is a miss. */
    private static void score(Table.Row row, Scores scores) {
        double[] interval = scores.interval();
        row.percent("Score", scores.balancedAccuracy());
        if (!Double.isNaN(interval[0])) {
            row.figure("Interval from, %", 100 * interval[0], 0).figure("Interval to, %", 100 * interval[1], 0);
        }
        row.percent("False alarms", scores.falseAlarms())
                .percent(
                        "Misses",
                        scores.merged(label -> label.equals(Finding.UNDETERMINED) ? Finding.NORMAL : label)
                                .misses())
                .count(
                        "No answer",
                        scores.outcomes(),
                        outcome -> outcome.predicted().equals(Finding.UNDETERMINED));
    }
}
