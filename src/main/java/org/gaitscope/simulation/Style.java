package org.gaitscope.simulation;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/** The numbers that shape one person's gait curves: a healthy base that varies with the seed, bent by the condition. Angles are in degrees. */
final class Style {
    /** One side's leg and arm. */
    static final class Limb {
        double stepShare = 1;
        double swingShare = 0.39;
        double swingKnee;
        double loadingKnee;
        double stanceKnee;
        double strikePitch;
        double offPitch;
        /** From 0, a free ankle, to 1, a fused one. */
        double ankleStiffness;

        /** From 0 to 1: the thigh does not trail, so the pelvis turns with it, the heel rises and the knee gives early. */
        double hipStiffness;
        /** From 0 to 1: how much of the swinging foot's rise is lost. */
        double skimming;

        double kneeBack;
        double toesDown;
        double liftM;
        double circumductionM;
        double hipHikeM;
        double leanOver;
        double armSwing;
        double shoulder;
        double armOut;
        double elbow;
        double forearmIn;
        double tremor;
    }

    final Walker walker;
    final Random random;
    final double scale;
    final double thighM;
    final double shankM;
    final Limb left = new Limb();
    final Limb right = new Limb();
    double stepM;
    double stepS;
    double widthM;
    double lean;
    double sideLean;
    double twist;
    double rocking;
    double unevenness = 0.015;
    /** The share of their length that a run of steps loses. */
    double shrinking;
    /** The share by which a step's time swings about its mean. */
    double wavering;

    Style(Walker walker) {
        this.walker = walker;
        // Neighbouring seeds give java.util.Random nearly the same first draws.
        random = new Random(new SplittableRandom(walker.seed()).nextLong());
        scale = walker.heightM() / 1.72;
        thighM = walker.heightM() * about(0.245, 0.006);
        shankM = walker.heightM() * about(0.246, 0.006);
        stepM = scale * about(0.67, 0.04) * Math.pow(walker.pace(), 0.55);
        stepS = Math.sqrt(scale) * about(0.54, 0.03) / Math.pow(walker.pace(), 0.45);
        widthM = scale * about(0.11, 0.025);
        lean = about(0, 2);
        twist = about(5, 1.5);
        healthyLimbs();
        affect(walker.severity());
        walker.signs().forEach(sign -> Deviations.add(this, sign, walker.side(), walker.severity()));
    }

    private void healthyLimbs() {
        double[] shared = {
            about(63, 3),
            about(16, 3),
            about(6, 2.5),
            about(23, 3),
            about(62, 4),
            about(14, 2.5),
            about(22, 6),
            about(1, 0.6)
        };
        for (Limb limb : List.of(left, right)) {
            limb.swingKnee = about(shared[0], 1.5) * Math.pow(walker.pace(), 0.2);
            limb.loadingKnee = shared[1];
            limb.stanceKnee = Math.max(3, shared[2]);
            limb.strikePitch = shared[3] * Math.sqrt(walker.pace());
            limb.offPitch = shared[4] * Math.sqrt(walker.pace());
            limb.armSwing = Math.abs(about(shared[5], 1.5)) * walker.pace();
            limb.elbow = about(shared[6], 2.5);
            limb.leanOver = shared[7];
            limb.shoulder = -4;
            limb.armOut = 7;
        }
    }

    private void affect(double severity) {
        for (Side side : Side.values()) {
            boolean affected = walker.side() == null || walker.side() == side;
            affect(limb(side), affected, severity);
        }
        double slowing =
                switch (walker.condition()) {
                    case NORMAL -> 0;
                    case STIFF_KNEE, STIFF_ANKLE -> 0.15;
                    case LEG_PAIN, BACK_PAIN, HEMIPLEGIA -> 0.3;
                    case PARKINSONS -> 0.58;
                };
        stepM *= 1 - sign(slowing * severity);
        stepS *= walker.condition() == Walker.Condition.PARKINSONS
                ? 1 - sign(0.08 * severity)
                : 1 + sign(0.9 * slowing * severity);
        unevenness += 0.05 * slowing * severity;
        twist *= 1 - slowing * severity;
        switch (walker.condition()) {
            case PARKINSONS -> lean += sign(26 * severity);
            case BACK_PAIN -> {
                lean += sign(32 * severity);
                sideLean = walker.side() == null ? 0 : walker.side().sign() * sign(7 * severity);
            }
            case HEMIPLEGIA, LEG_PAIN -> {
                lean += sign(4 * severity);
                widthM += sign(0.05 * severity);
            }
            default -> {}
        }
    }

