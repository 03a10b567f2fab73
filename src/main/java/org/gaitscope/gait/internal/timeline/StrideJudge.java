package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Decides which strides are steady walking: a body that advances, upright, on feet that take turns at an even rhythm
 * along a straight path. Slowness is never held against anyone. The few steps of someone who sweeps or reaches fail by
 * going sideways, by wandering or by being too few; a slow and very unsteady walker may fail in the same ways, and a
 * person can then mark the stretch as walking.
 */
final class StrideJudge {
    /** A shorter stride, in legs, is a step on the spot. The slowest patients known here take strides of 0.25. */
    private static final double LEAST_STRIDE_LEGS = 0.1;

    /** The pelvis goes along with the foot, and in about the direction that the body faces. */
    private static final double LEAST_PELVIS_SHARE = 0.5;

    private static final double MOST_CRAB_DEG = 40;

    /** A foot that falls this many legs behind the pelvis in one stride is stopping, or is held at a picture's edge. */
    private static final double MOST_LAG_LEGS = 0.35;

    /** A stride that changes direction by more is on a curve, which makes the two legs unlike. */
    private static final double MOST_CURVE_DEG = 28;

    /** Further forward than a severe stoop, and a pelvis and foot that both end higher or lower than a tracker errs, as on a stair. */
    private static final double MOST_TILT_DEG = 55;

    private static final double MOST_CLIMB_LEGS = 0.15;
    private static final double LEAST_PELVIS_LEGS = 0.7;

    /** A turn may take up this share of a stride at either end. */
    private static final double TURN_MARGIN = 0.2;

    // Against the walker's own usual stride, so that slow or uneven walking is steady for whoever always walks so.
    private static final double QUICKEST = 0.75;
    private static final double SLOWEST = 1.35;
    private static final double SLOWEST_SPEED = 0.5;
    private static final double SLOWEST_SPEED_AT_ENDS = 0.8;
    private static final double END_STEPS = 1.6;

    /** A pelvis that is this much lower so shortly before or after a stride is leaving a seat or nearing one. */
    private static final double SEAT_DROP_LEGS = 0.25;

    private static final double RISING_S = 0.5;

    /** A pose model's skeleton collapses at a picture's edge too, but for less time than this. */
    private static final double SEATED_S = 1;

    /** A run of strides is a walk if it covers this much ground, or has this many, or is most of what was tracked. */
    private static final double WALK_LEGS = 2;

    private static final double FRONTAL_WALK_LEGS = 1.5;

    /** Or if this much is covered with the seconds around it, as by someone who freezes between a few steps. */
    private static final double HALTING_WALK_LEGS = 3;

    private static final double HALTS_S = 4;
    private static final int WALK_STRIDES = 5;
    private static final double WALK_SHARE = 0.35;
    private static final double SHORT_WALK_LEGS = 0.8;
    private static final double LEVEL_S = 1.5;

    /** From start to end, against the way that the strides add up to. */
    private static final double LEAST_DIRECTNESS = 0.85;

    /** In a video's first frames the pose is still settling, and a foot that was already down looks as if it landed. */
    private static final double UNSETTLED_S = 0.1;

    /** A tracker misplaces someone who is half out of the picture. So near to that, a stride must be this like the others. */
    private static final double HALF_IN_VIEW_S = 0.6;

    private static final double MOST_ODD_SHARE = 0.14;

    private final Placed placed;
    private final List<Interval> turns;
    private final List<Episode> corrections;

    StrideJudge(Placed placed, List<Interval> turns, List<Episode> corrections) {
        this.placed = placed;
        this.turns = turns;
        this.corrections = corrections;
    }

    /** The strides of one bout, in order, each with its use. */
    List<Stride> judge(List<Stride> bout, Interval time, double stepS) {
        List<Stride> strides = new ArrayList<>(
                bout.stream().map(stride -> used(stride, use(stride))).toList());
        markOdd(strides, time, stepS);
        if (!placed.isWearable() && placed.floor() != Gait.Floor.PINNED) {
            markStrays(strides);
        }
        return strides;
    }

    /** Takes the strides of all bouts, since one crossing of a narrow picture has too few to show what is usual. */
    void markOddAtPictureEdges(List<Stride> strides) {
        double[] steadyS = strides.stream()
                .filter(Stride::isSteady)
                .mapToDouble(stride -> stride.time().durationS())
                .toArray();
        if (placed.view() == View.SPACE || steadyS.length < 3) {
            return;
        }
        double usualS = Series.median(steadyS);
        strides.replaceAll(stride -> {
            boolean odd = Math.abs(stride.time().durationS() / usualS - 1) > MOST_ODD_SHARE;
            boolean atAnEdge = !placed.frames(stride.time().widened(HALF_IN_VIEW_S)).stream()
                    .allMatch(placed.body().track(Joint.PELVIS)::has);
            return stride.isSteady() && odd && atAnEdge && said(stride.time()) == null
                    ? used(stride, Stride.Use.GAP)
                    : stride;
        });
    }

