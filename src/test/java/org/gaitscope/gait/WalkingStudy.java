package org.gaitscope.gait;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.internal.FewSteps;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.gait.internal.timeline.Activities;
import org.gaitscope.gait.internal.timeline.Timeline;
import org.gaitscope.gait.internal.timeline.WalkingModel;
import org.gaitscope.gait.internal.tracking.Tracked;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;
import org.gaitscope.lab.Tripod;
import org.gaitscope.learning.Folds;
import org.gaitscope.learning.Logistic;
import org.gaitscope.learning.Method;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.review.Thresholds;
import org.gaitscope.review.internal.Alarming;
import org.gaitscope.timed.TestPlan;

/** Fits the model that tells walking from other stepping about, and scores it on people whom it has not seen. */
public final class WalkingStudy {
    private static final List<String> COLLECTIONS = List.of(
            "side-view-patients",
            "marked-events",
            "clinic-videos",
            "corridor-walks",
            "kinect-acted",
            "acted-knee-ankle",
            "acted-stroke-parkinsons",
            "older-adults-bvh",
            "stroke-markers",
            "parkinsons-oval",
            "daily-life");

    /** So many of a person's walks of each kind are enough. */
    private static final int MOST_ALIKE = 2;

    private static final double ROWS_A_SECOND = 3;
    private static final double NOISE_PX = 3;
    private static final double PENALTY = 0.002;
    private static final int FOLDS = 5;

    /** A walk that is missed leaves a patient without an answer, while a few steps that are taken for one raise no alarm. */
    private static final double COST_OF_A_MISS = 5;

    /** A depth camera may watch a room, but a video is nearly always made to show a walk. */
    private static final double COST_OF_A_FILMED_MISS = 10;

    /** An ordinary short walk has this share, since its first and last steps are not steady. */
    private static final double MOST_STEADY_SHARE = 0.6;

    /** It takes all movement for walking, so the strides that it leaves are those that a real one must decide on. */
    private static final WalkingModel.Regression CREDULOUS =
            new WalkingModel.Regression(new double[0], new double[0], Double.MAX_VALUE);

    /** One recording, as it is or edited, with the cues of its frames that count. */
    private record Case(Specimen specimen, boolean edited, Placed placed, List<double[]> cues) {
        boolean walks() {
            return !isHousework(specimen);
        }
    }

    /** What a model that has not seen the person makes of a recording, before few steps are kept from alarming. */
    private record Trial(
            Specimen specimen, boolean walks, double steadyShare, boolean gaitAlarms, boolean changeAlarms) {}

    private WalkingStudy() {}

    /** Rebuilds resources/models/walking.json. */
    public static void main(String[] arguments) throws IOException {
        List<Case> cases = cases();
        List<List<Trial>> folds = leftOut(cases);
        WalkingModel fitted = fit(cases);
        Json.write(
                SharedData.PROJECT.resolve("resources/models/walking.json"),
                new WalkingModel(fitted.inSpace(), fitted.inPicture(), leastSteadyShare(folds.stream())));
        System.out.println(score(folds).markdown());
    }

    public static List<Table> tables() {
        return List.of(score(leftOut(cases())));
    }

    private static List<List<Trial>> leftOut(List<Case> cases) {
        return Folds.of(
                        cases,
                        each -> each.specimen.collection() + each.specimen.person(),
                        each -> each.specimen.collection(),
                        FOLDS)
                .stream()
                .map(fold -> {
                    WalkingModel model = fit(fold.train());
                    return fold.test().parallelStream()
                            .filter(each -> !each.edited)
                            .map(each -> trial(each, model))
                            .toList();
                })
                .toList();
    }

    /** Just above that of any few steps in daily life that would alarm. */
    private static double leastSteadyShare(Stream<List<Trial>> folds) {
        return Math.nextUp(folds.flatMap(List::stream)
                .filter(trial -> trial.specimen.collection().equals("daily-life") && trial.gaitAlarms)
                .mapToDouble(Trial::steadyShare)
                .filter(share -> share < MOST_STEADY_SHARE)
                .max()
                .orElse(0));
    }

    private static Table score(List<List<Trial>> folds) {
        Map<String, List<Trial>> groups = new TreeMap<>();
        Set<Trial> alarmed = new HashSet<>();
        for (List<Trial> fold : folds) {
            double least = leastSteadyShare(folds.stream().filter(other -> !other.equals(fold)));
            fold.forEach(trial -> groups.computeIfAbsent(group(trial.specimen), unused -> new ArrayList<>())
                    .add(trial));
            fold.stream()
                    .filter(trial -> trial.changeAlarms || (trial.gaitAlarms && !(trial.steadyShare < least)))
                    .forEach(alarmed::add);
        }
        Table table = new Table("walking", "Walking or not, by person");
        groups.forEach((group, trials) -> table.row(group)
                .count("Recordings", trials.size())
                .count("With a steady walk", trials, Trial::walks)
                .count("Alarm", trials, alarmed::contains));
        return table;
    }

    private static String group(Specimen specimen) {
        if (specimen.collection().equals("daily-life")) {
            return isHousework(specimen)
                    ? "Daily life: housework, sitting and standing"
                    : "Daily life: walks and Up and Go";
        }
        return switch (specimen.health()) {
            case PATIENT -> "Walks of patients";
            case ACTED -> "Walks with an acted disorder";
            default -> "Walks of others";
        };
    }

