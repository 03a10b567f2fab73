package org.gaitscope.signs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.health.HealthModel;
import org.gaitscope.lab.HealthyWalks;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.StarterWalks;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.motion.Recording;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;

/** Scores the signs and the findings that rest on them. Each walk is held to norms that have seen nothing of its source. */
public final class SignValidation {
    /** What each acted gait is defined by. */
    private static final Map<String, Set<Sign.Id>> DEFINING = Map.of(
            "antalgic", Set.of(Sign.Id.SHORT_STANCE, Sign.Id.UNEVEN_STEPS),
            "stiff_legged", Set.of(Sign.Id.STIFF_KNEE, Sign.Id.CIRCUMDUCTION, Sign.Id.HIP_HIKE),
            "lurch", Set.of(Sign.Id.TRUNK_LURCH),
            "steppage", Set.of(Sign.Id.HIGH_STEP, Sign.Id.FOOT_DROP),
            "trendelenburg", Set.of(Sign.Id.PELVIC_DROP, Sign.Id.TRUNK_SWAY, Sign.Id.HIP_HIKE));

    private static final List<String> WITH_DISORDERS = List.of(
            "kinect-acted",
            "acted-knee-ankle",
            "acted-stroke-parkinsons",
            "side-view-patients",
            "stroke-markers",
            "older-adults-bvh");

    private record Result(StarterWalks.Walk walk, Review review) {
        boolean shows(Predicate<Sign> sign) {
            return review.signs().present().stream().anyMatch(sign);
        }

        boolean is(Review.Level level) {
            return review.state() == level;
        }

        boolean isNamedWrongly() {
            String label = review.health().label();
            return review.health().isProblem()
                    && !label.equals(Finding.UNCLASSIFIED)
                    && !label.equals(walk.label().replace("antalgic", "leg_pain"));
        }

        boolean isOnWrongSide() {
            Laterality side = walk.side();
            return side != null && side != Laterality.BOTH && review.lesion().side() == side.mirrored();
        }
    }

    private SignValidation() {}

    public static void main(String[] arguments) throws IOException {
        List<StarterWalks.Walk> healthy = HealthyWalks.all();
        StarterSignNorms norms = new StarterSignNorms(StarterSignNorms.measured(healthy));
        List<Result> normal = results(healthy, norms);
        System.out.println("Healthy walks");
        grouped(normal, result -> result.walk.source()).forEach(SignValidation::printHealthy);
        printHealthy("all", normal);

        List<StarterWalks.Walk> others = new ArrayList<>();
        WITH_DISORDERS.forEach(folder -> StarterWalks.listed(folder).stream()
                .filter(walk -> !Finding.isNormal(walk.label()))
                .forEach(others::add));
        SharedData.files("lab-c3d", "figshare_pd.*")
                .forEach(file ->
                        others.add(new StarterWalks.Walk("lab-c3d", "", "parkinsons", null, SharedData.read(file))));
        System.out.println("Patients and acted disorders");
        grouped(results(others, norms), result -> result.walk.source() + " " + result.walk.label())
                .forEach(SignValidation::printDisorder);
        PatientCurves.print(norms.without(""));
    }

    private static List<Result> results(List<StarterWalks.Walk> walks, StarterSignNorms norms) {
        Map<String, Function<Gait, Signs>> examiners = new ConcurrentHashMap<>();
        return walks.parallelStream()
                .map(walk -> new Result(
                        walk,
                        review(walk.recording(), examiners.computeIfAbsent(walk.source(), norms::examinerWithout))))
                .toList();
    }

    private static Review review(Recording recording, Function<Gait, Signs> examiner) {
        Review shipped = Reviewer.starter().review(recording, GaitOptions.NONE);
        Gait gait = shipped.gait();
        Signs signs = shipped.signs().checked().isEmpty() ? shipped.signs() : examiner.apply(gait);
        return new Review(
                shipped.evidence().with(signs),
                HealthModel.starter().assess(gait, signs),
                LesionModel.starter().assess(gait, signs),
                shipped.changes(),
                null,
                null,
                shipped.norm(),
                shipped.models(),
                shipped.thresholds(),
                shipped.tests(),
                List.of());
    }

    private static Map<String, List<Result>> grouped(List<Result> results, Function<Result, String> by) {
        return results.stream().collect(Collectors.groupingBy(by, TreeMap::new, Collectors.toList()));
    }

    private static void printHealthy(String source, List<Result> results) {
        System.out.println("  " + source + ", " + results.size() + " walks:"
                + count("clear", results, result -> result.is(Review.Level.NOTHING_FOUND))
                + count("cannot tell", results, result -> result.is(Review.Level.CANNOT_TELL))
                + count("marked sign", results, result -> result.shows(Sign::isMarked))
                + count("alarm", results, result -> result.is(Review.Level.ALARM)));
    }

    private static void printDisorder(String group, List<Result> results) {
        String label = results.get(0).walk.label();
        String line = "  " + group + ", " + results.size() + " walks:"
                + count("clear", results, result -> result.is(Review.Level.NOTHING_FOUND))
                + count("cannot tell", results, result -> result.is(Review.Level.CANNOT_TELL))
                + count("any sign", results, result -> result.shows(sign -> true))
                + count("alarm", results, result -> result.is(Review.Level.ALARM));
        if (DEFINING.containsKey(label)) {
            line += count(
                    "defining sign",
                    results,
                    result -> result.shows(sign -> DEFINING.get(label).contains(sign.id())));
        }
        if (Set.of("knee", "ankle", "stiff_legged", "steppage").contains(label)) {
            String part = Set.of("knee", "stiff_legged").contains(label) ? "knee" : "ankle";
            line += count(
                            part + " and side",
                            results,
                            result -> result.review.lesion().label().equals(part)
                                    && result.review.lesion().side()
                                            == Objects.requireNonNullElse(result.walk.side(), Laterality.RIGHT))
                    + count("wrong side", results, Result::isOnWrongSide);
        }
        System.out.println(line + count("named otherwise", results, Result::isNamedWrongly) + " "
                + results.stream()
                        .collect(Collectors.groupingBy(
                                result -> result.review.health().label(), TreeMap::new, Collectors.counting())));
    }

    private static String count(String what, List<Result> results, Predicate<Result> holds) {
        return " " + what + " " + results.stream().filter(holds).count() + ";";
    }
}
