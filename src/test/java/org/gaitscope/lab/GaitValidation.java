package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.gaitscope.formats.LabOutputs;
import org.gaitscope.formats.Recordings;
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

    private final Map<String, List<Double>> errors = new LinkedHashMap<>();

    public GaitValidation() throws IOException {
        for (Path file : SharedData.files("lab-c3d", "(?!Analysis).*")) {
            Recording recording = Recordings.read(file);
            LabOutputs stored = new LabOutputs(file);
            Gait gait = Gait.of(recording, new GaitOptions(null, true));
            events(
                    file.getFileName().toString().contains("_pd_") ? List.of("", "Parkinson's: ") : List.of(""),
                    recording,
                    gait);
            angles(stored, gait);
            parameter("speed error, %", stored.parameter("Walking Speed"), gait, Measure.SPEED);
            parameter("cadence error, %", stored.parameter("Cadence"), gait, Measure.CADENCE);
            parameter("stride length error, %", stored.parameter("Stride Length"), gait, Measure.STRIDE_LENGTH);
            if (!recording.events().isEmpty()) {
                views(recording, stored);
            }
        }
    }

    private void events(List<String> groups, Recording reference, Gait gait) {
        for (FootEvent event : reference.events()) {
            double offS = gait.events().stream()
                    .filter(found -> found.is(event.type(), event.side()))
                    .map(found -> found.timeS() - event.timeS())
                    .min(Comparator.comparingDouble(Math::abs))
                    .orElse(Double.POSITIVE_INFINITY);
            for (String group : groups) {
                add(group + "events found, %", Math.abs(offS) <= FOUND_WITHIN_S ? 100 : 0);
                add(
                        group + Words.plain(event.type()) + " error, ms",
                        Math.abs(offS) <= FOUND_WITHIN_S ? 1000 * offS : Double.NaN);
            }
        }
    }

    private void angles(LabOutputs stored, Gait gait) {
        Map<String, Angle> angles = new TreeMap<>(
                Map.of("Hip", Angle.HIP_FLEXION, "Knee", Angle.KNEE_FLEXION, "Ankle", Angle.ANKLE_DORSIFLEXION));
        angles.forEach((joint, angle) -> {
            for (Side side : gait.events().isEmpty() ? new Side[0] : Side.values()) {
                double[] theirs = stored.angle(joint, side);
                double[] ours = gait.angle(angle, side);
                add(
                        Words.plain(angle) + " RMSE, degrees",
                        Math.sqrt(Series.mean(
                                Series.of(theirs.length, frame -> Math.pow(ours[frame] - theirs[frame], 2)))));
            }
        });
    }

    private void parameter(String name, double stored, Gait gait, Measure measure) {
        add(name, 100 * (mean(gait.parameters().get(measure)) / stored - 1));
    }

    /** The same walk through a noisy 30 Hz camera, against its own markers with the stored events. */
    private void views(Recording recording, LabOutputs stored) {
        Gait reference = Gait.of(recording);
        GaitOptions options =
                new GaitOptions(stored.heightM() > 1 ? stored.heightM() : reference.legLength() / 0.491, true);
        Gait side = Gait.of(Observer.SIDE.observe(recording.resampled(30), 0.01, 1), options);
        Gait frontal = Gait.of(Observer.FRONTAL.observe(recording.resampled(30), 0.01, 1), options);
        events(List.of("side view: "), recording, side);
        events(
                List.of("frontal view: "),
                recording.withEvents(recording.events().stream()
                        .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                        .toList()),
                frontal);
        for (Side foot : Side.values()) {
            ToDoubleBiFunction<Gait, Measure> error =
                    (gait, measure) -> mean(gait.parameters().get(measure, foot))
                            - mean(reference.parameters().get(measure, foot));
            add("side view: step time error, ms", 1000 * error.applyAsDouble(side, Measure.STEP_TIME));
            add("side view: step length error, cm", 100 * error.applyAsDouble(side, Measure.STEP_LENGTH));
            add("frontal view: step time error, ms", 1000 * error.applyAsDouble(frontal, Measure.STEP_TIME));
            add("frontal view: step width error, cm", 100 * error.applyAsDouble(frontal, Measure.STEP_WIDTH));
        }
    }

    private static double mean(Optional<Statistic> statistic) {
        return statistic.map(Statistic::mean).orElse(Double.NaN);
    }

    private void add(String name, double value) {
        if (Double.isFinite(value)) {
            errors.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
        }
    }

    /** The mean of the absolute values. */
    public double figure(String name) {
        return errors.get(name).stream().mapToDouble(Math::abs).average().orElseThrow();
    }

    void print() {
        System.out.println("| Figure | Mean absolute | Bias | Largest | Count |\n|---|---|---|---|---|");
        new TreeMap<>(errors).forEach((name, values) -> {
            boolean share = name.contains("found");
            System.out.println(String.join(
                    " | ",
                    "| " + name,
                    Words.number(figure(name), 1),
                    share
                            ? ""
                            : Words.number(
                                    values.stream()
                                            .mapToDouble(value -> value)
                                            .average()
                                            .orElseThrow(),
                                    1),
                    share
                            ? ""
                            : Words.number(
                                    values.stream().mapToDouble(Math::abs).max().orElseThrow(), 1),
                    values.size() + " |"));
        });
    }

    public static void main(String[] arguments) throws IOException {
        new GaitValidation().print();
    }
}
