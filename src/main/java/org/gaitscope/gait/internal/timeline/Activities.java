package org.gaitscope.gait.internal.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Episode.Kind;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.internal.Frames;

/**
 * What the body is seen to do in each frame: the likeliest sequence of states (Viterbi), given its posture, whether it is on the
 * move, and how much that movement is like a walk. Each change of state has a cost, which keeps out flickers except beside a gap.
 */
public final class Activities {
    /** Upright and moving faster than this, in legs a second, is not standing. */
    private static final double STILL_LEGS_S = 0.25;

    /** What a second counts against a state that its posture contradicts, in log odds; also the most that it can count for or against a walk. */
    private static final double SURE = 4;

    /** A change of state pays only if the new one lasts this long. */
    private static final double SHORTEST_S = 0.3;

    private static final List<Kind> STATES =
            List.of(Kind.STANDING, Kind.WALKING, Kind.TURNING, Kind.OTHER, Kind.SITTING, Kind.LYING, Kind.UNTRACKED);

    private final Placed placed;
    private final Postures postures;
    private final Cues cues;
    private final BitSet stepping = new BitSet();
    private final BitSet moving = new BitSet();
    private final BitSet turning = new BitSet();

    public static Activities of(Timeline timeline) {
        return new Activities(timeline.placed(), new Postures(timeline.placed()), timeline.events(), timeline.turns());
    }

    Activities(Placed placed, Postures postures, List<FootEvent> events, List<Interval> turns) {
        this.placed = placed;
        this.postures = postures;

        boolean frontal = placed.view() == View.FRONTAL;
        Bouts bouts = new Bouts(
                placed,
                events.stream()
                        .sorted(Comparator.comparingDouble(FootEvent::timeS))
                        .toList());
        cues = new Cues(placed, postures, bouts);
        // From the front only the strikes show, and the distance is too unsure to tell standing by.
        bouts.all.stream()
                .map(bout -> placed.frames(Bouts.time(bout).widened(frontal && bouts.stepS > 0 ? bouts.stepS : 0)))
                .forEach(run -> stepping.set(run.from(), run.to()));
        moving.or(stepping);
        turns.stream().map(placed::frames).forEach(run -> turning.set(run.from(), run.to()));
        if (!frontal) {
            markTravel();
        }
    }

    private void markTravel() {
        Track velocity = placed.body()
                .track(Joint.PELVIS)
                .filtered(values -> Series.movingMean(
                        Series.derivative(values, placed.rateHz()), Frames.count(SHORTEST_S, placed.rateHz())));
        IntStream.range(0, placed.frames())
                .filter(frame -> velocity.at(frame).horizontal().length() > STILL_LEGS_S * placed.leg())
                .forEach(moving::set);
    }

    public Cues cues() {
        return cues;
    }

    /** On the feet and on the move, so that only the cues can tell. */
    public boolean mayWalk(int frame) {
        return !turning.get(frame)
                && (isSteppingUpright(frame) || (moving.get(frame) && postures.at(frame) == Kind.STANDING));
    }

    private boolean isSteppingUpright(int frame) {
        return stepping.get(frame) && postures.isOnTheFeet(frame);
    }

    /** For walking, in log odds a second. It is averaged within each run of movement, since a walk's first and last steps look least like it. */
    private double[] evidence(WalkingModel model) {
        double[] evidence = new double[placed.frames()];
        Arrays.fill(evidence, -SURE);
        for (Frames run : Frames.where(placed.frames(), this::mayWalk)) {
            double[] own =
                    run.values(frame -> Series.clamp(model.evidence(placed.view(), cues.at(frame)), -SURE, SURE));
            System.arraycopy(
                    Series.movingMean(own, Frames.count(Cues.LONG_S, placed.rateHz())),
                    0,
                    evidence,
                    run.from(),
                    run.count());
        }
        return evidence;
    }

    Kind[] decoded(WalkingModel model) {
        int states = STATES.size();
        double[][] changes = STATES.stream()
                .map(from -> STATES.stream().mapToDouble(to -> change(from, to)).toArray())
                .toArray(double[][]::new);
        byte[] cameFrom = new byte[states * placed.frames()];
        double[] evidence = evidence(model);
        double[] cost = new double[states];
        for (int frame = 0; frame < placed.frames(); frame++) {
            double[] next = costs(frame, evidence[frame]);
            for (int to = 0; to < states; to++) {
                int best = to;
                for (int from = 0; from < states; from++) {
                    best = cost[from] + changes[from][to] < cost[best] + changes[best][to] ? from : best;
                }
                cameFrom[states * frame + to] = (byte) best;
                next[to] = next[to] / placed.rateHz() + cost[best] + changes[best][to];
            }
            cost = next;
        }
        Kind[] kinds = new Kind[placed.frames()];
        int state = 0;
        for (int other = 1; other < states; other++) {
            state = cost[other] < cost[state] ? other : state;
        }
        for (int frame = kinds.length - 1; frame >= 0; frame--) {
            kinds[frame] = STATES.get(state);
            state = cameFrom[states * frame + state];
        }
        return kinds;
    }

    /** Of each state, for a second like this frame. */
    private double[] costs(int frame, double evidence) {
        Kind posture = postures.at(frame);
        Kind apartFromWalking = apartFromWalking(posture, frame);
        return Series.of(STATES.size(), i -> {
            Kind state = STATES.get(i);
            if ((state == Kind.UNTRACKED) != (posture == Kind.UNTRACKED)) {
                return Double.POSITIVE_INFINITY;
            }
            return state == Kind.WALKING ? -evidence : state == apartFromWalking ? 0 : SURE;
        });
    }

    private Kind apartFromWalking(Kind posture, int frame) {
        if (turning.get(frame) && (posture == Kind.STANDING || isSteppingUpright(frame))) {
            return Kind.TURNING;
        }
        return posture == Kind.STANDING && moving.get(frame) ? Kind.OTHER : posture;
    }

    /** Between being down and being upright a body must rise or sink, which is two changes. Anything may have begun unseen. */
    private static double change(Kind from, Kind to) {
        if (from == to || from == Kind.UNTRACKED || to == Kind.UNTRACKED) {
            return 0;
        }
        boolean skips = from != Kind.OTHER && to != Kind.OTHER && isDown(from) != isDown(to);
        // A state in the midst of another takes two changes.
        return SURE * SHORTEST_S * (skips ? 1 : 0.5);
    }

    private static boolean isDown(Kind kind) {
        return kind == Kind.SITTING || kind == Kind.LYING;
    }
}