    private void affect(Limb limb, boolean affected, double severity) {
        double own = affected ? severity : 0;
        switch (walker.condition()) {
            case NORMAL -> {}
            case STIFF_KNEE -> stiffenKnee(limb, own);
            case STIFF_ANKLE -> {
                limb.ankleStiffness = own;
                limb.offPitch *= 1 - 0.25 * own;
                limb.stepShare -= 0.08 * own;
                // It is fixed with the toes down, so the leg is lifted to clear them.
                limb.strikePitch *= 1 - 1.1 * own;
                limb.toesDown = 22 * own;
                limb.liftM = 0.3 * own * scale;
            }
            case HEMIPLEGIA -> {
                stiffenKnee(limb, own);
                dropFoot(limb, own);
                limb.swingShare += spared(affected) * severity;
                limb.stepShare -= affected ? 0 : sign(0.25 * severity);
                limb.armSwing *= Math.max(0, 1 - 1.2 * own);
                limb.elbow += sign(85 * own);
                limb.forearmIn = 25 * own;
            }
            case PARKINSONS -> {
                limb.swingKnee -= sign(11 * severity);
                limb.stanceKnee += sign(11 * severity);
                limb.loadingKnee += 5 * severity;
                limb.strikePitch *= 1 - 0.65 * severity;
                limb.offPitch *= 1 - 0.5 * severity;
                limb.swingShare -= 0.06 * severity;
                limb.armSwing *= Math.max(0, 1 - (affected ? 1.2 : 1) * severity);
                limb.shoulder += 8 * severity;
                limb.elbow += sign(30 * severity);
                limb.tremor = sign(5 * own);
            }
            case LEG_PAIN -> {
                limb.swingKnee -= sign(16 * own + 4 * severity);
                limb.loadingKnee -= 5 * own;
                limb.stanceKnee += sign(5 * own);
                limb.swingShare += spared(affected) * severity;
                limb.stepShare -= affected ? 0 : sign(0.2 * severity);
                limb.offPitch *= 1 - 0.3 * own;
                limb.leanOver += sign(10 * own);
            }
            case BACK_PAIN -> {
                limb.swingKnee -= 6 * severity;
                limb.stanceKnee += 4 * severity;
                limb.armSwing *= 1 - (affected ? 1 : 0.4) * severity;
                // A hand supports the lower back.
                limb.shoulder -= 45 * own;
                limb.armOut += 18 * own;
                limb.elbow += 70 * own;
                limb.forearmIn = 45 * own;
            }
        }
    }

    /** Acted limps stand some 15 points of the stride less on the bad leg, mostly by hurrying the good one's swing. */
    private double spared(boolean affected) {
        if (walker.side() == null) {
            return -0.02;
        }
        return affected ? 0.08 : -0.15;
    }

    private void stiffenKnee(Limb limb, double amount) {
        limb.swingKnee -= 55 * amount;
        limb.loadingKnee -= 9 * amount;
        limb.offPitch *= 1 - 0.95 * amount;
        limb.circumductionM = sign(0.13 * amount) * scale;
        limb.hipHikeM = 0.06 * amount * scale;
    }

    private static void dropFoot(Limb limb, double amount) {
        limb.strikePitch *= 1 - 0.8 * amount;
        limb.offPitch *= 1 - 0.6 * amount;
        limb.stepShare -= 0.08 * amount;
    }

    /** No two patients show a sign equally strongly. */
    private double sign(double usual) {
        return usual * Series.clamp(about(1, 0.12), 0.85, 1.2);
    }

    double about(double mean, double sd) {
        return mean + sd * Series.clamp(random.nextGaussian(), -2, 2);
    }

    Limb limb(Side side) {
        return side == Side.LEFT ? left : right;
    }
}
