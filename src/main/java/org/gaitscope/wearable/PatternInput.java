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
    static final double RATE_HZ = 20;

    /** About three strides. */
    static final int WINDOW = 80;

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
            inputs.addAll(List.of(new PatternInput(Kind.MEAN, channel, ""), new PatternInput(Kind.SPREAD, channel, "")));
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
        double[] others = kind == Kind.CORRELATION ? samples.series(other) : values;
        int from = Math.max(0, sample + 1 - (kind == Kind.RECENT ? 7 : WINDOW));
        double mean = Series.mean(Arrays.copyOfRange(values, from, sample + 1));
        if (kind == Kind.RECENT || kind == Kind.MEAN) {
            return mean;
        }
        double otherMean = Series.mean(Arrays.copyOfRange(others, from, sample + 1));
        double count = 0;
        double distance = 0;
        double product = 0;
        double squares = 0;
        double otherSquares = 0;
        for (int i = from; i <= sample; i++) {
            double a = values[i] - mean;
            double b = others[i] - otherMean;
            if (!Double.isNaN(a + b)) {
                count++;
                distance += Math.abs(a);
                product += a * b;
                squares += a * a;
                otherSquares += b * b;
            }
        }
        return kind == Kind.SPREAD ? Math.log(0.01 + distance / count) : product / Math.sqrt(squares * otherSquares);
    }

    String words() {
        return switch (kind) {
            case RECENT, MEAN ->
                channel.equals(PatternSignals.SWING)
                        ? "the share of time in swing"
                        : channel.equals(PatternSignals.PHASE) ? "the gait phase" : "the mean of " + plain(channel);
            case SPREAD -> "the swing of " + plain(channel);
            case CORRELATION ->
                "the coupling of " + plain(channel) + " with its " + other.substring(other.length() - 1);
        };
    }

    String amount(double value) {
        String unit = kind == Kind.CORRELATION
                ? ""
                : channel.contains("_gyro_") ? "rad/s" : channel.contains("_accel_") ? "g" : "";
        double shown = kind == Kind.SPREAD ? Math.exp(value) - 0.01 : value;
        return Words.quantity(shown, Math.abs(shown) < 20 ? 2 : 0, unit);
    }

    private static String plain(String channel) {
        return channel.replace("gyro", "turning")
                .replace("accel", "acceleration")
                .replace("fsr", "pressure")
                .replace("ir_", "")
                .replace('_', ' ');
    }
}
