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
    double unevenness = 0.015;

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
        lean = about(2, 2.5);
        twist = about(5, 1.5);
        healthyLimbs();
        affect(walker.severity());
    }

    private void healthyLimbs() {
        double[] shared = {
            about(60, 4),
            about(16, 3),
            about(6, 2.5),
            about(19, 3),
            about(55, 5),
            about(13, 4),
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
                    case LEG_PAIN, BACK_PAIN -> 0.3;
                    case HEMIPLEGIA -> 0.42;
                    case PARKINSONS -> 0.58;
                };
        stepM *= 1 - sign(slowing * severity);
        stepS *= walker.condition() == Walker.Condition.PARKINSONS
                ? 1 - sign(0.08 * severity)
                : 1 + sign(0.9 * slowing * severity);
        unevenness += 0.05 * slowing * severity;
        twist *= 1 - slowing * severity;
        switch (walker.condition()) {
            case PARKINSONS -> lean += sign(17 * severity);
            case BACK_PAIN -> {
                lean += sign(22 * severity);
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
            }
            case HEMIPLEGIA -> {
                stiffenKnee(limb, 0.8 * own);
                dropFoot(limb, own);
                limb.swingShare += affected ? 0.02 * severity : -0.11 * severity;
                limb.stepShare -= affected ? 0 : sign(0.25 * severity);
                limb.armSwing *= 1 - 0.9 * own;
                limb.elbow += sign(75 * own);
                limb.forearmIn = 50 * own;
            }
            case PARKINSONS -> {
                limb.swingKnee -= sign(16 * severity);
                limb.stanceKnee += sign(11 * severity);
                limb.loadingKnee += 5 * severity;
                limb.strikePitch *= 1 - 0.8 * severity;
                limb.offPitch *= 1 - 0.5 * severity;
                limb.swingShare -= 0.06 * severity;
                limb.armSwing *= 1 - (affected ? 0.95 : 0.75) * severity;
                limb.shoulder += 8 * severity;
                limb.elbow += sign(30 * severity);
                limb.tremor = random.nextDouble() < 0.6 ? sign(4 * own) : 0;
            }
            case LEG_PAIN -> {
                limb.swingKnee -= sign(16 * own + 4 * severity);
                limb.loadingKnee -= 5 * own;
                limb.stanceKnee += sign(5 * own);
                limb.swingShare -= affected ? 0.02 * severity : sign(0.11 * severity);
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

    private void stiffenKnee(Limb limb, double amount) {
        limb.swingKnee -= 46 * amount;
        limb.loadingKnee -= 9 * amount;
        limb.offPitch *= 1 - 0.6 * amount;
        limb.circumductionM = sign(0.13 * amount) * scale;
        limb.hipHikeM = 0.05 * amount * scale;
    }

    private static void dropFoot(Limb limb, double amount) {
        limb.strikePitch *= 1 - 0.8 * amount;
        limb.offPitch *= 1 - 0.6 * amount;
        limb.stepShare -= 0.08 * amount;
    }

    /** No two patients show a sign equally strongly. */
    private double sign(double usual) {
        return usual * Series.clamp(about(1, 0.2), 0.6, 1.3);
    }

    double about(double mean, double sd) {
        return mean + sd * Series.clamp(random.nextGaussian(), -2, 2);
    }

    Limb limb(Side side) {
        return side == Side.LEFT ? left : right;
    }
}
