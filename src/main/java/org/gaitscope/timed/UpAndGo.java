package org.gaitscope.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.gait.View;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Timed Up and Go (Podsiadlo and Richardson 1991): a rise, a way out and back of about 3 m, and sitting down
 * where it began. The clock runs from the trunk's first lean to the pelvis reaching the seat.
 *
 * <p>The turns are where the pelvis stops making way, so they need no view of the shoulders; in 3D those widen them. The far turn may be out of
 * view. Unasked, a test that is cut short must show the far turn and one of its ends. The thresholds were chosen by hand.
 */
final class UpAndGo {
    /** 3 m is 3 to 4.5 legs. Along a camera's line of sight, distance is known only roughly. */
    private static final double SHORTEST_WAY_LEGS = 2;

    private static final double LONGEST_WAY_LEGS = 6;
    private static final double FRONTAL_DOUBT = 1.6;

    /** A way out of view is reckoned at the pace that was seen, with no time for turning, so it may seem this many times too long. */
    private static final double UNSEEN_DOUBT = 2;

    /** The way back ends within this share of the way from the chair. */
    private static final double HOME_SHARE = 0.25;

    /** Coming back by this much shows a turn. */
    private static final double TURNED_LEGS = 0.3;

    private static final double SHORTEST_TURN_S = 1;

    /** In 3D a turn also lasts while the body faces this far from its way, for at most this much longer. */
    private static final double ASKEW_DEG = 35;

    private static final double ASKEW_S = 1;

    /** Making way at less than this share of the walk's own speed is turning. */
    private static final double WALKING_SHARE = 0.65;

    private static final double GOING_LEGS_S = 0.15;
    private static final double PACE_S = 0.3;
    private static final double CRUISING_PERCENTILE = 80;

    /** With this share of the way between seat and standing out of the recording, an end of the test is missing. */
    private static final double MOST_MISSED_SHARE = 0.45;

    /** Longer than anyone's test: a person who gets up and comes back after this did something else. */
    private static final double LONGEST_S = 180;

    private final Stature stature;
    private final TestPlan plan;
    private final boolean asked;

    UpAndGo(Stature stature, TestPlan plan) {
        this.stature = stature;
        this.plan = plan;
        asked = plan.asked() == TimedTest.Kind.UP_AND_GO;
    }

    /** Tries each stretch that the person spends on their feet. */
    List<TimedTest> among(List<Transfer> transfers) {
        List<TimedTest> tests = new ArrayList<>();
        for (Frames run : stature.tracked()) {
            Transfer rise = null;
            boolean onFeet = true;
            for (Transfer transfer :
                    transfers.stream().filter(each -> each.run().equals(run)).toList()) {
                if (onFeet && !transfer.isRise()) {
                    attempt(rise, transfer, run).ifPresent(tests::add);
                }
                onFeet = transfer.isRise();
                rise = transfer;
            }
            if (onFeet && (rise != null || asked)) {
                attempt(rise, null, run).ifPresent(tests::add);
            }
        }
        // Walking to the chair before the test, or away after it, is no second test.
        return tests.stream().anyMatch(TimedTest::isComplete)
                ? tests.stream().filter(TimedTest::isComplete).toList()
                : tests;
    }

