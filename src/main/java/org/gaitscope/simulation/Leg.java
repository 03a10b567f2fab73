package org.gaitscope.simulation;

import java.util.Arrays;
import java.util.List;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/** One foot's roll and swing along its footsteps. On the floor it pivots about the heel and then the toe, so it never slides. */
final class Leg {
    /** A moment between two landings: {@code swing} runs from 0 to 1 and is negative in stance, where {@code stance} does. */
    record Phase(Footsteps.Step landed, Footsteps.Step next, double stance, double swing) {
        boolean inSwing() {
            return swing > 0;
        }
    }

    /** A share of the swing. */
    private static final double PEAK_KNEE_AT = 0.28;

    final Side side;
    final Style.Limb limb;

    private final List<Footsteps.Step> steps;
    private final double[] strikes;
    private final double footM;
    private final Vec3 ankleFromHeel;

    Leg(Side side, Style style, Footsteps footsteps) {
        this.side = side;
        limb = style.limb(side);
        steps = footsteps.of(side);
        strikes = steps.stream().mapToDouble(Footsteps.Step::strikeS).toArray();
        footM = 0.19 * style.scale;
        ankleFromHeel = new Vec3(0.055, 0, 0.075).times(style.scale);
    }

    Phase phase(double timeS) {
        int found = Arrays.binarySearch(strikes, timeS);
        int index = (int) Series.clamp(found >= 0 ? found : -found - 2, 0, strikes.length - 2);
        Footsteps.Step landed = steps.get(index);
        Footsteps.Step next = steps.get(index + 1);
        // However long the walker stands, landing and pushing off take their usual time.
        double rollS = Math.min(next.offS() - landed.strikeS(), 2.6 * (next.strikeS() - next.offS()));
        double stance = Math.max(Math.min(0.45, (timeS - landed.strikeS()) / rollS), 1 - (next.offS() - timeS) / rollS);
        return new Phase(
                landed, next, Series.clamp(stance, 0, 1), (timeS - next.offS()) / (next.strikeS() - next.offS()));
    }

    /** Degrees, toes up. */
    double pitch(Phase phase) {
        double pushOff = -limb.offPitch * phase.next.effort();
        if (!phase.inSwing()) {
            // A stiff ankle cannot let the shank roll over a flat foot, so the foot rocks with it.
            double stiff = Math.max(limb.ankleStiffness, limb.hipStiffness);
            double heelOff = 0.5 - 0.1 * stiff;
            return limb.strikePitch
                            * phase.landed.effort()
                            * Math.pow(Math.max(0, 1 - phase.stance / (0.2 + 0.15 * stiff)), 2 - 0.6 * stiff)
                    + pushOff * Math.pow(Math.max(0, (phase.stance - heelOff) / (1 - heelOff)), 3 - 1.4 * stiff);
        }
        return pushOff
                + (limb.strikePitch * phase.next.effort() - pushOff) * ease(phase.swing)
                - 0.1 * limb.offPitch * phase.next.effort() * bump(phase.swing / 0.3);
    }

    /** In swing only x and y are final; the knee's curve sets the height. */
    Vec3 ankle(Phase phase) {
        if (!phase.inSwing()) {
            return planted(phase.landed.place(), pitch(phase));
        }
        Vec3 from = planted(phase.landed.place(), -limb.offPitch * phase.next.effort());
        Vec3 to = planted(phase.next.place(), limb.strikePitch * phase.next.effort());
        double s = phase.swing;
        // The ankle leaves at the speed of the push-off and lands nearly still.
        double share = ease(s) + 0.45 * s * (1 - s) * (1 - s) + 0.25 * s * s * (s - 1);
        return from.towards(to, share).plus(Vec3.Y, side.sign() * limb.circumductionM * bump(s));
    }

    private Vec3 planted(Vec3 place, double pitch) {
        Vec3 pivot = Vec3.X.times(pitch < 0 ? footM : 0);
        return place.plus(pivot).plus(tipped(ankleFromHeel.minus(pivot), pitch));
    }

    Vec3 heel(Vec3 ankle, double pitch) {
        return ankle.minus(tipped(ankleFromHeel, pitch));
    }

    Vec3 toe(Vec3 ankle, double pitch) {
        return ankle.plus(tipped(Vec3.X.times(footM).minus(ankleFromHeel), pitch));
    }

    private static Vec3 tipped(Vec3 offset, double pitch) {
        return offset.rotated(Vec3.Y, -Math.toRadians(pitch));
    }

    /** The knee gives under load, then straightens. */
    double stanceKnee(double stance) {
        return limb.stanceKnee
                + (limb.loadingKnee - limb.stanceKnee) * bump(Math.pow(stance / 0.7, 0.7))
                + 40 * limb.hipStiffness * ease((stance - 0.45) / 0.45);
    }

    /** From its angle at foot off, through the peak early in the swing, to its angle at the strike. */
    double swingKnee(Phase phase, double atOff, double atStrike) {
        double peak = Math.max(atOff, limb.swingKnee * Math.sqrt(phase.next.effort()));
        return phase.swing < PEAK_KNEE_AT
                ? atOff + (peak - atOff) * Math.sin(Math.PI / 2 * phase.swing / PEAK_KNEE_AT)
                : peak + (atStrike - peak) * ease((phase.swing - PEAK_KNEE_AT) / (0.95 - PEAK_KNEE_AT));
    }

    static double ease(double share) {
        double s = Series.clamp(share, 0, 1);
        return s * s * (3 - 2 * s);
    }

    /** Rises from 0 to 1 and back as the share goes from 0 to 1. */
    static double bump(double share) {
        return share <= 0 || share >= 1 ? 0 : Math.pow(Math.sin(Math.PI * share), 2);
    }
}
