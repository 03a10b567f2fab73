package org.gaitscope.gait.internal.placing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.internal.Frames;

/**
 * Cuts a filmed walk into passes, each roughly straight, from where the pelvis is in the picture and how large the
 * body looks. It assumes a camera that is still, or whose movement has been taken out.
 */
final class Passes {
    /** Going back this far, in legs, is a turn and not a wobble. */
    private static final double TURN_LEGS = 1;

    /** A shorter way says too little about its direction. */
    private static final double LEAST_WAY_LEGS = 1.1;

    private static final double LONGEST_GAP_S = 1.2;
    private static final double STEADYING_S = 0.5;

    /**
     * One straight pass, as a level camera with the likely focal length would place it: x across, y away, in legs.
     *
     * @param turnsBefore it begins with a turn, and not with the walker coming into view
     */
    record Pass(Frames frames, Vec3 start, Vec3 end, boolean turnsBefore, boolean turnsAfter) {
        /** 0 is square to the line of sight at its middle, and 90 along it. */
        double yawDeg() {
            return Math.abs(90 - end.minus(start).degreesTo(start.midpoint(end)));
        }
    }

    private Passes() {}

    static List<Pass> in(Body pixels, double[] legPx, Optics optics, double rateHz) {
        Track pelvis = pixels.track(Joint.PELVIS)
                .filtered(values -> Series.bridged(values, Frames.count(LONGEST_GAP_S, rateHz)));
        Track place = Track.of(
                pixels.frames(),
                frame -> new Vec3(
                        (pelvis.at(frame).x() - optics.middleXPx()) / legPx[frame],
                        optics.focalPx() / legPx[frame],
                        0));
        Track steady = place.filtered(
                values -> Series.movingMean(values, Math.min(pixels.frames() / 10, Frames.count(STEADYING_S, rateHz))));
        List<Pass> passes = new ArrayList<>();
        for (Frames run : Frames.where(pixels.frames(), pelvis::has)) {
            // Size is a far noisier guide than place, so it decides only where it changes much more.
            int axis = Series.range(run.values(frame -> steady.at(frame).y()))
                            > 3
                                    * Series.range(
                                            run.values(frame -> steady.at(frame).x()))
                    ? 1
                    : 0;
            double[] along = steady.axis(axis);
            List<Integer> corners = Zigzag.corners(along, run.from(), run.to(), frame -> TURN_LEGS);
            List<Frames> ways = IntStream.range(1, corners.size())
                    .filter(i -> Math.abs(along[corners.get(i)] - along[corners.get(i - 1)]) >= TURN_LEGS)
                    .mapToObj(i -> new Frames(corners.get(i - 1), corners.get(i)))
                    .toList();
            for (int i = 0; i < ways.size(); i++) {
                boolean first = i == 0;
                boolean last = i + 1 == ways.size();
                Frames frames = new Frames(
                        first ? run.from() : ways.get(i).from(),
                        last ? run.to() : ways.get(i).to());
                Pass pass = line(frames, place, along, !first, !last);
                if (pass.start.distance(pass.end) > LEAST_WAY_LEGS) {
                    passes.add(pass);
                }
            }
        }
        return passes;
    }

    /** The straight line through the places, by regression on the better known coordinate. */
    private static Pass line(Frames frames, Track place, double[] along, boolean turnsBefore, boolean turnsAfter) {
        SimpleRegression x = new SimpleRegression();
        SimpleRegression y = new SimpleRegression();
        frames.stream().filter(place::has).forEach(frame -> {
            x.addData(along[frame], place.at(frame).x());
            y.addData(along[frame], place.at(frame).y());
        });
        IntFunction<Vec3> at = frame -> new Vec3(x.predict(along[frame]), y.predict(along[frame]), 0);
        return new Pass(frames, at.apply(frames.from()), at.apply(frames.to() - 1), turnsBefore, turnsAfter);
    }
}
