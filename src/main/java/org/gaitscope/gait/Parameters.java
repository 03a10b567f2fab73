package org.gaitscope.gait;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/** A walk's measures over its steady strides. One that the source cannot give is absent, with the reason. */
public final class Parameters {
    private static final int STRIDES_FOR_VARIABILITY = 4;

    /** One foot is always on the floor in walking, and double support is twice the stance beyond this. */
    private static final double LEAST_STANCE_PCT = 50;

    /** What the two may differ by when they rest on different strides. */
    private static final double DOUBLE_SUPPORT_SLACK_PCT = 8;

    private final Gait gait;
    /** Stride times where whole strides are too few to give them; else empty. */
    private final double[] byRhythmS;
    /** A pose model that also estimates depth fits a whole body to whatever part it sees. */
    private final boolean isSqueezed;

    private final Map<Side, Map<Measure, double[]>> values = new EnumMap<>(Side.class);

    Parameters(Gait gait) {
        this.gait = gait;
        isSqueezed = !gait.recording().lifted().joints().isEmpty() && !FilmingAdvice.showsTheTrunk(gait);
        byRhythmS = gait.recording().isWearable() && gait.events().isEmpty()
                ? TrunkRhythm.strideTimesS(gait)
                : BrokenWalk.strideTimesS(gait);
        List<Stride> steady = gait.steadyStrides();
        for (Side side : Side.values()) {
            Map<Measure, double[]> own = new EnumMap<>(Measure.class);
            for (Measure measure : Measure.values()) {
                own.put(
                        measure,
                        steady.stream()
                                .filter(stride -> stride.side() == side)
                                .mapToDouble(stride -> of(measure, stride))
                                .toArray());
            }
            addFirstSteps(own, side, steady);
            values.put(side, own);
        }
    }

    /** A stride is credited with its second step, so on a short walkway the very first step would go unmeasured. */
    private void addFirstSteps(Map<Measure, double[]> own, Side side, List<Stride> steady) {
        Set<Double> counted =
                steady.stream().map(stride -> stride.time().endS()).collect(Collectors.toSet());
        for (Stride stride : steady) {
            if (stride.side() != side && !counted.contains(stride.otherStrikeS())) {
                BiConsumer<Measure, Double> add = (measure, value) -> own.merge(
                        measure,
                        new double[] {value},
                        (a, b) -> DoubleStream.concat(Arrays.stream(a), Arrays.stream(b))
                                .toArray());
                add.accept(
                        Measure.STEP_TIME, stride.otherStrikeS() - stride.time().startS());
                add.accept(Measure.STEP_LENGTH, of(Measure.STRIDE_LENGTH, stride) - of(Measure.STEP_LENGTH, stride));
            }
        }
    }

    /** Over both sides. */
    public Optional<Statistic> get(Measure measure) {
        return whyNot(measure) != null || impossible(measure) != null ? Optional.empty() : whole(measure);
    }

    public Optional<Statistic> get(Measure measure, Side side) {
        return whyNot(measure) != null || impossible(measure) != null
                ? Optional.empty()
                : Statistic.of(values(measure, side));
    }

    /**
     * The mean in the body's own units, even where those are not metres or the floor was inferred; NaN if absent. For
     * ratios such as steps per leg length, never for showing.
     */
    public double unscaled(Measure measure, Side side) {
        return Series.mean(values(measure, side));
    }

    Optional<Statistic> ownUnits(Measure measure, Side side) {
        return Statistic.of(values(measure, side));
    }

    /** Half the 95 % interval of {@link #get(Measure)}; empty where that is, or where its error is not known. */
    public OptionalDouble uncertainty(Measure measure) {
        return get(measure)
                .map(statistic -> Uncertainty.of(gait, measure, statistic))
                .orElse(OptionalDouble.empty());
    }

    public OptionalDouble uncertainty(Measure measure, Side side) {
        return get(measure, side)
                .map(statistic -> Uncertainty.ofOneSide(gait, measure, statistic))
                .orElse(OptionalDouble.empty());
    }

    /** Why {@link #get} is empty. */
    public String whyAbsent(Measure measure) {
        String reason = whyNot(measure);
        reason = reason == null ? impossible(measure) : reason;
        if (reason != null) {
            return reason;
        }
        if (gait.steadyStrides().isEmpty()) {
            return "There is no full stride.";
        }
        if (gait.legsSeen().size() == 1) {
            return "It needs both feet, and one is missing.";
        }
        return measure == Measure.STRIDE_TIME_VARIABILITY || measure == Measure.STRIDE_LENGTH_VARIABILITY
                ? "It needs " + STRIDES_FOR_VARIABILITY + " steady strides."
                : "The joints or events it needs were not seen.";
    }

