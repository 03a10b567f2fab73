package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.List;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.gait.internal.placing.Heading;
import org.gaitscope.gait.internal.tracking.Smoothing;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.internal.Frames;

/**
 * Foot strikes from the front or behind, where the feet move along the line of sight. Two things show, once a stride:
 * one leg rises above the other in the picture, and the trunk sways over the standing foot. The first fades with
 * distance and with short steps; the second does not. Each is moved in time so that it crosses zero at a strike, and
 * their sum times the steps. Neither shows the foot's leaving.
 */
final class FrontalSteps {
    /**
     * @param swayGain what the sway counts for against the legs
     * @param approachingLag from the feet changing places to the strike, in strides
     * @param swayLag from the trunk crossing the middle to the strike, in strides
     */
    record Settings(double swayGain, double approachingLag, double swayLag) {}

    /** To the marked strikes of ten people; {@code ./lab gait} repeats the fit. */
    static final Settings FITTED = new Settings(4, 0.13, -0.04);

    // From behind, the trailing foot rises as much by lifting as the leading one does by perspective, so the knees are
    // followed. They part about a third as far. The lag is that of laboratory walks.
    private static final double KNEE_GAIN = 3;
    private static final double RECEDING_LAG = -0.22;

    /** More sway than this, in legs, is a stagger or a bend in the path, and must not drown the feet. */
    private static final double MOST_SWAY_LEGS = 0.04;

    /** Someone who stands may rock too. Sway counts once they get this much nearer or further in two seconds, and fully at twice that. */
    private static final double LEAST_PROGRESS_SHARE = 0.03;

    /** The sway fades out as the feet part by this much on average, since they show a halt or an odd step more sharply. */
    private static final double CLEAR_FEET_LEGS = 0.12;

    /** The first guess, by which the walker's own stride is found. */
    private static final double USUAL_STRIDE_S = 1.1;

    /** Lets a limp's uneven steps through, and little of a tracker's noise. */
    private static final double STEP_BAND_HZ = 2.5;

    // The least rise or fall of a step: in legs, plus so many times the jitter, and against the steps around it.
    private static final double LEAST_LEGS = 0.05;
    private static final double LEAST_JITTERS = 2;
    private static final double AROUND_S = 1.5;

    /** Beyond the middle, as a share of how far short of it the step began. */
    private static final double LEAST_OVERSHOOT = 0.25;

    private final double rateHz;
    private final double least;
    private final boolean[] receding;
    private final double[] rightAbove;
    private final double[] trunkAcross;
    private final double[] swayWeight;

    FrontalSteps(Body body, Heading heading, double rateHz, double jitter) {
        this.rateHz = rateHz;
        least = LEAST_LEGS + LEAST_JITTERS * jitter;
        int frames = body.frames();
        double leg = body.legLength();
        double[] feet = Series.of(frames, frame -> rightFootAbove(body, frame) / leg);
        receding = new boolean[frames];
        rightAbove = new double[frames];
        for (int frame = 0; frame < frames; frame++) {
            receding[frame] = heading.forward.at(frame).y() > 0;
            rightAbove[frame] = receding[frame] && !Double.isNaN(feet[frame])
                    ? KNEE_GAIN * rightAbove(body, Joint.LEFT_KNEE, frame) / leg
                    : feet[frame];
        }
        double[] lean = Series.held(Series.of(
                frames, frame -> body.segment(Joint.PELVIS, Joint.NECK, frame).x()));
        trunkAcross = Series.of(
                frames,
                frame -> (body.at(Joint.PELVIS, frame).x() + (Double.isNaN(lean[frame]) ? 0 : lean[frame] / 2)) / leg);
        double[] distance = Series.held(body.track(Joint.PELVIS).axis(1));
        double[] parting = size(feet);
        swayWeight = Series.of(frames, frame -> {
            double change = Math.log(within(distance, frame + rateHz) / within(distance, frame - rateHz));
            double progress = Series.clamp((receding[frame] ? change : -change) / LEAST_PROGRESS_SHARE - 1, 0, 1);
            return progress * Math.max(0, 1 - parting[frame] / CLEAR_FEET_LEGS);
        });
    }

    static List<FootEvent> detect(Body body, Heading heading, double rateHz, double jitter) {
        return new FrontalSteps(body, heading, rateHz, jitter).strikes(FITTED);
    }

