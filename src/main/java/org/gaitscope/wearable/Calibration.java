package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * Fits a pattern model to one patient's trials, in the default form or that of Lydakis et al. 2017.
 *
 * <p>It assumes that a trial shows its pattern from start to end. Each pattern is a trial of its own, so whatever else differs
 * between trials, such as speed or a sensor's drift, is learnt as well.
 */
final class Calibration {
    // These settings were chosen by hand; none has been validated on its own.
    private static final Anfis.Settings DEFAULT = new Anfis.Settings(2, 0.005, 10);
    private static final Anfis.Settings PUBLISHED = new Anfis.Settings(8, 1e-3, 8);
    /** Of each pattern: 2 s, beyond the 4 s that fill the first window. */
    private static final int LEAST_SAMPLES = 40;
    /** These two bound the time that training takes. */
    private static final int MOST_ROWS = 2500;

    private static final int MOST_SENSORS = 7;
    /** How many steps between two labels are tried as their threshold. */
    private static final int THRESHOLD_STEPS = 20;

    /** The published output's values, from 0 up. */
    private static final List<String> ORDER =
            List.of(Finding.REGULAR, Finding.NORMAL, "low_foot_clearance", "small_step_width", "excessive_trunk_sway");

    /** The published form's output at one sample, and the place of the true label. */
    private record Output(double value, int label) {}

    private final List<Trial> trials;
    private final boolean published;
    private final List<String> labels;
    private final List<String> channels;

    /** Throws {@link IllegalArgumentException} if the trials are too little to learn from. */
    Calibration(List<Trial> all, boolean published) {
        this.published = published;
        trials = all.stream().filter(trial -> trial.used().length > 0).toList();
        labels = trials.stream()
                .map(Trial::truth)
                .distinct()
                .sorted(Comparator.comparingInt(Calibration::rank).thenComparing(Comparator.naturalOrder()))
                .toList();
        channels = sharedChannels(trials);
        boolean hasBothKinds = labels.size() >= 2 && Finding.isNormal(labels.get(0));
        boolean longEnough = labels.stream().allMatch(label -> Trial.countSamples(trialsOf(label)) >= LEAST_SAMPLES);
        if (!hasBothKinds || !longEnough || channels.isEmpty()) {
            throw new IllegalArgumentException(
                    "Calibration needs regular walking and at least one irregular pattern, with the same sensors, each for 6 s at the least and a minute at best.");
        }
    }

    private static int rank(String label) {
        return ORDER.contains(label) ? ORDER.indexOf(label) : ORDER.size();
    }

    private static List<String> sharedChannels(List<Trial> trials) {
        return trials.stream()
                .flatMap(trial -> trial.samples().channels.stream())
                .distinct()
                .filter(name -> trials.stream()
                        .allMatch(trial -> trial.samples().channels.contains(name)))
                .toList();
    }

    private List<Trial> trialsOf(String label) {
        return trials.stream().filter(trial -> trial.truth().equals(label)).toList();
    }

    /** Each trial trains up to one share of its length and validates up to the next. The default form's final consequents are fitted on both. */
    WearableModel fit(double trainTo, double validateTo, Map<String, Double> scores) {
        List<Trial> training = Trial.parts(trials, 0, trainTo);
        List<Trial> validation = Trial.parts(trials, trainTo, validateTo);
        List<PatternInput> inputs = published ? bestSensors(training, validation) : PatternInput.of(channels);
        Anfis.Trained trained =
                Anfis.train(rows(training, inputs), rows(validation, inputs), published ? PUBLISHED : DEFAULT);
        List<Anfis.Row> known = rows(Trial.parts(trials, 0, validateTo), inputs);
        Anfis system = published ? trained.system() : trained.system().solved(known, DEFAULT.ridge());
        double[] regular = meanInputs(Trial.parts(trialsOf(labels.get(0)), 0, validateTo), inputs);
        Card card = card(known, scores);
        Function<double[], WearableModel> withThresholds = thresholds -> new WearableModel(new WearableModel.Stored(
                Method.WEARABLE,
                ModelFiles.FORMAT,
                card,
                labels,
                inputs,
                system,
                thresholds,
                regular,
                trained.trainingErrors(),
                trained.validationErrors()));
        if (!published) {
            return withThresholds.apply(new double[0]);
        }
        WearableModel uncut = withThresholds.apply(new double[labels.size() - 1]);
        return withThresholds.apply(thresholds(uncut, validation));
    }

