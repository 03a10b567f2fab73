package org.gaitscope.gait.internal.timeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gaitscope.gait.internal.Zigzag;
import org.gaitscope.gait.internal.placing.Heading;
import org.gaitscope.gait.internal.tracking.Legs;
import org.gaitscope.gait.internal.tracking.Smoothing;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.internal.Frames;

/**
 * Finds foot strikes and offs. As in Zeni et al. (2008), each swing shows as one foot passing the other, or the pelvis
 * where only one is seen. Unlike there, the contact is then placed where the foot's own speed crosses a share of that
 * swing's peak, so no threshold depends on the walker's size or pace.
 *
 * <p>It assumes that the floor is still and that the feet move along the heading. It also finds the steps of someone
 * who is not walking; {@link StrideJudge} tells those apart. The shares were fitted to laboratories' own events.
 */
final class EventDetector {
    // Shares of peak speed. An ankle is already moving when the toe leaves, and still moving when the heel lands.
    private static final double HEEL_LANDS = 0.2;
    private static final double ANKLE_LANDS = 0.25;
    private static final double TOE_LEAVES = 0.22;
    private static final double ANKLE_LEAVES = 0.45;

    /** Laboratories mark the strike when the foot takes load, just after it has slowed. */
    private static final double SETTLING_S = 0.027;

    // The least that a foot must gain on the other: in legs, plus so many times the jitter, and against the steps
    // around it.
    private static final double LEAST_SWING_LEGS = 0.1;
    private static final double LEAST_SWING_JITTERS = 4;
    private static final double LEAST_SWING_SHARE = 0.8;
    static final double AROUND_S = 1.5;

    /** Whoever gets along this fast, in legs a second, is stepping however little it shows, and a foot need gain only this much. */
    static final double GETTING_ALONG_LEGS_S = 0.1;

    private static final double LEAST_SHUFFLE_LEGS = 0.015;

    /** Lets through the quickest steps, and little of a tracker's noise. */
    static final double STEP_BAND_HZ = 3;

    /** A heel or toe is used if it is seen in this share of the ankle's frames. */
    private static final double LEAST_COVER = 0.85;

    /** How far beyond the feet's extremes a contact is looked for: a time, or a share of the swing if that is more. */
    private static final double MARGIN_S = 0.25;

    private static final double MARGIN_SHARE = 0.3;

    /** A hidden foot sticks and then jumps; a swing is not over until this share of its way is done, or this time has passed. */
    private static final double LEAST_WAY = 0.6;

    private static final double LONGEST_HALF_SWING_S = 0.5;

    /** A cut swing shorter than this has not reached its peak. */
    private static final double RISE_S = 0.3;

    private static final double STEADY_PELVIS_S = 0.5;
    private static final double STILLER_SHARE = 0.85;

    /** A point's forward speed, and the share of its peak at which the contact is. */
    private record Probe(double[] speed, double share) {}

    private record Foot(double[] ankle, Probe landing, Probe leaving) {}

    private final double rateHz;
    private final double[] leastSwing;
    private final List<Side> seen;
    private final double[] wave;
    private final Map<Side, Foot> feet = new EnumMap<>(Side.class);

