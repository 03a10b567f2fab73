package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.gait.internal.tracking.Smoothing;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.internal.Frames;

/**
 * Foot strikes of a shuffle in which a pose model cannot tell the feet apart, and moves both a little with every step. The point between
 * them still surges once a step. That times the strikes, but not the feet's leaving, and their sides are the likelier of two guesses.
 */
final class MergedFeet {
    /** The ankles pass each other by less than this, in legs. An ordinary walk has 0.4. */
    private static final double MOST_PASSING_LEGS = 0.05;

    /** The least dip in the feet's speed between two steps, as a share of their pace. */
    private static final double LEAST_DIP = 0.3;

    private static final int LEAST_STEPS = 5;

    /** Where the surges are not this many times the strikes that were found, the feet are told apart well enough. */
    private static final double MORE_STEPS = 1.3;

    /** Those that were detected, with the ones in such stretches replaced. */
    final List<FootEvent> events;

    /** Of such stretches. */
    final BitSet frames = new BitSet();

    MergedFeet(Placed placed, List<FootEvent> detected) {
        events = new ArrayList<>(detected);
        if (placed.view() == View.SIDE) {
            amend(placed);
        }
    }

    private void amend(Placed placed) {
        double rateHz = placed.rateHz();
        int reach = Frames.count(EventDetector.AROUND_S / 2, rateHz);
        double[] left = placed.heading().speed(placed.body(), Joint.LEFT_ANKLE, rateHz);
        double[] right = placed.heading().speed(placed.body(), Joint.RIGHT_ANKLE, rateHz);
        double[] speed = Smoothing.lowPass(
                Series.of(left.length, frame -> (left[frame] + right[frame]) / 2 / placed.leg()),
                rateHz,
                EventDetector.STEP_BAND_HZ);
        double[] pace = Series.movingMean(speed, reach);
        double[] ahead = Series.of(
                left.length,
                frame -> placed.body()
                                .segment(Joint.RIGHT_ANKLE, Joint.LEFT_ANKLE, frame)
                                .dot(placed.heading().forward.at(frame))
                        / placed.leg());
        double[] middle = Series.movingMean(ahead, reach);
        double[] passing =
                Series.movingMean(Series.of(left.length, frame -> Math.abs(ahead[frame] - middle[frame])), reach);
        for (Frames run : Frames.where(
                left.length,
                frame -> pace[frame] > EventDetector.GETTING_ALONG_LEGS_S && passing[frame] < MOST_PASSING_LEGS)) {
            List<Integer> corners = Zigzag.corners(speed, run.from(), run.to(), frame -> LEAST_DIP * pace[frame]);
            int[] dips = IntStream.range(1, corners.size() - 1)
                    .filter(i -> speed[corners.get(i)] < Math.min(speed[corners.get(i - 1)], speed[corners.get(i + 1)]))
                    .map(corners::get)
                    .toArray();
            Predicate<FootEvent> within = event -> run.time(rateHz).contains(event.timeS());
            long found = events.stream()
                    .filter(within)
                    .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                    .count();
            if (dips.length >= LEAST_STEPS && dips.length > MORE_STEPS * found) {
                double leftFirst = Series.mean(
                        Series.of(dips.length, i -> (i % 2 == 0 ? 1 : -1) * (ahead[dips[i]] - middle[dips[i]])));
                events.removeIf(within);
                frames.set(run.from(), run.to());
                for (int i = 0; i < dips.length; i++) {
                    events.add(new FootEvent(
                            FootEvent.Type.FOOT_STRIKE,
                            (i % 2 == 0) == (leftFirst > 0) ? Side.LEFT : Side.RIGHT,
                            dips[i] / rateHz));
                }
            }
        }
    }
}
