package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Frames;

/** The runs of foot events without a pause. */
final class Bouts {
    /** A bout ends when no foot has moved for so many steps, within these bounds in seconds. */
    private static final double PAUSE_STEPS = 1.8;

    private static final double SHORTEST_PAUSE_S = 0.9;
    private static final double LONGEST_PAUSE_S = 8;

    /** A wearable on one foot has no event for most of a slow stride. */
    private static final double SHORTEST_WEARABLE_PAUSE_S = 2.5;

    /** With fewer events, a long wait may be one stop and not the way of walking. */
    private static final int EVENTS_OF_A_HABIT = 20;

    final List<List<FootEvent>> all;

    /** The usual time from one foot's event to the same event of the other. */
    final double stepS;

    Bouts(Placed placed, List<FootEvent> events) {
        boolean oneLeg = placed.legsSeen().size() == 1;
        stepS = Series.median(stepsS(events, oneLeg));
        // With a walking frame, two quick steps and a long wait make each stride.
        double usualS = placed.isWearable() || events.size() < EVENTS_OF_A_HABIT
                ? stepS
                : Math.max(stepS, evenedStepS(events, oneLeg));
        double shortestS = placed.isWearable() ? SHORTEST_WEARABLE_PAUSE_S : SHORTEST_PAUSE_S;
        double pauseS =
                Double.isNaN(usualS) ? shortestS : Series.clamp(PAUSE_STEPS * usualS, shortestS, LONGEST_PAUSE_S);
        all = Frames.where(
                        events.size() - 1,
                        i -> events.get(i + 1).timeS() - events.get(i).timeS() <= pauseS)
                .stream()
                .map(gaps -> events.subList(gaps.from(), gaps.to() + 1))
                .toList();
    }

    static Interval time(List<FootEvent> bout) {
        return new Interval(bout.get(0).timeS(), bout.get(bout.size() - 1).timeS());
    }

    /** From each strike and each off to the next, by turns. Half a stride, where only one leg is seen. */
    private static double[] stepsS(List<FootEvent> events, boolean oneLeg) {
        List<Double> steps = new ArrayList<>();
        Map<FootEvent.Type, FootEvent> latest = new EnumMap<>(FootEvent.Type.class);
        for (FootEvent event : events) {
            FootEvent before = latest.put(event.type(), event);
            if (before != null && (oneLeg || before.side() != event.side())) {
                steps.add((event.timeS() - before.timeS()) / (oneLeg ? 2 : 1));
            }
        }
        return steps.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Over each two in a row, since a limp's long and short steps have no usual one between them. */
    static double evenedStepS(List<FootEvent> events, boolean oneLeg) {
        double[] stepsS = stepsS(events, oneLeg);
        int next = stepsS.length < 4 ? 0 : 2;
        return Series.median(Series.of(stepsS.length - next, i -> (stepsS[i] + stepsS[i + next]) / 2));
    }
}
