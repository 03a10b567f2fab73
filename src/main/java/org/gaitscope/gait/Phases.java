package org.gaitscope.gait;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Divides a recording into walking bouts, turns and standing, and its bouts into strides. */
final class Phases {
    private static final double TURN_DEG_PER_S = 25;
    private static final double LEAST_TURN_DEG = 40;

    final List<Interval> bouts = new ArrayList<>();
    final List<Interval> turns = new ArrayList<>();
    final List<Interval> standing = new ArrayList<>();
    final List<Stride> strides = new ArrayList<>();
    /** The usual time from one foot's event to the same event of the other. */
    final double stepS;

    private final Body body;
    private final Heading heading;
    private final View view;
    private final double rateHz;
    private final double leg;

    Phases(Body body, Heading heading, View view, double rateHz, List<FootEvent> events) {
        this.body = body;
        this.heading = heading;
        this.view = view;
        this.rateHz = rateHz;
        leg = body.legLength();
        stepS = Series.median(Stream.of(FootEvent.Type.values())
                .flatMapToDouble(type -> {
                    List<FootEvent> alike = events.stream()
                            .filter(event -> event.type() == type)
                            .toList();
                    return IntStream.range(1, alike.size())
                            .filter(i -> alike.get(i).side() != alike.get(i - 1).side())
                            .mapToDouble(
                                    i -> alike.get(i).timeS() - alike.get(i - 1).timeS());
                })
                .toArray());
        findTurns();
        double pauseS = Double.isNaN(stepS) ? 1 : Series.clamp(1.8 * stepS, 0.9, 8);
        pauseS = body.joints().isEmpty() ? Math.max(pauseS, 2.5) : pauseS;
        int first = 0;
        for (int i = 1; i <= events.size(); i++) {
            if (i == events.size() || events.get(i).timeS() - events.get(i - 1).timeS() > pauseS) {
                if (i - first >= 2) {
                    bouts.add(new Interval(
                            events.get(first).timeS(), events.get(i - 1).timeS()));
                    addStrides(events.subList(first, i));
                }
                first = i;
            }
        }
        markOddStrides();
        findStanding();
    }

    private void findTurns() {
        int reach = (int) Math.max(1, 0.4 * rateHz);
        int last = body.frames() - 1;
        IntToDoubleFunction rate = frame -> heading.forward
                        .at(Math.max(0, frame - reach))
                        .degreesTo(heading.forward.at(Math.min(last, frame + reach)))
                * rateHz
                / (2 * reach);
        for (int[] run : Series.runs(body.frames(), frame -> rate.applyAsDouble(frame) > TURN_DEG_PER_S)) {
            Vec3 before = heading.forward.at(Math.max(0, run[0] - 1));
            if (IntStream.rangeClosed(run[0], Math.min(last, run[1]))
                    .anyMatch(frame -> before.degreesTo(heading.forward.at(frame)) > LEAST_TURN_DEG)) {
                // In a picture the heading flips at once, but the turn takes its time.
                Interval turn =
                        new Interval(run[0] / rateHz, (run[1] - 1) / rateHz).widened(view == View.SPACE ? 0 : 0.6);
                turns.add(new Interval(Math.max(0, turn.startS()), Math.min(last / rateHz, turn.endS())));
            }
        }
    }

    private void findStanding() {

        BitSet moving = new BitSet();
        Stream.concat(bouts.stream(), turns.stream())
                .forEach(time -> moving.set((int) (time.startS() * rateHz), (int) (time.endS() * rateHz) + 1));
        for (int[] run : Series.runs(
                body.frames(),
                frame -> !moving.get(frame) && body.at(Joint.PELVIS, frame).z() > 0.75 * leg)) {
            if (run[1] - run[0] > 0.8 * rateHz) {
                standing.add(new Interval(run[0] / rateHz, (run[1] - 1) / rateHz));
            }
        }
    }