    private EventDetector(Body body, Heading heading, Sensor sensor, double rateHz, double jitter) {
        this.rateHz = rateHz;
        seen = Legs.seenIn(body);
        double leg = body.legLength();
        double[] pace = Series.movingMean(heading.speed(body, Joint.PELVIS, rateHz), Frames.count(AROUND_S, rateHz));
        leastSwing = Series.of(
                pace.length,
                frame -> ((pace[frame] > GETTING_ALONG_LEGS_S * leg ? LEAST_SHUFFLE_LEGS : LEAST_SWING_LEGS)
                                + LEAST_SWING_JITTERS * jitter)
                        * leg
                        * seen.size()
                        / 2);
        Joint front = seen.contains(Side.LEFT) ? Joint.LEFT_ANKLE : Joint.PELVIS;
        Joint back = seen.contains(Side.RIGHT) ? Joint.RIGHT_ANKLE : Joint.PELVIS;
        wave = Smoothing.lowPass(
                Series.of(
                        body.frames(), frame -> body.segment(back, front, frame).dot(heading.forward.at(frame))),
                rateHz,
                STEP_BAND_HZ);
        // Cameras lose the small joints of the foot far more often than the ankle.
        boolean feetAreGood = sensor == Sensor.MARKERS || sensor == Sensor.JOINTS;
        double[] surge = sensor == Sensor.MARKERS ? new double[wave.length] : falseSurge(body, heading);
        Function<Joint, double[]> speed = joint -> {
            double[] seenSpeed = heading.speed(body, joint, rateHz);
            return Series.of(wave.length, frame -> seenSpeed[frame] - surge[frame]);
        };
        for (Side side : seen) {
            double[] ankle = speed.apply(Joint.ankle(side));
            boolean heel = feetAreGood && covers(body, Joint.heel(side), ankle);
            boolean toe = feetAreGood && covers(body, Joint.toe(side), ankle);
            feet.put(
                    side,
                    new Foot(
                            ankle,
                            heel ? new Probe(speed.apply(Joint.heel(side)), HEEL_LANDS) : new Probe(ankle, ANKLE_LANDS),
                            toe
                                    ? new Probe(speed.apply(Joint.toe(side)), TOE_LEAVES)
                                    : new Probe(ankle, ANKLE_LEAVES)));
        }
    }

    /**
     * A body whose distance was guessed from one picture shakes as a whole along the line of sight. Where taking the
     * pelvis's quick changes of speed out of the feet leaves the planted one much stiller, they were that shaking.
     */
    private double[] falseSurge(Body body, Heading heading) {
        double[] pelvis = heading.speed(body, Joint.PELVIS, rateHz);
        double[] steady = Series.movingMean(pelvis, Frames.count(STEADY_PELVIS_S, rateHz));
        double[] surge =
                Series.of(pelvis.length, frame -> Double.isNaN(pelvis[frame]) ? 0 : pelvis[frame] - steady[frame]);
        double[] left = heading.speed(body, Joint.LEFT_ANKLE, rateHz);
        double[] right = heading.speed(body, Joint.RIGHT_ANKLE, rateHz);
        double[] planted = Series.of(pelvis.length, frame -> Math.min(left[frame], right[frame]));
        double without = Series.sd(Series.of(pelvis.length, frame -> planted[frame] - surge[frame]));
        return without < STILLER_SHARE * Series.sd(planted) ? surge : new double[pelvis.length];
    }

    private static boolean covers(Body body, Joint joint, double[] ankle) {
        return IntStream.range(0, ankle.length).filter(body.track(joint)::has).count()
                > LEAST_COVER * Series.present(ankle).length;
    }

    static List<FootEvent> detect(Body body, Heading heading, Sensor sensor, double rateHz, double jitter) {
        EventDetector detector = new EventDetector(body, heading, sensor, rateHz, jitter);
        double[] wave = detector.wave;
        int reach = (int) (AROUND_S * rateHz);
        double[] middle = Series.movingMean(wave, reach);
        double[] size =
                Series.movingMean(Series.of(wave.length, frame -> Math.abs(wave[frame] - middle[frame])), reach);
        List<Frames> passes = new ArrayList<>();
        for (Frames run : Frames.where(wave.length, frame -> !Double.isNaN(wave[frame]))) {
            List<Integer> corners = Zigzag.corners(
                    wave,
                    run.from(),
                    run.to(),
                    frame -> Math.max(detector.leastSwing[frame], LEAST_SWING_SHARE * size[frame]));
            IntStream.range(1, corners.size())
                    .forEach(i -> passes.add(new Frames(corners.get(i - 1), corners.get(i) + 1)));
        }
        return Swing.events(detector.swings(passes), (wave.length - 1) / rateHz);
    }

