package org.gaitscope.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;

/** Plans when and where each heel lands. The walk goes along x and begins before time 0, so it is in full swing. */
final class Footsteps {
    /** A foot leaves at {@code offS} and lands at {@code strikeS} with its heel at {@code place}. */
    record Step(double offS, double strikeS, Vec3 place, double effort) {}

    static final double MARGIN_S = 3;

    private static final double RUN_STEPS = 18;
    private static final double SHRINKING_SHARE = 0.7;

    /** Far from a whole number of strides, so that no two strides in a row are alike. */
    private static final double WAVER_STEPS = 5.3;

    final Interval incident;

    private final Style style;
    private final Map<Side, List<Step>> steps = Map.of(Side.LEFT, new ArrayList<>(), Side.RIGHT, new ArrayList<>());
    private Side next = Side.LEFT;
    private double timeS;
    private double along;
    private double lane;

    Footsteps(Style style, double seconds) {
        this.style = style;
        timeS = -MARGIN_S - 5 * style.stepS + 0.3;
        along = timeS / style.stepS * style.stepM;
        walkUntil(seconds / 2 - 1);
        double startS = timeS;
        Walker.Incident kind = style.walker.incident();
        if (kind != null) {
            act(kind);
        }
        incident = new Interval(startS, timeS);
        walkUntil(seconds + MARGIN_S + 4 * style.stepS);
    }

    List<Step> of(Side side) {
        return requireNonNull(steps.get(side));
    }

    private void walkUntil(double endS) {
        while (timeS < endS) {
            double place = timeS / style.stepS;
            // Steps shorten over a run and then recover, so that a walk of any length shows it.
            double run = place / RUN_STEPS - Math.floor(place / RUN_STEPS);
            double shrunk = Math.min(run / SHRINKING_SHARE, (1 - run) / (1 - SHRINKING_SHARE));
            step(
                    style.stepM * (1 - style.shrinking * shrunk),
                    1 + style.wavering * Math.sin(2 * Math.PI * place / WAVER_STEPS));
        }
    }

    private void act(Walker.Incident kind) {
        double towards = next.sign();
        switch (kind) {
            case STOP -> {
                step(0.7 * style.stepM, 1.05);
                step(0, 1);
                timeS += style.about(1.5, 0.2);
                step(0.75 * style.stepM, 1.1);
            }
            case BACK -> {
                step(0.6 * style.stepM, 1.05);
                step(0, 1);
                step(-0.42 * style.scale, 1.2);
                step(0, 1);
                step(0.75 * style.stepM, 1.2);
            }
            case SIDE -> {
                lane += towards * 0.4 * style.scale;
                step(0.6 * style.stepM, 0.95);
                step(0.7 * style.stepM, 0.95);
            }
            case WIDE -> {
                step(Math.min(1.75 * style.stepM, 1.08 * style.scale), 1.05);
                step(style.stepM, 1);
            }
            case STUMBLE -> {
                step(0.45 * style.stepM, 0.7);
                step(1.3 * style.stepM, 0.65);
                step(1.1 * style.stepM, 0.7);
            }
        }
    }

    private void step(double lengthM, double timeShare) {
        Style.Limb limb = style.limb(next);
        double swingS = 2 * style.stepS * limb.swingShare * timeShare * style.about(1, style.unevenness);
        timeS += swingS + style.stepS * (1 - style.left.swingShare - style.right.swingShare) * timeShare;
        along += lengthM * limb.stepShare * style.about(1, style.unevenness);
        // A short step rolls the foot and bends the knee less.
        double effort = Series.clamp(Math.abs(lengthM) / style.stepM, 0.45, 1);
        of(next).add(new Step(
                timeS - swingS,
                timeS,
                new Vec3(along, lane + next.sign() * style.widthM / 2 + style.about(0, 0.005), 0),
                lengthM < 0 ? 0.1 : effort));
        next = next.other();
    }
}
