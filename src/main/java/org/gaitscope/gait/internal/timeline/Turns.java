package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** Finds where the walker changes direction. A gentle curve is not among them; {@link StrideJudge} sees that stride by stride. */
final class Turns {
    private static final double LEAST_DEG_S = 25;
    private static final double LEAST_DEG = 40;
    private static final double REACH_S = 0.4;

    /** In a picture the heading flips at once, but the turn takes this long on either side. */
    private static final double IN_PICTURE_S = 0.6;

    private Turns() {}

    static List<Interval> in(Track forward, View view, double rateHz) {
        int reach = (int) Math.max(1, REACH_S * rateHz);
        int last = forward.frames() - 1;
        IntToDoubleFunction degreesPerS =
                frame -> forward.at(Math.max(0, frame - reach)).degreesTo(forward.at(Math.min(last, frame + reach)))
                        * rateHz
                        / (2 * reach);
        List<Interval> turns = new ArrayList<>();
        for (Frames run : Frames.where(forward.frames(), frame -> degreesPerS.applyAsDouble(frame) > LEAST_DEG_S)) {
            Vec3 before = forward.at(Math.max(0, run.from() - 1));
            if (IntStream.rangeClosed(run.from(), Math.min(last, run.to()))
                    .anyMatch(frame -> before.degreesTo(forward.at(frame)) > LEAST_DEG)) {
                Interval turn = run.time(rateHz).widened(view == View.SPACE ? 0 : IN_PICTURE_S);
                turns.add(new Interval(Math.max(0, turn.startS()), Math.min(last / rateHz, turn.endS())));
            }
        }
        return turns;
    }
}