    private static Trial trial(Case each, WalkingModel model) {
        Gait gait = Gait.of(Timeline.of(each.placed, GaitOptions.NONE, model), GaitOptions.NONE);
        Review review = Reviewer.starter().review(gait, null, List.of(), TestPlan.UNASKED);
        return new Trial(
                each.specimen,
                gait.activity() == Gait.Activity.WALKING,
                FewSteps.steadyShare(review.gait()),
                Alarming.isAt(Thresholds.USUAL.health(), review.health())
                        || Alarming.isAt(Thresholds.USUAL.lesion(), review.lesion()),
                review.alarms().stream().anyMatch(alarm -> alarm.finding().method() == Method.CHANGE));
    }

    private static WalkingModel fit(List<Case> cases) {
        Map<Boolean, List<Case>> inSpace = cases.stream()
                .filter(each -> !each.cues.isEmpty())
                .collect(Collectors.partitioningBy(each -> each.placed.view() == View.SPACE));
        return new WalkingModel(
                regression(inSpace.get(true), COST_OF_A_MISS),
                regression(inSpace.get(false), COST_OF_A_FILMED_MISS),
                0);
    }

    /** Each recording counts alike, however long it is. */
    private static WalkingModel.Regression regression(List<Case> cases, double costOfAMiss) {
        long walks = cases.stream().filter(Case::walks).count();
        Logistic fitted = Logistic.fit(
                cases.stream()
                        .flatMap(each -> each.cues.stream()
                                .map(cues -> new Logistic.Row(
                                        cues,
                                        each.walks() ? "walk" : "other",
                                        (each.walks() ? costOfAMiss / walks : 1.0 / (cases.size() - walks))
                                                / each.cues.size())))
                        .toList(),
                PENALTY);
        int cues = fitted.mean().length;
        double[] walk = fitted.weights()[fitted.classes().indexOf("walk")];
        double[] other = fitted.weights()[fitted.classes().indexOf("other")];
        return new WalkingModel.Regression(
                fitted.mean(), Series.of(cues, i -> (walk[i] - other[i]) / fitted.sd()[i]), walk[cues] - other[cues]);
    }

    private static boolean isHousework(Specimen specimen) {
        return specimen.collection().equals("daily-life") && specimen.task() == Specimen.Task.OTHER;
    }

    private static List<Case> cases() {
        Map<String, Integer> taken = new HashMap<>();
        return Catalogue.of(COLLECTIONS.toArray(String[]::new)).stream()
                .filter(each -> each.collection().equals("daily-life")
                        ? each.task() != Specimen.Task.FALL
                        : each.task() == Specimen.Task.WALK
                                && taken.merge(each.collection() + each.person() + each.label(), 1, Integer::sum)
                                        <= MOST_ALIKE)
                .toList()
                .parallelStream()
                .flatMap(WalkingStudy::variants)
                .toList();
    }

    /** Half of the walks are also slowed or shortened, so that neither pace nor the size of a step can decide. What moves through space is filmed too. */
    private static Stream<Case> variants(Specimen specimen) {
        Case real = read(specimen, false, specimen.read());
        Recording recording = real.placed.recording();
        Random random = new Random(specimen.toString().hashCode());
        List<Recording> edited = new ArrayList<>();
        if (real.walks() && random.nextBoolean()) {
            double share = random.nextDouble(0.2, 0.5);
            edited.add(
                    random.nextBoolean() || real.placed.view() == View.FRONTAL
                            ? recording.faster(share + 0.2)
                            : recording.withBody(recording
                                    .body()
                                    .map(point -> new Vec3(
                                            share * point.x(),
                                            recording.isImage() ? point.y() : share * point.y(),
                                            point.z()))));
        }
        if (!recording.isImage() && real.placed.floor() == Gait.Floor.STILL) {
            Recording filmed = edited.isEmpty() || random.nextBoolean() ? recording : edited.get(0);
            edited.add(Tripod.any(90 * (random.nextBoolean() ? 0 : random.nextBoolean() ? 1 : -1), random)
                    .film(filmed, NOISE_PX, random));
        }
        return Stream.concat(Stream.of(real), edited.stream().map(each -> read(specimen, true, each)));
    }

    /** The labels are the recordings' own: a walk's steady strides are walking, and nothing in housework is. */
    private static Case read(Specimen specimen, boolean edited, Recording recording) {
        Placed placed = Placed.of(Tracked.of(recording), null);
        Timeline timeline = Timeline.of(placed, new GaitOptions(null, true), new WalkingModel(CREDULOUS, CREDULOUS, 0));
        Activities activities = Activities.of(timeline);
        BitSet steady = timeline.steadyFrames();
        int apart = Frames.count(1 / ROWS_A_SECOND, placed.rateHz());
        return new Case(
                specimen,
                edited,
                placed,
                IntStream.range(0, placed.frames())
                        .filter(frame -> frame % apart == 0
                                && activities.mayWalk(frame)
                                && (isHousework(specimen) || steady.get(frame)))
                        .mapToObj(activities.cues()::at)
                        .toList());
    }
}
