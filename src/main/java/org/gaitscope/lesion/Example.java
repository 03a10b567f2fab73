package org.gaitscope.lesion;

import java.util.List;
import org.gaitscope.gait.View;
import org.gaitscope.learning.Finding;

/**
 * A labelled walk's cycles, and how much the walk counts.
 *
 * @param manner parts a condition's unlike forms, such as a dragged and a high-stepping foot, which one linear class could not hold
 */
record Example(
        View view, List<CycleFeatures> cycles, String person, Condition condition, String manner, double weight) {
    Example minus(CycleFeatures offset) {
        return new Example(
                view, cycles.stream().map(cycle -> cycle.minus(offset, 1)).toList(), person, condition, manner, weight);
    }

    /** The class that it teaches. A problem without a side has two, as it came and mirrored. */
    String className(boolean mirrored) {
        boolean sideless = condition.side() == null && !Finding.isNormal(condition.label());
        return (mirrored ? condition.mirrored() : condition).part().name() + "/" + manner
                + (sideless && mirrored ? "/mirrored" : "");
    }
}
