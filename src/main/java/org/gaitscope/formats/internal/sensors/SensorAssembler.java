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
import java.util.function.IntToDoubleFunction;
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
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Gravity;

/**
 * Makes one recording of a wearable's tables: settles places, sides and units, and leaves out channels that do not
 * work.
 *
 * <p>It assumes that the tables start together, that accelerations include gravity, and that the wearer moves. Clocks
 * that drift apart are not corrected, raw converter counts are misread as one of the known units, and unlabelled
 * degrees from someone who stays still are taken for radians. The thresholds were chosen by judgement.
 */
public final class SensorAssembler {
    private static final double LEAST_GRAVITY_G = 0.5;
    private static final double LEAST_GRAVITY_MILLI_G = 200;

    private static final double MOST_GRAVITY_MILLI_G = 3000;

    private static final double LEAST_GRAVITY_M_PER_S2 = 3.5;

    /** A peak turning rate above this is in degrees. */
    private static final double MOST_RAD_PER_S = 18;

    /** And above this, the most that a 16-bit converter counts, in thousandths of a degree. */
    private static final double MOST_DEG_PER_S_OR_COUNTS = 32_768;

    private static final double PEAK_PERCENTILE = 98;

    private static final double LEAST_RATE_HZ = 8;

    /** A channel is stuck if it holds one value for longer than this, and than a share of the recording. */
    private static final double STUCK_S = 10;

    /** A switch rests while its wearer stands, but an inertial sensor always has noise. */
    private static final double STUCK_INERTIAL_SHARE = 0.25;

    private static final double STUCK_SWITCH_SHARE = 0.5;

    /** A unit of acceleration, and how many of it make standard gravity. */
    private enum AccelerationUnit {
        G(1, "g"),
        MILLI_G(1000, "thousandths of g"),
        METRES_PER_S2(Gravity.M_PER_S2, "m/s²");

        private final double perG;
        private final String words;

        AccelerationUnit(double perG, String words) {
            this.perG = perG;
            this.words = words;
        }

