package org.gaitscope.gait.internal.timeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Quality;
import org.gaitscope.gait.Stride;
import org.gaitscope.gait.View;
import org.gaitscope.gait.internal.placing.Placed;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.internal.Cores;

/** What the person does in each frame, with the foot events and the strides, as people have corrected them. */
public final class Timeline {
    /** The tracking is graded this far on either side of the steady strides; an hour's housework around them does not count. */
    private static final double AROUND_S = 2;

    /** A recording that was cut to one cycle must last this many steps. */
    private static final double CYCLE_STEPS = 1.8;

    // Steps that no person takes, in seconds.
    private static final double QUICKEST_STEP_S = 0.3;
    private static final double SLOWEST_STEP_S = 2.5;

    /** Festination is quicker still, but its strides are under this many legs. */
    private static final double FESTINATING_LEGS = 0.5;

    /** What the body shows, whatever people say of it. */
    private record Seen(List<FootEvent> events, List<Interval> turns, Episode.Kind[] activity, BitSet guessedSides) {}

    private final Placed placed;
    private final Seen seen;
    private final boolean realTime;
    private final StoredEvents stored;
    private final List<FootEvent> events;
    private final Phases phases;
    private final List<Stride> steady;
    private final BitSet steadyFrames;
    private final List<Episode> activities;
    private final Quality quality;
    private final OptionalDouble slowMotion;

    private Timeline(Placed placed, Seen seen, GaitOptions said) {
        this.placed = placed;
        this.seen = seen;
        realTime = said.realTime();
        stored = said.detectEvents() ? StoredEvents.NONE : StoredEvents.checked(placed.recording(), seen.events);
        events = stored.merged(seen.events, said);
        phases = new Phases(placed, seen.activity, seen.turns, events, said.activities());
        steady = phases.strides.stream().filter(Stride::isSteady).toList();
        steadyFrames = findSteadyFrames();
        activities = episodes(said);
        quality = findQuality();
        slowMotion = placed.recording().isWearable() || realTime
                ? OptionalDouble.empty()
                : SlowMotion.factor(placed, phases.strides, events);
    }

    public static Timeline of(Placed placed, GaitOptions said) {
        return of(placed, said, WalkingModel.shipped());
    }

    public static Timeline of(Placed placed, GaitOptions said, WalkingModel model) {
        Supplier<Postures> postures = Cores.meanwhile(placed.frames(), () -> new Postures(placed));
        MergedFeet shuffles = new MergedFeet(placed, detectEvents(placed));
        List<FootEvent> events = shuffles.events;
        List<Interval> turns = Turns.in(placed.heading().forward, placed.view(), placed.rateHz());

        Episode.Kind[] activity = placed.isWearable()
                ? Collections.nCopies(placed.frames(), Episode.Kind.OTHER).toArray(Episode.Kind[]::new)
                : new Activities(placed, postures.get(), events, turns).decoded(model);
        return new Timeline(placed, new Seen(events, turns, activity, shuffles.frames), said);
    }

    private List<Episode> episodes(GaitOptions said) {
        Episodes episodes = new Episodes(placed, seen.activity);
        if (placed.isWearable()) {
            phases.bouts.forEach(bout -> episodes.set(bout, Episode.Kind.WALKING));
        }

        said.activities().forEach(correction -> episodes.set(correction.time(), correction.kind()));
        return episodes.list();
    }

    /** With other corrections in place of these. */
    public Timeline corrected(GaitOptions said) {
        return new Timeline(placed, seen, said);
    }

    private static List<FootEvent> detectEvents(Placed placed) {
        if (placed.recording().isWearable()) {
            return List.of();
        }
        double jitter = placed.tracked().quality().jitter();
        if (placed.view() == View.FRONTAL) {
            return FrontalSteps.detect(placed.body(), placed.heading(), placed.rateHz(), jitter);
        }
        return EventDetector.detect(
                placed.body(), placed.heading(), placed.recording().source().sensor(), placed.rateHz(), jitter);
    }

    /** Sides that were guessed are no surer than sides that were put right. */
    private Quality findQuality() {
        BitSet around = aroundSteadyStrides(AROUND_S);
        if (placed.recording().isWearable() || around.isEmpty()) {
            return placed.tracked().quality();
        }
        Quality tracked = placed.tracked().quality(around::get);
        double guessed = (double) seen.guessedSides.stream().filter(around::get).count() / around.cardinality();
        return new Quality(tracked.missing(), Math.max(tracked.swapped(), guessed), tracked.jitter());
    }

    private BitSet aroundSteadyStrides(double seconds) {
        BitSet frames = new BitSet();
        steady.stream()
                .map(stride -> placed.frames(stride.time().widened(seconds)))
                .forEach(run -> frames.set(run.from(), run.to()));
        return frames;
    }

    /** A file that another program has centred on the pelvis and cut to one cycle may hold no two strikes of one foot, and still counts. */
    private BitSet findSteadyFrames() {
        BitSet frames = aroundSteadyStrides(0);
        if (placed.floor() == Gait.Floor.PINNED
                && phases.strides.size() <= 1
                && phases.turns.isEmpty()
                && phases.bouts.size() == 1
                && events.size() >= 3) {
            Interval reach = phases.bouts.get(0).widened(Double.isNaN(phases.stepS) ? 0 : phases.stepS);
            int[] withFeet = placed.frames(reach).stream()
                    .filter(frame -> placed.body()
                            .segment(Joint.LEFT_ANKLE, Joint.RIGHT_ANKLE, frame)
                            .isPresent())
                    .toArray();
            if (withFeet.length / placed.rateHz() >= CYCLE_STEPS * phases.stepS) {
                Arrays.stream(withFeet).forEach(frames::set);
            }
        }
        return frames;
    }

    public Placed placed() {
        return placed;
    }

    public List<FootEvent> events() {
        return events;
    }

    public List<Interval> bouts() {
        return Collections.unmodifiableList(phases.bouts);
    }

    public List<Interval> turns() {
        return Collections.unmodifiableList(phases.turns);
    }

    public List<Stride> strides() {
        return Collections.unmodifiableList(phases.strides);
    }

    public List<Stride> steadyStrides() {
        return steady;
    }

    public BitSet steadyFrames() {
        return (BitSet) steadyFrames.clone();
    }

    public List<Episode> activities() {
        return activities;
    }

    /** The usual time of one step; NaN without two steps. */
    public double stepS() {
        return phases.stepS;
    }

    /** Of the tracking in and around the walking, if there is any. */
    public Quality quality() {
        return quality;
    }

    public OptionalDouble slowMotion() {
        return slowMotion;
    }

    public boolean hasHumanPace() {
        boolean hasty = phases.stepS < QUICKEST_STEP_S && !festinates();
        return slowMotion.isEmpty() && (realTime || !(hasty || phases.stepS > SLOWEST_STEP_S));
    }

    /** A tracker's noise makes quick little steps too, but not evenly. */
    private boolean festinates() {
        double strideLegs = Series.median(steady.stream()
                .mapToDouble(
                        stride -> placed.travel(Joint.PELVIS, stride.time()).length())
                .toArray());
        return strideLegs < FESTINATING_LEGS && 2 * steady.size() > phases.strides.size();
    }

    /** About the file's own events that were left out. */
    public List<String> warnings() {
        return stored.warnings();
    }
}
