package org.gaitscope.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;

/**
 * What comes before a rise and belongs to it: attempts that fail, and the trunk's lean. A stopwatch would count them.
 *
 * @param firstLift the frame at which the pelvis first leaves the seat
 * @param earlier failed attempts with a rest after them, which a stopwatch would not count
 */
record Effort(int firstLift, int failures, int earlier) {
    /** The pelvis has left the seat when it is this far above it, in legs. A failed attempt gets as far as the next; less may be a shift on the seat. */
    private static final double LIFT_LEGS = 0.06;

    private static final double CLEAR_LIFT_LEGS = 0.085;

    /** A tracker lowers the pelvis of someone who leans forward, so the seat's level is not its lowest. */
    private static final double SEATED_PERCENTILE = 40;

    /** After a longer rest the person has begun anew. */
    private static final double REST_S = 4;

    /** The neck moves this fast, in legs a second, once the trunk has begun to lean, and so many times faster than it jitters. */
    private static final double LEANING_LEGS_S = 0.12;

    private static final double LEANING_JITTERS = 4;
    private static final double LONGEST_LEAN_S = 2;

    /** Seen from the front, the neck stands still for up to this long between going down and going up. */
    private static final double PAUSE_S = 0.3;

    /** A trunk this much further over than at rest is held ready to rise. Rest is looked for this far back. */
    private static final double READY_DEG = 22;

    private static final double LOOK_BACK_S = 10;
    private static final double RESTING_PERCENTILE = 10;

    static Effort before(Stature stature, Transfer rise) {
        double[] height = stature.height;
        double full = rise.seatLegs() + RiseSet.FULL_SHARE * (rise.standingLegs() - rise.seatLegs());
        int from = rise.run().from();
        double rest = restLegs(stature, lookBack(stature, rise.seated(), rise.run()), rise.seatLegs());
        List<Frames> lifts = Frames.where(rise.seated() - from, i -> height[from + i] > rest + LIFT_LEGS);
        int first = rise.seated();
        int failures = 0;
        for (int i = lifts.size() - 1; i >= 0; i--) {
            Frames lift =
                    new Frames(from + lifts.get(i).from(), from + lifts.get(i).to());
            if (lift.from() == from
                    || first - lift.to() > stature.frames(REST_S)
                    || lift.stream().anyMatch(frame -> height[frame] > full)) {
                break;
            }
            if (lift.to() == first) {
                first = lift.from();
            } else if (isClear(stature, lift, rest)) {
                first = lift.from();
                failures++;
            }
        }
        return new Effort(
                first,
                failures,
                failures(stature, lookBack(stature, first, rise.run()), rise.seatLegs(), full)
                        .size());
    }

    private static Frames lookBack(Stature stature, int frame, Frames run) {
        return new Frames(Math.max(run.from(), frame - stature.frames(LOOK_BACK_S)), frame + 1);
    }

    private static double restLegs(Stature stature, Frames frames, double seatLegs) {
        double[] seated = Arrays.stream(frames.values(frame -> stature.height[frame]))
                .filter(height -> height < seatLegs + CLEAR_LIFT_LEGS)
                .toArray();
        return seated.length == 0 ? seatLegs : Math.max(seatLegs, Series.percentile(seated, SEATED_PERCENTILE));
    }

    /** The times that the pelvis leaves the seat and falls back, without getting as high as a full stand. */
    static List<Frames> failures(Stature stature, Frames within, double seatLegs, double fullLegs) {
        double[] height = stature.height;
        double rest = restLegs(stature, within, seatLegs);
        return Frames.where(within.count(), i -> !(height[within.from() + i] <= rest + LIFT_LEGS)).stream()
                .filter(lift -> lift.from() > 0 && lift.to() < within.count())
                .map(lift -> new Frames(within.from() + lift.from(), within.from() + lift.to()))
                .filter(lift ->
                        isClear(stature, lift, rest) && lift.stream().allMatch(frame -> height[frame] < fullLegs))
                .toList();
    }

    private static boolean isClear(Stature stature, Frames lift, double restLegs) {
        return lift.stream().anyMatch(frame -> stature.height[frame] > restLegs + CLEAR_LIFT_LEGS);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (earlier > 0) {
            notes.add("Not in the time, since a rest follows: " + Words.count(earlier, "failed attempt") + " to rise.");
        }
        if (failures > 0) {
            notes.add("The time includes " + Words.count(failures, "failed attempt") + " to rise.");
        }
        return notes;
    }

    int firstLean(Stature stature, Frames run) {
        Frames seated = lookBack(stature, firstLift, run);
        double ready = Series.percentile(seated.values(stature::tiltDeg), RESTING_PERCENTILE) + READY_DEG;
        int first = firstLift;
        while (first > seated.from() && stature.tiltDeg(first - 1) > ready) {
            first--;
        }
        Track path = stature.steadied(Joint.NECK);
        Track velocity = stature.velocity(Joint.NECK);
        double leaning = Math.max(LEANING_LEGS_S, LEANING_JITTERS * Stature.jitter(velocity, seated));
        boolean inDepth = stature.gait.view() == View.FRONTAL;
        int earliest = Math.max(run.from(), first - stature.frames(LONGEST_LEAN_S));
        for (int frame = first; frame >= earliest && first - frame <= stature.frames(PAUSE_S); frame--) {
            Vec3 neck = velocity.at(frame);
            // Settling back in the chair beforehand is no lean.
            boolean forward = !(neck.dot(path.at(firstLift + 1).minus(path.at(frame))) < 0);
            if (inDepth ? Math.abs(neck.z()) > leaning : forward && neck.length() > leaning) {
                first = frame;
            }
        }
        return first;
    }
}
