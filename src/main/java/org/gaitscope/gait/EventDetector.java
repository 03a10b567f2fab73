package org.gaitscope.gait;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;

/**
 * Finds foot strikes and offs. As in Zeni et al. (2008), each swing shows as one foot passing the other. Unlike there,
 * the contact is then placed where the foot's own speed crosses a share of that swing's peak, so no threshold depends
 * on the walker's size or pace.
 */
final class EventDetector {
    /** Shares of peak speed. An ankle is already moving when the toe leaves, and still moving when the heel lands. */
    private static final double HEEL_LANDS = 0.2;

    private static final double ANKLE_LANDS = 0.25;
    private static final double TOE_LEAVES = 0.22;
    private static final double ANKLE_LEAVES = 0.45;

    /** Laboratories mark the strike when the foot takes load, just after it has slowed. */
    private static final double SETTLING_S = 0.027;

    /** In fractional frames; a cut swing runs into the edge of the recording or of a gap. */
    private record Swing(Side side, double off, double strike, boolean cut) {}

    private record Foot(double[] ankle, double[] landing, double landingShare, double[] leaving, double leavingShare) {}

    private final double rateHz;
    private final double leastSwing;
    private final double[] leftAhead;
    private final Map<Side, Foot> feet = new EnumMap<>(Side.class);
    private final List<FootEvent> events = new ArrayList<>();

    private EventDetector(Body body, Heading heading, Sensor sensor, double rateHz, double jitter) {
        this.rateHz = rateHz;
        leastSwing = (0.1 + 4 * jitter) * body.legLength();
        leftAhead = Series.of(
                body.frames(),
                frame ->
                        body.segment(Joint.RIGHT_ANKLE, Joint.LEFT_ANKLE, frame).dot(heading.forward.at(frame)));
        for (Side side : Side.values()) {
            double[] ankle = Ground.forwardSpeed(body, Joint.ankle(side), heading, rateHz);
            // Cameras lose the small joints of the foot far more often than the ankle.
            boolean feetAreGood = sensor == Sensor.MARKERS || sensor == Sensor.JOINTS;
            boolean heel = feetAreGood && covers(body, Joint.heel(side), ankle);
            boolean toe = feetAreGood && covers(body, Joint.toe(side), ankle);
            feet.put(
                    side,
                    new Foot(
                            ankle,
                            heel ? Ground.forwardSpeed(body, Joint.heel(side), heading, rateHz) : ankle,
                            heel ? HEEL_LANDS : ANKLE_LANDS,
                            toe ? Ground.forwardSpeed(body, Joint.toe(side), heading, rateHz) : ankle,
                            toe ? TOE_LEAVES : ANKLE_LEAVES));
        }
    }

    private static boolean covers(Body body, Joint joint, double[] ankle) {
        return IntStream.range(0, ankle.length).filter(body.track(joint)::has).count()
                > 0.85 * Series.present(ankle).length;
    }

    static List<FootEvent> detect(Body body, Heading heading, Sensor sensor, double rateHz, double jitter) {
        EventDetector detector = new EventDetector(body, heading, sensor, rateHz, jitter);
        double[] wave = Smoothing.lowPass(detector.leftAhead, rateHz, 3);
        int reach = (int) (1.5 * rateHz);
        double[] middle = Series.movingMean(wave, reach);
        double[] size =
                Series.movingMean(Series.of(wave.length, frame -> Math.abs(wave[frame] - middle[frame])), reach);
        for (int[] run : Series.runs(wave.length, frame -> !Double.isNaN(wave[frame]))) {
            detector.swings(
                    Zigzag.corners(wave, run[0], run[1], frame -> Math.max(detector.leastSwing, 0.8 * size[frame])),
                    wave);
        }
        return detector.events;
    }