    private void addStrides(List<FootEvent> bout) {
        Map<Side, Integer> lastStrike = new EnumMap<>(Side.class);
        for (int i = 0; i < bout.size(); i++) {
            FootEvent event = bout.get(i);
            Integer start = event.type() == FootEvent.Type.FOOT_STRIKE ? lastStrike.put(event.side(), i) : null;
            if (start != null && event.timeS() > bout.get(start).timeS()) {
                Side side = event.side();
                List<FootEvent> within = bout.subList(start + 1, i);
                Interval time = new Interval(bout.get(start).timeS(), event.timeS());
                double otherStrikeS = only(within, FootEvent.Type.FOOT_STRIKE, side.other());
                strides.add(new Stride(
                        side,
                        time,
                        only(within, FootEvent.Type.FOOT_OFF, side.other()),
                        otherStrikeS,
                        only(within, FootEvent.Type.FOOT_OFF, side),
                        use(side, time, otherStrikeS)));
            }
        }
    }

    private static double only(List<FootEvent> events, FootEvent.Type type, Side side) {
        double[] times = events.stream()
                .filter(event -> event.is(type, side))
                .mapToDouble(FootEvent::timeS)
                .toArray();
        return times.length == 1 ? times[0] : Double.NaN;
    }

    private Stride.Use use(Side side, Interval time, double otherStrikeS) {
        if (body.joints().isEmpty()) {
            // Wearables give times only, and often of one foot.
            return Stride.Use.STEADY;
        }
        if (!IntStream.rangeClosed(frame(time.startS()), frame(time.endS()))
                .allMatch(body.track(Joint.ankle(side))::has)) {
            return Stride.Use.GAP;
        }
        if (turns.stream().anyMatch(turn -> turn.overlaps(time.widened(-0.2 * time.durationS())))) {
            return Stride.Use.TURN;
        }
        double legs = view == View.FRONTAL ? Double.NaN : length(side, time) / leg;
        if (legs < 0.1) {
            return legs < -0.1 ? Stride.Use.BACKWARDS : Stride.Use.ON_THE_SPOT;
        }
        return Double.isNaN(otherStrikeS) ? Stride.Use.IRREGULAR : Stride.Use.STEADY;
    }

    /** Against the walker's own usual stride, so that slow or uneven walking is steady for whoever always walks so. */
    private void markOddStrides() {
        List<Stride> plain = strides.stream().filter(Stride::isSteady).toList();
        double usualS = Series.median(
                plain.stream().mapToDouble(stride -> stride.time().durationS()).toArray());
        double usualSpeed =
                Series.median(plain.stream().mapToDouble(this::speed).toArray());
        strides.replaceAll(stride -> {
            if (!stride.isSteady() || plain.size() < 3) {
                return stride;
            }
            boolean besideStanding = bouts.stream()
                    .anyMatch(bout -> Math.abs(stride.time().startS() - bout.startS()) < 1.6 * stepS
                            || Math.abs(bout.endS() - stride.time().endS()) < 1.6 * stepS);
            if (besideStanding && speed(stride) < 0.8 * usualSpeed) {
                return stride.as(Stride.Use.START_OR_STOP);
            }
            double ratio = stride.time().durationS() / usualS;
            return ratio < 0.7 || ratio > 1.4 || speed(stride) < 0.5 * usualSpeed
                    ? stride.as(Stride.Use.IRREGULAR)
                    : stride;
        });
    }

    private double speed(Stride stride) {
        return view == View.FRONTAL
                ? Double.NaN
                : length(stride.side(), stride.time()) / stride.time().durationS();
    }

    private double length(Side side, Interval time) {
        Track ankle = body.track(Joint.ankle(side));
        return ankle.at(frame(time.endS()))
                .minus(ankle.at(frame(time.startS())))
                .dot(heading.forward.at(frame(time.middleS())));
    }

    private int frame(double timeS) {
        return (int) Math.min(body.frames() - 1, Math.round(timeS * rateHz));
    }
}
