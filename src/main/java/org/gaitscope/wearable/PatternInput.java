package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * One input of the pattern ANFIS, from the samples up to now and never later ones.
 *
 * @param other the second channel of a correlation
 */
record PatternInput(Kind kind, String channel, String other) {
    /** The rate of the published sensors. */
    static final double RATE_HZ = 20;

    /** In samples: 4 s, about three strides. */
    static final int WINDOW = 80;

    /** The published length of a mean, of inputs and of outputs. */
    static final int RECENT_SAMPLES = 7;

    /** In the channel's unit; it keeps the logarithm finite for a sensor at rest. Stored models depend on it. */
    private static final double SPREAD_FLOOR = 0.01;

    /** What is taken of the channel. */
    enum Kind {
        /** The published mean of seven samples. */
        RECENT,
        MEAN,
        /** The logarithm of the mean distance from the mean. */
        SPREAD,
        CORRELATION
    }

    /**
     * The default inputs. Pressure and distance drift from one trial to the next by more than the patterns move them, so they are used
     * only where there is no inertial sensor.
     */
    static List<PatternInput> of(List<String> channels) {
        List<String> inertial = channels.stream()
                .filter(name -> name.matches(".*_(gyro|accel)_."))
                .toList();
        List<PatternInput> inputs = new ArrayList<>(List.of(new PatternInput(Kind.MEAN, PatternSignals.SWING, "")));
        for (String channel : inertial.isEmpty() ? channels : inertial) {
            inputs.addAll(
                    List.of(new PatternInput(Kind.MEAN, channel, ""), new PatternInput(Kind.SPREAD, channel, "")));
            inertial.stream()
                    .filter(each ->
                            each.compareTo(channel) > 0 && each.regionMatches(0, channel, 0, channel.length() - 1))
                    .forEach(each -> inputs.add(new PatternInput(Kind.CORRELATION, channel, each)));
        }
        return inputs;
    }

    /** NaN where the channel is absent. */
    double at(PatternSignals samples, int sample) {
        double[] values = samples.series(channel);
        return switch (kind) {
            case RECENT -> Series.mean(window(values, sample, RECENT_SAMPLES));
            case MEAN -> Series.mean(window(values, sample, WINDOW));
            case SPREAD -> spread(window(values, sample, WINDOW));
            case CORRELATION ->
                correlation(window(values, sample, WINDOW), window(samples.series(other), sample, WINDOW));
        };
    }

    private static double[] window(double[] values, int last, int length) {
        return Arrays.copyOfRange(values, Math.max(0, last + 1 - length), last + 1);
    }

    private static double spread(double[] values) {
        double mean = Series.mean(values);
        double count = 0;
        double distance = 0;
        for (double value : values) {
            if (!Double.isNaN(value - mean)) {
                count++;
                distance += Math.abs(value - mean);
            }
        }
        return Math.log(SPREAD_FLOOR + distance / count);
    }

    private static double correlation(double[] values, double[] others) {
        double mean = Series.mean(values);
        double otherMean = Series.mean(others);
        double product = 0;
        double squares = 0;
        double otherSquares = 0;
        for (int i = 0; i < values.length; i++) {
            double a = values[i] - mean;
            double b = others[i] - otherMean;
            if (!Double.isNaN(a + b)) {
                product += a * b;
                squares += a * a;
                otherSquares += b * b;
            }
        }
        return product / Math.sqrt(squares * otherSquares);
    }

    String words() {
        return switch (kind) {
            case RECENT, MEAN ->
                switch (channel) {
                    case PatternSignals.SWING -> "the share of time in swing";
                    case PatternSignals.PHASE -> "the gait phase";
                    default -> "the mean of " + plain(channel);
                };
            case SPREAD -> "the swing of " + plain(channel);
            case CORRELATION ->
                "the coupling of " + plain(channel) + " with its " + other.substring(other.length() - 1);
        };
    }

    String amount(double value) {

        double shown = kind == Kind.SPREAD ? Math.exp(value) - SPREAD_FLOOR : value;
        return Words.quantity(shown, Math.abs(shown) < 20 ? 2 : 0, unit());
    }

    private String unit() {
        if (kind == Kind.CORRELATION) {
            return "";
        }
        if (channel.contains("_gyro_")) {
            return "rad/s";
        }
        return channel.contains("_accel_") ? "g" : "";
    }

    private static String plain(String channel) {
        return channel.replace("gyro", "turning")
                .replace("accel", "acceleration")
                .replace("fsr", "pressure")
                .replace("ir_", "")
                .replace('_', ' ');
    }
}
