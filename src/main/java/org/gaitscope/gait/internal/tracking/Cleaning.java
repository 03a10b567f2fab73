package org.gaitscope.gait.internal.tracking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Cores;
import org.gaitscope.motion.internal.Frames;

/** Repairs swaps, rejects spikes, fills short gaps and smooths, in the recording's own coordinates. */
final class Cleaning {
    static final double LONGEST_FILL_S = 0.25;
    /** A point this far from its running median, over this long either side, is a spike. At a gap's edge the median lags, so more is allowed. */
    private static final double SPIKE_LEGS = 0.15;

    private static final double SPIKE_S = 0.11;
    private static final double SPIKE_AT_EDGE_LEGS = 2.5 * SPIKE_LEGS;

    /** Trackers' bones vary by up to a tenth of a leg; more than twice that is another object. */
    private static final double STRETCH_LEGS = 0.25;

    /** How much the gap between the ankles varies at about 80 degrees from the side. */
    private static final double CROSSING_LEGS = 0.22;

    private static final double SCRAP_S = 0.2;

    // Gait has little above 6 Hz, but a laboratory's rate and accuracy can keep the sharpness of a foot strike.
    private static final double CUTOFF_HZ = 6;
    private static final double LABORATORY_CUTOFF_HZ = 9;
    private static final double LABORATORY_RATE_HZ = 80;

    private static final List<Joint> LEG = List.of(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, Joint.LEFT_HEEL, Joint.LEFT_TOE);
    private static final List<Joint> ARM = List.of(Joint.LEFT_ELBOW, Joint.LEFT_WRIST);

    /** From the side the distance hardly changes, and the size is best averaged over more than a stride. */
    private static final double SIDE_SIZING_S = 1.5;

    private static final double FRONTAL_SIZING_S = 0.3;

    /** The leg's length in each frame: constant in space, changing with distance in a picture. */
    final double[] leg;

    /** The frames in which each joint survived as measured. */
    final Map<Joint, BitSet> measured = new ConcurrentHashMap<>();

    /** For knees and ankles, how far each measured point lies from the smooth path, in legs. */
    final Map<Joint, double[]> strays = new ConcurrentHashMap<>();

    final Body smooth;
    final BitSet swappedLegs = new BitSet();

    private final int frames;
    private final double rateHz;

    Cleaning(Body tracked, View view, double rateHz) {
        frames = tracked.frames();
        this.rateHz = rateHz;
        Body body = tracked;
        leg = view == View.SPACE
                ? ApparentSize.inSpace(body)
                : ApparentSize.inPicture(body, reach(view == View.SIDE ? SIDE_SIZING_S : FRONTAL_SIZING_S));

        boolean wide = view != View.SIDE;
        // From the side, hips and shoulders lie on each other: there is nothing to tell apart.
        body = wide ? unswapped(body, List.of(Joint.LEFT_HIP, Joint.LEFT_SHOULDER), false, new BitSet()) : body;
        Body upper = body;
        Supplier<BitSet> swappedArms =
                Cores.meanwhile(frames, () -> new SwapRepair(upper, ARM, wide, leg, rateHz).swappedFrames());
        boolean ownSides = view == View.SPACE || (wide && !feetCross(body));
        body = unswapped(body, LEG, ownSides, swappedLegs);
        body = unswapped(body, LEG.subList(1, LEG.size()), ownSides, swappedLegs);
        body = view == View.FRONTAL ? body : inRhythm(body, view);

        Body named = SwapRepair.apply(body, ARM, swappedArms.get());
        smooth = new Body(
                frames,
                Cores.each(named.joints(), frames)
                        .collect(Collectors.toMap(
                                joint -> joint,
                                joint -> smoothed(joint, withoutSpikes(withoutStretchedBone(named, joint, view))))));
    }

    /** One joint at a time, so that a long recording is never held in all its stages. */
    private Track smoothed(Joint joint, Track believed) {
        BitSet seen = new BitSet(frames);
        IntStream.range(0, frames).filter(believed::has).forEach(seen::set);
        measured.put(joint, seen);
        Track filled = seen.cardinality() == frames
                ? believed
                : withoutScraps(believed.filtered(values -> Series.bridged(values, reach(LONGEST_FILL_S))));
        Track path = filled.filtered(values ->
                Smoothing.lowPass(values, rateHz, rateHz > LABORATORY_RATE_HZ ? LABORATORY_CUTOFF_HZ : CUTOFF_HZ));
        if (joint.on(Side.LEFT) == Joint.LEFT_KNEE || joint.on(Side.LEFT) == Joint.LEFT_ANKLE) {
            strays.put(joint, Series.of(frames, frame -> believed.at(frame).distance(path.at(frame)) / leg[frame]));
        }
        return path;
    }

