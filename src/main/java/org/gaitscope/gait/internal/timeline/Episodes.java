package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.internal.Frames;

/** Puts what people said over the activities that were seen, and cuts them into episodes. */
final class Episodes {
    private final Placed placed;
    private final Episode.Kind[] kinds;

    Episodes(Placed placed, Episode.Kind[] seen) {
        this.placed = placed;
        kinds = seen.clone();
    }

    void set(Interval time, Episode.Kind kind) {
        Frames frames = placed.frames(time);
        Arrays.fill(kinds, frames.from(), frames.to(), kind);
    }

    /** Each lasts until the next begins, so that they leave no gaps. */
    List<Episode> list() {
        List<Episode> episodes = new ArrayList<>();
        int from = 0;
        for (int frame = 1; frame <= kinds.length; frame++) {
            if (frame == kinds.length || kinds[frame] != kinds[from]) {
                episodes.add(new Episode(
                        new Interval(from / placed.rateHz(), Math.min(frame, kinds.length - 1) / placed.rateHz()),
                        kinds[from]));
                from = frame;
            }
        }
        return List.copyOf(episodes);
    }
}
