package org.gaitscope.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Statistic;
import org.gaitscope.gait.internal.measuring.Possible;
import org.gaitscope.lab.Specimen.Health;
import org.gaitscope.lab.Specimen.Task;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;

/** Runs every detector over every collection, and lists what cannot be so. A review is told the height, age and sex that are known. */
public final class Sweep {
    private static final double CADENCE_TOLERANCE = 0.05;

    /** What is wrong with a review. */
    enum Kind {
        UNREADABLE,
        CRASH,
        TEST_IN_A_WALK,
        TEST_IN_OTHER_ACTIVITY,
        TEST_MISSED,
        IMPOSSIBLE_VALUE,
        SIGN_ON_A_HEALTHY_WALK,
        NO_ANSWER_FOR_A_PATIENT,
        NO_ANSWER_FOR_AN_ACTOR,
        FALSE_ALARM,
        FALL_MISSED,
        CADENCE_OFF,
        CADENCE_OFF_IN_PART
    }

    record Oddity(Kind kind, Specimen specimen, String value) {}

    private static final Possible LEG_M = new Possible(0.3, 1.2);

    private final Specimen specimen;
    private final List<Oddity> found = new ArrayList<>();

    private Sweep(Specimen specimen) {
        this.specimen = specimen;
    }

    /** Takes the names of collections, or else does all. */
    public static void main(String[] arguments) throws IOException {
        List<String> all = Catalogue.collections();
        if (!all.containsAll(List.of(arguments))) {
            System.err.println("The collections are " + String.join(", ", all) + ".");
            System.exit(2);
        }
        Map<Kind, Map<String, Integer>> counts = new EnumMap<>(Kind.class);
        int recordings = 0;
        for (String collection : arguments.length > 0 ? List.of(arguments) : all) {
            List<Specimen> specimens = Catalogue.of(collection);
            recordings += specimens.size();
            for (Oddity oddity : specimens.parallelStream()
                    .flatMap(each -> of(each).stream())
                    .toList()) {
                System.out.println(Words.id(oddity.kind) + "\t" + oddity.specimen + "\t" + oddity.value);
                counts.computeIfAbsent(oddity.kind, unused -> new TreeMap<>()).merge(collection, 1, Integer::sum);
            }
        }
        System.out.println("\nIn " + Words.count(recordings, "recording"));
        counts.forEach((kind, collections) -> {
            System.out.println(Words.id(kind) + ": "
                    + collections.values().stream().mapToInt(Integer::intValue).sum());
            collections.forEach((collection, count) -> System.out.println("  " + collection + ": " + count + " of "
                    + Catalogue.of(collection).size()));
        });
    }

    private static List<Oddity> of(Specimen specimen) {
        try {
            return of(specimen, specimen.read());
        } catch (UncheckedIOException e) {
            String why = String.valueOf(e.getCause().getMessage()).replace(specimen.path() + ": ", "");
            return List.of(new Oddity(Kind.UNREADABLE, specimen, why));
        } catch (RuntimeException e) {
            return List.of(new Oddity(
                    Kind.CRASH,
                    specimen,
                    e + " " + Stream.of(e.getStackTrace()).limit(1).toList()));
        }
    }

    /** At most one of each kind. */
    static List<Oddity> of(Specimen specimen, Recording recording) {
        Sweep sweep = new Sweep(specimen);
        Review review = Reviewer.starter().review(recording, specimen.known());
        sweep.tests(review);
        sweep.values(review.gait());
        sweep.answer(review);
        sweep.alarms(review);
        sweep.cadence(Kind.CADENCE_OFF, review);
        Interval part = specimen.part();
        if (part != null) {
            sweep.cadence(
                    Kind.CADENCE_OFF_IN_PART, Reviewer.starter().review(recording.trimmedTo(part), specimen.known()));
        }
        return sweep.found;
    }

    private void add(Kind kind, Stream<String> values) {
        String value = values.collect(Collectors.joining("; "));
        if (!value.isEmpty()) {
            found.add(new Oddity(kind, specimen, value));
        }
    }

