package org.gaitscope.formats.internal.sensors;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.Timebase;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.motion.Channels;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;

/** Makes one recording of a wearable's tables: settles places, sides and units, and leaves out channels that do not work. */
public final class SensorAssembler {
    private static final double GRAVITY = 9.80665;

    private final ReadOptions options;
    private final List<String> assumptions = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public SensorAssembler(ReadOptions options) {
        this.options = options;
    }

    /** The trials in a folder, each with its sensors' files. */
    public static SortedMap<String, List<Path>> trialsIn(Path folder) throws IOException {
        return trialsIn(folder, trial -> true);
    }

    /** Only the files of the wanted trials are opened. */
    public static SortedMap<String, List<Path>> trialsIn(Path folder, Predicate<String> wanted) throws IOException {
        SortedMap<String, List<Path>> trials = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> !SensorNames.trialOf(each).isEmpty()
                            && wanted.test(SensorNames.trialOf(each))
                            && Files.isRegularFile(each))
                    .sorted()
                    .toList()) {
                try (Lines lines = new Lines(file)) {
                    if (SensorTable.recognises(lines.peek(SensorTable.HEADER_LINES))) {
                        trials.computeIfAbsent(SensorNames.trialOf(file), unused -> new ArrayList<>())
                                .add(file);
                    }
                }
            }
        }
        return trials;
    }

    public Reading ofFolder(Path shown, SortedMap<String, List<Path>> trials) throws IOException {
        String trial = Objects.requireNonNullElse(options.part(), trials.firstKey());
        List<Path> files = trials.get(trial);
        if (files == null) {
            throw new InputException(
                    shown, "holds no trial named \"" + trial + "\", only: " + String.join(", ", trials.keySet()) + ".");
        }
        if (trials.size() > 1 && options.part() == null) {
            warnings.add("There are " + trials.size() + " trials here (" + String.join(", ", trials.keySet())
                    + "); the first was read.");
        }
        List<SensorTable> tables = new ArrayList<>();
        for (Path file : files) {
            try (Lines lines = new Lines(file)) {
                tables.add(SensorTable.read(file, lines));
            }
        }
        Reading reading = of(tables);
        return new Reading(
                reading.recording(),
                options,
                reading.assumptions(),
                List.of(),
                List.copyOf(trials.keySet()),
                List.of());
    }

    /** The tables are taken to start together; the first one's times are the recording's. */
    public Reading of(List<SensorTable> tables) throws InputException {
        RawRecording first = tables.get(0).clock();
        double[] timesS = Timebase.seconds(first, options.rateHz(), assumptions);
        Map<String, double[]> channels = new LinkedHashMap<>();
        for (SensorTable table : tables) {
            RawRecording clock = table.clock();
            Recording own = Recording.ofChannels(
                    "",
                    false,
                    clock.equals(first) ? timesS : Timebase.seconds(clock, options.rateHz(), new ArrayList<>()),
                    Channels.NONE,
                    List.of());
            warnings.addAll(clock.warnings);
            double accel = perG(table);
            double gyro = perRadian(table);
            table.columns().forEach((channel, values) -> {
                double scale = !channel.isInertial() ? 1 : channel.quantity().startsWith("accel") ? accel : gyro;
                String name = name(channel, SensorNames.ofFile(clock.file), tables.size() == 1);
                if (works(name, values, own.rateHz())) {
                    channels.put(
                            name,
                            Series.of(
                                    timesS.length,
                                    frame -> timesS[frame] > own.durationS()
                                            ? Double.NaN
                                            : Series.at(values, own.frameAt(timesS[frame])) / scale));
                }
            });
        }
        if (channels.isEmpty()) {
            throw new InputException(first.file, "holds no working channel: each is empty or never changes.");
        }
        return new Reading(
                Recording.ofChannels(
                        "wearable", first.simulated, timesS, new Channels(channels), List.copyOf(warnings)),
                options,
                assumptions.stream().distinct().toList(),
                List.of(),
                List.of(),
                List.of());
    }

    private String name(SensorNames.Channel channel, SensorNames.Channel file, boolean alone) {
        String place = !channel.isInertial() ? "" : !channel.place().isEmpty() ? channel.place() : file.place();
        if (channel.isInertial() && place.isEmpty()) {
            warnings.add(
                    "Neither the columns nor the file's name say where the sensor was worn, so the foot is assumed.");
            place = "foot";
        }
        if (place.equals("lumbar")) {
            return "lumbar_" + channel.quantity();
        }
        Side side = channel.side() != null
                ? channel.side()
                : alone && options.side() != null ? options.side() : file.side();
        if (side == null) {
            warnings.add(
                    "The file does not say which leg wore the sensors, so the right is assumed. If that is wrong, set the side.");
        }
        return Objects.requireNonNullElse(side, Side.RIGHT).id() + "_" + (place.isEmpty() ? "" : place + "_")
                + channel.quantity();
    }

    private boolean works(String name, double[] values, double rateHz) {
        int longest =
                Series.runs(values.length, i -> Double.isNaN(values[i]) || (i > 0 && values[i] == values[i - 1]))
                        .stream()
                        .mapToInt(run -> run[1] - run[0] + 1)
                        .max()
                        .orElse(0);
        boolean dead = longest >= values.length;
        // A switch rests while its wearer stands, but an inertial sensor always has noise.
        boolean stuck =
                longest > Math.max(10 * rateHz, (name.matches(".*(accel|gyro).*") ? 0.25 : 0.5) * values.length);
        if (dead || stuck) {
            warnings.add("The channel " + name
                    + (dead ? " is dead" : " was stuck for " + Words.number(longest / rateHz, 0) + " s")
                    + " and was left out.");
        }
        return !dead && !stuck;
    }

    /** Gravity rules the mean size of an acceleration, however the sensor is mounted. */
    private double perG(SensorTable table) {
        double size = Series.median(sizes(table, "accel"));
        double unit = size > 200 && size < 3000 ? 1000 : size > 3.5 ? GRAVITY : 1;
        if (!Double.isNaN(size)) {
            assumptions.add(
                    "Accelerations are in " + (unit == 1 ? "g." : unit == 1000 ? "thousandths of g." : "m/s²."));
        }
        return unit;
    }

    /** No limb keeps up 20 rad/s, and even a trunk exceeds 20 °/s in every stride. */
    private double perRadian(SensorTable table) {
        String stated = table.columns().keySet().stream()
                .filter(channel -> channel.quantity().startsWith("gyro"))
                .map(SensorNames.Channel::unit)
                .findFirst()
                .orElse("");
        double size = Series.percentile(sizes(table, "gyro"), 98);
        boolean degrees = stated.matches(".*(deg|°|dps).*") || (!stated.contains("rad") && size > 18);
        if (!Double.isNaN(size)) {
            assumptions.add("Turning rates are in " + (degrees ? "°/s." : "rad/s."));
        }
        return degrees ? 180 / Math.PI : 1;
    }

    private static double[] sizes(SensorTable table, String quantity) {
        List<double[]> axes = table.columns().entrySet().stream()
                .filter(entry -> entry.getKey().quantity().startsWith(quantity))
                .map(Map.Entry::getValue)
                .toList();
        return Series.sample(
                table.clock().frames,
                frame -> Math.sqrt(3 * Series.mean(Series.of(axes.size(), i -> Math.pow(axes.get(i)[frame], 2)))));
    }
}
