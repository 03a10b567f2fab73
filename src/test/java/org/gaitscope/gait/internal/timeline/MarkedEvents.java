package org.gaitscope.gait.internal.timeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.Sheet;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.gait.internal.timeline.FrontalSteps.Settings;
import org.gaitscope.gait.internal.tracking.Tracked;
import org.gaitscope.lab.Catalogue;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Specimen;
import org.gaitscope.lab.Table;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** Scores foot events in real video against an author's marks, and fits the frontal detector's settings to them. */
public final class MarkedEvents {
    private static final String REGION = "marked";
    private static final double FOUND_WITHIN_S = 0.1;

    /** A detection this near to the first or last mark is among the marks. */
    private static final double AMONG_S = 0.25;

    /** By then a foot lies flat. */
    private static final double FLAT_S = 0.2;

    /** The marked walks' strides last from this long to the next. */
    private static final double QUICKEST_STRIDE_S = 0.9;

    private static final double SLOWEST_STRIDE_S = 1.1;

    private record Walk(String person, Placed placed, List<FootEvent> marks) {
        List<FootEvent> strikes(Settings settings) {
            return new FrontalSteps(
                            placed.body(),
                            placed.heading(),
                            placed.rateHz(),
                            placed.tracked().quality().jitter())
                    .strikes(settings);
        }

        List<FootEvent> events() {
            return Timeline.of(placed, GaitOptions.NONE).events();
        }
    }

    /** For each mark the error, NaN if it was not found; and how many detections match no mark. */
    record Score(double[] errorsS, long invented) {
        double found() {
            return (double) Series.present(errorsS).length / errorsS.length;
        }

        /** A miss and a false strike each cost as much as the worst find. */
        private double cost() {
            return invented * FOUND_WITHIN_S
                    + Arrays.stream(errorsS)
                            .map(error -> Double.isNaN(error) ? FOUND_WITHIN_S : Math.abs(error))
                            .sum();
        }
    }

    private MarkedEvents() {}

    public static List<Table> tables() throws IOException {
        List<Walk> front = walks("front");
        List<Walk> side = walks("side");
        Map<String, Settings> folds = front.stream()
                .map(Walk::person)
                .distinct()
                .collect(Collectors.toMap(
                        Function.identity(),
                        person -> fit(front.stream()
                                .filter(walk -> !walk.person.equals(person))
                                .toList())));
        Table events = new Table(REGION, "Marked events");
        FootEvent.Type strike = FootEvent.Type.FOOT_STRIKE;
        fill(
                events.row("Frontal strikes, by person"),
                score(front, strike, walk -> walk.strikes(folds.get(walk.person))));
        fill(events.row("Frontal strikes, as shipped"), score(front, strike, Walk::events));
        fill(events.row("Side strikes"), score(side, strike, Walk::events));
        fill(events.row("Side foot offs"), score(side, FootEvent.Type.FOOT_OFF, Walk::events));
        Table settings = new Table(REGION, "Frontal settings");
        fill(settings.row("Fitted to all"), fit(front));
        fill(settings.row("Shipped"), FrontalSteps.FITTED);
        Table moments = new Table(REGION, "The foot at a marked strike");
        fill(moments.row("Marked in side views"), side);
        fill(moments.row("Laboratories, at the same cadence"), laboratories());
        return List.of(events, settings, moments);
    }

    static Score frontalStrikes() throws IOException {
        return score(walks("front"), FootEvent.Type.FOOT_STRIKE, Walk::events);
    }

    private static List<Walk> walks(String view) throws IOException {
        List<Walk> walks = new ArrayList<>();
        Path manifest = SharedData.path("marked-events/manifest.csv");
        for (Sheet.Row row : Sheet.read(manifest, "file")) {
            if (row.text("view").equals(view)) {
                Path file = manifest.resolveSibling(row.text("file"));
                // The marks are on the file's clock, and a recording's starts at its first frame.
                double startS =
                        Double.parseDouble(Files.readAllLines(file).get(1).split(",", 2)[0]);
                List<FootEvent> marks = Stream.concat(
                                marks(FootEvent.Type.FOOT_STRIKE, row.text("strikes_s"), startS),
                                marks(FootEvent.Type.FOOT_OFF, row.text("toe_offs_s"), startS))
                        .toList();
                walks.add(walk(row.text("person"), SharedData.read(file), marks));
            }
        }
        return walks;
    }

    private static Walk walk(String person, Recording recording, List<FootEvent> marks) {
        return new Walk(person, Placed.of(Tracked.of(recording), null), marks);
    }

    private static Stream<FootEvent> marks(FootEvent.Type type, String times, double startS) {
        return Stream.of(times.split(" "))
                .map(time -> new FootEvent(type, Side.RIGHT, Double.parseDouble(time) - startS));
    }

