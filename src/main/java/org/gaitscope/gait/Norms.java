package org.gaitscope.gait;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** What healthy walking looks like to each kind of source. */
public record Norms(int format, Map<SourceKind, Norm> kinds) {
    private static final int FORMAT = 1;
    private static final int LEAST_PEOPLE = 3;

    /** The Gait Profile Score's variables (Baker et al. 2009), without hip rotation, which joint centres cannot give. */
    private static final Set<Angle> PROFILE = EnumSet.range(Angle.HIP_FLEXION, Angle.PELVIC_ROTATION);

    /** An angle's mean and standard deviation through the gait cycle. */
    public record Band(double[] mean, double[] sd) {}

    /** One source's norm. Means and spreads are over walks, each person weighing the same. */
    public record Norm(
            String population, int people, int walks, Map<Measure, Statistic> measures, Map<Angle, Band> cycles) {
        public String describe() {
            return population + " (" + people + " people, " + Words.count(walks, "walk") + ")";
        }

        /** The angles that go into the score of this walk: those it measures well. */
        public List<Angle> profileAngles(Gait gait) {
            return PROFILE.stream()
                    .filter(angle -> cycles.containsKey(angle)
                            && !gait.kind().measuresPoorly(angle)
                            && Series.present(gait.angle(angle, Side.LEFT)).length > 0)
                    .toList();
        }

        /** The Gait Profile Score of one side: the root mean square distance from the norm, in degrees. NaN without a stride. */
        public double profileScoreDeg(Gait gait, Side side) {
            return Math.sqrt(Series.mean(profileAngles(gait).stream()
                    .mapToDouble(angle -> {
                        double[] own = gait.meanCycle(angle, side);
                        double[] usual = requireNonNull(cycles.get(angle)).mean;
                        return Series.mean(Series.of(own.length, i -> Math.pow(own[i] - usual[i], 2)));
                    })
                    .toArray()));
        }
    }

    private static final class Starter {
        static final Norms NORMS = Json.shipped("norms.json", Norms.class);
    }

    public static Norms starter() {
        return Starter.NORMS;
    }

    public static Norms read(Path file) throws IOException {
        Norms norms = Json.read(file, Norms.class, "a GaitScope norms file");
        if (norms.format != FORMAT
                || norms.kinds == null
                || !norms.kinds.values().stream().allMatch(Norms::isWhole)) {
            throw new InputException(
                    file,
                    norms.format > FORMAT
                            ? "holds norms from a newer GaitScope."
                            : "is not a whole GaitScope norms file.");
        }
        return norms;
    }

    private static boolean isWhole(@Nullable Norm norm) {
        return norm != null
                && norm.measures != null
                && norm.cycles != null
                && norm.cycles.values().stream()
                        .allMatch(band -> band != null
                                && Stream.of(band.mean, band.sd)
                                        .allMatch(curve -> curve != null && curve.length == Gait.CYCLE_POINTS));
    }

    public Optional<Norm> of(SourceKind kind) {
        return Optional.ofNullable(kinds.get(kind));
    }

    /** These norms, with the other's taking their place for the kinds it has. */
    public Norms with(Norms other) {
        Map<SourceKind, Norm> both = new TreeMap<>(kinds);
        both.putAll(other.kinds);
        return new Norms(FORMAT, both);
    }

    /** Norms for each kind of source that at least three people's walks come from. */
    public static Norms build(String population, Map<String, List<Gait>> walksByPerson) {
        Map<SourceKind, Norm> kinds = new TreeMap<>();
        for (SourceKind kind : SourceKind.values()) {
            List<List<Gait>> people = walksByPerson.values().stream()
                    .map(walks -> walks.stream()
                            .filter(gait -> gait.kind() == kind
                                    && !gait.steadyStrides().isEmpty()
                                    && gait.activity() == Gait.Activity.WALKING
                                    && gait.quality().grade() != Quality.Grade.POOR)
                            .toList())
                    .filter(walks -> !walks.isEmpty())
                    .toList();
            if (people.size() >= LEAST_PEOPLE) {
                kinds.put(kind, norm(population, people));
            }
        }
        return new Norms(FORMAT, kinds);
    }

    private static Norm norm(String population, List<List<Gait>> people) {
        Map<Measure, Statistic> measures = new TreeMap<>();
        for (Measure measure : EnumSet.complementOf(EnumSet.of(Measure.BELT_SPEED))) {
            pooled(
                            people,
                            gait -> DoubleStream.of(gait.parameters()
                                    .get(measure)
                                    .map(Statistic::mean)
                                    .orElse(Double.NaN)))
                    .ifPresent(found -> measures.put(measure, found));
        }
        Map<Angle, Band> cycles = new TreeMap<>();
        for (Angle angle : Angle.values()) {
            Map<Gait, List<double[]>> curves = new HashMap<>();
            List<Statistic> points = IntStream.range(0, Gait.CYCLE_POINTS)
                    .mapToObj(i -> pooled(
                            people,
                            gait -> curves
                                    .computeIfAbsent(
                                            gait,
                                            own -> Stream.of(Side.values())
                                                    .map(side -> own.meanCycle(angle, side))
                                                    .toList())
                                    .stream()
                                    .mapToDouble(curve -> curve[i])))
                    .flatMap(Optional::stream)
                    .toList();
            if (points.size() == Gait.CYCLE_POINTS) {
                cycles.put(
                        angle,
                        new Band(
                                points.stream().mapToDouble(Statistic::mean).toArray(),
                                points.stream().mapToDouble(Statistic::sd).toArray()));
            }
        }
        return new Norm(
                population, people.size(), people.stream().mapToInt(List::size).sum(), measures, cycles);
    }

    /** The spread between people plus that within one, since a single walk is what gets compared. */
    private static Optional<Statistic> pooled(List<List<Gait>> people, Function<Gait, DoubleStream> values) {
        List<double[]> own = people.stream()
                .map(walks -> walks.stream().flatMapToDouble(values).toArray())
                .toList();
        double within = Series.mean(
                own.stream().mapToDouble(each -> Math.pow(Series.sd(each), 2)).toArray());
        return Statistic.of(own.stream().mapToDouble(Series::mean).toArray())
                .filter(between -> between.count() >= LEAST_PEOPLE)
                .map(between -> new Statistic(
                        rounded(between.mean()),
                        rounded(Math.hypot(between.sd(), Double.isNaN(within) ? 0 : Math.sqrt(within))),
                        between.count()));
    }

    private static double rounded(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