    private Optional<TimedTest> attempt(@Nullable Transfer rise, @Nullable Transfer sit, Frames run) {
        int from = rise == null ? run.from() : rise.standing();
        int to = Math.max(from, sit == null ? run.to() - 1 : sit.standing());
        Transfer atChair = rise == null ? sit : rise;
        Vec3 chair = atChair == null ? stature.place.at(from) : stature.chair(atChair);
        double[] away = Series.movingMean(
                Series.of(to - from + 1, i -> stature.place.at(from + i).distance(chair)), stature.frames(PACE_S));
        int far = IntStream.range(0, away.length)
                .reduce((a, b) -> away[b] > away[a] ? b : a)
                .orElseThrow();
        boolean goesOut = away[far] - away[0] > TURNED_LEGS;
        boolean comesBack = away[far] - away[away.length - 1] > TURNED_LEGS;
        Frames unseen = unseenTurn(from, away, far);
        double wayLegs = away[far] + pace(away, from) * stature.timeS(unseen.count()) / 2;
        boolean sitsAtHome = sit != null
                && stature.chair(sit).distance(chair)
                        < HOME_SHARE * Math.min(wayLegs, Math.max(away[far], LONGEST_WAY_LEGS));
        double doubt = stature.gait.view() == View.FRONTAL ? FRONTAL_DOUBT : 1;
        boolean recognised = goesOut
                && comesBack
                && (sit == null || sitsAtHome)
                && wayLegs > SHORTEST_WAY_LEGS / doubt
                && away[far] < LONGEST_WAY_LEGS * doubt
                && wayLegs < LONGEST_WAY_LEGS * UNSEEN_DOUBT * doubt
                && stature.timeS(to - from) < LONGEST_S;
        // Half a test is told from pottering about by going all the way in view, and not dawdling.
        boolean plain = (rise != null && sit != null)
                || (away[far] > SHORTEST_WAY_LEGS / doubt && pace(away, from) > GOING_LEGS_S);
        if (!(recognised && plain) && !(asked && (rise != null || goesOut || comesBack))) {
            return Optional.empty();
        }
        List<Phase> phases = phases(rise, sitsAtHome ? sit : null, from, away, far, goesOut, comesBack);
        return phases.isEmpty()
                ? Optional.empty()
                : Optional.of(result(plan.edited(phases, true), rise, sit, away[far], unseen));
    }

    /** The time out of view at the far end of the way, with any glimpses in it. Empty if the turn is seen. */
    private Frames unseenTurn(int from, double[] away, int far) {
        List<Frames> gaps = Frames.where(away.length, i -> stature.isUnseen(from + i)).stream()
                .filter(gap -> gap.stream().anyMatch(i -> away[i] > away[far] - TURNED_LEGS))
                .toList();
        return gaps.stream().mapToInt(Frames::count).sum() > stature.frames(SHORTEST_TURN_S)
                ? new Frames(
                        from + gaps.get(0).from(), from + RiseSet.last(gaps).to())
                : new Frames(from, from);
    }

    /** In legs a second, while in view. */
    private double pace(double[] away, int from) {
        double[] speed = Series.derivative(away, stature.rateHz);
        return Series.median(IntStream.range(0, speed.length)
                .filter(i -> stature.gait.body().track(Joint.PELVIS).has(from + i))
                .mapToDouble(i -> Math.abs(speed[i]))
                .toArray());
    }

    private List<Phase> phases(
            @Nullable Transfer rise,
            @Nullable Transfer sit,
            int from,
            double[] away,
            int far,
            boolean goesOut,
            boolean comesBack) {
        double[] speed = Series.derivative(away, stature.rateHz);
        int last = away.length - 1;
        Frames out = facingAhead(walking(new Frames(0, far + 1), i -> speed[i]), from);
        Frames back = facingAhead(walking(new Frames(far, last + 1), i -> -speed[i]), from);
        int turnFrom = goesOut ? out.to() - 1 : 0;
        IntToDoubleFunction timeS = i -> stature.timeS(from + i);
        List<Phase> phases = new ArrayList<>();
        if (rise != null) {
            phases.add(new Phase(
                    Phase.Kind.RISE,
                    stature.timeS(Effort.before(stature, rise).firstLean(stature, rise.run())),
                    timeS.applyAsDouble(0)));
        }
        if (goesOut) {
            phases.add(new Phase(
                    Phase.Kind.WALK_OUT,
                    timeS.applyAsDouble(rise == null ? out.from() : 0),
                    timeS.applyAsDouble(comesBack ? turnFrom : last)));
        }
        if (comesBack) {
            int backTo = back.to() - 1;
            phases.add(new Phase(Phase.Kind.TURN, timeS.applyAsDouble(turnFrom), timeS.applyAsDouble(back.from())));
            phases.add(new Phase(Phase.Kind.WALK_BACK, timeS.applyAsDouble(back.from()), timeS.applyAsDouble(backTo)));
            if (sit != null) {
                phases.add(
                        new Phase(Phase.Kind.TURN_AND_SIT, timeS.applyAsDouble(backTo), stature.timeS(sit.seated())));
            }
        }
        phases.removeIf(phase -> phase.time().durationS() == 0);
        return phases;
    }