    private void swings(List<Integer> corners, double[] wave) {
        int count = corners.size() - 1;
        double[] peaks = Series.of(
                count,
                i -> Math.abs(wave[corners.get(i + 1)] - wave[corners.get(i)]) < leastSwing
                        ? Double.NaN
                        : Series.percentile(
                                Series.of(corners.get(i + 1) - corners.get(i), k -> {
                                    int frame = corners.get(i) + k;
                                    return Math.max(
                                            Math.abs(foot(Side.LEFT).ankle[frame]),
                                            Math.abs(foot(Side.RIGHT).ankle[frame]));
                                }),
                                100));
        double usualPeak = Series.median(peaks);
        List<Swing> swings = new ArrayList<>();
        for (int i = 0; i < count && Double.isFinite(usualPeak); i++) {
            int from = corners.get(i);
            int to = corners.get(i + 1);
            double leftMoved = Math.abs(Series.mean(Arrays.copyOfRange(foot(Side.LEFT).ankle, from, to + 1)));
            double rightMoved = Math.abs(Series.mean(Arrays.copyOfRange(foot(Side.RIGHT).ankle, from, to + 1)));
            Side side = leftMoved > rightMoved ? Side.LEFT : Side.RIGHT;
            double direction = Math.signum(wave[to] - wave[from]) * side.sign();
            // A swing that the recording cuts off may not have reached its peak; its neighbours say what that is.
            boolean cut = i == 0 || i == count - 1;
            double leastPeak = cut && (Double.isNaN(peaks[i]) || to - from < 0.3 * rateHz) ? usualPeak : 0;
            Foot foot = foot(side);
            double off = crossing(foot.leaving, direction, from, to, foot.leavingShare, leastPeak, -1);
            double strike = crossing(foot.landing, direction, from, to, foot.landingShare, leastPeak, 1);
            swings.add(new Swing(side, off, strike, cut));
        }
        double usualFrames = Series.median(
                swings.stream().mapToDouble(swing -> swing.strike - swing.off).toArray());
        for (int i = 0; i < swings.size(); i++) {
            Swing swing = swings.get(i);
            // Trackers falter as the walker enters and leaves the view, which looks like a hasty swing.
            boolean hasty = swing.strike - swing.off < Math.max(0.1 * rateHz, swing.cut ? 0.6 * usualFrames : 0);
            if (!hasty || (swing.cut && i > 0)) {
                add(FootEvent.Type.FOOT_OFF, swing.side, swing.off);
            }
            if (!hasty) {
                add(
                        FootEvent.Type.FOOT_STRIKE,
                        swing.side,
                        Math.min(wave.length - 1, swing.strike + SETTLING_S * rateHz));
            }
        }
    }

    /** The fractional frame where the speed drops to its share, going out from the middle of the swing; NaN if never seen. */
    private double crossing(
            double[] speed, double direction, int from, int to, double share, double leastPeak, int step) {
        int top = from;
        for (int frame = from; frame <= to; frame++) {
            top = direction * speed[frame] > direction * speed[top] || Double.isNaN(speed[top]) ? frame : top;
        }
        double level = share * Math.max(leastPeak, direction * speed[top]);
        if (!(direction * speed[top] > level && level > 0)) {
            return Double.NaN;
        }
        // A hidden foot sticks and then jumps; the swing is not over until most of its way is done.
        double way = Series.mean(Arrays.copyOfRange(speed, step > 0 ? top : from, step > 0 ? to + 1 : top + 1))
                * (step > 0 ? to + 1 - top : top + 1 - from)
                * direction;
        double done = 0;
        int margin = (int) Math.max(0.25 * rateHz, 0.3 * (to - from));
        for (int frame = top;
                frame + step >= Math.max(0, from - margin) && frame + step <= Math.min(speed.length - 1, to + margin);
                frame += step) {
            double here = direction * speed[frame];
            double next = direction * speed[frame + step];
            done += here;
            if (Double.isNaN(next)) {
                break;
            }
            if (here > level && next <= level && (done > 0.6 * way || Math.abs(frame - top) > 0.5 * rateHz)) {
                return frame + step * (here - level) / (here - next);
            }
        }
        return Double.NaN;
    }

    private void add(FootEvent.Type type, Side side, double frame) {
        double timeS = frame / rateHz;
        boolean repeated = events.subList(Math.max(0, events.size() - 4), events.size()).stream()
                .anyMatch(event -> event.is(type, side) && Math.abs(event.timeS() - timeS) < 0.25);
        if (Double.isFinite(frame) && !repeated) {
            events.add(new FootEvent(type, side, timeS));
        }
    }

    private Foot foot(Side side) {
        return requireNonNull(feet.get(side));
    }
}