    private Stride.Use use(Stride stride) {
        Interval time = stride.time();
        Episode.Kind said = said(time);
        if (said != null && said != Episode.Kind.WALKING) {
            return said == Episode.Kind.TURNING ? Stride.Use.TURN : Stride.Use.NOT_WALKING;
        }
        if (placed.isWearable()) {
            // Wearables give times only, and often of one foot.
            return Stride.Use.STEADY;
        }
        if (!isTracked(stride)) {
            return Stride.Use.GAP;
        }
        Stride.Use seen = said == Episode.Kind.WALKING ? Stride.Use.STEADY : byMovement(stride);
        boolean bothStepped = placed.legsSeen().size() == 1 || !Double.isNaN(stride.otherStrikeS());
        return seen == Stride.Use.STEADY && !bothStepped ? Stride.Use.IRREGULAR : seen;
    }

    /** What a person said of this time; their latest word stands. Walking must hold the stride, anything else only touch its middle part. */
    private Episode.@Nullable Kind said(Interval time) {
        Interval core = time.widened(-TURN_MARGIN * time.durationS());
        Episode.Kind said = null;
        for (Episode correction : corrections) {
            boolean holds = correction.time().contains(core.startS())
                    && correction.time().contains(core.endS());
            if (correction.kind() == Episode.Kind.WALKING
                    ? holds
                    : correction.time().overlaps(core)) {
                said = correction.kind();
            }
        }
        return said;
    }

    /** The other foot may be hidden for a while, as it often is from the side, so long as its strike was seen. */
    private boolean isTracked(Stride stride) {
        Track ankle = placed.body().track(Joint.ankle(stride.side()));
        return placed.frames(stride.time()).stream().allMatch(ankle::has);
    }

    private Stride.Use byMovement(Stride stride) {
        Interval time = stride.time();
        if (!isUpright(stride)) {
            return Stride.Use.NOT_WALKING;
        }
        Track forward = placed.heading().forward;
        double curveDeg = forward.at(placed.frame(time.startS())).degreesTo(forward.at(placed.frame(time.endS())));
        if (curveDeg > MOST_CURVE_DEG
                || turns.stream().anyMatch(turn -> turn.overlaps(time.widened(-TURN_MARGIN * time.durationS())))) {
            return Stride.Use.TURN;
        }
        double legs = length(stride);
        if (legs < LEAST_STRIDE_LEGS) {
            return legs < -LEAST_STRIDE_LEGS ? Stride.Use.BACKWARDS : Stride.Use.ON_THE_SPOT;
        }
        Vec3 pelvis = placed.travel(Joint.PELVIS, time);
        if (placed.view() == View.SIDE && pelvis.length() - legs > MOST_LAG_LEGS) {
            return Stride.Use.START_OR_STOP;
        }
        boolean follows = Double.isNaN(legs)
                || placed.floor() == Gait.Floor.PINNED
                || !(pelvis.length() < LEAST_PELVIS_SHARE * legs
                        || pelvis.degreesTo(forward.at(placed.frame(time.middleS()))) > MOST_CRAB_DEG);
        return follows ? Stride.Use.STEADY : Stride.Use.NOT_WALKING;
    }

