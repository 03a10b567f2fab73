package org.gaitscope.review;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.Changes;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.Stride;
import org.gaitscope.health.HealthModel;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.wearable.GaitPhases;
import org.gaitscope.wearable.Patterns;
import org.gaitscope.wearable.WearableModel;
import org.jspecify.annotations.Nullable;

/** The models, norms and thresholds that reviews are made with. */
public final class Reviewer {
    /** About two strides, by judgement: the time in which balance is lost, or found again. */
    private static final double AROUND_FALL_S = 2;

    private final Map<Method, Model> chosen;
    private final Norms norms;
    private final Thresholds thresholds;

    /** The lesion model as it was before it was adapted to the patient, if it was. */
    private final @Nullable LesionModel unadapted;

    private Reviewer(Map<Method, Model> chosen, Norms norms, Thresholds thresholds, @Nullable LesionModel unadapted) {
        this.chosen = chosen;
        this.norms = norms;
        this.thresholds = thresholds;
        this.unadapted = unadapted;
    }

    public static Reviewer starter() {
        return new Reviewer(Map.of(), Norms.starter(), Thresholds.USUAL, null);
    }

    /** In place of the one for its method. */
    public Reviewer with(Model model) {
        Map<Method, Model> changed = new TreeMap<>(chosen);
        changed.put(model.method(), model);
        return new Reviewer(changed, norms, thresholds, model.method() == Method.LESION ? null : unadapted);
    }

    /** With a model that was fitted to the patient's usual walks. A review says when that changed the answer about their gait. */
    public Reviewer withAdapted(Model model) {
        Reviewer adapted = with(model);
        return model.method() == Method.LESION
                ? new Reviewer(adapted.chosen, norms, thresholds, (LesionModel)
                        model(Method.LESION).orElseThrow())
                : adapted;
    }

    public Reviewer with(Norms own) {
        return new Reviewer(chosen, norms.with(own), thresholds, unadapted);
    }

    public Reviewer with(Thresholds changed) {
        return new Reviewer(chosen, norms, changed, unadapted);
    }

    public Optional<Model> model(Method method) {
        return Optional.ofNullable(chosen.get(method)).or(() -> Models.starter(method));
    }

    /** Cleans and measures any recording. A wearable's foot events come from its gait phases. */
    public static Gait measure(Recording recording, GaitOptions options) {
        return recording.isWearable()
                ? measure(recording, options, GaitPhases.of(recording))
                : Gait.of(recording, options);
    }

    private static Gait measure(Recording sensors, GaitOptions options, GaitPhases phases) {
        Recording warned = sensors.withEvents(phases.events());
        for (String warning : phases.warnings()) {
            warned = warned.withWarning(warning);
        }
        return Gait.of(
                warned,
                new GaitOptions(
                        options.heightM(),
                        false,
                        options.added(),
                        options.removed(),
                        options.activities(),
                        options.realTime()));
    }

    public Review review(Recording recording, GaitOptions options) {
        return review(recording, options, null);
    }

    /**
     * Reviews a recording by every method that applies.
     *
     * @param attached a wearable's channels on the same clock
     */
    public Review review(Recording recording, GaitOptions options, @Nullable Recording attached) {
        Recording sensors = recording.isWearable() ? recording : attached;
        Map<Method, Model> used = new EnumMap<>(Method.class);
        Patterns patterns = null;
        if (sensors != null) {
            GaitPhases phases = GaitPhases.of(sensors);
            model(Method.WEARABLE).ifPresent(model -> used.put(Method.WEARABLE, model));
            patterns = used.get(Method.WEARABLE) instanceof WearableModel model
                    ? model.assess(sensors, phases)
                    : Patterns.uncalibrated(phases);
            if (recording.isWearable()) {
                String why = "Wearable sensors do not show the body's joints.";
                Gait gait = measure(recording, options, phases);
                return new Review(
                        gait,
                        Finding.undetermined(Method.HEALTH, why),
                        Finding.undetermined(Method.LESION, why),
                        Changes.none(gait.frames(), why),
                        sensors,
                        patterns,
                        null,
                        used,
                        thresholds);
            }
        }
        Gait whole = Gait.of(recording, options);
        Progress.stopIfCancelled();
        Function<Method, Model> use =
                method -> used.computeIfAbsent(method, unused -> model(method).orElseThrow());
        Changes changes = ((ChangeModel) use.apply(Method.CHANGE)).detect(whole);
        Gait gait = withoutFalls(whole, options, changes);
        Review review = new Review(
                gait,
                ((HealthModel) use.apply(Method.HEALTH)).assess(gait),
                ((LesionModel) use.apply(Method.LESION)).assess(gait),
                changes,
                sensors,
                patterns,
                norms.of(gait.kind()).orElse(null),
                used,
                thresholds);
        return unadapted == null ? review : withAdaptationNoted(review, unadapted.assess(gait));
    }

    /** Steps that lead into a fall or out of it say nothing about how the person walks. A person's corrections stand. */
    private static Gait withoutFalls(Gait gait, GaitOptions options, Changes changes) {
        List<Episode> activities = new ArrayList<>();
        for (Change change : changes.changes()) {
            if (change.kind() == Change.Kind.FALL) {
                activities.addAll(stepsWithin(gait, change.time().widened(AROUND_FALL_S)));
            }
        }
        if (activities.isEmpty()) {
            return gait;
        }
        activities.addAll(options.activities());
        return Gait.of(
                gait.recording(),
                new GaitOptions(
                        options.heightM(),
                        options.detectEvents(),
                        options.added(),
                        options.removed(),
                        activities,
                        options.realTime()));
    }

    /** The walking and the steady strides within that time, as something other than walking. */
    private static List<Episode> stepsWithin(Gait gait, Interval near) {
        return Stream.concat(
                        gait.activities().stream()
                                .filter(episode -> episode.kind() == Episode.Kind.WALKING)
                                .map(Episode::time),
                        gait.steadyStrides().stream().map(Stride::time))
                .filter(near::overlaps)
                .map(time -> new Interval(Math.max(time.startS(), near.startS()), Math.min(time.endS(), near.endS())))
                .map(time -> new Episode(time, Episode.Kind.OTHER))
                .toList();
    }

    private static Review withAdaptationNoted(Review review, Finding unadapted) {
        Review.Statement with = review.aboutGait();
        Review.Statement without = review.with(unadapted, List.of()).aboutGait();
        if (with.level() == without.level()
                && with.finding().label().equals(without.finding().label())) {
            return review;
        }
        return review.with(
                review.lesion(),
                List.of("Adapting to the walks chosen as this patient's natural ones changed the answer. Without them: "
                        + without.text() + (without.level() == Review.Level.ALARM ? ", an alarm." : ".")));
    }
}
