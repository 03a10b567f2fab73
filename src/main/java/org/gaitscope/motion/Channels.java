package org.gaitscope.motion;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Wearable sensors' readings, one value a frame. Immutable. A name is the leg's side, the place and the quantity, as
 * {@code right_foot_gyro_x} or {@code lumbar_accel_z}; accelerations are in g and turning rates in rad/s.
 */
public final class Channels {
    public static final Channels NONE = new Channels(Map.of());

    private final Map<String, double[]> values = new LinkedHashMap<>();

    public Channels(Map<String, double[]> values) {
        values.forEach((name, series) -> this.values.put(name, series.clone()));
    }

    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** NaN for a channel that is not there. */
    public double at(String name, int frame) {
        double[] series = values.get(name);
        return series == null ? Double.NaN : series[frame];
    }

    public double[] series(String name) {
        return requireNonNull(values.get(name), name).clone();
    }

    public Channels map(UnaryOperator<double[]> change) {
        Map<String, double[]> changed = new LinkedHashMap<>();
        values.keySet().forEach(name -> changed.put(name, change.apply(series(name))));
        return new Channels(changed);
    }

    /** The channels' names under each sensor's title, such as "Right foot gyro (rad/s)". */
    public Map<String, List<String>> bySensor() {
        return values.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> Words.capitalised(name.substring(
                                                0, name.length() - part(name).length())
                                        .replace('_', ' ')
                                        .strip()
                                        .replace("fsr", "pressure")
                                        .replace("ir distance", "distance"))
                                + (name.contains("_gyro_") ? " (rad/s)" : name.contains("_accel_") ? " (g)" : ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** What tells a channel from its sensor's others: an axis, or a place on the sole. */
    public static String part(String name) {
        return name.matches(".*_(gyro|accel|fsr)_.+")
                ? name.replaceFirst(".*_(gyro|accel|fsr)_", "").replace('_', ' ')
                : "";
    }

    /** Null for the trunk's. */
    public static @Nullable Side sideOf(String name) {
        return name.startsWith("left_") ? Side.LEFT : name.startsWith("right_") ? Side.RIGHT : null;
    }

    Channels withSidesSwapped() {
        Map<String, double[]> swapped = new LinkedHashMap<>();
        values.forEach((name, series) -> {
            Side side = sideOf(name);
            swapped.put(
                    side == null
                            ? name
                            : side.other().id() + name.substring(side.id().length()),
                    series);
        });
        return new Channels(swapped);
    }
}
