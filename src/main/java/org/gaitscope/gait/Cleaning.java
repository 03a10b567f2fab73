package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Repairs swaps, rejects spikes, fills short gaps and smooths, in the recording's own coordinates. */
final class Cleaning {
    static final double LONGEST_FILL_S = 0.25;
    private static final double SPIKE_LEGS = 0.15;
    private static final List<Joint> LEG = List.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE);
    private static final List<List<Joint>> BONES = List.of(
            List.of(Joint.LEFT_HIP, Joint.LEFT_KNEE),
            List.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE),
            List.of(Joint.PELVIS, Joint.NECK));

    /** The leg's length in each frame: constant in space, changing with distance in a picture. */
    final double[] leg;

    /** What survived as measured. */
    final Body measured;

    final Body smooth;
    final BitSet swappedLegs = new BitSet();

    private final int frames;
    private final double rateHz;

    Cleaning(Recording even, View view) {
        frames = even.frames();
        rateHz = even.rateHz();
        Body body = even.body();
        double length = body.legLength();
        leg = view == View.SPACE ? Series.of(frames, frame -> length) : apparentLeg(body, view);
        boolean wide = view != View.SIDE;
        // From the side, hips and shoulders lie on each other: there is nothing to tell apart.
        body = wide ? unswapped(body, List.of(Joint.LEFT_HIP, Joint.LEFT_SHOULDER), false, new BitSet()) : body;
        body = unswapped(body, LEG, wide, swappedLegs);
        body = unswapped(body, LEG.subList(1, LEG.size()), wide, swappedLegs);
        if (view == View.SIDE) {
            BitSet outOfTurn = Alternation.outOfTurn(body, swappedLegs, leg, rateHz);
            body = SwapRepair.apply(body, LEG, outOfTurn);
            swappedLegs.xor(outOfTurn);
        }
        body = unswapped(body, List.of(Joint.LEFT_ELBOW, Joint.LEFT_WRIST), wide, new BitSet());
        measured = withoutStretchedBones(body, view).mapTracks(frames, (joint, track) -> withoutSpikes(track));
        Body filled = measured.mapTracks(
                frames,
                (joint, track) ->
                        withoutScraps(track.filtered(values -> Series.bridged(values, reach(LONGEST_FILL_S)))));
        smooth = filled.mapTracks(
                frames,
                (joint, track) -> track.filtered(values -> Smoothing.lowPass(values, rateHz, rateHz > 80 ? 9 : 6)));
    }

    private int reach(double seconds) {
        return (int) Math.max(1, Math.round(seconds * rateHz));
    }

    private double[] apparentLeg(Body body, View view) {
        List<List<Joint>> rulers = new ArrayList<>(BONES);
        rulers.add(List.of(Joint.RIGHT_HIP, Joint.RIGHT_KNEE));
        rulers.add(List.of(Joint.RIGHT_KNEE, Joint.RIGHT_ANKLE));
        List<double[]> ratios = rulers.stream()
                .map(bone -> {
                    double[] lengths = Series.of(
                            frames,
                            frame -> body.segment(bone.get(0), bone.get(1), frame)
                                    .length());
                    double usual = Series.median(lengths);
                    return Series.of(frames, frame -> lengths[frame] / usual);
                })
                .toList();
        double[] size = Series.of(frames, frame -> Series.median(Series.of(ratios.size(), i -> ratios.get(i)[frame])));
        int reach = reach(view == View.SIDE ? 1.5 : 0.3);
        double[] steady = Series.movingMean(Series.held(Series.movingMedian(size, reach)), reach);
        double length = body.legLength();
        return Series.of(frames, frame -> length * steady[frame]);
    }

    private Body unswapped(Body body, List<Joint> limb, boolean wide, BitSet tally) {
        BitSet swapped = new SwapRepair(body, limb, wide, leg, rateHz).swappedFrames();
        tally.or(swapped);
        return SwapRepair.apply(body, limb, swapped);
    }

    /** A joint that is far too distant from the one above it was found on something else. */
    private Body withoutStretchedBones(Body body, View view) {
        return body.mapTracks(frames, (joint, track) -> {
            Side side = joint.side();
            Joint above = side == null
                    ? joint
                    : switch (joint.on(Side.LEFT)) {
                        case LEFT_KNEE -> Joint.hip(side);
                        case LEFT_ANKLE -> Joint.knee(side);
                        case LEFT_HEEL, LEFT_TOE -> Joint.ankle(side);
                        default -> joint;
                    };
            if (above == joint) {
                return track;
            }
            double[] lengths =
                    Series.of(frames, frame -> body.segment(above, joint, frame).length() / leg[frame]);
            double usual = Series.median(lengths);
            return Track.of(
                    frames,
                    frame -> lengths[frame] > usual + 0.25 || (view != View.FRONTAL && lengths[frame] < usual - 0.25)
                            ? Vec3.MISSING
                            : track.at(frame));
        });
    }

    /** A running median follows any steady movement exactly, so only a there-and-back jump strays from it. */
    private Track withoutSpikes(Track track) {
        int reach = reach(0.11);
        Track median = track.filtered(values -> Series.movingMedian(values, reach));
        return Track.of(frames, frame -> {
            double allowed = SPIKE_LEGS * leg[frame] * (track.has(frame - reach) && track.has(frame + reach) ? 1 : 2.5);
            return track.at(frame).distance(median.at(frame)) > allowed ? Vec3.MISSING : track.at(frame);
        });
    }

    /** A few frames between long gaps are usually someone half out of view. */
    private Track withoutScraps(Track track) {
        BitSet scraps = new BitSet();
        Series.runs(frames, track::has).stream()
                .filter(run -> run[1] - run[0] < Math.min(frames / 4, reach(0.2)))
                .forEach(run -> scraps.set(run[0], run[1]));
        return scraps.isEmpty() ? track : Track.of(frames, frame -> scraps.get(frame) ? Vec3.MISSING : track.at(frame));
    }
}