    private static List<Walk> laboratories() {
        return Catalogue.of("lab-c3d", each -> each.task() == Specimen.Task.WALK).stream()
                .filter(each -> each.health() != Specimen.Health.PATIENT)
                .filter(each -> {
                    double strideS = 2 * each.review().gait().stepTimeS();
                    return strideS > QUICKEST_STRIDE_S && strideS < SLOWEST_STRIDE_S;
                })
                .map(each ->
                        walk(each.person(), each.recording(), each.recording().events()))
                .toList();
    }

    private static Settings fit(List<Walk> walks) {
        List<Settings> grid = new ArrayList<>();
        // With less, the sway alone would not clear the least step, and a shuffle needs it to.
        for (int gain = 3; gain <= 6; gain++) {
            for (int approaching = 9; approaching <= 17; approaching += 2) {
                for (int sway = -10; sway <= -2; sway += 2) {
                    grid.add(new Settings(gain, approaching / 100.0, sway / 100.0));
                }
            }
        }
        return grid.stream()
                .map(each -> Map.entry(
                        each,
                        score(walks, FootEvent.Type.FOOT_STRIKE, walk -> walk.strikes(each))
                                .cost()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static Score score(List<Walk> walks, FootEvent.Type type, Function<Walk, List<FootEvent>> detector) {
        List<Double> errors = new ArrayList<>();
        long invented = 0;
        for (Walk walk : walks) {
            double[] marks = times(walk.marks, type);
            double[] found = times(detector.apply(walk), type);
            Arrays.stream(marks).forEach(mark -> errors.add(nearest(found, mark)));
            invented += Arrays.stream(found)
                    .filter(time -> time > marks[0] - AMONG_S && time < marks[marks.length - 1] + AMONG_S)
                    .filter(time -> Double.isNaN(nearest(marks, time)))
                    .count();
        }
        return new Score(errors.stream().mapToDouble(Double::doubleValue).toArray(), invented);
    }

    private static double[] times(List<FootEvent> events, FootEvent.Type type) {
        return events.stream()
                .filter(event -> event.is(type, Side.RIGHT))
                .mapToDouble(FootEvent::timeS)
                .toArray();
    }

    /** How much later the nearest is; NaN if none is near enough. */
    private static double nearest(double[] timesS, double toS) {
        return Arrays.stream(timesS)
                .mapToObj(time -> time - toS)
                .filter(off -> Math.abs(off) <= FOUND_WITHIN_S)
                .min(Comparator.comparingDouble(Math::abs))
                .orElse(Double.NaN);
    }

    private static void fill(Table.Row row, Score score) {
        row.count("Marks", score.errorsS.length)
                .percent("Found", score.found())
                .count("False", score.invented)
                .figure(
                        "Mean error, ms",
                        1000
                                * Series.mean(Arrays.stream(score.errorsS)
                                        .map(Math::abs)
                                        .toArray()),
                        1)
                .figure("Bias, ms", 1000 * Series.mean(score.errorsS), 1);
    }

    private static void fill(Table.Row row, Settings settings) {
        row.figure("Sway's gain", settings.swayGain(), 0)
                .figure("Feet's lag, strides", settings.approachingLag(), 2)
                .figure("Sway's lag, strides", settings.swayLag(), 2);
    }

    /** Medians of what the foot is doing at the marks, which no detector enters. */
    private static void fill(Table.Row row, List<Walk> walks) {
        List<double[]> moments = walks.stream()
                .flatMap(walk -> walk.marks.stream()
                        .filter(mark -> mark.type() == FootEvent.Type.FOOT_STRIKE)
                        .map(mark -> moment(walk.placed, mark)))
                .filter(moment -> Double.isFinite(moment[0] + moment[1]))
                .toList();
        row.count("Strikes", moments.size())
                .percent(
                        "Ankle's way to go, of the leg",
                        Series.median(Series.of(moments.size(), i -> moments.get(i)[0])))
                .figure(
                        "Since the heel reached furthest, ms",
                        1000 * Series.median(Series.of(moments.size(), i -> moments.get(i)[1])),
                        0);
    }

    /** The ankle's way until the foot is flat, in legs, and the time since the heel was furthest ahead of the pelvis. */
    private static double[] moment(Placed placed, FootEvent strike) {
        int at = (int) Math.round(strike.timeS() * placed.rateHz());
        int flat = Frames.count(FLAT_S, placed.rateHz());
        Vec3 forward = placed.heading().forward.at(at);
        Joint ankle = Joint.ankle(strike.side());
        double way = placed.body()
                .at(ankle, at + flat)
                .minus(placed.body().at(ankle, at))
                .dot(forward);
        IntToDoubleFunction ahead = frame -> placed.body()
                .segment(Joint.PELVIS, Joint.heel(strike.side()), frame)
                .dot(forward);
        double sinceS = new Frames(at - flat, at + flat)
                .stream()
                        .filter(frame -> Double.isFinite(ahead.applyAsDouble(frame)))
                        .boxed()
                        .max(Comparator.comparingDouble(ahead::applyAsDouble))
                        .map(frame -> strike.timeS() - frame / placed.rateHz())
                        .orElse(Double.NaN);
        return new double[] {way / placed.leg(), sinceS};
    }
}
