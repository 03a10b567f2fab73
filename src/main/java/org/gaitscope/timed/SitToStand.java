package org.gaitscope.timed;

import static org.gaitscope.timed.internal.ChairProtocol.COUNTED_S;
import static org.gaitscope.timed.internal.ChairProtocol.TIMED_RISES;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Frames;
import org.jspecify.annotations.Nullable;

/** Scores repeated rises from one chair. The clock runs from leaving the seat for the first time to standing for the fifth, and for a second time on to sitting down. */
final class SitToStand {
    /** Fewer in a row happen in daily life. */
    private static final int FEWEST_UNASKED = 3;

    /** Someone whose next rise would have been done this many times over before the 30 s were up had stopped. */
    private static final double STOPPED_CYCLES = 1.5;

    /** A recording may end this much before the 30 s, if no rise would fit into that. */
    private static final double MOST_UNSEEN_S = 2.5;

    // Where two rises are so many times further apart than the others, a gap of this length may hide one.
    private static final double LATE_RATIO = 1.5;
    private static final double SHORT_GAP_S = 0.3;

    /** A pelvis that stays this share of the way up above its lowest seat may not have sat. */
    private static final double HOVERING_SHARE = 0.2;

    /** Someone who stays up for longer after the fifth rise has taken the test to be over. */
    private static final double LONGEST_STAND_S = 4;

    /** Standing is about 1.1. */
    private static final double HIGHEST_SITTER_LEGS = 0.85;

    private final Stature stature;
    private final TestPlan plan;
    private final boolean asked;

    SitToStand(Stature stature, TestPlan plan) {
        this.stature = stature;
        this.plan = plan;
        asked = plan.asked() == TimedTest.Kind.SIT_TO_STAND;
    }

    List<TimedTest> among(List<Transfer> transfers) {
        if (asked && transfers.isEmpty()) {
            return unable().stream().toList();
        }
        List<RiseSet> sets = RiseSet.among(stature, transfers);
        int most = sets.stream().mapToInt(set -> set.rises().size()).max().orElse(0);
        int fewest = asked ? Math.min(most, FEWEST_UNASKED) : FEWEST_UNASKED;
        return sets.stream()
                .filter(set -> set.rises().size() >= fewest)
                .map(set -> result(set, transfers))
                .toList();
    }

    /** A patient who tries and cannot rise has a result, and was not badly filmed. */
    private Optional<TimedTest> unable() {
        Frames all = new Frames(0, stature.height.length);
        double restLegs = Series.median(stature.height);
        List<Frames> attempts = Effort.failures(stature, all, restLegs, Double.POSITIVE_INFINITY);
        if (attempts.isEmpty() || !(restLegs < HIGHEST_SITTER_LEGS) || stature.isLostDuring(all)) {
            return Optional.empty();
        }
        Frames counted =
                new Frames(attempts.get(0).from(), attempts.get(0).from() + stature.frames(COUNTED_S - MOST_UNSEEN_S));
        boolean seenToTheEnd =
                stature.tracked().stream().anyMatch(run -> run.from() <= counted.from() && run.to() >= counted.to());
        return Optional.of(new TimedTest(
                TimedTest.Kind.SIT_TO_STAND,
                List.of(),
                seenToTheEnd ? Map.of(Score.RISES_IN_30_S, 0.0) : Map.of(),
                List.of(),
                null,
                List.of("The patient does not reach a stand, in " + Words.count(attempts.size(), "attempt") + ".")));
    }

    private TimedTest result(RiseSet set, List<Transfer> transfers) {
        Transfer first = set.rises().get(0);
        Effort effort = Effort.before(stature, first);
        List<Phase> phases = plan.edited(
                set.rises().stream()
                        .map(rise -> new Phase(
                                Phase.Kind.RISE,
                                stature.timeS(rise.equals(first) ? effort.firstLift() : rise.seated()),
                                stature.timeS(rise.standing())))
                        .toList(),
                false);
        double endS = stature.timeS(first.run().to() - 1);
        double lostS = lostS(set);
        Map<Score, Double> scores = scores(phases, Math.min(endS, lostS));
        List<String> notes = new ArrayList<>(beginning(set, effort));
        if (scores.size() < scores(phases, endS).size() || (phases.size() < TIMED_RISES && lostS < endS)) {
            notes.add("The patient is lost from view at " + Words.quantity(lostS, 1, "s")
                    + ", where a rise may be missing, so there is no "
                    + (scores.isEmpty() ? "result." : "count in 30 s."));
        } else {
            notes.addAll(irregularities(set));
            if (phases.size() < TIMED_RISES) {
                notes.add("There are fewer than five rises, so there is no time for five.");
            }
        }
        Leans leans = new Leans(stature);
        return new TimedTest(
                TimedTest.Kind.SIT_TO_STAND,
                phases,
                scores,
                phases.stream().map(phase -> leans.during(phase.time())).toList(),
                null,
                notes,
                scores.containsKey(Score.FIVE_RISES) ? fiveToSittingS(phases, transfers) : null);
    }

