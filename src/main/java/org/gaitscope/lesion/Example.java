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
    CycleFeatures meanCycle() {
        return CycleFeatures.mean(cycles);
    }

    Example minus(CycleFeatures offset) {
        return new Example(
                view, cycles.stream().map(cycle -> cycle.minus(offset)).toList(), person, condition, manner, weight);
    }

    /** With left and right exchanged. A problem without a side may still be lopsided, so its image is a manner of its own. */
    Example mirrored() {
        boolean sideless = condition.side() == null && !Finding.isNormal(condition.label());
        return new Example(
                view,
                cycles.stream().map(CycleFeatures::mirrored).toList(),
                person,
                condition.mirrored(),
                sideless ? manner + "/mirrored" : manner,
                weight);
    }

    /** The class that it teaches. */
    String className() {
        return condition.part().name() + "/" + manner;
    }
}
