package org.gaitscope.gait.internal.placing;

import java.util.BitSet;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/** When a filmed walker is on the move, and when each foot stands flat or swings, from the feet's speeds in the picture. */
final class Footing {
    /** A foot stands flat while it moves this much slower than the other swings. */
    private static final double PLANTED_SHARE = 0.15;

    /** Of the swings; a floor that moves leaves no foot so still. */
    private static final double LEAST_PLANTED_SHARE = 0.4;

    private static final double UPRIGHT_DEG = 45;

    /** About a step, on either side. */
    private static final double AROUND_S = 0.6;

    /** A swing's top speed over the faster foot's mean one. */
    private static final double PEAK_RATIO = 1.5;

    private final BitSet walking = new BitSet();
    private final BitSet swinging = new BitSet();
    private final BitSet[] planted = {new BitSet(), new BitSet()};
    private final double[][] speeds;
    private final double[] around;

    Footing(Body pixels, double[] legPx, double rateHz) {
        speeds = Stream.of(Side.values())
                .map(side -> pixels.track(Joint.ankle(side)).filtered(values -> Series.derivative(values, rateHz)))
                .map(velocity ->
                        Series.of(legPx.length, frame -> velocity.at(frame).length() / legPx[frame]))
                .toArray(double[][]::new);
        double[] faster = Series.of(legPx.length, frame -> Math.max(speeds[0][frame], speeds[1][frame]));
        around = Series.movingMean(faster, Frames.count(AROUND_S, rateHz));
        double brisk = Series.percentile(around, 75);
        for (int frame = 0; frame < faster.length; frame++) {
            boolean upright = pixels.segment(Joint.NECK, Joint.PELVIS, frame).degreesTo(Vec3.Y) < UPRIGHT_DEG;
            walking.set(frame, upright && around[frame] > brisk / 3 && !Double.isNaN(faster[frame]));
            swinging.set(frame, walking.get(frame) && faster[frame] > around[frame]);
            for (int side = 0; side < speeds.length; side++) {
                planted[side].set(frame, swinging.get(frame) && speeds[side][frame] < PLANTED_SHARE * faster[frame]);
            }
        }
    }

    /** Upright and on the move. */
    boolean isWalking(int frame) {
        return walking.get(frame);
    }

    boolean isPlanted(Side side, int frame) {
        return planted[side.ordinal()].get(frame);
    }

    /** From 0 while the foot on the joint's side stands to 1 at its fastest. */
    double swing(Joint joint, int frame) {
        Side side = joint.side();
        return side == null || !walking.get(frame)
                ? 0
                : Math.min(1, speeds[side.ordinal()][frame] / (PEAK_RATIO * around[frame]));
    }

    boolean isFloorStill(Frames frames) {
        long standing = frames.stream()
                .filter(frame -> planted[0].get(frame) || planted[1].get(frame))
                .count();
        return standing
                > LEAST_PLANTED_SHARE * frames.stream().filter(swinging::get).count();
    }
}
