package org.gaitscope.gait;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;

/** The one change to the filming that would help most. */
final class FilmingAdvice {
    /** Beyond this the error of lengths and of the knee is about twice that from the side. */
    private static final double SLANTED_DEG = 35;

    /** On a shorter leg, one pixel is over a centimetre. */
    private static final double SMALL_LEG_PX = 80;

    private static final double LOW_RATE_HZ = 20;
    private static final int ENOUGH_STRIDES = 3;

    private FilmingAdvice() {}

    static Optional<String> of(Gait gait) {
        if (!gait.recording().isImage()) {
            return Optional.empty();
        }
        Map<String, Boolean> mostHelpfulFirst = new LinkedHashMap<>();
        mostHelpfulFirst.put(
                "Step back until the whole body is in view, from the shoulders to the feet.", !showsTheBody(gait));
        mostHelpfulFirst.put(
                "Film from the side to get speed, step length and knee angles.", gait.view() == View.FRONTAL);
        mostHelpfulFirst.put(
                "Film square to the path for surer measures.", gait.yawDeg().orElse(0) > SLANTED_DEG);
        mostHelpfulFirst.put(
                "Hold the camera still, and let the walker cross the picture.", gait.floor() == Gait.Floor.PANNING);
        mostHelpfulFirst.put(
                "Move closer or film at a higher resolution; the walker is very small.",
                gait.recording().body().legLength() < SMALL_LEG_PX);
        mostHelpfulFirst.put("Film at 30 frames a second or more.", gait.rateHz() < LOW_RATE_HZ);
        mostHelpfulFirst.put(
                "Film more steps: six or more make the measures surer.",
                gait.steadyStrides().size() < ENOUGH_STRIDES);
        mostHelpfulFirst.put(
                "Use more light and close-fitting trousers, so that the legs are tracked better.",
                gait.quality().grade() != Quality.Grade.GOOD);
        return mostHelpfulFirst.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** In at least half the frames that show a knee. */
    static boolean showsTheBody(Gait gait) {
        return showsTheTrunk(gait) && 2 * framesWith(gait, Joint.LEFT_ANKLE) >= framesWith(gait, Joint.LEFT_KNEE);
    }

    static boolean showsTheTrunk(Gait gait) {
        return 2 * framesWith(gait, Joint.NECK) >= framesWith(gait, Joint.LEFT_KNEE);
    }

    private static long framesWith(Gait gait, Joint left) {
        Body body = gait.recording().body();
        return IntStream.range(0, body.frames())
                .filter(frame -> body.track(left).has(frame)
                        || body.track(left.mirrored()).has(frame))
                .count();
    }
}