    /** From the first frame at walking speed to the last, whatever halts lie between. */
    private static Frames walking(Frames leg, IntToDoubleFunction speed) {
        double[] speeds = leg.values(speed);
        // A long stand at either end must not lower the usual speed.
        double least = Series.percentile(speeds, 100) / 4;
        double cruising = Series.percentile(
                Arrays.stream(speeds).filter(each -> each >= least).toArray(), CRUISING_PERCENTILE);
        int[] brisk = leg.stream()
                .filter(i -> speed.applyAsDouble(i) >= WALKING_SHARE * cruising)
                .toArray();
        return brisk.length == 0 ? leg : new Frames(brisk[0], brisk[brisk.length - 1] + 1);
    }

    /** Without the ends at which the body has already begun to turn, or is still turning. */
    private Frames facingAhead(Frames walk, int offset) {
        Vec3 way = stature.place.at(offset + walk.to() - 1).minus(stature.place.at(offset + walk.from()));
        IntPredicate askew = i -> stature.gait.view() == View.SPACE
                && stature.gait.forward(offset + i).degreesTo(way) > ASKEW_DEG;
        int most = Math.min(stature.frames(ASKEW_S), walk.count() / 3);
        long late = walk.stream().limit(most).takeWhile(askew).count();
        long early = IntStream.rangeClosed(1, most)
                .map(i -> walk.to() - i)
                .takeWhile(askew)
                .count();
        return new Frames(walk.from() + (int) late, walk.to() - (int) early);
    }

    private TimedTest result(
            List<Phase> phases, @Nullable Transfer rise, @Nullable Transfer sit, double wayLegs, Frames unseenTurn) {
        List<String> notes = new ArrayList<>();
        List<String> lacking = Stream.of(Phase.Kind.values())
                .filter(kind -> kind != Phase.Kind.WALK && phases.stream().noneMatch(phase -> phase.kind() == kind))
                .map(Words::plain)
                .toList();
        boolean whole = lacking.isEmpty();
        if (!whole) {
            notes.add("The test is cut short, so it has no time. Not seen: " + String.join(", ", lacking) + ".");
        } else if (rise != null && sit != null) {
            boolean begins = hasItsEnd(rise, sit, "begins", notes);
            whole = hasItsEnd(sit, rise, "ends", notes) && begins;
        }
        if (rise != null) {
            notes.addAll(Effort.before(stature, rise).notes());
        }
        if (whole && unseenTurn.count() > 0) {
            notes.add("The turn is out of view, from " + Words.number(stature.timeS(unseenTurn.from()), 1) + " to "
                    + Words.quantity(stature.timeS(unseenTurn.to()), 1, "s")
                    + ". The total time holds, but the phases around the gap are guesses, and the way may not be 3 m.");
        } else if (whole && stature.isLostDuring(stature.frames(TimedTest.span(phases)))) {
            notes.add(
                    "The patient is out of view for a while. The total time holds, but the phases around the gap are guesses.");
        } else if (whole
                && stature.gait.view() != View.FRONTAL
                && (wayLegs < SHORTEST_WAY_LEGS || wayLegs > LONGEST_WAY_LEGS)) {
            notes.add("The way to the turn does not look like 3 m, which the cut-off assumes.");
        }
        Integer steps = phases.stream()
                .filter(phase -> phase.kind() == Phase.Kind.TURN && unseenTurn.count() == 0)
                .findFirst()
                .flatMap(turn -> TurnSteps.count(stature, turn.time(), TimedTest.span(phases)))
                .orElse(null);
        return new TimedTest(
                TimedTest.Kind.UP_AND_GO,
                phases,
                whole ? Map.of(Score.UP_AND_GO, TimedTest.span(phases).durationS()) : Map.of(),
                List.of(),
                steps,
                notes);
    }

    /** The other transfer shows how low the seat is. */
    private boolean hasItsEnd(Transfer transfer, Transfer other, String verb, List<String> notes) {
        if (!transfer.touchesAnEnd()) {
            return true;
        }
        double seat = stature.height[other.seated()];
        boolean nearly =
                stature.height[transfer.seated()] - seat < MOST_MISSED_SHARE * (transfer.standingLegs() - seat);
        notes.add(
                nearly
                        ? "The recording " + verb
                                + " just as the seat is touched, so the time may be a few tenths of a second short."
                        : "The test is cut short, so it has no time: the recording " + verb
                                + " between sitting and standing.");
        return nearly;
    }
}
