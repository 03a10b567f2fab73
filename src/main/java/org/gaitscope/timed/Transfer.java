package org.gaitscope.timed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Frames;

/**
 * A rise from a seat or a descent onto one, found from the pelvis's height, so that any view will do. The timeline must show the person staying on the seat, since a skeleton that collapses sinks and rises too.
 *
 * <p>No chair is seen. A squat with an upright trunk passes for sitting, and a very high seat is missed. The thresholds were
 * chosen by hand, on older adults' tests before a depth camera.
 *
 * @param seated the frame at which the pelvis leaves the seat or reaches it
 * @param standing the frame at which it has got up, or starts down
 * @param run the stretch of tracking that holds it
 */
record Transfer(int seated, int standing, double seatLegs, double standingLegs, Frames run) {
    /** Walking and a tracker's errors move the pelvis by less; a high chair lowers it by 0.25. */
    private static final double LEAST_LEGS = 0.17;

    /** A pelvis below this share of its standing height is on the floor, and one above the next is on no chair. */
    private static final double LOWEST_SEAT_SHARE = 0.38;

    private static final double HIGHEST_SEAT_SHARE = 0.86;

    /** Standing is about 1.1. A dip that stays above this is a wobble from an overrated height. */
    private static final double HIGHEST_SEAT_LEGS = 0.98;

    /** A sitter's trunk comes at least this near to upright. Someone who picks a thing up is furthest over when lowest. */
    private static final double SEATED_DEG = 45;

    /** The movement goes on while it keeps this share of its top speed, or is this share of the way from its end. */
    private static final double MOVING_SHARE = 0.15;

    private static final double NEARLY_THERE = 0.2;
    private static final double NEARLY_SEATED = 0.12;

    /** The levels before and after are read within this long of the halfway point. */
    private static final double LEVEL_S = 10;

    /** In the quickest tests, of about a second to a rise, the pelvis is in the lower half of its way for longer than this. */
    private static final double SHORTEST_STAY_S = 0.4;

    /** And a rise takes longer than this. A tracker's slip, once smoothed, takes about 0.25 s. */
    private static final double QUICKEST_S = 0.35;

    private static final double SEAT_PERCENTILE = 15;
    private static final double STANDING_PERCENTILE = 70;

    boolean isRise() {
        return standing > seated;
    }

    int start() {
        return Math.min(seated, standing);
    }

    int end() {
        return Math.max(seated, standing);
    }

    /** Whether the tracking begins or ends before the pelvis is at rest on the seat. */
    boolean touchesAnEnd() {
        return seated == run.from() || seated == run.to() - 1;
    }

    static List<Transfer> in(Stature stature) {
        List<Transfer> transfers = new ArrayList<>();
        double[] height = stature.height;
        for (Frames run : stature.tracked()) {
            List<Integer> corners = Zigzag.corners(height, run.from(), run.to(), frame -> LEAST_LEGS);
            for (int i = 1; i < corners.size(); i++) {
                int from = corners.get(i - 1);
                int to = corners.get(i);
                if (Math.abs(height[to] - height[from]) > LEAST_LEGS) {
                    Transfer found = height[to] > height[from]
                            ? between(stature, from, to, run)
                            : between(stature, to, from, run);
                    if (found.isFromAChair(stature)
                            && found.staysOnTheSeat(stature)
                            && !stature.isLostDuring(span(found.seated, found.standing))) {
                        transfers.add(found);
                    }
                }
            }
        }
        return transfers;
    }

    private static Transfer between(Stature stature, int lowest, int highest, Frames run) {
        double[] height = stature.height;
        int up = Integer.signum(highest - lowest);
        double half = (height[lowest] + height[highest]) / 2;
        int middle = lowest;
        while (height[middle] < half) {
            middle += up;
        }
        double seat =
                level(stature, middle - up, up > 0 ? run.from() : run.to() - 1, value -> value < half, SEAT_PERCENTILE);
        double top =
                level(stature, middle, up > 0 ? run.to() - 1 : run.from(), value -> value >= half, STANDING_PERCENTILE);
        int seated = onwards(middle, lowest, frame -> height[frame] > seat + NEARLY_SEATED * (top - seat));
        int standing = onwards(middle, highest, frame -> height[frame] < top - NEARLY_THERE * (top - seat));
        double slowest = MOVING_SHARE
                * Series.percentile(span(seated, standing).values(frame -> up * stature.climb[frame]), 100);
        IntPredicate moves = frame -> up * stature.climb[frame] > slowest;
        return new Transfer(onwards(seated, lowest, moves), onwards(standing, highest, moves), seat, top, run);
    }

    /** The height at rest on one side of the halfway point. A percentile passes over both a stall on the way and a tracker's slips. */
    private static double level(Stature stature, int from, int limit, DoublePredicate onThatSide, double percentile) {
        int reach = stature.frames(LEVEL_S);
        int to = onwards(
                from,
                (int) Series.clamp(limit, from - reach, from + reach),
                frame -> onThatSide.test(stature.height[frame]));
        return Series.percentile(span(from, to).values(frame -> stature.height[frame]), percentile);
    }

    private static int onwards(int from, int limit, IntPredicate goesOn) {
        int frame = from;
        while (frame != limit && goesOn.test(frame)) {
            frame += Integer.signum(limit - from);
        }
        return frame;
    }

    private static Frames span(int one, int other) {
        return new Frames(Math.min(one, other), Math.max(one, other) + 1);
    }

    private boolean isFromAChair(Stature stature) {
        double[] height = stature.height;
        double share = height[seated] / height[standing];
        Frames low = span(
                seated,
                onwards(
                        seated,
                        beyond(),
                        frame -> height[frame] < seatLegs + NEARLY_THERE * (standingLegs - seatLegs)));
        boolean sitsUp = !(Series.percentile(low.values(stature::tiltDeg), 0) > SEATED_DEG);
        return share > LOWEST_SEAT_SHARE
                && share < HIGHEST_SEAT_SHARE
                && height[seated] < HIGHEST_SEAT_LEGS
                && ((sitsUp && stature.timeS(end() - start()) > QUICKEST_S) || touchesAnEnd());
    }

    /** The end of the tracking on the seat's side. */
    private int beyond() {
        return isRise() ? run.from() : run.to() - 1;
    }

    /** Where the tracking begins or ends on the seat, the stay may lie outside it. */
    private boolean staysOnTheSeat(Stature stature) {
        IntPredicate low = frame -> stature.height[frame] < (seatLegs + standingLegs) / 2;
        int outer = onwards(seated, beyond(), low);
        return outer == beyond()
                || span(outer, onwards(seated, standing, low)).stream()
                                .filter(stature::staysPut)
                                .count()
                        >= stature.frames(SHORTEST_STAY_S);
    }
}
