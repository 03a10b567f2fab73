package org.gaitscope.gait.internal.timeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.internal.Frames;

/** Tells what the person does at every moment, from the strides, the turns and the posture, and then from what a person said. */
final class Episodes {
    /** Anything shorter is a flicker, and goes to the episode before it. */
    private static final double SHORTEST_S = 0.3;

    /** A walk begins this many steps before its first stride and ends as many after its last, if the feet are moving. */
    private static final double FRINGE_STEPS = 1.2;

    /** Upright and moving faster than this, in legs a second, is not standing. */
    private static final double STILL_LEGS_S = 0.25;

    /** Nobody moves this fast at housework. */
    private static final double BRISK_LEGS_S = 0.7;

    private static final Set<Stride.Use> WALKING =
            EnumSet.of(Stride.Use.STEADY, Stride.Use.START_OR_STOP, Stride.Use.IRREGULAR, Stride.Use.GAP);

    private final Placed placed;
    private final Episode.Kind[] kinds;

    private Episodes(Placed placed) {
        this.placed = placed;
        kinds = new Episode.Kind[placed.frames()];
    }

    static List<Episode> of(Placed placed, Postures postures, Phases phases, List<Episode> corrections) {
        Episodes episodes = new Episodes(placed);
        if (placed.isWearable()) {
            Arrays.fill(episodes.kinds, Episode.Kind.OTHER);
            phases.bouts.forEach(bout -> episodes.set(bout, Episode.Kind.WALKING));
        } else {
            episodes.read(postures, phases);
        }
        episodes.dropFlickers();
        corrections.forEach(correction -> episodes.set(correction.time(), correction.kind()));
        return episodes.stretches().stream().map(episodes::episode).toList();
    }

    private void read(Postures postures, Phases phases) {
        Set<Episode.Kind> onTheFeet = EnumSet.of(Episode.Kind.STANDING, Episode.Kind.OTHER);
        Arrays.setAll(kinds, frame -> {
            Episode.Kind posture = postures.at(frame);
            return onTheFeet.contains(posture) && !placed.isSeenToTheFeet(frame) ? Episode.Kind.UNTRACKED : posture;
        });
        Track velocity = placed.body()
                .track(Joint.PELVIS)
                .filtered(values -> Series.movingMean(
                        Series.derivative(values, placed.rateHz()), Frames.count(SHORTEST_S, placed.rateHz())));
        IntPredicate moves = frame -> velocity.at(frame).horizontal().length() > STILL_LEGS_S * placed.leg();
        List<Stride> walking = phases.strides.stream()
                .filter(stride -> WALKING.contains(stride.use()))
                .toList();
        double fringeS = Double.isNaN(phases.stepS) ? 0 : FRINGE_STEPS * phases.stepS;
        for (Stride stride : walking) {
            set(
                    stride.time().widened(fringeS),
                    Episode.Kind.WALKING,
                    frame -> kinds[frame] == Episode.Kind.STANDING
                            && (moves.test(frame) || placed.view() == View.FRONTAL));
            set(
                    stride.time(),
                    Episode.Kind.WALKING,
                    frame -> kinds[frame] != Episode.Kind.UNTRACKED && placed.isSeenToTheFeet(frame));
        }
        // Two steps and then a gap make no stride, but the walk's pace shows what they are.
        for (Interval bout : phases.bouts) {

            set(
                    bout.widened(fringeS),
                    Episode.Kind.WALKING,
                    frame -> kinds[frame] == Episode.Kind.STANDING
                            && velocity.at(frame).horizontal().length() > BRISK_LEGS_S * placed.leg());
        }
        Stream.concat(
                        phases.turns.stream(),
                        phases.strides.stream()
                                .filter(stride -> stride.use() == Stride.Use.TURN)
                                .map(Stride::time))
                .forEach(turn -> set(turn, Episode.Kind.TURNING, frame -> kinds[frame] == Episode.Kind.STANDING));
        phases.turns.forEach(turn -> set(turn, Episode.Kind.TURNING, frame -> kinds[frame] == Episode.Kind.WALKING));
        phases.strides.stream()
                .filter(stride -> !WALKING.contains(stride.use()))
                .forEach(stride ->
                        set(stride.time(), Episode.Kind.OTHER, frame -> kinds[frame] == Episode.Kind.STANDING));
        for (int frame = 0; frame < kinds.length; frame++) {
            if (kinds[frame] == Episode.Kind.STANDING && placed.view() != View.FRONTAL && moves.test(frame)) {
                kinds[frame] = Episode.Kind.OTHER;
            }
        }
    }

    private void set(Interval time, Episode.Kind kind) {
        set(time, kind, frame -> true);
    }

    private void set(Interval time, Episode.Kind kind, IntPredicate where) {
        placed.frames(time).stream().filter(where).forEach(frame -> kinds[frame] = kind);
    }

    private void dropFlickers() {
        List<Frames> stretches = stretches();
        Predicate<Frames> lasts = stretch ->
                stretch.count() >= SHORTEST_S * placed.rateHz() || kinds[stretch.from()] == Episode.Kind.UNTRACKED;
        Episode.Kind current = kinds[
                stretches.stream()
                        .filter(lasts)
                        .findFirst()
                        .orElse(stretches.get(0))
                        .from()];
        for (Frames stretch : stretches) {
            current = lasts.test(stretch) ? kinds[stretch.from()] : current;
            Arrays.fill(kinds, stretch.from(), stretch.to(), current);
        }
    }

    private List<Frames> stretches() {
        List<Frames> stretches = new ArrayList<>();
        int from = 0;
        for (int frame = 1; frame <= kinds.length; frame++) {
            if (frame == kinds.length || kinds[frame] != kinds[from]) {
                stretches.add(new Frames(from, frame));
                from = frame;
            }
        }
        return stretches;
    }

    /** It lasts until the next begins, so that they leave no gaps. */
    private Episode episode(Frames stretch) {
        return new Episode(
                new Interval(
                        stretch.from() / placed.rateHz(), Math.min(stretch.to(), kinds.length - 1) / placed.rateHz()),
                kinds[stretch.from()]);
    }
}