    private @Nullable String whyNot(Measure measure) {
        View view = gait.view();
        boolean metric = measure.unit().startsWith("m");
        if (measure == Measure.BELT_SPEED) {
            return gait.floor() == Gait.Floor.TREADMILL ? null : "No treadmill was recognised.";
        }
        if (gait.recording().isWearable()
                && (metric || measure.unit().equals("°") || measure.key().contains("length"))) {
            return "Wearable sensors give times, not positions.";
        }
        if (view == View.SIDE && (measure == Measure.STEP_WIDTH || measure == Measure.TRUNK_SWAY)) {
            return "It cannot be seen from the side.";
        }
        if (view == View.FRONTAL
                && !EnumSet.of(
                                Measure.CADENCE,
                                Measure.STRIDE_TIME,
                                Measure.STEP_TIME,
                                Measure.STEP_WIDTH,
                                Measure.TRUNK_SWAY,
                                Measure.STEP_TIME_ASYMMETRY,
                                Measure.STRIDE_TIME_VARIABILITY)
                        .contains(measure)) {
            return "It cannot be seen from the front or behind.";
        }
        if ((measure == Measure.STEP_TIME_ASYMMETRY || measure == Measure.STEP_LENGTH_ASYMMETRY)
                && gait.quality().confusesSides()) {
            return "The tracker confused left and right too often.";
        }
        if ((metric || measure.unit().equals("°") || measure.key().contains("length")) && isSqueezed) {
            return "The upper body is out of the picture, so the hips and knees are misplaced. Film the whole body.";
        }
        if (metric && !gait.hasScale()) {
            return "A picture has no scale without the patient's height.";
        }
        return gait.floor() == Gait.Floor.PINNED && (measure == Measure.SPEED || measure == Measure.STRIDE_LENGTH)
                ? "The file holds the pelvis still, so it has no path."
                : null;
    }

    /** A value that no walker can have means that the tracking or the events are wrong, for the other leg too. */
    private @Nullable String impossible(Measure measure) {
        if (measure == Measure.FOOT_CLEARANCE && lowerSide(Measure.FOOT_CLEARANCE) < 0) {
            return "The tracked toe passes below the floor, so its height cannot be trusted.";
        }
        if (!EnumSet.of(Measure.STANCE, Measure.SWING, Measure.DOUBLE_SUPPORT).contains(measure)
                || gait.activity() == Gait.Activity.RUNNING) {
            return null;
        }
        if (lowerSide(Measure.STANCE) < LEAST_STANCE_PCT) {
            return "A foot seems to be on the floor for under half its stride, which no walk allows; its leaving was not seen well.";
        }
        double expected = 2
                * (Series.mean(unscaled(Measure.STANCE, Side.LEFT), unscaled(Measure.STANCE, Side.RIGHT))
                        - LEAST_STANCE_PCT);
        boolean agrees = Stream.of(Side.values())
                .noneMatch(
                        side -> Math.abs(unscaled(Measure.DOUBLE_SUPPORT, side) - expected) > DOUBLE_SUPPORT_SLACK_PCT);
        return measure == Measure.DOUBLE_SUPPORT && !agrees
                ? "It does not agree with the stance times, so some foot events are wrong."
                : null;
    }

    private double lowerSide(Measure measure) {
        return Series.percentile(new double[] {unscaled(measure, Side.LEFT), unscaled(measure, Side.RIGHT)}, 0);
    }

    private double[] values(Measure measure, Side side) {
        return requireNonNull(requireNonNull(values.get(side)).get(measure));
    }

    private Optional<Statistic> whole(Measure measure) {
        if (measure == Measure.CADENCE && byRhythmS.length > 0) {
            return Statistic.of(
                    Arrays.stream(byRhythmS).map(strideS -> 120 / strideS).toArray());
        }
        if (measure == Measure.STRIDE_TIME && byRhythmS.length > 0) {
            return Statistic.of(byRhythmS);
        }
        return switch (measure) {
            case STEP_TIME_ASYMMETRY -> asymmetry(Measure.STEP_TIME);
            case STEP_LENGTH_ASYMMETRY -> asymmetry(Measure.STEP_LENGTH);
            case STRIDE_TIME_VARIABILITY -> variability(Measure.STRIDE_TIME);
            case STRIDE_LENGTH_VARIABILITY -> variability(Measure.STRIDE_LENGTH);
            case BELT_SPEED -> Statistic.of(gait.slideMS());
            default -> ofStrides(measure);
        };
    }

