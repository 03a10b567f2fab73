package org.gaitscope.learning;

import java.util.List;
import java.util.Optional;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Progress;
import org.gaitscope.signs.Evidence;

/** Learns one method from labelled walks, and scores it. Too few examples are refused with advice. */
public interface Training {
    /** One way of doing the method, and how it did. */
    record Result(String id, String title, Scores scores) {}

    /** Takes in one walk, and says why if it cannot be learnt from. It still counts, as wrong, when scoring. */
    Optional<String> add(Manifest.Entry entry, Gait gait);

    /** As a review sees the walk: without its incidents, and with the signs as people left them. */
    default Optional<String> add(Manifest.Entry entry, Evidence evidence) {
        return add(entry, evidence.gait());
    }

    /** The splits that make sense for this method, the usual one first. */
    List<Split> splits();

    /** GaitScope's own form of the method, from all the walks added so far. */
    Model train(Progress progress);

    /** The method as its paper has it; the variant may be empty. */
    Model trainPublished(String variant, Progress progress);

    /** GaitScope's own form, on walks that it did not learn from. */
    Scores evaluate(Split split, Progress progress);

    /** The published forms and other baselines, on the same folds. */
    List<Result> baselines(Split split, Progress progress);

    /** A finished model of this method on all the walks. */
    Scores score(Model model);
}
