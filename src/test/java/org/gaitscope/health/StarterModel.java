package org.gaitscope.health;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.StarterWalks;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Thresholds;
import org.gaitscope.simulation.Observer;
import org.jspecify.annotations.Nullable;

/** Rebuilds resources/models/health.json and prints how it does on collections it has not seen. */
public final class StarterModel {
    private static final String PATIENTS = "side-view-patients";
    private static final Set<String> LABELS = Set.of("normal", "hemiplegia", "parkinsons", "leg_pain", "back_pain");

    private record Seen(StarterWalks.Walk walk, @Nullable Profile profile, boolean projected) {
        /** The data names no side for its antalgic walks. Their right stance is the shorter, so that side is our own inference. */
        @Nullable
        Laterality side() {
            return walk.label().equals("antalgic") ? Laterality.RIGHT : walk.side();
        }

        String label() {
            return walk.label().equals("antalgic") ? "leg_pain" : walk.label();
        }
    }

    private final List<Seen> seen = new ArrayList<>();

    private StarterModel() {
        for (StarterWalks.Walk walk : Stream.concat(StarterWalks.real().stream(), StarterWalks.simulated().stream())
                .toList()) {
            see(walk, walk.recording(), false);
            for (Observer camera :
                    walk.recording().isImage() ? List.<Observer>of() : List.of(Observer.SIDE, Observer.FRONTAL)) {
                see(walk, camera.observe(walk.recording(), 0.008, 1), true);
            }
        }
    }

    private void see(StarterWalks.Walk walk, Recording recording, boolean projected) {
        Gait gait = Gait.of(recording);
        seen.add(new Seen(
                walk, Fitness.obstacle(Method.HEALTH, gait).isPresent() ? null : new Profile(gait), projected));
    }

    private HealthModel train(Predicate<Seen> used, Set<View> views, Map<String, Double> scores) {
        List<Example> examples = new ArrayList<>();
        for (View view : views) {
            List<Seen> own = seen.stream()
                    .filter(used)
                    .filter(each -> LABELS.contains(each.label())
                            && each.profile != null
                            && (each.profile.view == view
                                    || (view == View.SPACE
                                            && each.walk.source().equals(PATIENTS)
                                            && each.profile.view == View.SIDE)))
                    .toList();
            own.stream()
                    .collect(Collectors.groupingBy(
                            Seen::label,
                            TreeMap::new,
                            Collectors.groupingBy(each -> each.walk.source(), TreeMap::new, Collectors.toList())))
                    .forEach((label, sources) -> {
                        // Each collection has its share of a class whatever its size, and a false alarm costs more than
                        // a miss.
                        double total = sources.keySet().stream()
                                        .mapToDouble(source -> trust(source, view))
                                        .sum()
                                / (label.equals("normal") ? (view == View.SIDE ? 1.5 : 2.5) : 1);
                        sources.forEach((source, walks) -> walks.forEach(each -> examples.add(new Example(
                                each.profile,
                                view,
                                each.walk.person(),
                                label,
                                label.equals("hemiplegia") || label.equals("leg_pain") ? each.side() : null,
                                trust(source, view) / total / walks.size()))));
                    });
        }
        Card card = HealthTraining.card(
                "Starter model, from real patients with Parkinson's or knee osteoarthritis, healthy walkers, and acted and simulated walks.",
                Map.of(
                        "hemiplegia",
                        "The model has seen hemiplegia only acted or simulated, never in a patient.",
                        "back_pain",
                        "The model has seen back pain only simulated, never in a patient.",
                        "leg_pain",
                        "The model's sense of the side comes from acted and simulated walks only.",
                        "frontal_view",
                        "The model has seen no real frontal video, only walks projected to that view; film from the side for a firmer answer."),
                StarterWalks.CREDITS,
                examples,
                scores);
        return new HealthModel(card, HealthTraining.classifiers(examples, Progress.SILENT));
    }

    private static double trust(String source, View view) {
        return source.equals(PATIENTS) && view == View.SIDE ? 10 : source.equals("acted-stroke-parkinsons") ? 0.3 : 1;
    }

    private static Finding finding(HealthModel model, Seen each) {
        return each.profile == null ? Finding.undetermined(Method.HEALTH) : model.assess(each.profile, true);
    }

    private Map<String, Double> validate() {
        System.out.println(
                "| Left out | Label | Walks | Called so | Called normal | Undetermined | Alarms |\n|---|---|---|---|---|---|---|");
        List<Finding> healthy = new ArrayList<>();
        for (String source : seen.stream()
                .map(each -> each.walk.source())
                .distinct()
                .filter(name -> !name.equals("simulator"))
                .sorted()
                .toList()) {
            HealthModel model = train(
                    each -> !each.walk.source().equals(source),
                    Set.of(source.equals(PATIENTS) ? View.SIDE : View.SPACE),
                    Map.of());
            seen.stream()
                    .filter(each -> each.walk.source().equals(source) && !each.projected)
                    .collect(Collectors.groupingBy(
                            Seen::label,
                            TreeMap::new,
                            Collectors.mapping(each -> finding(model, each), Collectors.toList())))
                    .forEach((label, findings) -> {
                        System.out.println(String.join(
                                " | ",
                                "| " + source,
                                label,
                                "" + findings.size(),
                                LABELS.contains(label) ? "" + called(findings, label) : "",
                                "" + called(findings, Finding.NORMAL),
                                "" + called(findings, Finding.UNDETERMINED),
                                alarms(findings) + " |"));
                        healthy.addAll(label.equals(Finding.NORMAL) ? findings : List.of());
                    });
        }
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (Folds.Fold<Seen> fold : Folds.of(
                seen.stream()
                        .filter(each -> each.walk.source().equals(PATIENTS))
                        .toList(),
                each -> each.walk.person(),
                Seen::label,
                5)) {
            HealthModel model = train(each -> !fold.test().contains(each), Set.of(View.SIDE), Map.of());
            fold.test()
                    .forEach(each -> outcomes.add(new Scores.Outcome(
                            each.walk.person(),
                            each.label(),
                            finding(model, each).label(),
                            1,
                            0)));
        }
        return new TreeMap<>(Map.of(
                "healthy_called_normal_source_left_out",
                (double) called(healthy, Finding.NORMAL) / healthy.size(),
                "healthy_alarms_source_left_out",
                (double) alarms(healthy) / healthy.size(),
                "patients_balanced_accuracy_by_person",
                new Scores(outcomes).balancedAccuracy()));
    }

    private static long called(List<Finding> findings, String label) {
        return findings.stream()
                .filter(finding -> finding.label().equals(label))
                .count();
    }

    private static long alarms(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.isProblem() && finding.probability() >= Thresholds.USUAL.health())
                .count();
    }

    public static void main(String[] arguments) throws IOException {
        StarterModel starter = new StarterModel();
        Map<String, Double> scores = starter.validate();
        scores.forEach((name, score) -> System.out.println(name + ": " + Words.number(100 * score, 1) + " %"));
        ModelFiles.write(
                starter.train(each -> true, EnumSet.allOf(View.class), scores),
                SharedData.PROJECT.resolve("resources/models/health.json"));
    }
}