    List<FootEvent> strikes(Settings settings) {
        List<FootEvent> rough = crossings(wave(settings, USUAL_STRIDE_S));
        return rough.size() < 3
                ? rough
                : crossings(wave(
                        settings,
                        Series.median(Series.of(
                                rough.size() - 2,
                                i -> rough.get(i + 2).timeS() - rough.get(i).timeS()))));
    }

    /** Missing unless both ankles are seen. */
    private static double rightFootAbove(Body body, int frame) {
        double ankles = rightAbove(body, Joint.LEFT_ANKLE, frame);
        return Double.isNaN(ankles)
                ? Double.NaN
                : Series.mean(
                        ankles, rightAbove(body, Joint.LEFT_HEEL, frame), rightAbove(body, Joint.LEFT_TOE, frame));
    }

    private static double rightAbove(Body body, Joint left, int frame) {
        return body.segment(left, left.mirrored(), frame).z();
    }

    /** In legs; it rises through zero as the left foot lands, and falls as the right does. */
    private double[] wave(Settings settings, double strideS) {
        double stride = strideS * rateHz;
        double[] legs = Series.held(rightAbove);
        double[] sway = Series.held(sway((int) Math.round(stride / 2)));
        double[] sum = Series.of(legs.length, frame -> {
            double lag = receding[frame] ? RECEDING_LAG : settings.approachingLag;
            double leftwards = (receding[frame] ? -1 : 1) * within(sway, frame - settings.swayLag * stride);
            double swayed = swayWeight[frame] * Series.clamp(leftwards, -MOST_SWAY_LEGS, MOST_SWAY_LEGS);
            return Double.isNaN(rightAbove[frame])
                    ? Double.NaN
                    : within(legs, frame - lag * stride) + (Double.isNaN(swayed) ? 0 : settings.swayGain * swayed);
        });
        return Smoothing.lowPass(sum, rateHz, STEP_BAND_HZ);
    }

    /** The trunk's place less its path, which is the mean over a stride and goes straight on at either end. */
    private double[] sway(int step) {
        double[] sway = Series.of(trunkAcross.length, frame -> Double.NaN);
        double[] path = Series.movingMean(trunkAcross, step);
        for (Frames run : Frames.where(sway.length, frame -> !Double.isNaN(trunkAcross[frame]))) {
            int first = run.from() + step;
            int last = run.to() - 1 - step;
            int reach = Math.min(step, last - first);
            for (int frame = run.from(); reach > 0 && frame < run.to(); frame++) {
                int known = Math.max(first, Math.min(last, frame));
                int inwards = frame < first ? reach : -reach;
                double slope = known == frame ? 0 : (path[known + inwards] - path[known]) / inwards;
                sway[frame] = trunkAcross[frame] - path[known] - slope * (frame - known);
            }
        }
        return sway;
    }

    private static double within(double[] values, double frame) {
        return Series.at(values, Series.clamp(frame, 0, values.length - 1));
    }

    private double[] size(double[] wave) {
        return Series.movingMean(Series.of(wave.length, frame -> Math.abs(wave[frame])), (int) (AROUND_S * rateHz));
    }

    private List<FootEvent> crossings(double[] wave) {
        double[] size = size(wave);
        List<FootEvent> crossings = new ArrayList<>();
        for (Frames run : Frames.where(wave.length, frame -> !Double.isNaN(wave[frame]))) {
            List<Integer> corners = Zigzag.corners(wave, run.from(), run.to(), frame -> Math.max(least, size[frame]));
            for (int i = 0; i + 1 < corners.size(); i++) {
                double from = wave[corners.get(i)];
                double to = wave[corners.get(i + 1)];
                boolean cut = i == 0 || i + 2 == corners.size();
                double level = cut ? 0 : (from + to) / 2;
                // A step that only brings the feet together ends near the level, so its time is anyone's guess.
                boolean passes =
                        Math.abs(to - from) > least && Math.abs(to - level) > LEAST_OVERSHOOT * Math.abs(from - level);
                for (int frame = corners.get(i); passes && frame < corners.get(i + 1); frame++) {
                    if ((wave[frame] < level) != (wave[frame + 1] < level)) {
                        double timeS = (frame + (level - wave[frame]) / (wave[frame + 1] - wave[frame])) / rateHz;
                        crossings.add(
                                new FootEvent(FootEvent.Type.FOOT_STRIKE, to > from ? Side.LEFT : Side.RIGHT, timeS));
                        break;
                    }
                }
            }
        }
        return crossings;
    }
}
