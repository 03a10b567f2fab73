package org.gaitscope.timed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** Holds the timed tests to the public recordings. Those have no phase times, so the labels are model-labelled: a plain rule on the pelvis. */
public final class TestValidation {
    /** A test is whole if the pelvis is below this share of its walking height near both ends of the recording. */
    private static final double SEATED_SHARE = 0.8;

    private static final double END_S = 1;
    private static final String RISES = "video-with-mocap/sit-to-stand";

    /** The far turn must hold the moment at which the pelvis is furthest from where it began. */
    private record Label(boolean whole, double farthestS) {
        static Label of(Gait gait) {
            Track pelvis = gait.body().track(Joint.PELVIS);
            int[] seen = IntStream.range(0, gait.frames()).filter(pelvis::has).toArray();
            int end = Math.min(seen.length, Frames.count(END_S, gait.rateHz()));
            double low = SEATED_SHARE * Series.percentile(pelvis.axis(2), 75);
            Vec3 start = pelvis.at(seen[0]);
            int farthest = Arrays.stream(seen)
                    .boxed()
                    .max(Comparator.comparingDouble(
                            frame -> pelvis.at(frame).minus(start).horizontal().length()))
                    .orElseThrow();
            return new Label(
                    Arrays.stream(seen, 0, end)
                                    .anyMatch(frame -> pelvis.at(frame).z() < low)
                            && Arrays.stream(seen, seen.length - end, seen.length)
                                    .anyMatch(frame -> pelvis.at(frame).z() < low),
                    farthest / gait.rateHz());
        }
    }

    private TestValidation() {}

    public static List<Table> tables() {
        List<Specimen> tests = Specimen.reviewed(Catalogue.of("daily-life", each -> each.task() == Specimen.Task.TEST));
        Table table = new Table("tests", "Before a depth camera");
        List<Specimen> whole = tests.stream()
                .filter(each -> Label.of(each.review().gait()).whole)
                .toList();
        count(table.row("Whole Up and Go tests"), whole)
                .count("The turn is in its place", whole, TestValidation::turnsThere);
        count(
                table.row("Tests that are cut short"),
                tests.stream().filter(each -> !whole.contains(each)).toList());
        count(table.row("Other activities"), Catalogue.of("daily-life", each -> each.task() != Specimen.Task.TEST));
        return List.of(table, single(), rises());
    }

    private static Table.Row count(Table.Row row, List<Specimen> recordings) {
        List<List<TimedTest>> found =
                recordings.parallelStream().map(each -> each.review().tests()).toList();
        return row.count("Recordings", found.size())
                .count("A test is found", found, tests -> !tests.isEmpty())
                .count("More than one", found, tests -> tests.size() > 1)
                .count(
                        "Timed",
                        found,
                        tests -> tests.size() == 1 && tests.get(0).isComplete())
                .count(
                        "Said to be cut short",
                        found,
                        tests -> tests.size() == 1 && !tests.get(0).isComplete());
    }

    private static Table single() {
        Table table = new Table("tests-single", "Single recordings");
        describe(table.row("Up and Go from the side"), "up-and-go-video/side-with-clock.mp4")
                .figure("Reference, s", 12, 0);
        describe(table.row("Up and Go with its turn out of the picture"), "clinic-videos/up-and-go-room.mp4")
                .figure("Reference, s", 12.7, 1);
        describe(table.row("Even rises, markers"), "sit-to-stand/sts1.trc");
        describe(table.row("Uneven rises, markers"), "sit-to-stand/stsasym1.trc");
        describe(table.row("Rises filmed at an angle"), RISES + ".mp4");
        describe(table.row("The same in motion capture"), RISES + ".csv");
        return table;
    }

    private static Table.Row describe(Table.Row row, String file) {
        List<TimedTest> tests = Catalogue.at(file).review().tests();
        row.count("Tests found", tests.size());
        tests.stream().findFirst().ifPresent(test -> {
            row.figure("Time, s", test.timeS().orElse(Double.NaN), 1);
            if (test.kind() == TimedTest.Kind.SIT_TO_STAND) {
                row.figure("To sitting down, s", Objects.requireNonNullElse(test.fiveToSittingS(), Double.NaN), 1)
                        .count("Rises", test.rises().size())
                        .figure("Lean to the left, °", test.sideLeanDeg(), 1);
            }
        });
        return row;
    }

    private static Table rises() {
        Table table = new Table("tests-single", "Each filmed rise");
        List<Interval> filmed = rises(RISES + ".mp4");
        List<Interval> captured = rises(RISES + ".csv");
        for (Interval truth : captured) {
            Optional<Interval> seen = filmed.stream().filter(truth::overlaps).findFirst();
            table.row("Rise " + (captured.indexOf(truth) + 1))
                    .figure("Error of its start, s", seen.map(Interval::startS).orElse(Double.NaN) - truth.startS(), 2)
                    .figure(
                            "Error of its duration, s",
                            seen.map(Interval::durationS).orElse(Double.NaN) - truth.durationS(),
                            2);
        }
        return table;
    }

    private static List<Interval> rises(String file) {
        return Catalogue.at(file).review().tests().stream()
                .flatMap(test -> test.rises().stream())
                .map(TimedTest.Rise::time)
                .toList();
    }

    private static boolean turnsThere(Specimen test) {
        double farthestS = Label.of(test.review().gait()).farthestS;
        return test.review().tests().stream()
                .flatMap(found -> found.phases().stream())
                .anyMatch(
                        phase -> phase.kind() == Phase.Kind.TURN && phase.time().contains(farthestS));
    }
}
