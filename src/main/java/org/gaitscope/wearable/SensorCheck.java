package org.gaitscope.wearable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Whether the sensors are those of the calibration, worn as they were.
 *
 * <p>It goes by the direction of gravity, so it cannot see a sensor that was turned about the vertical or moved along the limb.
 */
final class SensorCheck {
    /** In g squared: gravity turned by about 41°, which no way of walking explains. Chosen by hand. */
    private static final double TURNED_SQUARED_G = 0.5;

    /** The mean along one axis of an accelerometer, and what it was in the calibration. */
    private record Axis(PatternInput input, double calibratedG) {}

    private final List<String> channels;
    private final Map<String, List<Axis>> axesByPlace = new TreeMap<>();

    SensorCheck(List<PatternInput> inputs, double[] calibratedMeans) {
        channels = inputs.stream()
                .map(PatternInput::channel)
                .distinct()
                .filter(name -> !name.equals(PatternSignals.SWING) && !name.equals(PatternSignals.PHASE))
                .toList();
        for (int i = 0; i < inputs.size(); i++) {
            PatternInput input = inputs.get(i);
            if (input.kind() == PatternInput.Kind.MEAN && input.channel().contains("_accel_")) {
                String place = input.channel().replaceFirst("_accel_.", "").replace('_', ' ');
                axesByPlace
                        .computeIfAbsent(place, unused -> new ArrayList<>())
                        .add(new Axis(input, calibratedMeans[i]));
            }
        }
    }

    List<String> lackingChannels(PatternSignals samples) {
        return channels.stream()
                .filter(name -> !samples.channels.contains(name))
                .toList();
    }

    /** A place where gravity pulls far from where it did in the calibration. */
    Optional<String> turnedPlace(PatternSignals samples, int sample) {
        return axesByPlace.entrySet().stream()
                .filter(place -> squaredShiftG(place.getValue(), samples, sample) > TURNED_SQUARED_G)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static double squaredShiftG(List<Axis> axes, PatternSignals samples, int sample) {
        return axes.stream()
                .mapToDouble(axis -> Math.pow(axis.input.at(samples, sample) - axis.calibratedG, 2))
                .sum();
    }
}
