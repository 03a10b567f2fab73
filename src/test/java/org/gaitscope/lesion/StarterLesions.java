package org.gaitscope.lesion;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.StarterWalks;
import org.gaitscope.learning.Answer;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Fitness;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Thresholds;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;

/** Rebuilds resources/models/lesion.json and prints how it does on collections it has not seen. */
public final class StarterLesions {
    private static final String PATIENTS = "side-view-patients";

    private record Seen(
            String source,
            String person,
            Condition condition,
            View view,
            List<CycleFeatures> cycles,
            boolean projected) {}

    private final List<Seen> seen = new ArrayList<>();

    private StarterLesions() {
        for (StarterWalks.Walk walk : StarterWalks.real()) {
            // Parkinson's is learnt as having no injured part, so that its stiffness is not taken for two bad knees.
            Optional.ofNullable(
                            switch (walk.label()) {
                                case "normal", "parkinsons" ->
                                    walk.source().equals("acted-stroke-parkinsons")
                                                    && walk.label().equals("parkinsons")
                                            ? null
                                            : new Condition("normal", null, "");
                                case "knee", "ankle" -> new Condition(walk.label(), walk.side(), "");
                                case "stiff_legged" -> new Condition("knee", Laterality.RIGHT, "");
                                case "steppage" -> new Condition("ankle", Laterality.RIGHT, "");
                                default -> null;
                            })
                    .ifPresent(condition -> see(
                            walk.label().equals("parkinsons") ? "parkinsons" : walk.source(),
                            walk.person(),
                            condition,
                            walk.recording()));
        }
        for (int person = 0; person < 24; person++) {
            for (Map.Entry<Condition, Walker> each : conditions(person).entrySet()) {
                // A stiff ankle shows only where the foot does.
                Observer observer =
                        person % 2 == 0 || each.getKey().label().equals("ankle") ? Observer.FULL : Observer.KINECT;
                see(
                        "simulator",
                        "simulated" + person,
                        each.getKey(),
                        observer.observe(each.getValue().walk(30), 0.002 * (person % 7), person));
            }
        }
    }

    /** One simulated person in the eleven conditions of Higashiguchi et al. 2017. */
    static Map<Condition, Walker> conditions(int person) {
        Random random = new Random(new SplittableRandom(person).nextLong());
        double heightM = 1.5 + 0.4 * random.nextDouble();
        double pace = 0.7 + 0.4 * random.nextDouble();
        Map<Condition, Walker> walkers = new LinkedHashMap<>();
        walkers.put(
                new Condition("normal", null, ""),
                new Walker(Walker.Condition.NORMAL, null, 0, heightM, pace, null, 5, 2000 + person));
        for (Laterality side : Laterality.values()) {
            Side own = side == Laterality.BOTH ? null : Side.valueOf(side.name());
            new TreeMap<>(
                            own == null
                                    ? Map.of("moderate", 0.65)
                                    : Map.of("mild", 0.35, "moderate", 0.65, "severe", 1.0))
                    .forEach((name, severity) -> walkers.put(
                            new Condition("knee", side, name),
                            new Walker(
                                    Walker.Condition.STIFF_KNEE,
                                    own,
                                    severity,
                                    heightM,
                                    pace,
                                    null,
                                    5,
                                    2000 + person)));
            walkers.put(
                    new Condition("ankle", side, ""),
                    new Walker(Walker.Condition.STIFF_ANKLE, own, 0.9, heightM, pace, null, 5, 2000 + person));
        }
        return walkers;
    }

    private void see(String source, String person, Condition condition, Recording recording) {
        for (Recording view : recording.isImage()
                ? List.of(recording)
                : List.of(recording, Observer.SIDE.observe(recording, 0.008, 1))) {
            Gait gait = Gait.of(view);
            boolean unseenAnkle =
                    source.equals("simulator") && condition.label().equals("ankle") && view.isImage();
            if (!unseenAnkle && gait.view() != View.FRONTAL) {
                seen.add(new Seen(
                        source,
                        person,
                        condition,
                        gait.view(),
                        Fitness.obstacle(Method.LESION, gait).isPresent() ? List.of() : CycleMeasurer.measure(gait),
                        view != recording));
            }
        }
    }