    private void tests(Review review) {
        Stream<String> tests = review.tests().stream()
                .map(test -> test.kind().title()
                        + (test.isComplete()
                                ? " " + Words.quantity(test.timeS().orElse(Double.NaN), 1, "s")
                                : ", cut short"));
        switch (specimen.task()) {
            case WALK, INCIDENT -> add(Kind.TEST_IN_A_WALK, tests);
            case FALL, OTHER -> add(Kind.TEST_IN_OTHER_ACTIVITY, tests);
            case TEST ->
                add(
                        Kind.TEST_MISSED,
                        Stream.of(review.timeByActivity())
                                .filter(unused -> review.tests().isEmpty()));
            case UNKNOWN -> {}
        }
    }

    private void values(Gait gait) {
        List<String> impossible = new ArrayList<>();
        if (gait.hasScale() && Double.isFinite(gait.legLength()) && LEG_M.excludes(gait.legLength())) {
            impossible.add("leg " + Words.quantity(gait.legLength(), 2, "m"));
        }
        for (Measure measure : gait.activity() == Gait.Activity.RUNNING ? new Measure[0] : Measure.values()) {
            Stream.of(
                            gait.parameters().get(measure),
                            gait.parameters().get(measure, Side.LEFT),
                            gait.parameters().get(measure, Side.RIGHT))
                    .flatMap(Optional::stream)
                    .map(Statistic::mean)
                    .filter(Possible.of(measure)::excludes)
                    .findFirst()
                    .ifPresent(value -> impossible.add(
                            Words.plain(measure) + " " + Words.quantity(value, measure.decimals(), measure.unit())));
        }
        add(Kind.IMPOSSIBLE_VALUE, impossible.stream());
    }

    private void answer(Review review) {
        if (specimen.isHealthyWalk()) {
            add(
                    Kind.SIGN_ON_A_HEALTHY_WALK,
                    review.signs().present().stream()
                            .map(sign -> sign.title() + " (" + Words.id(sign.grade()) + ") "
                                    + Words.quantity(sign.value(), 2, sign.unit())));
        }
        if (hasDisorder() && review.state() == Review.Level.CANNOT_TELL) {
            add(
                    specimen.health() == Health.PATIENT ? Kind.NO_ANSWER_FOR_A_PATIENT : Kind.NO_ANSWER_FOR_AN_ACTOR,
                    Stream.of(review.statements().stream()
                            .flatMap(said -> said.reasons().stream())
                            .map(Reason::text)
                            .findFirst()
                            .orElse("No reason is given.")));
        }
    }

    private boolean hasDisorder() {
        return specimen.health() == Health.PATIENT || specimen.health() == Health.ACTED;
    }

    /** An alarm about the gait is in order where there is a disorder, and one about a stagger where a step aside was made. */
    private void alarms(Review review) {
        if (specimen.task() == Task.FALL) {
            add(
                    Kind.FALL_MISSED,
                    Stream.of(review.timeByActivity())
                            .filter(unused -> !hasFall(review) && !has(review, Change.Kind.POSSIBLE_FALL)));
            return;
        }
        boolean mayStagger = specimen.task() == Task.INCIDENT && !hasFall(review);
        add(
                Kind.FALSE_ALARM,
                review.alarms().stream()
                        .filter(alarm -> alarm.finding().method() == Method.CHANGE ? !mayStagger : !hasDisorder())
                        .map(Review.Statement::text));
    }

    static boolean hasFall(Review review) {
        return has(review, Change.Kind.FALL);
    }

    private static boolean has(Review review, Change.Kind kind) {
        return review.changes().changes().stream().anyMatch(change -> change.kind() == kind);
    }

    private void cadence(Kind kind, Review review) {
        Double counted = specimen.cadence();
        double measured = Walks.meanOrNaN(review.gait(), Measure.CADENCE);
        if (counted != null && !(Math.abs(measured / counted - 1) <= CADENCE_TOLERANCE)) {
            add(
                    kind,
                    Stream.of((Double.isNaN(measured) ? "none" : Words.number(measured, 1)) + " for "
                            + Words.number(counted, 1) + " steps/min"));
        }
    }
}
