package org.gaitscope.gait.internal.measuring;

import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;

/** How much of the body a picture holds, in at least half the frames that show a knee. */
public final class Framing {
    private Framing() {}

    public static boolean showsTheBody(Body body) {
        return showsTheTrunk(body) && 2 * framesWith(body, Joint.LEFT_ANKLE) >= framesWith(body, Joint.LEFT_KNEE);
    }

    static boolean showsTheTrunk(Body body) {
        return 2 * framesWith(body, Joint.NECK) >= framesWith(body, Joint.LEFT_KNEE);
    }

    private static long framesWith(Body body, Joint left) {
        return IntStream.range(0, body.frames())
                .filter(frame -> body.track(left).has(frame)
                        || body.track(left.mirrored()).has(frame))
                .count();
    }
}
