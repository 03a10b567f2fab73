package org.gaitscope.change;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises movements in the middle of a walk, each by what the body did. An outlier that fits none of them is far more
 * often a turn, a start or lost tracking than anything a physician should be called for.
 *
 * <p>The thresholds of the five movements have no published source: they were set by hand, and are checked on edited,
 * acted and simulated walks.
 */
final class Movements {
    private Movements() {}

    /** @param ongoing the recording is still being made */
    static List<Change> in(PelvisMotion walk, @Nullable Baseline personal, boolean ongoing) {
        Surroundings around = new Surroundings(walk, personal != null, ongoing);
        return Stream.of(
                        new Halts(walk, around, personal).all(),
                        new Staggers(walk, around, personal).all(),
                        new LongSteps(walk, around, personal).all(),
                        new Stumbles(walk, around).all(),
                        new Hops(walk, around).all())
                .flatMap(List::stream)
                .toList();
    }
}