    private boolean isUpright(Stride stride) {
        Body body = placed.body();
        Frames frames = placed.frames(stride.time());
        double[] pelvisLegs =
                frames.values(frame -> body.at(Joint.PELVIS, frame).z() / placed.leg());
        double tiltDeg = Series.median(frames.values(
                frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).degreesTo(Vec3.UP)));
        Track ankle = body.track(Joint.ankle(stride.side()));
        double climb = Math.min(
                Math.abs(pelvisLegs[pelvisLegs.length - 1] - pelvisLegs[0]),
                Math.abs(ankle.at(frames.to() - 1).z() - ankle.at(frames.from()).z()) / placed.leg());
        return !(tiltDeg > MOST_TILT_DEG
                || Series.median(pelvisLegs) < LEAST_PELVIS_LEGS
                || (placed.view() != View.FRONTAL && climb > MOST_CLIMB_LEGS));
    }

    /** In legs along the heading; NaN where the source cannot show it. */
    private double length(Stride stride) {
        Vec3 forward = placed.heading().forward.at(placed.frame(stride.time().middleS()));
        return placed.view() == View.FRONTAL || placed.isWearable()
                ? Double.NaN
                : placed.travel(Joint.ankle(stride.side()), stride.time()).dot(forward);
    }

    private double speed(Stride stride) {
        return length(stride) / stride.time().durationS();
    }

    private void markOdd(List<Stride> strides, Interval bout, double stepS) {
        List<Stride> plain = strides.stream().filter(Stride::isSteady).toList();
        double usualS = plain.size() < 3 || placed.isWearable()
                ? 2 * stepS
                : Series.median(plain.stream()
                        .mapToDouble(stride -> stride.time().durationS())
                        .toArray());
        double usualSpeed =
                Series.median(plain.stream().mapToDouble(this::speed).toArray());
        strides.replaceAll(stride -> {
            if (!stride.isSteady()) {
                return stride;
            }
            boolean atAnEnd = Math.min(
                            stride.time().startS() - bout.startS(),
                            bout.endS() - stride.time().endS())
                    < END_STEPS * stepS;
            if (atAnEnd && (speed(stride) < SLOWEST_SPEED_AT_ENDS * usualSpeed || adjoinsASeat(stride))) {
                return used(stride, Stride.Use.START_OR_STOP);
            }
            if (placed.view() != View.SPACE && stride.time().startS() < UNSETTLED_S && plain.size() > 1) {
                return used(stride, Stride.Use.GAP);
            }
            double ratio = stride.time().durationS() / usualS;
            return ratio < QUICKEST || ratio > SLOWEST || speed(stride) < SLOWEST_SPEED * usualSpeed
                    ? used(stride, Stride.Use.IRREGULAR)
                    : stride;
        });
    }

    /** Many people set off before they are fully up, and the straightening trunk would pass for a lurch. */
    private boolean adjoinsASeat(Stride stride) {
        if (placed.isWearable() || placed.view() == View.FRONTAL) {
            return false;
        }
        IntToDoubleFunction legs =
                frame -> placed.body().at(Joint.PELVIS, frame).z() / placed.leg();
        double seatLegs = Series.median(placed.frames(stride.time()).values(legs)) - SEAT_DROP_LEGS;
        IntPredicate low = frame -> legs.applyAsDouble(frame) < seatLegs;
        long seated = placed.frames(stride.time().widened(RISING_S + 2 * SEATED_S)).stream()
                .filter(low)
                .count();
        return seated >= SEATED_S * placed.rateHz()
                && placed.frames(stride.time().widened(RISING_S)).stream().anyMatch(low);
    }

    /** A few steps that go nowhere, in a recording that is mostly something else, are not a walk. */
    private void markStrays(List<Stride> strides) {
        IntPredicate walks = i -> strides.get(i).isSteady()
                || strides.get(i).use() == Stride.Use.START_OR_STOP
                || strides.get(i).use() == Stride.Use.IRREGULAR
                || strides.get(i).use() == Stride.Use.GAP;
        for (Frames places : Frames.where(strides.size(), walks)) {
            List<Stride> run = strides.subList(places.from(), places.to());
            if (!isAWalk(run)) {
                run.replaceAll(stride -> stride.use() == Stride.Use.GAP || said(stride.time()) == Episode.Kind.WALKING
                        ? stride
                        : used(stride, Stride.Use.NOT_WALKING));
            }
        }
    }

    private boolean isAWalk(List<Stride> run) {
        Interval time = new Interval(
                run.get(0).time().startS(), run.get(run.size() - 1).time().endS());
        double covered = placed.travel(Joint.PELVIS, time).length();
        double coveredAround =
                placed.travel(Joint.PELVIS, time.widened(HALTS_S)).length();
        if (placed.view() != View.FRONTAL && (covered > WALK_LEGS || coveredAround > HALTING_WALK_LEGS)) {
            return true;
        }
        long steady = run.stream().filter(Stride::isSteady).count();
        // From the front the way is known only from the walker's size, which bending changes too.
        if (placed.view() == View.FRONTAL && steady >= 2 && covered > FRONTAL_WALK_LEGS && isLevel(time)) {
            return true;
        }
        double way = Series.mean(run.stream().mapToDouble(this::speed).toArray()) * time.durationS();
        boolean direct = !(covered < LEAST_DIRECTNESS * way);
        boolean fillsTheRecording = time.durationS() > WALK_SHARE * trackedAround(time)
                && (placed.view() == View.FRONTAL || (covered > SHORT_WALK_LEGS && isLevel(time.widened(LEVEL_S))));
        return direct && (steady >= WALK_STRIDES * placed.legsSeen().size() / 2 || fillsTheRecording);
    }

    /** Nobody steps up, stoops or sits in this time. */
    private boolean isLevel(Interval time) {
        double[] height = placed.frames(time)
                .values(frame -> placed.body().at(Joint.PELVIS, frame).z() / placed.leg());
        return !(Series.percentile(height, 95) - Series.percentile(height, 5) > MOST_CLIMB_LEGS);
    }

    /** For how many seconds the legs were seen without a break, before, during and after that time. */
    private double trackedAround(Interval time) {
        IntPredicate seen = placed::isSeenToTheFeet;
        int from = placed.frame(time.startS());
        int to = placed.frame(time.endS());
        int furthest = Frames.count(time.durationS() / WALK_SHARE, placed.rateHz());
        while (seen.test(from - 1) && to - from <= furthest) {
            from--;
        }
        while (seen.test(to + 1) && to - from <= furthest) {
            to++;
        }
        return (to - from) / placed.rateHz();
    }

    private static Stride used(Stride stride, Stride.Use use) {
        return new Stride(stride.side(), stride.time(), stride.otherOffS(), stride.otherStrikeS(), stride.offS(), use);
    }
}