    /** Each pass runs from one extreme of the wave to the next. */
    private List<Swing> swings(List<Frames> passes) {
        double[] peaks = passes.stream().mapToDouble(this::peak).toArray();
        double usualPeak = Series.median(peaks);
        List<Swing> swings = new ArrayList<>();
        for (int i = 0; i < passes.size() && Double.isFinite(usualPeak); i++) {
            Frames pass = passes.get(i);
            Side side = Collections.max(
                    seen,
                    Comparator.comparingDouble(
                            each -> Math.abs(Series.mean(pass.values(frame -> foot(each).ankle[frame])))));
            double direction = Math.signum(wave[pass.to() - 1] - wave[pass.from()]) * side.sign();
            boolean cutAtStart = i == 0 || passes.get(i - 1).to() - 1 != pass.from();
            boolean cutAtEnd = i + 1 == passes.size() || passes.get(i + 1).from() != pass.to() - 1;
            // A swing that the recording cuts off may not have reached its peak; its neighbours say what that is.
            boolean unfinished =
                    (cutAtStart || cutAtEnd) && (Double.isNaN(peaks[i]) || pass.count() - 1 < RISE_S * rateHz);
            double leastPeak = unfinished ? usualPeak : 0;
            // A lone foot that falls behind the pelvis is standing.
            if (seen.size() == 2 || direction > 0) {
                swings.add(new Swing(
                        side,
                        crossing(foot(side).leaving, direction, pass, leastPeak, -1) / rateHz,
                        crossing(foot(side).landing, direction, pass, leastPeak, 1) / rateHz + SETTLING_S,
                        cutAtStart,
                        cutAtEnd));
            }
        }
        return swings;
    }

    /** The faster foot's top speed; NaN for a pass too small to be a step. */
    private double peak(Frames pass) {
        if (Math.abs(wave[pass.to() - 1] - wave[pass.from()]) < leastSwing[pass.from()]) {
            return Double.NaN;
        }
        return seen.stream()
                .mapToDouble(side -> Series.percentile(pass.values(frame -> Math.abs(foot(side).ankle[frame])), 100))
                .max()
                .orElseThrow();
    }

    /** The fractional frame where the speed drops to its share, going out from the middle of the swing; NaN if never seen. */
    private double crossing(Probe probe, double direction, Frames pass, double leastPeak, int step) {
        double[] speed = probe.speed;
        int top = pass.from();
        for (int frame = pass.from(); frame < pass.to(); frame++) {
            top = direction * speed[frame] > direction * speed[top] || Double.isNaN(speed[top]) ? frame : top;
        }
        double level = probe.share * Math.max(leastPeak, direction * speed[top]);
        if (!(direction * speed[top] > level && level > 0)) {
            return Double.NaN;
        }
        Frames half = step > 0 ? new Frames(top, pass.to()) : new Frames(pass.from(), top + 1);
        double way = Series.mean(half.values(frame -> speed[frame])) * half.count() * direction;
        int margin = (int) Math.max(MARGIN_S * rateHz, MARGIN_SHARE * (pass.count() - 1));
        int first = Math.max(0, pass.from() - margin);
        int last = Math.min(speed.length - 1, pass.to() - 1 + margin);
        double done = 0;
        for (int frame = top; frame + step >= first && frame + step <= last; frame += step) {
            double here = direction * speed[frame];
            double next = direction * speed[frame + step];
            done += here;
            if (Double.isNaN(next)) {
                break;
            }
            if (here > level
                    && next <= level
                    && (done > LEAST_WAY * way || Math.abs(frame - top) > LONGEST_HALF_SWING_S * rateHz)) {
                return frame + step * (here - level) / (here - next);
            }
        }
        return Double.NaN;
    }

    private Foot foot(Side side) {
        return requireNonNull(feet.get(side));
    }
}
