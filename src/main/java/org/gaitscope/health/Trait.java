package org.gaitscope.health;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.gaitscope.learning.Signal;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/**
 * Something a physician can see and name in a walk: a percentile of one signal over the steady frames. Percentiles need
 * no foot events and shrug off a bad frame; lengths are shares of the leg, so size, heading and frame rate drop out.
 */
enum Trait {
    KNEE_BEND("%s knee bends to", Signal.KNEE, 95),
    KNEE_STRAIGHTENING("%s knee straightens to", Signal.KNEE, 10),
    KNEE_USUAL("%s knee is usually bent", Signal.KNEE, 50),
    KNEE_RANGE("%s knee moves through", Signal.KNEE, 5, 95),
    THIGH_FORWARD("%s thigh swings forward to", Signal.THIGH, 95),
    THIGH_BACK("%s thigh's rearmost angle is", Signal.THIGH, 5),
    THIGH_RANGE("%s thigh swings through", Signal.THIGH, 5, 95),
    SHANK_BACK("%s shank's rearmost angle is", Signal.SHANK, 5),
    SHANK_FORWARD("%s shank swings forward to", Signal.SHANK, 95),
    FOOT_AHEAD("%s foot reaches ahead of the pelvis by", Signal.FOOT_AHEAD, 95),
    FOOT_TRAVEL("%s foot travels", Signal.FOOT_AHEAD, 5, 95),
    FOOT_LIFT("%s ankle rises above the other by", Signal.FOOT_ABOVE, 92),
    KNEE_LIFT("%s knee rises above the other by", Signal.KNEE_ABOVE, 92),
    SWING_SPEED("%s foot swings at", Signal.FOOT_SPEED, 90),
    STANCE_SPEED("The body passes over the %s foot at", Signal.PASSING_SPEED, 70),
    LEG_OUT("%s foot swings out to", Signal.FOOT_OUT, 92),
    LEG_OUT_RANGE("%s foot moves sideways through", Signal.FOOT_OUT, 5, 95),
    HIP_HIKE("%s hip lifts by", Signal.OBLIQUITY, 92),
    LEAN_SIDEWAYS("Trunk leans to the %s by", Signal.SIDE_BEND, 92),
    SHOULDER_DROP("%s shoulder dips by", Signal.SHOULDER_DIP, 92),
    STOOP("Trunk leans forward by", Signal.TRUNK, 50),
    TRUNK_ROCKING("Trunk rocks back and forth through", Signal.TRUNK, 5, 95),
    ELBOW_BEND("%s elbow is held bent at", Signal.ELBOW, 50),
    ARM_SWING("%s arm swings through", Signal.UPPER_ARM, 5, 95),
    ARM_POSITION("%s upper arm is carried at", Signal.UPPER_ARM, 50),
    HAND_HEIGHT("%s hand is carried above the hip by", Signal.HAND_ABOVE, 50),
    HAND_SWING("%s hand swings through", Signal.HAND_AHEAD, 5, 95),
    ELBOW_OUT("%s elbow is held out by", Signal.ELBOW_OUT, 50),
    CADENCE("Cadence, adjusted for size, is", Signal.CADENCE, 50);

    /** A trait on one side, and the moment that shows it. */
    record Sample(double value, double timeS) {}

    final Signal signal;

    private final String phrase;
    private final double from;
    private final double percentile;

    Trait(String phrase, Signal signal, double percentile) {
        this(phrase, signal, Double.NaN, percentile);
    }

    /** The range between two percentiles. */
    Trait(String phrase, Signal signal, double from, double percentile) {
        this.phrase = phrase;
        this.signal = signal;
        this.from = from;
        this.percentile = percentile;
    }

    boolean isSided() {
        return phrase.contains("%s");
    }

    String phrase(String which) {
        return Words.capitalised(phrase.replace("%s", which));
    }

    String phraseForBoth() {
        return phrase.startsWith("%s") ? phrase("each") : phrase(phrase.contains("%s foot") ? "standing" : "side");
    }

    /** The values are the signal's in the given frames. */
    Sample of(double[] values, int[] frames, double rateHz) {
        // A limb that is hidden most of the time is seen only in one part of its swing.
        if (Series.present(values).length < 0.6 * frames.length || frames.length == 0) {
            return new Sample(Double.NaN, Double.NaN);
        }
        double level = Series.percentile(values, percentile);
        int shown = IntStream.range(0, values.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(values[i] - level)))
                .orElseThrow();
        return new Sample(Double.isNaN(from) ? level : level - Series.percentile(values, from), frames[shown] / rateHz);
    }
}
