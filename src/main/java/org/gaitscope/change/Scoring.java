package org.gaitscope.change;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Series;
import org.jspecify.annotations.Nullable;

/** Scores each frame against usual walking. A correction seldom changes which frames are usual, so a body's scores are kept while it lives. */
final class Scoring {
    /** For each frame: the signed shares of joints and of pairs that are out of bounds, and how outlying the two are. */
    record Scores(double[] joints, double[] pairs, double[] outlying) {
        static Scores none(int frames) {
            double[] unknown = Series.of(frames, frame -> Double.NaN);
            return new Scores(unknown, unknown, unknown);
        }
    }

    private record Kept(BitSet usual, @Nullable Baseline stored, Scores scores) {}

    private final Map<Body, Kept> kept = Collections.synchronizedMap(new WeakHashMap<>());

    /** Without a stored baseline, the walk is its own. */
    Scores of(PelvisMotion walk, @Nullable Baseline stored) {
        Kept before = kept.get(walk.gait.body());
        if (before != null && before.usual.equals(walk.usual) && Objects.equals(before.stored, stored)) {
            return before.scores;
        }
        Baseline baseline = stored == null ? Baseline.of(List.of(walk)) : stored;
        double[] joints = new double[walk.gait.frames()];
        double[] pairs = new double[joints.length];
        baseline.count(walk, joints, pairs);
        OutlierFactor outliers = new OutlierFactor(List.of(baseline.points()));
        Scores scores =
                new Scores(joints, pairs, Series.of(joints.length, frame -> outliers.of(joints[frame], pairs[frame])));
        kept.put(walk.gait.body(), new Kept(walk.usual, stored, scores));
        return scores;
    }
}
