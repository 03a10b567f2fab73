package org.gaitscope.gait.internal.placing;

import org.gaitscope.gait.View;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** The way the walker faces in each frame, which a stagger or a step back does not change but a turn does. */
public final class Heading {
    private static final double MOVING_M_S = 0.25;

    public final Track forward;
    /** The joints named left are on the walker's right. */
    public final boolean mirrored;

    public Heading(Body body, View view, double rateHz) {
        int frames = body.frames();
        int reach = (int) (0.5 * rateHz);
        Track velocity = body.track(Joint.PELVIS)
                .filtered(values -> Series.movingMean(Series.derivative(values, rateHz), reach));
        Track facing = Track.of(
                        frames,
                        frame -> view == View.SIDE
                                ? Vec3.X.times(forwardSigns(body, frame, Vec3.X, velocity))
                                : across(body, frame).cross(Vec3.UP))
                .filtered(values -> steadied(values, view == View.SIDE ? 3 * reach : reach));
        if (facing.isEmpty()) {
            facing = velocity.map(Vec3::horizontal).filtered(Series::held);
        }
        Track unit = facing;
        Track faced = Track.of(
                frames,
                frame -> (view == View.FRONTAL ? Vec3.Y.times(unit.at(frame).y()) : unit.at(frame))
                        .unit()
                        .orElse(view == View.FRONTAL ? Vec3.Y : Vec3.X));
        mirrored = view == View.SPACE
                && Series.mean(Series.sample(frames, frame -> forwardSigns(body, frame, faced.at(frame), velocity)))
                        < -0.3;
        // People walk a little crabwise, and depth cameras add a twist of their own.
        double twist = view != View.SPACE
                ? Double.NaN
                : Series.median(Series.sample(frames, frame -> {
                    Vec3 travel = velocity.at(frame).horizontal();
                    Vec3 ahead = faced.at(frame).times(mirrored ? -1 : 1);
                    return travel.length() > MOVING_M_S && travel.degreesTo(ahead) < 60
                            ? Math.atan2(ahead.cross(travel).z(), ahead.dot(travel))
                            : Double.NaN;
                }));
        forward = faced.map(
                direction -> direction.rotated(Vec3.UP, (mirrored ? Math.PI : 0) + (Double.isNaN(twist) ? 0 : twist)));
    }

    /** Where nobody is seen, the mean would rest on the few frames at the gap's edge, and turn on their errors. */
    private static double[] steadied(double[] values, int reach) {
        double[] means = Series.movingMean(values, reach);
        return Series.held(Series.of(values.length, frame -> Double.isNaN(values[frame]) ? Double.NaN : means[frame]));
    }

    /** Towards the side named left. */
    public Vec3 left(int frame) {
        return Vec3.UP.cross(forward.at(frame)).times(mirrored ? -1 : 1);
    }

    private static Vec3 across(Body body, int frame) {
        Vec3 hips = body.segment(Joint.RIGHT_HIP, Joint.LEFT_HIP, frame).horizontal();
        return hips.plus(
                body.segment(Joint.RIGHT_SHOULDER, Joint.LEFT_SHOULDER, frame)
                        .horizontal()
                        .orElse(Vec3.ZERO),
                0.5);
    }

    /** Toes point forwards, knees bend forwards, and people mostly go forwards: each votes from -1 to 1. */
    private static double forwardSigns(Body body, int frame, Vec3 direction, Track velocity) {
        double[] votes = new double[5];
        for (Side side : Side.values()) {
            Vec3 middle = body.at(Joint.hip(side), frame).midpoint(body.at(Joint.ankle(side), frame));
            votes[2 * side.ordinal()] = Series.clamp(
                    body.segment(Joint.ankle(side), Joint.toe(side), frame).dot(direction) / 0.1, -1, 1);
            votes[2 * side.ordinal() + 1] =
                    Series.clamp(body.at(Joint.knee(side), frame).minus(middle).dot(direction) / 0.06, -1, 1);
        }
        votes[4] = 2 * Series.clamp(velocity.at(frame).dot(direction) / 0.5, -1, 1);
        // Someone half out of view gives too little to go on.
        return Double.isNaN(votes[1] + votes[3]) ? Double.NaN : Series.mean(votes);
    }

    /** How fast a joint goes the way that the walker faces. */
    public double[] speed(Body body, Joint joint, double rateHz) {
        Track velocity = body.track(joint).filtered(values -> Series.derivative(values, rateHz));
        return Series.of(body.frames(), frame -> velocity.at(frame).dot(forward.at(frame)));
    }
}