    private LesionModel train(Predicate<Seen> used, Map<String, Double> scores) {
        List<Example> examples = new ArrayList<>();
        List<Seen> usable = seen.stream()
                .filter(used)
                .filter(each -> !each.cycles.isEmpty())
                .toList();
        Stream.concat(usable.stream(), grafted(usable).stream())
                .collect(Collectors.groupingBy(
                        each -> each.view + each.condition.label(),
                        TreeMap::new,
                        Collectors.groupingBy(Seen::source, TreeMap::new, Collectors.toList())))
                .values()
                .forEach(sources -> sources.values()
                        .forEach(walks -> walks.forEach(each ->
                                // Each collection has its share of a class whatever its size, and a false alarm costs
                                // more than a miss.
                                examples.add(new Example(
                                        each.view,
                                        each.cycles,
                                        each.person,
                                        each.condition,
                                        each.condition.label().equals("ankle") ? manner(each.source) : "",
                                        (each.condition.label().equals("normal") ? 1.2 : 1)
                                                / sources.size()
                                                / walks.size())))));
        return new LesionModel(
                LesionTraining.card(
                        "Starter model, from healthy walkers and acted, edited and simulated injuries; it has never seen a real one.",
                        Map.of(
                                "knee",
                                "It knows a stiff knee; its severities come from simulated walks only.",
                                "ankle",
                                "It knows a dropped or stiff foot."),
                        StarterWalks.CREDITS,
                        examples,
                        scores),
                LesionFitter.forEachView(examples));
    }

    /** Each real healthy walk with the difference that a stiff knee made to someone else, so that no sensor stands for being healthy. */
    private static List<Seen> grafted(List<Seen> walks) {
        Random random = new Random(1);
        List<Seen> grafted = new ArrayList<>();
        for (Seen host : walks.stream()
                .filter(each -> each.condition.label().equals("normal")
                        && !each.source.equals("simulator")
                        && !each.source.equals("parkinsons"))
                .toList()) {
            List<List<Seen>> sources = List.copyOf(walks.stream()
                    .filter(each -> each.view == host.view
                            && each.condition.label().equals("knee")
                            && each.condition.side() != Laterality.BOTH
                            && !each.condition.severity().equals("mild"))
                    .collect(Collectors.groupingBy(Seen::source, TreeMap::new, Collectors.toList()))
                    .values());
            for (List<Seen> donors : sources) {
                Seen donor = donors.get(random.nextInt(donors.size()));
                CycleFeatures natural = CycleFeatures.mean(walks.stream()
                        .filter(each -> each.view == donor.view
                                && each.person.equals(donor.person)
                                && each.condition.label().equals("normal"))
                        .flatMap(each -> each.cycles.stream())
                        .toList());
                double[] stiff = CycleFeatures.mean(donor.cycles).values();
                CycleFeatures difference =
                        new CycleFeatures(Series.of(stiff.length, i -> stiff[i] - natural.values()[i]));
                grafted.add(new Seen(
                        "grafted on " + host.source,
                        host.person,
                        donor.condition.part(),
                        host.view,
                        List.of(host.cycles.get(0).minus(difference.times(-1))),
                        true));
            }
        }
        return grafted;
    }

    private static String manner(String source) {
        return source.equals("simulator") ? "stiff" : source.equals("kinect-acted") ? "high-stepping" : "dragged";
    }

    private Map<String, Double> validate() {
        List<Scores.Outcome> outcomes = new ArrayList<>();
        for (String source : seen.stream()
                .map(Seen::source)
                .distinct()
                .filter(name -> !name.equals("parkinsons"))
                .toList()) {
            View view = source.equals(PATIENTS) ? View.SIDE : View.SPACE;
            LesionModel model = train(each -> !each.source.equals(source) && each.view == view, Map.of());
            Scores scores = new Scores(seen.stream()
                    .filter(each -> each.source.equals(source) && !each.projected)
                    .map(each -> {
                        Finding finding = each.cycles.isEmpty()
                                ? Finding.undetermined(Method.LESION)
                                : model.assess(each.view, each.cycles, null);
                        return new Scores.Outcome(
                                each.person,
                                each.condition.part().name(),
                                Condition.of(finding).part().name(),
                                Answer.of(finding).probability(),
                                0);
                    })
                    .toList());
            System.out.println(source + " left out: " + scores.confusion());
            outcomes.addAll(source.equals("simulator") ? List.of() : scores.outcomes());
        }
        Scores all = new Scores(outcomes);
        return new TreeMap<>(Map.of(
                "healthy_called_normal_source_left_out",
                        all.among(each -> each.truth().equals("normal")).accuracy(),
                "healthy_alarms_source_left_out",
                        all.alarmingFrom(Thresholds.USUAL.lesion()).falseAlarms(),
                "acted_knee_and_side_right_source_left_out",
                        all.among(each -> each.truth().startsWith("knee")).accuracy()));
    }

    public static void main(String[] arguments) throws IOException {
        StarterLesions starter = new StarterLesions();
        Map<String, Double> scores = starter.validate();
        scores.forEach((name, score) -> System.out.println(name + ": " + Words.percent(score)));
        ModelFiles.write(
                starter.train(each -> true, scores), SharedData.PROJECT.resolve("resources/models/lesion.json"));
    }
}
