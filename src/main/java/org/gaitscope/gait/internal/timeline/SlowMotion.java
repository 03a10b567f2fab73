package org.gaitscope.gait.internal.timeline;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * Notices a recording that plays slower than life. A swinging leg is a pendulum: people who walk slowly do so by
 * standing longer and stepping shorter, and their swing stays near its usual time. Slow motion stretches all alike.
 * A picture from the front shows no swing, so there it goes unnoticed; so does a factor under about 1.7.
 */
final class SlowMotion {
    /** The usual swing of a leg of this length; it grows with the root of the length. */
    private static final double USUAL_SWING_S = 0.41;

    private static final double USUAL_LEG_M = 0.82;

    /** Against the usual swing. The slowest patients' quicker leg here stays under 1.5. */
    private static final double SUSPECT = 1.7;

    /** Slow walkers take short strides, so with strides under this length the swing must be slower still. */
    private static final double BRISK_STRIDE_LEGS = 1.1;

    private static final double SUSPECT_IF_SHORT = 2.1;

    /** No leg is held up for this long in walking, so two such swings in a row are enough: a phone slows only part of a clip. */
    private static final double SURE = 2.6;

    private static final double LONGEST_SWING_S = 1.4;

    /** A real walk with so slow a swing has the foot on the floor for more of the stride. */
    private static final double MOST_STANCE_SHARE = 0.69;

    private SlowMotion() {}

    /** How many times slower than life it seems to play, if it does. */
    static OptionalDouble factor(Placed placed, List<Stride> strides, List<FootEvent> events) {
        double usualS = USUAL_SWING_S * Math.sqrt(placed.leg() / USUAL_LEG_M);
        double quickerLeg = Double.POSITIVE_INFINITY;
        for (Side side : placed.legsSeen()) {
            quickerLeg = Math.min(
                    quickerLeg,
                    Series.median(strides.stream()
                                    .filter(stride -> stride.isSteady() && stride.side() == side)
                                    .mapToDouble(stride -> stride.time().endS() - stride.offS())
                                    .toArray())
                            / usualS);
        }
        double stance = Series.median(strides.stream()
                .filter(Stride::isSteady)
                .mapToDouble(stride ->
                        (stride.offS() - stride.time().startS()) / stride.time().durationS())
                .toArray());
        double strideLegs = Series.median(strides.stream()
                .filter(Stride::isSteady)
                .mapToDouble(stride ->
                        placed.travel(Joint.ankle(stride.side()), stride.time()).length())
                .toArray());
        if (quickerLeg > (strideLegs > BRISK_STRIDE_LEGS ? SUSPECT : SUSPECT_IF_SHORT) && stance < MOST_STANCE_SHARE) {
            return OptionalDouble.of(quickerLeg);
        }
        double slowestPair = slowestPairS(placed, events) / usualS;
        return slowestPair > SURE ? OptionalDouble.of(slowestPair) : OptionalDouble.empty();
    }

    /** The quicker of the slowest two swings in a row, or one that is too slow to need a second. */
    private static double slowestPairS(Placed placed, List<FootEvent> events) {
        Map<Side, Double> offsS = new EnumMap<>(Side.class);
        double slowest = 0;
        double before = 0;
        for (FootEvent event : events) {
            if (event.type() == FootEvent.Type.FOOT_OFF) {
                offsS.put(event.side(), event.timeS());
            } else {
                Double offS = offsS.remove(event.side());
                double swingS = offS == null ? 0 : fullSwingS(placed, event.side(), new Interval(offS, event.timeS()));
                slowest = Math.max(slowest, swingS > LONGEST_SWING_S ? swingS : Math.min(before, swingS));
                before = swingS;
            }
        }
        return slowest;
    }

    /** 0 unless the foot goes a leg's length, fastest in the middle, while the other rests; two swings with a rest between are not one. */
    private static double fullSwingS(Placed placed, Side side, Interval swing) {
        double way = placed.travel(Joint.ankle(side), swing).length();
        double inTheMiddle = placed.travel(Joint.ankle(side), swing.widened(-swing.durationS() / 3))
                .length();
        boolean seen = placed.frames(swing).stream().allMatch(placed.body().track(Joint.ankle(side))::has);
        boolean otherRests = !(placed.travel(Joint.ankle(side.other()), swing).length() > way / 10);
        return seen && otherRests && way > 1 && inTheMiddle > way / 3 ? swing.durationS() : 0;
    }
}
