package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.internal.Frames;

/** Divides a recording's foot events into bouts, and the bouts into strides. */
final class Phases {
    /** A bout ends when no foot has moved for so many steps, within these bounds in seconds. */
    private static final double PAUSE_STEPS = 1.8;

    private static final double SHORTEST_PAUSE_S = 0.9;
    private static final double LONGEST_PAUSE_S = 8;

    /** A wearable on one foot has no event for most of a slow stride. */
    private static final double SHORTEST_WEARABLE_PAUSE_S = 2.5;

    /** Those in which the person walks, turns or is too briefly seen to tell. */
    final List<Interval> bouts = new ArrayList<>();

    final List<Interval> turns;
    final List<Stride> strides = new ArrayList<>();

    /** The usual time from one foot's event to the same event of the other. */
    final double stepS;

    Phases(Placed placed, List<Interval> turns, List<FootEvent> events, List<Episode> corrections) {
        boolean oneLeg = placed.legsSeen().size() == 1;
        stepS = Series.median(stepsS(events, oneLeg));
        this.turns = turns;
        StrideJudge judge = new StrideJudge(placed, turns, corrections);
        double shortestS = placed.isWearable() ? SHORTEST_WEARABLE_PAUSE_S : SHORTEST_PAUSE_S;
        double pauseS = Double.isNaN(stepS) ? shortestS : Series.clamp(PAUSE_STEPS * stepS, shortestS, LONGEST_PAUSE_S);
        List<List<FootEvent>> runs =
                Frames.where(
                                events.size() - 1,
                                i -> events.get(i + 1).timeS() - events.get(i).timeS() <= pauseS)
                        .stream()
                        .map(gaps -> events.subList(gaps.from(), gaps.to() + 1))
                        .toList();
        // A sensor that misses a step doubles a stride, and a short bout may hold nothing else.
        double wornStepS = Series.median(runs.stream()
                .flatMap(run -> strides(run).stream())
                .mapToDouble(stride -> stride.time().durationS() / 2)
                .toArray());
        for (List<FootEvent> bout : runs) {
            Interval time =
                    new Interval(bout.get(0).timeS(), bout.get(bout.size() - 1).timeS());
            List<Stride> judged = judge.judge(
                    strides(bout), time, placed.isWearable() ? wornStepS : evenedStepS(stepsS(bout, oneLeg)));
            strides.addAll(judged);
            if (judged.isEmpty() || judged.stream().anyMatch(stride -> stride.use() != Stride.Use.NOT_WALKING)) {
                bouts.add(time);
            }
        }
        judge.markOddAtPictureEdges(strides);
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
    private static double evenedStepS(double[] stepsS) {
        int next = stepsS.length < 4 ? 0 : 2;
        return Series.median(Series.of(stepsS.length - next, i -> (stepsS[i] + stepsS[i + next]) / 2));
    }

    private static List<Stride> strides(List<FootEvent> bout) {
        List<Stride> strides = new ArrayList<>();
        Map<Side, Integer> lastStrike = new EnumMap<>(Side.class);
        for (int i = 0; i < bout.size(); i++) {
            FootEvent event = bout.get(i);
            Integer start = event.type() == FootEvent.Type.FOOT_STRIKE ? lastStrike.put(event.side(), i) : null;
            if (start != null && event.timeS() > bout.get(start).timeS()) {
                Side side = event.side();
                List<FootEvent> within = bout.subList(start + 1, i);
                strides.add(new Stride(
                        side,
                        new Interval(bout.get(start).timeS(), event.timeS()),
                        only(within, FootEvent.Type.FOOT_OFF, side.other()),
                        only(within, FootEvent.Type.FOOT_STRIKE, side.other()),
                        only(within, FootEvent.Type.FOOT_OFF, side),
                        Stride.Use.STEADY));
            }
        }
        return strides;
    }

    private static double only(List<FootEvent> events, FootEvent.Type type, Side side) {
        double[] times = events.stream()
                .filter(event -> event.is(type, side))
                .mapToDouble(FootEvent::timeS)
                .toArray();
        return times.length == 1 ? times[0] : Double.NaN;
    }
}
