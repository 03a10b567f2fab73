package org.gaitscope.gait.internal.measuring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.internal.timeline.Timeline;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;

/**
 * The stride time of a short walk with a gap in it. Few whole strides are left, or none, but the rhythm goes on while
 * the walker is hidden: any two like events of one foot are a whole number of strides apart.
 */
final class BrokenWalk {
    /** With this many steady strides, they alone are the better guide. */
    private static final int ENOUGH_STRIDES = 6;

    /** Of a stride. An interval further than this from a whole number of them holds a stop, or a wrong event. */
    private static final double SLACK = 0.15;

    private static final int MOST_STRIDES_APART = 2;
    private static final int LEAST_INTERVALS = 2;

    private BrokenWalk() {}

    /** Empty unless the walk is short and broken. */
    static double[] strideTimesS(Timeline timeline) {
        List<FootEvent> events = timeline.events();
        List<Episode> during = events.isEmpty()
                ? List.of()
                : timeline.activities().stream()
                        .filter(episode -> episode.time()
                                .overlaps(new Interval(
                                        events.get(0).timeS(),
                                        events.get(events.size() - 1).timeS())))
                        .toList();
        Set<Episode.Kind> kinds = during.stream().map(Episode::kind).collect(Collectors.toSet());
        boolean onlyWalks =
                EnumSet.of(Episode.Kind.WALKING, Episode.Kind.UNTRACKED).equals(kinds);
        if (!onlyWalks || timeline.steadyStrides().size() >= ENOUGH_STRIDES) {
            return new double[0];
        }
        Map<List<Object>, Double> latestS = new HashMap<>();
        List<Double> intervalsS = new ArrayList<>();
        for (FootEvent event : events) {
            Double beforeS = latestS.put(List.of(event.type(), event.side()), event.timeS());
            if (beforeS != null) {
                intervalsS.add(event.timeS() - beforeS);
            }
        }
        double roughS = 2 * timeline.stepS();
        double[] strides = intervalsS.stream()
                .filter(seconds -> seconds < (MOST_STRIDES_APART + 0.5) * roughS)
                .mapToDouble(seconds -> seconds / Math.max(1, Math.rint(seconds / roughS)))
                .toArray();
        double usualS = Series.median(strides);
        double[] kept = Arrays.stream(strides)
                .filter(seconds -> Math.abs(seconds / usualS - 1) < SLACK)
                .toArray();
        return kept.length < LEAST_INTERVALS ? new double[0] : kept;
    }
}