    private @Nullable Double fiveToSittingS(List<Phase> rises, List<Transfer> transfers) {
        Interval fifth = rises.get(TIMED_RISES - 1).time();
        return transfers.stream()
                .filter(next -> stature.timeS(next.start()) > fifth.middleS())
                .findFirst()
                .filter(next -> !next.isRise()
                        && !next.touchesAnEnd()
                        && stature.timeS(next.start()) < fifth.endS() + LONGEST_STAND_S)
                .map(sit -> stature.timeS(sit.seated()) - rises.get(0).time().startS())
                .orElse(null);
    }

    /** When the first gap that may hide a rise begins; infinite if there is none. */
    private double lostS(RiseSet set) {
        List<Transfer> rises = set.rises();
        Stream<Frames> beforeLateRises = RiseSet.pausesAfter(rises, LATE_RATIO).stream()
                .flatMap(i -> stature.gaps(
                        new Frames(rises.get(i).end(), rises.get(i + 1).start()), SHORT_GAP_S));
        Frames onwards = new Frames(rises.get(0).start(), stature.height.length);
        return Stream.concat(beforeLateRises, stature.gaps(onwards, Stature.HARMLESS_GAP_S))
                .mapToDouble(gap -> stature.timeS(gap.from()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static List<String> beginning(RiseSet set, Effort effort) {
        List<String> notes = new ArrayList<>();
        if (set.partial().stream().anyMatch(Transfer::touchesAnEnd)) {
            notes.add("The recording begins during a rise, which is not counted.");
        }
        if (set.practice() > 0) {
            notes.add("Taken for practice, since a rest follows: " + Words.count(set.practice(), "earlier rise") + ".");
        }
        notes.addAll(effort.notes());
        return notes;
    }

    /** What a person with a stopwatch would have seen and written down. */
    private List<String> irregularities(RiseSet set) {
        List<Transfer> rises = set.rises();
        List<String> notes = new ArrayList<>();
        double seat =
                Series.percentile(rises.stream().mapToDouble(Transfer::seatLegs).toArray(), 0);
        double lift =
                Series.median(rises.stream().mapToDouble(Transfer::standingLegs).toArray()) - seat;
        Frames during = new Frames(rises.get(0).end(), RiseSet.last(rises).end());
        long shortOnes = Math.max(
                set.partial().stream()
                        .filter(rise -> rise.start() > during.from() && rise.end() < during.to())
                        .count(),
                Effort.failures(stature, during, seat, seat + RiseSet.FULL_SHARE * lift)
                        .size());
        if (shortOnes > 0) {
            notes.add("Not counted, for being short of a full stand: " + Words.count(shortOnes, "rise") + ".");
        }
        long hovering = rises.stream()
                .filter(rise -> rise.seatLegs() > seat + HOVERING_SHARE * lift)
                .count();
        if (hovering > 0) {
            notes.add("The pelvis stays above the seat before " + Words.count(hovering, "rise")
                    + ". Check that the patient sat down each time.");
        }
        double[] apart = RiseSet.framesApart(rises);
        set.pauses()
                .forEach(i -> notes.add("The clock runs on through a pause of about "
                        + Words.quantity(stature.timeS(apart[i] - Series.median(apart)), 0, "s") + " after rise "
                        + (i + 1) + "."));
        return notes;
    }

    /** A rise that is more than halfway at 30 s counts. Just five, and then rest, were the other test. */
    private static Map<Score, Double> scores(List<Phase> rises, double seenUntilS) {
        Map<Score, Double> scores = new EnumMap<>(Score.class);
        double startS = rises.get(0).time().startS();
        if (rises.size() >= TIMED_RISES) {
            double fifthS = rises.get(TIMED_RISES - 1).time().endS();
            if (fifthS <= seenUntilS) {
                scores.put(Score.FIVE_RISES, fifthS - startS);
            }
        }
        double lastS = TimedTest.span(rises).durationS();
        double cycleS = lastS / rises.size();
        boolean wentOn = lastS + STOPPED_CYCLES * cycleS >= COUNTED_S;
        boolean seenToTheEnd = seenUntilS - startS >= COUNTED_S - Math.min(cycleS / 2, MOST_UNSEEN_S);
        if (seenToTheEnd && (wentOn || rises.size() != TIMED_RISES)) {
            scores.put(Score.RISES_IN_30_S, (double) rises.stream()
                    .filter(rise -> rise.time().middleS() <= startS + COUNTED_S)
                    .count());
        }
        return scores;
    }
}
