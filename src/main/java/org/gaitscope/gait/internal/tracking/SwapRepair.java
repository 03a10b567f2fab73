package org.gaitscope.gait.internal.tracking;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Undoes the moments in which a tracker exchanges left and right limbs. Of all labellings it takes the one along which
 * the limbs move most smoothly (Viterbi over pairs of frames), and it keeps the labels that most frames carry.
 */
final class SwapRepair {
    /** Costs are in leg lengths of unexplained movement. */
    private static final double SWITCH_COST = 0.12;

    private static final double SWAPPED_COST_PER_S = 0.25;
    private static final double CROSSED_COST_PER_S = 6;
    private static final double OUT_OF_TURN_COST_PER_S = 30;
    private static final double LONGEST_LINK_S = 0.3;

    private final Body body;
    private final List<Joint> limb;
    private final double[] leg;
    private final double rateHz;
    private final boolean anchored;
    private final int[] seen;

    /**
     * @param limb its left joints; a frame counts if the first or second is seen on both sides
     * @param wide the body's width is visible, so a limb is expected on its own hip's side
     */
    SwapRepair(Body body, List<Joint> limb, boolean wide, double[] leg, double rateHz) {
        this.anchored = wide;
        this.body = body;
        this.limb = limb;
        this.leg = leg;
        this.rateHz = rateHz;
        this.seen = IntStream.range(0, body.frames())
                .filter(frame -> isApart(limb.get(0), frame) || isApart(limb.get(1), frame))
                .toArray();
    }

    /** A tracker that loses a limb often draws it on top of the other, which says nothing about their names. */
    private boolean isApart(Joint left, int frame) {
        return apart(left, frame).length() > 0.1 * leg[frame];
    }

    static Body apply(Body body, List<Joint> limb, BitSet swapped) {
        return swapped.isEmpty()
                ? body
                : body.mapTracks(
                        body.frames(),
                        (joint, track) -> !limb.contains(joint.on(Side.LEFT))
                                ? track
                                : Track.of(
                                        body.frames(),
                                        frame -> body.at(swapped.get(frame) ? joint.mirrored() : joint, frame)));
    }

    BitSet swappedFrames() {
        return swappedFrames(new double[body.frames()]);
    }

    /** As {@link #swappedFrames()}, and following the {@link Rhythm} wherever that is sure. */
    BitSet swappedFrames(double[] rhythmFit) {
        BitSet swapped = new BitSet();
        // A state's low bit says whether this frame is swapped, its high bit whether the one before was.
        double[] cost = {0, SWITCH_COST, SWITCH_COST, 0};
        byte[] cameFrom = new byte[4 * seen.length];
        for (int i = 0; i < seen.length; i++) {
            double[] next = new double[4];
            double[] jolts = jolts(i);
            double swappedCost = (SWAPPED_COST_PER_S
                            + CROSSED_COST_PER_S * onOwnSide(seen[i])
                            + OUT_OF_TURN_COST_PER_S * rhythmFit[seen[i]])
                    / rateHz;
            for (int state = 0; state < 4; state++) {
                int before = state >> 1;
                int flips = (state ^ before) & 1;
                double viaSame = cost[before << 1 | before] + jolts[flips];
                double viaOther = cost[(1 - before) << 1 | before] + jolts[2 | flips];
                cameFrom[4 * i + state] = (byte) ((viaSame <= viaOther ? before : 1 - before) << 1 | before);
                next[state] = Math.min(viaSame, viaOther) + flips * SWITCH_COST + (state & 1) * swappedCost;
            }
            cost = next;
        }
        int state = 0;
        for (int other = 1; other < 4; other++) {
            state = cost[other] < cost[state] ? other : state;
        }
        for (int i = seen.length - 1; i >= 0; i--) {
            int from = i == 0 ? seen[i] : (seen[i - 1] + seen[i]) / 2 + 1;
            swapped.set(from, i + 1 == seen.length ? seen[i] + 1 : (seen[i] + seen[i + 1]) / 2 + 1, (state & 1) == 1);
            state = cameFrom[4 * i + state];
        }
        return swapped;
    }

    /** How far the limbs land from where they were heading; bit 0 if the labels flip now, bit 1 if they flipped a frame ago. */
    private double[] jolts(int i) {
        double[] jolts = new double[4];
        if (i == 0 || seen[i] - seen[i - 1] > LONGEST_LINK_S * rateHz) {
            return jolts;
        }
        int earlier = seen[Math.max(0, i - 2)];
        double momentum = i < 2 ? 0 : 0.7 * Math.min(2, (seen[i] - seen[i - 1]) / (double) (seen[i - 1] - earlier));
        int counted = 0;
        for (Joint joint : limb) {
            Vec3 now = apart(joint, seen[i]);
            Vec3 last = apart(joint, seen[i - 1]);
            Vec3 first = apart(joint, earlier);
            if (now.plus(last).plus(first).isPresent()) {
                counted++;
                for (int flips = 0; flips < 4; flips++) {
                    Vec3 expected = last.plus(last.plus(first, flips < 2 ? -1 : 1), momentum);
                    jolts[flips] += expected.plus(now, flips % 2 == 0 ? -1 : 1).length();
                }
            }
        }
        double scale = 2 * Math.max(1, counted) * leg[seen[i]];
        return Series.of(4, flips -> jolts[flips] / scale);
    }

    /** How far the limbs as labelled are apart in the direction of their hips; negative if crossed. */
    private double onOwnSide(int frame) {
        Vec3 across = apart(Joint.LEFT_HIP, frame)
                .plus(apart(Joint.LEFT_SHOULDER, frame)
                        .orElse(apart(Joint.LEFT_HIP, frame).times(2)));
        // A depth camera squeezes a body seen side-on flat, and then its width points nowhere.
        double apart = across.length() < 0.35 * leg[frame]
                ? 0
                : apart(limb.get(0), frame).dot(across.unit()) / leg[frame];
        return anchored && Double.isFinite(apart) ? Series.clamp(apart, -0.15, 0.15) : 0;
    }

    /** Swapping labels only turns this vector round, whatever the body or the camera does. */
    private Vec3 apart(Joint left, int frame) {
        return body.segment(left, left.mirrored(), frame);
    }
}
