package org.gaitscope.change;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.gaitscope.formats.Json;
import org.gaitscope.learning.Logistic;
import org.gaitscope.motion.Words;

/**
 * Tells which {@link Descent} is a fall, which needs no walk around it. A logistic regression weighs how flat the body gets, how far
 * off its feet, and how fast and far it sinks. It is fitted to young people's acted falls onto a thick mat, against bending and sitting.
 *
 * <p>A fall is sure only if it is likelier than any bend was, and both the way down and the tipped trunk were seen. Else it is a possible fall:
 * the tracker jumped, or the recording ended too soon.
 *
 * <p>It needs a tracked neck and a foot. It misses a slow slide to the floor, a fall from a chair or bed, one that ends sitting or kneeling
 * upright, and one that is hidden from the start. Throwing oneself onto a bed counts as a fall.
 *
 * @param sure the probability that no bend or sitting down reached, when its person was left out of the fitting
 */
record Falls(Logistic model, double sure) {
    static final String FALL = "fall";

    /** Likelier than not. */
    static final double POSSIBLE = 0.5;

    // Seen: the neck sinking by a quarter of its height, and the trunk nearer to level than to upright.
    private static final double SEEN_SINKING_LEGS = 0.4;
    private static final double TIPPED_DEG = 45;

    /** The pelvis comes down further than in picking something up, during which a depth camera often lays the legs flat. */
    private static final double LOWERED_LEGS = 0.3;

    /** No acted fall is a collapse over the feet. One is told from a crouch by the neck plunging this far, and staying this low for this long. */
    private static final double COLLAPSING_LEGS = 0.55;

    private static final double COLLAPSED_NECK_LEGS = 0.5;

    private static final double COLLAPSED_S = 1.5;

    /** The fall is marked from this long before the last upright moment. */
    private static final double LEAD_S = 0.2;

    private static final class Shipped {
        static final Falls FALLS = Json.shipped("models/falls.json", Falls.class);
    }

    static Falls starter() {
        return Shipped.FALLS;
    }

    /** @param ongoing the recording is still being made, so a body that is toppling now will soon show more */
    List<Change> in(PelvisMotion walk, boolean ongoing) {
        List<Change> falls = new ArrayList<>();
        for (Descent descent : Descent.in(walk)) {
            double chance = chance(descent);
            if (chance > sure
                    && descent.dropLegs() > LOWERED_LEGS
                    && descent.tiltDeg() > TIPPED_DEG
                    && descent.seenSinkingLegs() > SEEN_SINKING_LEGS) {
                falls.add(described(descent, Change.Kind.FALL, ""));
            } else if (chance > POSSIBLE && !(ongoing && descent.isCutShort())) {
                falls.add(described(descent, Change.Kind.POSSIBLE_FALL, " " + doubt(descent)));
            }
        }
        return falls;
    }

    /** Without feet, a body that sinks has more likely left the picture. */
    double chance(Descent descent) {
        if (Double.isNaN(descent.offFeetLegs())) {
            return 0;
        }
        return collapses(descent)
                ? 1
                : model.probabilities(descent.features(), 1)[model.classes().indexOf(FALL)];
    }

    private static boolean collapses(Descent descent) {
        IntPredicate low = frame -> descent.neckLegs(frame) < COLLAPSED_NECK_LEGS;
        return low.test(descent.lowest())
                && descent.plungeLegs() > COLLAPSING_LEGS
                && descent.after().stream().filter(low).count()
                        >= descent.walk().frames(COLLAPSED_S);
    }

    private static String doubt(Descent descent) {
        if (descent.isCutShort()) {
            return "The tracking ends there, so what followed is not seen.";
        }
        return descent.seenSinkingLegs() > SEEN_SINKING_LEGS
                ? "A deep bend or a drop onto a seat can look the same."
                : "The way down was not seen, so the tracker may have slipped.";
    }

    private static Change described(Descent descent, Change.Kind kind, String doubt) {
        PelvisMotion walk = descent.walk();
        int lowest = descent.lowest();
        return walk.change(
                kind,
                descent.upright() - walk.frames(LEAD_S),
                lowest + 1,
                lowest,
                "The pelvis dropped " + walk.length(Math.max(0, descent.dropLegs()), false)
                        + " and the trunk tipped to " + Words.number(descent.tiltDeg(), 0) + "° from upright." + doubt);
    }
}
