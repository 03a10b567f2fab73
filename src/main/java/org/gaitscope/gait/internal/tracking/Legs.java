package org.gaitscope.gait.internal.tracking;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;

/** Which legs a recording shows. */
public final class Legs {
    /** A foot that is seen in less than this share of the other's frames is as good as absent. */
    private static final double LEAST_SHARE = 0.2;

    private Legs() {}

    /** Both, or the one that is seen where the other is amputated, unmarked or hidden throughout. */
    public static List<Side> seenIn(Body body) {
        ToDoubleFunction<Side> frames = side -> IntStream.range(0, body.frames())
                .filter(body.track(Joint.ankle(side))::has)
                .count();
        double left = frames.applyAsDouble(Side.LEFT);
        double right = frames.applyAsDouble(Side.RIGHT);
        if (Math.min(left, right) >= LEAST_SHARE * Math.max(left, right)) {
            return List.of(Side.values());
        }
        return List.of(left > right ? Side.LEFT : Side.RIGHT);
    }
}
