package org.gaitscope.lab;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.change.Change;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Scores change detection on edited, acted and simulated walks, and counts false alarms on walks without a change. */
public final class ChangeValidation {
    private static final int SIMULATED_WALKS = 10;

    private ChangeValidation() {}

    /** Each person's test walks against a baseline of their daily walks, or against the starter's. */
    public static Scores edited(String view, boolean personal) throws IOException {
        return new Scores(SharedData.files("edited-walks/" + view, "test.csv").parallelStream()
                .flatMap(manifest -> {
                    Model model = personal
                            ? SharedData.training(Method.CHANGE, manifest.resolveSibling("baseline.csv"))
                                    .train(Progress.SILENT)
                            : ChangeModel.starter();
                    return SharedData.training(Method.CHANGE, manifest).score(model).outcomes().stream();
                })
                .toList());
    }

    public static List<Table> tables() throws IOException {
        return List.of(edited(), recorded(), simulated());
    }

    private static Table edited() throws IOException {
        Table table = new Table("changes-edited", "Edited walks");
        for (boolean personal : new boolean[] {true, false}) {
            for (String view : List.of("3d", "frontal")) {
                Scores scores = edited(view, personal);
                List<Scores.Outcome> changed =
                        scores.among(each -> !Finding.isNormal(each.truth())).outcomes();
                List<Scores.Outcome> plain =
                        scores.among(each -> Finding.isNormal(each.truth())).outcomes();
                table.row((view.equals("3d") ? "3D" : "Frontal")
                                + (personal ? ", personal baseline" : ", no personal baseline"))
                        .percent(
                                "Score",
                                scores.merged(label -> Finding.isProblem(label) ? "change" : label)
                                        .balancedAccuracy())
                        .count("Changes", changed.size())
                        .count("Found", changed, each -> Finding.isProblem(each.predicted()))
                        .count("Named right", changed, each -> each.predicted().equals(each.truth()))
                        .count("Plain walks", plain.size())
                        .count("Flagged wrongly", plain, each -> Finding.isProblem(each.predicted()));
            }
        }
        return table;
    }

    private static Table recorded() {
        Table table = new Table("changes-recorded", "Other recordings");
        count(table.row("falls: acted falls"), Catalogue.of("falls", each -> each.task() == Specimen.Task.FALL));
        count(table.row("falls: no fall"), Catalogue.of("falls", each -> each.task() != Specimen.Task.FALL));
        count(
                table.row("bvh-walks: a hop, stop, lean, or step back or aside"),
                Catalogue.of("bvh-walks", each -> each.task() == Specimen.Task.INCIDENT));
        for (String folder : List.of(
                "bvh-walks",
                "lab-c3d",
                "side-view-patients",
                "kinect-acted",
                "acted-knee-ankle",
                "acted-stroke-parkinsons",
                "older-adults-bvh")) {
            count(
                    table.row(folder + ": no change labelled"),
                    Catalogue.of(folder, each -> each.task() == Specimen.Task.WALK));
        }
        return table;
    }

    private static void count(Table.Row row, List<Specimen> recordings) {
        List<Review> reviews = recordings.parallelStream().map(Specimen::review).toList();
        row.count("Recordings", reviews.size())
                .count(
                        "Cannot tell",
                        reviews,
                        review -> review.changes().finding().label().equals(Finding.UNDETERMINED))
                .count("Any change", reviews, review -> !kinds(review).isEmpty())
                .count(
                        "An alarming one",
                        reviews,
                        review -> kinds(review).stream().anyMatch(Change.Kind::isAlarming))
                .count("A fall", reviews, Sweep::hasFall);
    }

    private static Table simulated() {
        Table table = new Table("changes-simulated", "Simulated changes");
        for (Observer observer : List.of(Observer.KINECT, Observer.SIDE, Observer.FRONTAL)) {
            for (Walker.Incident incident : Walker.Incident.values()) {
                Change.Kind kind = Change.Kind.valueOf(incident.name());
                List<List<Change.Kind>> found = IntStream.range(0, SIMULATED_WALKS)
                        .parallel()
                        .mapToObj(seed -> observer.observe(
                                Walker.of(Walker.Condition.NORMAL, null, seed)
                                        .lasting(7)
                                        .with(incident)
                                        .walk(30),
                                0.01,
                                seed))
                        .map(walk -> kinds(Reviewer.starter().review(walk, GaitOptions.NONE)))
                        .toList();
                String view = Words.capitalised(Words.id(observer));
                table.row(kind.label())
                        .count("Walks", found.size())
                        .count(view + ": found", found, kinds -> !kinds.isEmpty())
                        .count(view + ": named right", found, List.of(kind)::equals);
            }
        }
        return table;
    }

    private static List<Change.Kind> kinds(Review review) {
        return review.changes().changes().stream().map(Change::kind).toList();
    }
}
