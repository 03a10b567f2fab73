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
import org.gaitscope.change.Changes;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Scores change detection on edited, acted and simulated walks, and counts false alarms on walks without a change. */
public final class ChangeValidation {
    private ChangeValidation() {}

    static List<Change> changes(Recording recording) {
        return Changes.in(Gait.of(recording)).changes();
    }

    /** Each test walk's true kind against the kind found where it was edited in, or anywhere for a normal one. */
    public static Scores edited(String view) throws IOException {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (Path manifest : SharedData.files("edited-walks/" + view, "test.csv")) {
            for (Manifest.Entry entry : Manifest.read(manifest)) {
                String found = changes(Recordings.read(entry.file())).stream()
                        .filter(change ->
                                entry.interval() == null || change.time().overlaps(entry.interval()))
                        .map(change -> Words.id(change.kind()))
                        .findFirst()
                        .orElse(Finding.NORMAL);
                outcomes.add(new Scores.Outcome(entry.person(), entry.label(), found));
            }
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
            Scores scores = edited(view);
            System.out.println("edited-walks " + view + ": balanced accuracy "
                    + Words.number(100 - 50 * (scores.falseAlarms() + scores.misses()), 1) + " % "
                    + scores.confusion());
        }
        count("falls/fall", ".*", "a fall", change -> change.kind() == Change.Kind.FALL);
        count("falls/no-fall", ".*", "any change", change -> true);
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
                                                        .collect(Collectors.joining("+")));
                                    }))
                                    .toList())
                            .confusion());
        }
    }
}