    private int reach(double seconds) {
        return Frames.count(seconds, rateHz);
    }

    /** At a slant each foot swings across the other in the picture, so it is not always on its own hip's side. */
    private boolean feetCross(Body body) {
        double[] apart = Series.sample(
                frames,
                frame -> Math.abs(body.segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                                .x())
                        / leg[frame]);
        return Series.percentile(apart, 90) - Series.percentile(apart, 10) > CROSSING_LEGS;
    }

    private Body inRhythm(Body body, View view) {
        double[] fit = Rhythm.fit(body, swappedLegs, view != View.SPACE, leg, rateHz);
        if (Arrays.stream(fit).noneMatch(value -> value < 0)) {
            return body;
        }
        BitSet outOfTurn = new SwapRepair(body, LEG, view == View.SPACE, leg, rateHz).swappedFrames(fit);
        swappedLegs.xor(outOfTurn);
        return SwapRepair.apply(body, LEG, outOfTurn);
    }

    private Body unswapped(Body body, List<Joint> limb, boolean wide, BitSet tally) {
        BitSet swapped = new SwapRepair(body, limb, wide, leg, rateHz).swappedFrames();
        tally.or(swapped);
        return SwapRepair.apply(body, limb, swapped);
    }

    /** A joint that is far too distant from the one above it was found on something else. */
    private Track withoutStretchedBone(Body body, Joint joint, View view) {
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
            return body.track(joint);
        }
        double[] lengths =
                Series.of(frames, frame -> body.segment(above, joint, frame).length() / leg[frame]);
        double usual = Series.median(lengths);
        return body.track(joint)
                .without(frame -> lengths[frame] > usual + STRETCH_LEGS
                        || (view != View.FRONTAL && lengths[frame] < usual - STRETCH_LEGS));
    }

    /** A running median follows any steady movement exactly, so only a there-and-back jump strays from it. */
    private Track withoutSpikes(Track track) {
        int reach = reach(SPIKE_S);
        return track.without(frame -> {
            double allowed = leg[frame]
                    * (track.has(frame - reach) && track.has(frame + reach) ? SPIKE_LEGS : SPIKE_AT_EDGE_LEGS);
            return mayBeSpike(track, frame, reach, allowed)
                    && track.at(frame).distance(median(track, frame, reach)) > allowed;
        });
    }

    /** Spares nearly every median: along each axis, it is no further from a point than the point lies outside the pairs around it. */
    private static boolean mayBeSpike(Track track, int frame, int reach, double allowed) {
        Vec3 point = track.at(frame);
        double x = 0;
        double y = 0;
        double z = 0;
        for (int away = 1; away <= reach; away++) {
            Vec3 before = track.at(frame - away);
            Vec3 after = track.at(frame + away);
            x += beyond(point.x(), before.x(), after.x());
            y += beyond(point.y(), before.y(), after.y());
            z += beyond(point.z(), before.z(), after.z());
        }
        return !(x * x + y * y + z * z < allowed * allowed / 2);
    }

    /** How far a value lies outside the two; NaN if one is missing. */
    private static double beyond(double value, double one, double other) {
        double toOne = value - one;
        double toOther = value - other;
        return toOne * toOther <= 0 ? 0 : (Math.abs(toOne) + Math.abs(toOther) - Math.abs(one - other)) / 2;
    }

    /** In the precision of a track. */
    private static Vec3 median(Track track, int frame, int reach) {
        return Track.of(1, only -> Series.median(2 * reach + 1, i -> track.at(frame - reach + i)))
                .at(0);
    }

    /** A few frames between long gaps are usually someone half out of view. */
    private Track withoutScraps(Track track) {
        BitSet scraps = new BitSet();
        Frames.where(frames, track::has).stream()
                .filter(run -> run.count() < Math.min(frames / 4, reach(SCRAP_S)))
                .forEach(run -> scraps.set(run.from(), run.to()));
        return track.without(scraps::get);
    }
}