        /** Gravity rules the usual size of an acceleration, however the sensor is mounted. */
        static AccelerationUnit ofUsualSize(double size) {
            if (size > LEAST_GRAVITY_MILLI_G && size < MOST_GRAVITY_MILLI_G) {
                return MILLI_G;
            }
            return size > LEAST_GRAVITY_M_PER_S2 ? METRES_PER_S2 : G;
        }
    }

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
                    if (SensorTable.recognises(file, lines.peek(SensorTable.HEADER_LINES))) {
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
        for (SensorTable logged : tables) {
            RawRecording clock = logged.clock();
            double[] ownS = clock.equals(first) ? timesS : Timebase.seconds(clock, options.rateHz(), new ArrayList<>());
            Recording own = Recording.ofChannels("", false, ownS, Channels.NONE, List.of());
            SensorTable table = logged.completed(ownS, assumptions);
            warnings.addAll(clock.warnings);
            if (own.rateHz() < LEAST_RATE_HZ) {
                warnings.add("The times give only " + Words.number(own.rateHz(), 1)
                        + " samples a second, too few to time steps. Check the unit of the time column.");
            }
            double accel = perG(table);
            double gyro = perRadian(table);
            SensorNames.Channel worn = worn(table, accel, gyro, own.rateHz());
            table.columns().forEach((channel, values) -> {
                double inertialScale = channel.quantity().startsWith("accel") ? accel : gyro;
                double scale = channel.isInertial() ? inertialScale : 1;
                String name = name(channel, worn, tables.size() == 1);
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
                Recording.ofChannels("wearable", first.simulated, timesS, new Channels(channels), List.copyOf(warnings))
                        .withSource(new Source(
                                "wearable", Sensor.WEARABLE, first.simulated, false, 0, null, first.rateAssumed)),
                options,
                assumptions.stream().distinct().toList(),
                List.of(),
                List.of(),
                List.of());
    }

    /** What the file's name says, or else the movement of a lone sensor that nobody has put on a leg. */
    private SensorNames.Channel worn(SensorTable table, double perG, double perRadian, double rateHz) {
        SensorNames.Channel named = SensorNames.ofFile(table.clock().file);
        boolean unplaced = options.side() == null
                && Stream.concat(Stream.of(named), table.columns().keySet().stream())
                        .allMatch(each -> each.place().isEmpty() && each.side() == null);
        if (!unplaced || !movesLikeATrunk(table, perG, perRadian, rateHz)) {
            return named;
        }
        warnings.add(
                "The sensor moves like a trunk and not like a foot, so it is taken to be on the back. If it was on a leg, set the side.");
        return new SensorNames.Channel(null, "lumbar", "", "");
    }

    private static boolean movesLikeATrunk(SensorTable table, double perG, double perRadian, double rateHz) {
        int frames = table.clock().frames;
        if (table.columns().keySet().stream()
                .anyMatch(channel -> channel.quantity().startsWith("gyro"))) {
            IntToDoubleFunction turning = size(table, "gyro");
            return Placement.BY_TURNING.isOnTrunk(
                    Series.of(frames, frame -> turning.applyAsDouble(frame) / perRadian), rateHz);
        }
        IntToDoubleFunction acceleration = size(table, "accel");
        return Placement.BY_JOLTS.isOnTrunk(
                Series.of(frames, frame -> Math.abs(acceleration.applyAsDouble(frame) / perG - 1)), rateHz);
    }

    /** The channel's name in a recording, such as {@code left_foot_gyro_x}. What a column says beats what its file says. */
    private String name(SensorNames.Channel channel, SensorNames.Channel file, boolean alone) {
        String place = channel.isInertial() ? place(channel, file) : "";
        if (place.equals("lumbar")) {
            return "lumbar_" + channel.quantity();
        }
        return side(channel, file, alone).id() + "_" + (place.isEmpty() ? "" : place + "_") + channel.quantity();
    }

    private String place(SensorNames.Channel channel, SensorNames.Channel file) {
        String place = channel.place().isEmpty() ? file.place() : channel.place();
        if (place.isEmpty()) {
            warnings.add(
                    "Neither the columns nor the file's name say where the sensor was worn, so the foot is assumed.");
            return "foot";
        }
        return place;
    }

    /** The user's choice of side applies only to a table that is read alone. */
    private Side side(SensorNames.Channel channel, SensorNames.Channel file, boolean alone) {
        if (channel.side() != null) {
            return channel.side();
        }
        if (alone && options.side() != null) {
            return options.side();
        }
        if (file.side() != null) {
            return file.side();
        }
        warnings.add(
                "The file does not say which leg wore the sensors, so the right is assumed. If that is wrong, set the side.");
        return Side.RIGHT;
    }

    private boolean works(String name, double[] values, double rateHz) {
        int longest = longestStandstill(values);
        boolean dead = longest >= values.length;
        double share = name.matches(".*(accel|gyro).*") ? STUCK_INERTIAL_SHARE : STUCK_SWITCH_SHARE;
        boolean stuck = longest > Math.max(STUCK_S * rateHz, share * values.length);
        if (dead || stuck) {
            warnings.add("The channel " + name
                    + (dead ? " is dead" : " was stuck for " + Words.number(longest / rateHz, 0) + " s")
                    + " and was left out.");
        }
        return !dead && !stuck;
    }

    /** The most samples in a row that are missing or repeat, counting the one that they follow. */
    private static int longestStandstill(double[] values) {
        int longest = 0;
        int run = 0;
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i]) || (i > 0 && values[i] == values[i - 1])) {
                run++;
                longest = Math.max(longest, run + 1);
            } else {
                run = 0;
            }
        }
        return longest;
    }

    private double perG(SensorTable table) {
        double size = Series.median(sizes(table, "accel"));
        boolean statesMetres = statedUnit(table, "accel").matches("ms|msec");
        AccelerationUnit unit = statesMetres ? AccelerationUnit.METRES_PER_S2 : AccelerationUnit.ofUsualSize(size);
        if (size / unit.perG < LEAST_GRAVITY_G) {
            warnings.add(
                    "The accelerations seem to have had gravity taken out. Export them with it, or they may be misread.");
        }
        if (!Double.isNaN(size)) {
            assumptions.add("Accelerations are in " + unit.words + ".");
        }
        return unit.perG;
    }

    /** No limb keeps up 20 rad/s, and even a trunk exceeds 20 °/s in every stride. */
    private double perRadian(SensorTable table) {
        String stated = statedUnit(table, "gyro");
        double size = Series.percentile(sizes(table, "gyro"), PEAK_PERCENTILE);
        boolean thousandths =
                stated.matches(".*(mdps|mdeg).*") || (stated.isEmpty() && size > MOST_DEG_PER_S_OR_COUNTS);
        boolean degrees =
                thousandths || stated.matches(".*(deg|°|dps).*") || (!stated.contains("rad") && size > MOST_RAD_PER_S);
        if (!Double.isNaN(size)) {
            assumptions.add(
                    "Turning rates are in " + (thousandths ? "thousandths of " : "") + (degrees ? "°/s." : "rad/s."));
        }
        return (thousandths ? 1000 : 1) * (degrees ? 180 / Math.PI : 1);
    }

    private static String statedUnit(SensorTable table, String quantity) {
        return table.columns().keySet().stream()
                .filter(channel -> channel.quantity().startsWith(quantity))
                .map(SensorNames.Channel::unit)
                .findFirst()
                .orElse("");
    }

    private static double[] sizes(SensorTable table, String quantity) {
        return Series.sample(table.clock().frames, size(table, quantity));
    }

    private static IntToDoubleFunction size(SensorTable table, String quantity) {
        List<double[]> axes = table.columns().entrySet().stream()
                .filter(entry -> entry.getKey().quantity().startsWith(quantity))
                .map(Map.Entry::getValue)
                .toList();
        return frame -> Math.sqrt(3 * Series.mean(Series.of(axes.size(), i -> Math.pow(axes.get(i)[frame], 2))));
    }
}
