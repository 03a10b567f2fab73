package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.gait.internal.placing.Heading;
import org.gaitscope.gait.internal.tracking.Smoothing;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * Foot strikes from the front or behind, where the feet move along the line of sight. What shows is one ankle rising
 * above the other in the picture, once a stride. That times steps, but not the foot's leaving.
 */
final class FrontalSteps {
    /** From the ankles changing places to the strike, as a share of a step. Perspective shifts it with the direction. */
    private static final double APPROACHING = 0.27;

    private static final double RECEDING = -0.1;

    /** Beyond the other ankle, as a share of how far short of it the step began. */
    private static final double LEAST_OVERSHOOT = 0.25;

    private FrontalSteps() {}

    static List<FootEvent> detect(Body body, Heading heading, double rateHz, double jitter) {
        double[] rightAbove = Smoothing.lowPass(
                Series.of(
                        body.frames(),
                        frame -> body.segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .z()),
                rateHz,
                2.5);
        double[] size = Series.movingMean(
                Series.of(rightAbove.length, frame -> Math.abs(rightAbove[frame])), (int) (1.5 * rateHz));
        double least = (0.05 + 2 * jitter) * body.legLength();
        List<FootEvent> crossings = new ArrayList<>();
        for (int[] run : Series.runs(rightAbove.length, frame -> !Double.isNaN(rightAbove[frame]))) {
            List<Integer> corners = Zigzag.corners(rightAbove, run[0], run[1], frame -> Math.max(least, size[frame]));
            for (int i = 0; i + 1 < corners.size(); i++) {
                double from = rightAbove[corners.get(i)];
                double to = rightAbove[corners.get(i + 1)];
                boolean cut = i == 0 || i + 2 == corners.size();
                double level = cut ? 0 : (from + to) / 2;
                // A step that only brings the feet together ends near the level, so its time is anyone's guess.
                boolean passes =
                        Math.abs(to - from) > least && Math.abs(to - level) > LEAST_OVERSHOOT * Math.abs(from - level);
                for (int frame = corners.get(i); passes && frame < corners.get(i + 1); frame++) {
                    if ((rightAbove[frame] < level) != (rightAbove[frame + 1] < level)) {
                        double timeS =
                                (frame + (level - rightAbove[frame]) / (rightAbove[frame + 1] - rightAbove[frame]))
                                        / rateHz;
                        crossings.add(
                                new FootEvent(FootEvent.Type.FOOT_STRIKE, to > from ? Side.LEFT : Side.RIGHT, timeS));
                        break;
                    }
                }
            }
        }
        double stepS = crossings.size() < 2
                ? 0.55
                : Series.median(Series.of(
                        crossings.size() - 1,
                        i -> crossings.get(i + 1).timeS() - crossings.get(i).timeS()));
        return crossings.stream()
                .map(event -> event.at(event.timeS()
                        + stepS
                                * (heading.forward
                                                        .at((int) (event.timeS() * rateHz))
                                                        .y()
                                                < 0
                                        ? APPROACHING
                                        : RECEDING)))
                .filter(event -> event.timeS() >= 0 && event.timeS() <= (body.frames() - 1) / rateHz)
                .toList();
    }
}
