package org.gaitscope.simulation;

import org.gaitscope.motion.Side;
import org.gaitscope.signs.Sign;
import org.jspecify.annotations.Nullable;

/** Bends a style so that it shows one clinical sign. The sizes are those at severity 1, chosen to be plain to the eye. */
final class Deviations {
    private Deviations() {}

    /** The side is null for both. */
    static void add(Style style, Sign.Id sign, @Nullable Side side, double amount) {
        switch (sign) {
            case SLOW -> {
                style.stepM *= 1 - 0.35 * amount;
                style.stepS *= 1 + 0.55 * amount;
            }
            case SHORT_STEPS -> {
                style.stepM *= 1 - 0.55 * amount;
                style.stepS *= 1 - 0.3 * amount;
            }
            case SHRINKING_STEPS -> style.shrinking = 0.55 * amount;
            case WIDE_BASE -> style.widthM += 0.24 * amount * style.scale;
            case LONG_DOUBLE_SUPPORT -> {
                style.left.swingShare -= 0.1 * amount;
                style.right.swingShare -= 0.1 * amount;
            }
            case IRREGULAR_RHYTHM -> style.wavering = 0.38 * amount;
            case TRUNK_LURCH -> style.rocking = 20 * amount;
            case STOOP -> style.lean += 28 * amount;
            case TRUNK_SWAY -> {
                style.left.leanOver += 7 * amount;
                style.right.leanOver += 7 * amount;
                style.sideLean += side == null ? 0 : side.sign() * 11 * amount;
            }
            default -> {
                for (Side each : Side.values()) {
                    if (side == null || side == each) {
                        addToLimb(style, sign, each, amount);
                    }
                }
            }
        }
    }

    private static void addToLimb(Style style, Sign.Id sign, Side side, double amount) {
        Style.Limb limb = style.limb(side);
        Style.Limb other = style.limb(side.other());
        switch (sign) {
            case SHORT_STANCE -> {
                limb.swingShare += 0.06 * amount;
                other.swingShare -= 0.1 * amount;
            }
            case UNEVEN_STEPS -> {
                limb.stepShare -= 0.3 * amount;
                other.stepShare += 0.1 * amount;
            }
            case STIFF_KNEE -> {
                limb.swingKnee -= 46 * amount;
                limb.loadingKnee -= 9 * amount;
                limb.offPitch *= 1 - 0.7 * amount;
            }
            case BENT_KNEE -> {
                limb.stanceKnee += 30 * amount;
                limb.loadingKnee += 24 * amount;
                limb.swingKnee += 10 * amount;
            }
            case KNEE_HYPEREXTENSION -> {
                limb.loadingKnee = limb.stanceKnee;
                limb.kneeBack = 34 * amount;
            }
            case STIFF_HIP -> {
                limb.hipStiffness = amount;
                limb.swingKnee -= 12 * amount;
            }
            case FOOT_DROP -> {
                limb.strikePitch *= 1 - 1.2 * amount;
                limb.toesDown = 14 * amount;
            }
            case HIGH_STEP -> limb.liftM = 0.3 * amount * style.scale;
            case LOW_CLEARANCE -> {
                limb.skimming = amount;
                limb.offPitch *= 1 - 0.6 * amount;
            }
            case CIRCUMDUCTION -> limb.circumductionM = 0.17 * amount * style.scale;
            case HIP_HIKE -> limb.hipHikeM = 0.06 * amount * style.scale;
            case PELVIC_DROP -> limb.hipHikeM = -0.05 * amount * style.scale;
            case REDUCED_ARM_SWING -> limb.armSwing *= Math.max(0, 1 - 1.15 * amount);
            case FLEXED_ARM -> limb.elbow += 75 * amount;
            case TREMOR -> limb.tremor = 9 * amount;
            default -> throw new IllegalArgumentException(sign + " is a sign of the whole body.");
        }
    }
}
