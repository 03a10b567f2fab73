package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/** Decides which strides of a walk are steady: tracked throughout, on a straight and level path, and at the walker's own usual rhythm and pace. */
final class StrideJudge {
    /** A shorter stride, in legs, is a step on the spot: 2 cm a step. */
    private static final double LEAST_STRIDE_LEGS = 0.05;

    /** A foot that falls this many legs behind the pelvis in one stride is stopping, or is held at a picture's edge. */
    private static final double MOST_LAG_LEGS = 0.35;

    /** A stride that changes direction by more is on a curve, which makes the two legs unlike. */
    private static final double MOST_CURVE_DEG = 28;

    /** A pelvis and a foot that both end this much higher or lower are on a stair; a tracker errs by less. */
    private static final double MOST_CLIMB_LEGS = 0.15;

    /** A turn may take up this share of a stride at either end. */
    private static final double TURN_MARGIN = 0.2;

    // Against the walker's own usual stride, so that slow or uneven walking is steady for whoever always walks so.
    private static final double QUICKEST = 0.75;
    private static final double SLOWEST = 1.35;
    private static final double SLOWEST_SPEED = 0.5;
    private static final double SLOWEST_SPEED_AT_ENDS = 0.8;
    private static final double END_STEPS = 1.6;

    /** In a video's first frames the pose is still settling, and a foot that was already down looks as if it landed. */
    private static final double UNSETTLED_S = 0.1;

    /** A tracker misplaces someone who is half out of the picture. So near to that, a stride must be this like the others. */
    private static final double HALF_IN_VIEW_S = 0.6;

    private static final double MOST_ODD_SHARE = 0.14;

    /** The other foot may be lost for a moment, and a halt within a stride only makes it irregular. */
    private static final Set<Episode.Kind> MAY_BE_A_WALK =
            EnumSet.of(Episode.Kind.WALKING, Episode.Kind.TURNING, Episode.Kind.STANDING, Episode.Kind.UNTRACKED);

    private final Placed placed;
    private final Episode.Kind[] activity;
    private final List<Interval> turns;
    private final List<Episode> corrections;

    StrideJudge(Placed placed, Episode.Kind[] activity, List<Interval> turns, List<Episode> corrections) {
        this.activity = activity;
        this.placed = placed;
        this.turns = turns;
        this.corrections = corrections;
    }

    /** The strides of one bout, in order, each with its use. */
    List<Stride> judge(List<Stride> bout, Interval time, double stepS) {
        List<Stride> strides = new ArrayList<>(
                bout.stream().map(stride -> used(stride, use(stride))).toList());
        markOdd(strides, time, stepS);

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
        Interval core = core(time);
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
        if (climbs(stride)) {
            return Stride.Use.NOT_WALKING;
        }
        Track forward = placed.heading().forward;
        double curveDeg = forward.at(placed.frame(time.startS())).degreesTo(forward.at(placed.frame(time.endS())));
        if (curveDeg > MOST_CURVE_DEG || turns.stream().anyMatch(turn -> turn.overlaps(core(time)))) {
            return Stride.Use.TURN;
        }
        double legs = length(stride);
        if (legs < LEAST_STRIDE_LEGS) {
            return legs < -LEAST_STRIDE_LEGS ? Stride.Use.BACKWARDS : Stride.Use.ON_THE_SPOT;
        }
        if (placed.frames(core(time)).stream().anyMatch(frame -> !MAY_BE_A_WALK.contains(activity[frame]))) {
            return Stride.Use.NOT_WALKING;
        }
        return placed.view() == View.SIDE && placed.travel(Joint.PELVIS, time).length() - legs > MOST_LAG_LEGS
                ? Stride.Use.START_OR_STOP
                : Stride.Use.STEADY;
    }

    private static Interval core(Interval time) {
        return time.widened(-TURN_MARGIN * time.durationS());
    }

    private boolean climbs(Stride stride) {
        Frames frames = placed.frames(stride.time());
        return placed.view() != View.FRONTAL
                && Stream.of(Joint.PELVIS, Joint.ankle(stride.side()))
                        .map(placed.body()::track)
                        .allMatch(track -> Math.abs(track.at(frames.to() - 1).z()
                                        - track.at(frames.from()).z())
                                > MOST_CLIMB_LEGS * placed.leg());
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
        IntToDoubleFunction legs =
                frame -> placed.body().at(Joint.PELVIS, frame).z() / placed.leg();
        double lowered = Series.median(placed.frames(stride.time()).values(legs)) - MOST_CLIMB_LEGS;
        return placed.view() != View.FRONTAL
                && placed.frames(stride.time().widened(stride.time().durationS())).stream()
                        .anyMatch(frame ->
                                !MAY_BE_A_WALK.contains(activity[frame]) && legs.applyAsDouble(frame) < lowered);
    }

    private static Stride used(Stride stride, Stride.Use use) {
        return new Stride(stride.side(), stride.time(), stride.otherOffS(), stride.otherStrikeS(), stride.offS(), use);
    }
}
