package org.gaitscope.gait.internal.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.internal.Frames;

/**
 * What tells a walk from other stepping about, in each frame and over the seconds around it: a sustained way forwards, a rhythm, and a
 * steady carriage. Each is NaN where it cannot be seen.
 */
public final class Cues {
    /** The cues, in the order of a {@link WalkingModel}'s weights. */
    public enum Cue {
        /** How wholly the feet's movement takes them the way that the body faces: about 0 for half of it, and 4 for all. */
        STRAIGHTNESS,
        /** The logarithm of the way that the feet gain, in legs, in the surrounding seconds. */
        WAY,
        /** The same over a longer time, which a slow or halting walker needs. */
        LONG_WAY,

        /** From 0 to 1, how like each step is to the next of its side; 0 unless the feet take turns. */
        EVENNESS,
        /** The logarithm of the even steps in the longer time. */
        STEPS,
        /** How much the pelvis's height varies, in legs. */
        BOBBING,
        /** How much the trunk's tilt varies, in radians. */
        BENDING
    }

    private static final double AROUND_S = 2;
    static final double LONG_S = 5;

    /** Evens out one foot's swing and the other's rest. */
    private static final double STEP_S = 0.5;

    /** The share of the feet's movement that even a straight walk spends sideways. */
    private static final double SIDEWAYS = 0.02;

    private final Placed placed;
    private final BitSet feetSeen = new BitSet();
    private final Map<Cue, double[]> values = new EnumMap<>(Cue.class);

    Cues(Placed placed, Postures postures, Bouts bouts) {
        this.placed = placed;
        IntStream.range(0, placed.frames()).filter(placed::isSeenToTheFeet).forEach(feetSeen::set);
        List<Track> feet = placed.legsSeen().stream()
                .map(side -> velocity(Joint.ankle(side)))
                .toList();
        Track both = Track.of(
                placed.frames(),
                frame ->
                        feet.get(0).at(frame).midpoint(feet.get(feet.size() - 1).at(frame)));
        values.put(Cue.STRAIGHTNESS, straightness(both));
        values.put(Cue.WAY, way(both, AROUND_S));
        values.put(Cue.LONG_WAY, way(both, LONG_S));
        readRhythm(bouts);
        values.put(Cue.BOBBING, variation(postures::pelvisLegs));
        values.put(Cue.BENDING, variation(frame -> Math.toRadians(postures.tiltDeg(frame))));
    }

    public double[] at(int frame) {
        return values.values().stream().mapToDouble(cue -> cue[frame]).toArray();
    }

    /** Over the floor, in legs a second. */
    private Track velocity(Joint joint) {
        Track path = placed.body().track(joint);
        return path.filtered(axis -> Series.movingMean(
                        Series.derivative(axis, placed.rateHz()), Frames.count(STEP_S, placed.rateHz())))
                .map(velocity -> velocity.horizontal().times(1 / placed.leg()));
    }

    private double ahead(Track velocity, int frame) {
        return velocity.at(frame).dot(placed.heading().forward.at(frame));
    }

    private double[] straightness(Track velocity) {
        double[] forwards = around(frame -> ahead(velocity, frame), AROUND_S);
        double[] anyWay = around(frame -> velocity.at(frame).length(), AROUND_S);
        return Series.of(forwards.length, frame -> -Math.log(1 + SIDEWAYS - forwards[frame] / anyWay[frame]));
    }

    /** A recording that ends early is taken to go on as it was. */
    private double[] way(Track velocity, double reachS) {
        double[] pace = around(frame -> ahead(velocity, frame), reachS);
        return Series.of(pace.length, frame -> Math.log1p(Math.max(0, 2 * reachS * pace[frame])));
    }

    private void readRhythm(Bouts bouts) {
        double[] evenness = Series.of(placed.frames(), frame -> Double.NaN);
        double[] steps = new double[placed.frames()];
        for (List<FootEvent> bout : bouts.all) {
            List<FootEvent> strikes = bout.stream()
                    .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                    .toList();
            IntToDoubleFunction stepS =
                    i -> strikes.get(i).timeS() - strikes.get(i - 1).timeS();
            for (int i = 1; i < strikes.size(); i++) {
                Frames step = placed.frames(
                        new Interval(strikes.get(i - 1).timeS(), strikes.get(i).timeS()));
                boolean byTurns = placed.legsSeen().size() == 1
                        || strikes.get(i).side() != strikes.get(i - 1).side();

                steps[step.from()] = byTurns ? 1 : 0;
                // A limp's two steps differ, so each is held to the nearest of its own side.
                int alike = i > 2 ? i - 2 : i + 2;
                if (alike < strikes.size()) {
                    double ratio = stepS.applyAsDouble(i) / stepS.applyAsDouble(alike);
                    Arrays.fill(evenness, step.from(), step.to(), byTurns ? Math.min(ratio, 1 / ratio) : 0);
                    steps[step.from()] = evenness[step.from()];
                }
            }
        }

        values.put(Cue.EVENNESS, around(frame -> evenness[frame], AROUND_S));
        double[] perFrame = around(frame -> steps[frame], LONG_S);
        values.put(
                Cue.STEPS,
                Series.of(perFrame.length, frame -> Math.log1p(2 * LONG_S * placed.rateHz() * perFrame[frame])));
    }

    /** From one stride to the next, so that a lurch in every stride counts for nothing; by medians, which pass over a tracker's slips. */
    private double[] variation(IntToDoubleFunction signal) {
        int reach = Frames.count(AROUND_S, placed.rateHz());
        double[] slow = around(signal, 2 * STEP_S);
        double[] usual = Series.movingMedian(slow, reach);
        return Series.movingMedian(Series.of(usual.length, frame -> Math.abs(slow[frame] - usual[frame])), reach);
    }

    /** The mean over the frames nearby in which the feet are seen. */
    private double[] around(IntToDoubleFunction signal, double reachS) {
        return Series.movingMean(
                Series.of(placed.frames(), frame -> feetSeen.get(frame) ? signal.applyAsDouble(frame) : Double.NaN),
                Frames.count(reachS, placed.rateHz()));
    }
}