    private double[] meanInputs(List<Trial> some, List<PatternInput> inputs) {
        List<Anfis.Row> rows = rows(some, inputs);
        return Series.of(
                inputs.size(),
                i -> Series.mean(Series.of(rows.size(), row -> rows.get(row).inputs()[i])));
    }

    private Card card(List<Anfis.Row> known, Map<String, Double> scores) {
        long people =
                trials.stream().map(trial -> trial.entry().person()).distinct().count();
        String seconds = Words.number(Trial.countSamples(trials) / PatternInput.RATE_HZ, 0);
        String whose = people == 1 ? "one person's" : people + " people's";
        return new Card(
                "Calibrated on " + seconds + " s of " + whose
                        + " walking; it holds only while the sensors are worn as they were then."
                        + (published ? " It is the published method." : ""),
                Map.of(),
                List.of(),
                trials.stream().collect(Collectors.groupingBy(Trial::truth, Collectors.counting())),
                people,
                Card.hash(known.stream().map(row -> Arrays.toString(row.inputs()) + Arrays.toString(row.targets()))),
                scores);
    }

    private List<Anfis.Row> rows(List<Trial> some, List<PatternInput> inputs) {
        // Neighbouring samples share nearly all of their window.
        int every = Math.max(2, Trial.countSamples(some) / MOST_ROWS + 1);
        List<Anfis.Row> rows = new ArrayList<>();
        for (Trial trial : some) {
            double[] targets = targets(labels.indexOf(trial.truth()));
            for (int i = 0; i < trial.used().length; i += every) {
                rows.add(new Anfis.Row(trial.samples().inputs(inputs, trial.used()[i]), targets));
            }
        }
        return rows;
    }

    private double[] targets(int label) {
        if (published) {
            return new double[] {label};
        }
        return Series.of(labels.size(), k -> k == label ? 1 : 0);
    }

    /** Tries every combination of sensors, for one epoch each: pressure, distance, proximity and each inertial unit. */
    private List<PatternInput> bestSensors(List<Trial> training, List<Trial> validation) {
        List<List<String>> sensors = List.copyOf(channels.stream()
                .collect(Collectors.groupingBy(
                        name -> name.replaceFirst("_(gyro|accel)_.$|(?<=fsr).*", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
        Anfis.Settings oneEpoch = new Anfis.Settings(PUBLISHED.rules(), PUBLISHED.ridge(), 1);
        ToDoubleFunction<List<PatternInput>> error =
                inputs -> Anfis.train(rows(training, inputs), rows(validation, inputs), oneEpoch)
                        .validationErrors()
                        .get(0);
        return IntStream.range(1, 1 << Math.min(MOST_SENSORS, sensors.size()))
                .mapToObj(choice -> publishedInputs(sensors, choice))
                .map(inputs -> Map.entry(inputs, error.applyAsDouble(inputs)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The gait phase, and the channels of the sensors whose bits are set in the choice. */
    private static List<PatternInput> publishedInputs(List<List<String>> sensors, int choice) {
        Stream<String> chosen = BitSet.valueOf(new long[] {choice}).stream()
                .mapToObj(sensors::get)
                .flatMap(List::stream);
        return Stream.concat(Stream.of(PatternSignals.PHASE), chosen)
                .map(channel -> new PatternInput(PatternInput.Kind.RECENT, channel, ""))
                .toList();
    }

    /** Each is the cut that best parts the labels below it from those above, on the validation part. */
    private double[] thresholds(WearableModel uncut, List<Trial> validation) {
        List<Output> outputs = new ArrayList<>();
        for (Trial trial : validation) {
            List<double[]> values = uncut.outputs(trial.samples());
            for (int sample : trial.used()) {
                outputs.add(new Output(values.get(sample)[0], labels.indexOf(trial.truth())));
            }
        }
        return Series.of(labels.size() - 1, label -> bestCutAbove(label, outputs));
    }

    private static double bestCutAbove(int label, List<Output> outputs) {
        return IntStream.rangeClosed(0, THRESHOLD_STEPS)
                .mapToObj(step -> label + (double) step / THRESHOLD_STEPS)
                .min(Comparator.comparingLong(cut -> outputs.stream()
                        .filter(output -> (output.value > cut) != (output.label > label))
                        .count()))
                .orElseThrow();
    }
}
