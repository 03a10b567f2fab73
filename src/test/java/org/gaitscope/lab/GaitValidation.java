package org.gaitscope.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.formats.LabOutputs;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Statistic;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Observer;

/** Scores events, angles and parameters against what gait laboratories stored with the same markers. */
public final class GaitValidation {
    /** A detection further than this from a stored event has not found it. */
    private static final double FOUND_WITHIN_S = 0.1;

    private static final String PARKINSONS = "Parkinson's: ";
    private static final String SIDE = "side view: ";
    private static final String FRONTAL = "frontal view: ";
    private static final String STORED_HEIGHT = "stored height";

    private static final List<Angle> ANGLES = List.of(Angle.HIP_FLEXION, Angle.KNEE_FLEXION, Angle.ANKLE_DORSIFLEXION);
    private static final List<String> PARAMETERS = List.of(
            "speed error, %",
            "cadence error, %",
            "stride length error, %",
            SIDE + "step time error, ms",
            SIDE + "step length error, cm",
            FRONTAL + "step time error, ms",
            FRONTAL + "step width error, cm");

    /** NaN where there is a reference and no result. */
    private record Sample(String name, double value) {}

    private final Map<String, List<Sample>> samples;

    public GaitValidation() throws IOException {
        samples = Catalogue.of("lab-c3d", walk -> walk.task() == Specimen.Task.WALK).parallelStream()
                .flatMap(GaitValidation::samples)
                .collect(Collectors.groupingBy(Sample::name));
    }

    private static Stream<Sample> samples(Specimen walk) {
        Recording recording = walk.recording();
        LabOutputs stored = stored(walk);
        Gait gait = SharedData.evidence(recording, new GaitOptions(null, true)).gait();
        return Stream.of(
                        events("", recording.events(), gait),
                        events(
                                PARKINSONS,
                                walk.health() == Specimen.Health.PATIENT ? recording.events() : List.of(),
                                gait),
                        angles(stored, gait),
                        parameter(stored.parameter("Walking Speed"), gait, Measure.SPEED),
                        parameter(stored.parameter("Cadence"), gait, Measure.CADENCE),
                        parameter(stored.parameter("Stride Length"), gait, Measure.STRIDE_LENGTH),
                        recording.events().isEmpty()
                                ? Stream.<Sample>empty()
                                : views(walk.review().gait(), stored))
                .flatMap(Function.identity());
    }

