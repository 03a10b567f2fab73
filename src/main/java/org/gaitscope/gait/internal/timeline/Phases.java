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

/** Divides a recording's foot events into bouts, and the bouts into strides. */
final class Phases {

    /** Those in which the person walks, turns or is too briefly seen to tell. */
    final List<Interval> bouts = new ArrayList<>();

    final List<Interval> turns;
    final List<Stride> strides = new ArrayList<>();

    /** The usual time from one foot's event to the same event of the other. */
    final double stepS;

    Phases(
            Placed placed,
            Episode.Kind[] seen,
            List<Interval> turns,
            List<FootEvent> events,
            List<Episode> corrections) {
        boolean oneLeg = placed.legsSeen().size() == 1;
        Bouts found = new Bouts(placed, events);
        List<List<FootEvent>> runs = found.all;
        stepS = found.stepS;
        this.turns = turns;
        StrideJudge judge = new StrideJudge(placed, seen, turns, corrections);
        // A sensor that misses a step doubles a stride, and a short bout may hold nothing else.
        double wornStepS = Series.median(runs.stream()
                .flatMap(run -> strides(run).stream())
                .mapToDouble(stride -> stride.time().durationS() / 2)
                .toArray());
        for (List<FootEvent> bout : runs) {
            Interval time = Bouts.time(bout);
            List<Stride> judged =
                    judge.judge(strides(bout), time, placed.isWearable() ? wornStepS : Bouts.evenedStepS(bout, oneLeg));
            strides.addAll(judged);
            if (judged.isEmpty() || judged.stream().anyMatch(stride -> stride.use() != Stride.Use.NOT_WALKING)) {
                bouts.add(time);
            }
        }
        judge.markOddAtPictureEdges(strides);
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
