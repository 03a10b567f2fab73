package org.gaitscope.wearable;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;

/**
 * One patient's irregularities, by an ANFIS. Each decision rests on the last few seconds only, so a file and a live stream are judged alike.
 *
 * <p>After Lydakis et al. 2017; the default form has an output for each pattern where theirs has one for all. It assumes the
 * wearer, sensors and kind of walking of the calibration. A pattern that was never calibrated is given the name of one that was.
 */
public final class WearableModel implements Model {
    /** A second irregularity is reported beside the first above this output, of which 1 is a full match. Chosen by hand. */
    private static final double SECOND_PATTERN_OUTPUT = 0.4;

    /** The place of regular walking among the labels. */
    private static final int REGULAR = 0;

    /**
     * The model as its file holds it.
     *
     * @param labels regular first
     * @param thresholds for the published single output; without any, there is one output for each label
     * @param regular each input's mean in the patient's regular walking
     */
    record Stored(
            Method method,
            int format,
            Card card,
            List<String> labels,
            List<PatternInput> inputs,
            Anfis system,
            double[] thresholds,
            double[] regular,
            List<Double> trainingErrors,
            List<Double> validationErrors) {
        Stored {
            requireNonNull(card.trainedOn());
            if (labels.size() < 2
                    || inputs.size() != system.mean().length
                    || regular.length != inputs.size()
                    || (thresholds.length == 0
                            ? system.consequents().length != labels.size()
                            : thresholds.length != labels.size() - 1 || system.consequents().length != 1)) {
                throw new IllegalArgumentException("The parts of the model do not fit together");
            }
        }

        /** The published form. */
        boolean hasOneOutput() {
            return thresholds.length > 0;
        }
    }

    @JsonValue
    private final Stored stored;

    private final SensorCheck sensors;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    WearableModel(Stored stored) {
        this.stored = stored;
        sensors = new SensorCheck(stored.inputs, stored.system.mean());
    }

    @Override
    public Method method() {
        return Method.WEARABLE;
    }

    @Override
    public Card card() {
        return stored.card;
    }

    /** The root mean square error after each epoch of training. */
    public List<Double> trainingErrors() {
        return stored.trainingErrors;
    }

    public List<Double> validationErrors() {
        return stored.validationErrors;
    }

    /** The patterns at the very end of a recording that is still being made, the strongest first; none while the wearer is not walking. */
    public List<String> now(Recording recent) {
        PatternSignals samples = new PatternSignals(recent, GaitPhases.of(recent));
        int last = samples.count - 1;
        if (!samples.isSettled(last)
                || !sensors.lackingChannels(samples).isEmpty()
                || sensors.turnedPlace(samples, last).isPresent()) {
            return List.of();
        }
        return decide(smoothed(sample -> outputs(samples, sample), last)).stream()
                .map(stored.labels::get)
                .toList();
    }

    private double[] outputs(PatternSignals samples, int sample) {
        return stored.system.outputs(samples.inputs(stored.inputs, sample));
    }

    /** The mean of the last seven outputs. */
    private static double[] smoothed(IntFunction<double[]> outputs, int sample) {
        List<double[]> last = IntStream.rangeClosed(Math.max(0, sample + 1 - PatternInput.RECENT_SAMPLES), sample)
                .mapToObj(outputs)
                .toList();
        return Series.of(last.get(0).length, k -> Series.mean(Series.of(last.size(), i -> last.get(i)[k])));
    }

    private List<Integer> decide(double[] outputs) {
        if (stored.hasOneOutput()) {
            return List.of((int) Arrays.stream(stored.thresholds)
                    .filter(threshold -> outputs[0] > threshold)
                    .count());
        }
        List<Integer> order = IntStream.range(0, outputs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -outputs[k]))
                .toList();
        boolean both =
                order.get(0) != REGULAR && order.get(1) != REGULAR && outputs[order.get(1)] > SECOND_PATTERN_OUTPUT;
        return order.subList(0, both ? 2 : 1);
    }

    /** The smoothed outputs at every sample. */
    List<double[]> outputs(PatternSignals samples) {
        List<double[]> raw = IntStream.range(0, samples.count)
                .mapToObj(sample -> outputs(samples, sample))
                .toList();
        return IntStream.range(0, samples.count)
                .mapToObj(sample -> smoothed(raw::get, sample))
                .toList();
    }

    String strongest(double[] outputs) {
        return stored.labels.get(decide(outputs).get(0));
    }

    /** The patterns of a whole recording; undetermined, with the reason, if the sensors differ or there is too little walking. */
    public Patterns assess(Recording recording, GaitPhases phases) {
        PatternSignals samples = new PatternSignals(recording, phases);
        int[] settled =
                IntStream.range(0, samples.count).filter(samples::isSettled).toArray();
        Optional<Finding> refusal = refusal(samples, settled);
        if (refusal.isPresent()) {
            return new Patterns(phases, List.of(), refusal.get());
        }
        List<double[]> outputs = outputs(samples);
        // A decision is about the middle of its window, and the published form's window is too short to matter.
        int delay = stored.hasOneOutput() ? 0 : PatternInput.WINDOW / 2;
        PatternTimeline timeline =
                new PatternTimeline(samples.count, settled, delay, sample -> decide(outputs.get(sample)));
        List<Patterns.Stretch> stretches = timeline.stretches(stored.labels, recording.durationS());
        return new Patterns(
                phases, stretches, new PatternExplanation(stored).finding(samples, stretches, timeline.walkedS()));
    }

    private Optional<Finding> refusal(PatternSignals samples, int[] settled) {
        List<String> lacking = sensors.lackingChannels(samples);
        if (!lacking.isEmpty()) {
            return Optional.of(Finding.undetermined(
                    Method.WEARABLE,
                    "The model was calibrated with channels that this recording lacks: " + String.join(", ", lacking)
                            + ".",
                    "Mend the sensors, or calibrate again without them."));
        }
        if (settled.length == 0) {
            return Optional.of(Finding.undetermined(
                    Method.WEARABLE, "A pattern needs at least four seconds of unbroken walking."));
        }
        return sensors.turnedPlace(samples, settled[settled.length / 2])
                .map(place -> Finding.undetermined(
                        Method.WEARABLE,
                        "The " + place + " sensor is worn another way up than in the calibration.",
                        "Put it on as it was, or calibrate again."));
    }
}