    private static LabOutputs stored(Specimen walk) {
        try {
            return new LabOutputs(walk.path());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<Sample> events(String group, List<FootEvent> reference, Gait gait) {
        return reference.stream().flatMap(event -> {
            double offS = gait.events().stream()
                    .filter(found -> found.is(event.type(), event.side()))
                    .map(found -> found.timeS() - event.timeS())
                    .filter(off -> Math.abs(off) <= FOUND_WITHIN_S)
                    .min(Comparator.comparingDouble(Math::abs))
                    .orElse(Double.NaN);
            return Stream.of(
                    new Sample(group + "events found, %", Double.isNaN(offS) ? 0 : 100),
                    new Sample(group + Words.plain(event.type()) + " error, ms", 1000 * offS));
        });
    }

    private static Stream<Sample> angles(LabOutputs stored, Gait gait) {
        List<Sample> errors = new ArrayList<>();
        for (Angle angle : ANGLES) {
            for (Side side : Side.values()) {
                double[] theirs =
                        stored.angle(Words.capitalised(Words.plain(angle).replaceFirst(" .*", "")), side);
                double[] ours = gait.angle(angle, side);
                if (Series.present(theirs).length > 0) {
                    errors.add(new Sample(
                            rmse(angle),
                            Math.sqrt(Series.mean(
                                    Series.of(theirs.length, frame -> Math.pow(ours[frame] - theirs[frame], 2))))));
                }
            }
        }
        return errors.stream();
    }

    private static String rmse(Angle angle) {
        return Words.plain(angle) + " RMSE, degrees";
    }

    private static Stream<Sample> parameter(double stored, Gait gait, Measure measure) {
        return Double.isNaN(stored)
                ? Stream.empty()
                : Stream.of(new Sample(
                        Words.plain(measure) + " error, %", 100 * (Walks.meanOrNaN(gait, measure) / stored - 1)));
    }

    /** The same walk through a noisy 30 Hz camera, against its own markers with the stored events. */
    private static Stream<Sample> views(Gait reference, LabOutputs stored) {
        Recording recording = reference.recording();
        boolean hasHeight = stored.heightM() > 1;
        GaitOptions options = new GaitOptions(hasHeight ? stored.heightM() : reference.legLength() / 0.491, true);
        Gait side = SharedData.evidence(Observer.SIDE.observe(recording.resampled(30), 0.01, 1), options)
                .gait();
        Gait frontal = SharedData.evidence(Observer.FRONTAL.observe(recording.resampled(30), 0.01, 1), options)
                .gait();
        List<FootEvent> strikes = recording.events().stream()
                .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                .toList();
        return Stream.of(
                        Stream.of(new Sample(STORED_HEIGHT, hasHeight ? 1 : 0)),
                        events(SIDE, recording.events(), side),
                        events(FRONTAL, strikes, frontal),
                        eachLeg(SIDE, side, reference, Measure.STEP_TIME),
                        eachLeg(SIDE, side, reference, Measure.STEP_LENGTH),
                        eachLeg(FRONTAL, frontal, reference, Measure.STEP_TIME),
                        eachLeg(FRONTAL, frontal, reference, Measure.STEP_WIDTH))
                .flatMap(Function.identity());
    }

    private static Stream<Sample> eachLeg(String view, Gait seen, Gait reference, Measure measure) {
        boolean isTime = measure == Measure.STEP_TIME;
        return Stream.of(Side.values())
                .flatMap(foot -> reference.parameters().get(measure, foot).stream()
                        .map(truth -> seen.parameters()
                                        .get(measure, foot)
                                        .map(Statistic::mean)
                                        .orElse(Double.NaN)
                                - truth.mean())
                        .map(error -> new Sample(
                                view + Words.plain(measure) + " error, " + (isTime ? "ms" : "cm"),
                                (isTime ? 1000 : 100) * error)));
    }

    private double[] values(String name) {
        return samples.getOrDefault(name, List.of()).stream()
                .mapToDouble(Sample::value)
                .toArray();
    }

    private double[] sizes(String name) {
        return Arrays.stream(Series.present(values(name))).map(Math::abs).toArray();
    }

    /** The mean of the absolute values. */
    public double figure(String name) {
        return Series.mean(sizes(name));
    }

    private double largest(String name) {
        return Arrays.stream(sizes(name)).max().orElse(Double.NaN);
    }

    public List<Table> tables() {
        Table events = new Table("gait", "Foot events");
        eventErrors(events.row("Markers"), "");
        eventErrors(events.row("Markers, real Parkinson's patients"), PARKINSONS);
        eventErrors(events.row("Side view"), SIDE);
        eventErrors(events.row("Frontal view, strikes only"), FRONTAL);
        Table angles = new Table("gait", "Joint angles from markers");
        for (Angle angle : ANGLES) {
            counted(angles.row(Words.capitalised(Words.plain(angle))), "Legs", rmse(angle))
                    .figure("Mean RMSE, °", figure(rmse(angle)), 1)
                    .figure("Largest RMSE, °", largest(rmse(angle)), 1);
        }
        Table parameters = new Table("gait", "Parameters");
        for (String name : PARAMETERS) {
            counted(parameters.row(Words.capitalised(name.replace(" error", ""))), "Compared", name)
                    .figure("Mean error", figure(name), 1)
                    .figure("Bias", Series.mean(values(name)), 1)
                    .figure("Largest error", largest(name), 1);
        }
        Table heights = new Table("gait", "Height given to the views");
        List<Sample> walks = samples.get(STORED_HEIGHT);
        heights.row("Stored by the laboratory").count("Walks", walks, walk -> walk.value > 0);
        heights.row("Worked out from the markers").count("Walks", walks, walk -> walk.value == 0);
        return List.of(events, angles, parameters, heights);
    }

    private Table.Row counted(Table.Row row, String heading, String name) {
        return row.count(heading, values(name).length).count("No result", values(name).length - sizes(name).length);
    }

    private void eventErrors(Table.Row row, String group) {
        row.count("Events", values(group + "events found, %").length)
                .figure("Found, %", figure(group + "events found, %"), 1);
        for (FootEvent.Type type : FootEvent.Type.values()) {
            String name = group + Words.plain(type) + " error, ms";
            row.figure("Mean error of " + Words.plain(type) + ", ms", figure(name), 1)
                    .figure("Bias of " + Words.plain(type) + ", ms", Series.mean(values(name)), 1);
        }
    }
}
