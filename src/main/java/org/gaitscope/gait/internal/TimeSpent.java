package org.gaitscope.gait.internal;

import java.util.List;
import java.util.Set;
import org.gaitscope.gait.Episode;

/** How long the person does something, over all its episodes. */
public final class TimeSpent {
    private TimeSpent() {}

    public static double seconds(List<Episode> activities, Set<Episode.Kind> kinds) {
        return activities.stream()
                .filter(episode -> kinds.contains(episode.kind()))
                .mapToDouble(episode -> episode.time().durationS())
                .sum();
    }
}