    private Optional<Statistic> ofStrides(Measure measure) {
        return Statistic.of(Stream.of(Side.values())
                .flatMapToDouble(side -> Arrays.stream(values(measure, side)))
                .toArray());
    }

    private Optional<Statistic> asymmetry(Measure measure) {
        double left = unscaled(measure, Side.LEFT);
        double right = unscaled(measure, Side.RIGHT);
        return ofWalk(200 * Math.abs(left - right) / (left + right), measure);
    }

    private Optional<Statistic> variability(Measure measure) {
        return ofStrides(measure)
                .filter(all -> all.count() >= STRIDES_FOR_VARIABILITY)
                .flatMap(all -> ofWalk(100 * all.sd() / all.mean(), measure));
    }

    private Optional<Statistic> ofWalk(double value, Measure from) {
        return whole(from)
                .filter(all -> Double.isFinite(value))
                .map(all -> new Statistic(value, Double.NaN, all.count()));
    }

    private double of(Measure measure, Stride stride) {
        Side side = stride.side();
        Interval time = stride.time();
        Vec3 end = gait.footprint(side, time.endS());
        Vec3 travel = end.minus(gait.footprint(side, time.startS()));
        Vec3 step = end.minus(gait.footprint(side.other(), stride.otherStrikeS()));
        double stance = 100 * (stride.offS() - time.startS()) / time.durationS();
        return switch (measure) {
            case SPEED -> travel.length() / time.durationS();
            case CADENCE -> 120 / time.durationS();
            case STRIDE_TIME -> time.durationS();
            case STEP_TIME -> time.endS() - stride.otherStrikeS();
            case STRIDE_LENGTH -> travel.length();
            case STEP_LENGTH -> step.dot(travel.unit());
            case STEP_WIDTH -> stepWidth(stride, travel, step);
            case STANCE -> stance;
            case SWING -> 100 - stance;
            case DOUBLE_SUPPORT ->
                Math.max(
                        0,
                        100
                                * (stride.otherOffS() - time.startS() + stride.offS() - stride.otherStrikeS())
                                / time.durationS());
            case FOOT_CLEARANCE -> clearance(stride);
            case TRUNK_SWAY -> Series.range(gait.cycle(Angle.TRUNK_SIDE_BEND, stride));
            case TRUNK_LEAN -> Series.mean(gait.cycle(Angle.TRUNK_FLEXION, stride));
            case ARM_SWING -> Series.range(gait.cycle(Angle.SHOULDER_FLEXION, stride));
            case PEAK_KNEE_FLEXION -> Series.percentile(gait.cycle(Angle.KNEE_FLEXION, stride), 100);
            case PEAK_HIP_FLEXION -> Series.percentile(gait.cycle(Angle.HIP_FLEXION, stride), 100);
            case PEAK_HIP_EXTENSION -> -Series.percentile(gait.cycle(Angle.HIP_FLEXION, stride), 0);
            default -> Double.NaN;
        };
    }

    private double stepWidth(Stride stride, Vec3 travel, Vec3 step) {
        Vec3 outward = gait.left(gait.frame(stride.time().middleS()))
                .times(stride.side().sign());
        if (gait.view() != View.FRONTAL) {
            return step.dot(outward.without(travel.unit()).unit());
        }
        // Off the camera's axis the leading foot shifts sideways in the picture; over both strikes that cancels.
        return Series.mean(DoubleStream.of(stride.otherStrikeS(), stride.time().endS())
                .map(timeS -> gait.body()
                        .segment(Joint.ankle(stride.side().other()), Joint.ankle(stride.side()), gait.frame(timeS))
                        .dot(outward))
                .toArray());
    }

    /** The toe's lowest point in mid-swing, above where it rests in stance. */
    private double clearance(Stride stride) {
        Track toe = gait.body().track(Joint.toe(stride.side()));
        double resting = toe.between(
                        (stride.time().startS() + 0.3 * stride.time().durationS()) * gait.rateHz())
                .z();
        double swingS = stride.time().endS() - stride.offS();
        return Double.isNaN(swingS)
                ? Double.NaN
                : Series.percentile(
                                Series.of(
                                        21,
                                        i -> toe.between((stride.offS() + swingS * (0.3 + 0.02 * i)) * gait.rateHz())
                                                .z()),
                                0)
                        - resting;
    }
}
