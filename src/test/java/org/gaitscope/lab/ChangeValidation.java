package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Scores change detection on edited, acted and simulated walks, and counts false alarms on walks without a change. */
public final class ChangeValidation {
    private ChangeValidation() {}

    static List<Change> changes(Recording recording) {
        return ChangeModel.starter().detect(Gait.of(recording)).changes();
    }

    /** Each person's test walks against a baseline of their daily walks, or against the starter's. */
    public static Scores edited(String view, boolean personal) throws IOException {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (Path manifest : SharedData.files("edited-walks/" + view, "test.csv")) {
            Model model = personal
                    ? SharedData.training(Method.CHANGE, manifest.resolveSibling("baseline.csv"))
                            .train(Progress.SILENT)
                    : ChangeModel.starter();
            outcomes.addAll(
                    SharedData.training(Method.CHANGE, manifest).score(model).outcomes());
        }
        return new Scores(outcomes);
    }

    private static void count(String folder, String pattern, String what, Predicate<Change> counted) {
        List<Path> files = SharedData.files(folder, pattern);
        List<String> hits = files.stream()
                .flatMap(file -> changes(SharedData.read(file)).stream()
                        .filter(counted)
                        .limit(1)
                        .map(change -> file.getFileName() + " " + Words.id(change.kind())))
                .toList();
        System.out.println(folder + ": " + what + " in " + hits.size() + " of " + files.size()
                + (hits.size() < 15 ? " " + hits : ""));
    }

    public static void main(String[] arguments) throws IOException {
        for (String view : List.of("3d", "frontal")) {
            for (boolean personal : new boolean[] {true, false}) {
                Scores scores = edited(view, personal);
                System.out.println("edited-walks " + view + (personal ? ", personal" : ", no personal")
                        + " baseline: balanced accuracy "
                        + Words.percent(1 - (scores.falseAlarms() + scores.misses()) / 2) + ", kinds right "
                        + Words.percent(scores.among(each -> !each.truth().equals("normal"))
                                .accuracy()) + " " + scores.confusion());
            }
        }
        count("falls/fall", ".*", "a fall", change -> change.kind() == Change.Kind.FALL);
        count("falls/no-fall", ".*", "any change", change -> true);
        count("bvh-walks", ".*(Hop|stop|Lean|Back|Side).*", "any change", change -> true);
        count("bvh-walks", SharedData.PLAIN_BVH, "any change", change -> true);
        for (String folder : List.of(
                "lab-c3d",
                "side-view-patients",
                "kinect-acted",
                "acted-knee-ankle",
                "acted-stroke-parkinsons",
                "older-adults-bvh")) {
            count(folder, "(?!manifest|Analysis).*", "any change", change -> true);
        }
        for (Observer observer : List.of(Observer.KINECT, Observer.SIDE, Observer.FRONTAL)) {
            System.out.println("simulated, " + Words.id(observer) + ": "
                    + new Scores(Stream.of(Walker.Incident.values())
                                    .flatMap(incident -> IntStream.range(0, 10).mapToObj(seed -> {
                                        Recording walk = observer.observe(
                                                Walker.of(Walker.Condition.NORMAL, null, seed)
                                                        .lasting(7)
                                                        .with(incident)
                                                        .walk(30),
                                                0.01,
                                                seed);
                                        return new Scores.Outcome(
                                                "",
                                                Words.id(incident),
                                                changes(walk).stream()
                                                        .map(change -> Words.id(change.kind()))
                                                        .collect(Collectors.joining("+")),
                                                1,
                                                0);
                                    }))
                                    .toList())
                            .confusion());
        }
    }
}
