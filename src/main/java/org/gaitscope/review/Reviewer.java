package org.gaitscope.review;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.Changes;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Norms;
import org.gaitscope.health.HealthModel;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.wearable.GaitPhases;
import org.gaitscope.wearable.Patterns;
import org.gaitscope.wearable.WearableModel;
import org.jspecify.annotations.Nullable;

/** The models, norms and thresholds that reviews are made with. */
public final class Reviewer {
    private final Map<Method, Model> chosen;
    private final Norms norms;
    private final Thresholds thresholds;

    private Reviewer(Map<Method, Model> chosen, Norms norms, Thresholds thresholds) {
        this.chosen = chosen;
        this.norms = norms;
        this.thresholds = thresholds;
    }

    public static Reviewer starter() {
        return new Reviewer(Map.of(), Norms.starter(), Thresholds.USUAL);
    }

    /** In place of the one for its method. */
    public Reviewer with(Model model) {
        Map<Method, Model> changed = new TreeMap<>(chosen);
        changed.put(model.method(), model);
        return new Reviewer(changed, norms, thresholds);
    }

    public Reviewer with(Norms own) {
        return new Reviewer(chosen, norms.with(own), thresholds);
    }

    public Reviewer with(Thresholds changed) {
        return new Reviewer(chosen, norms, changed);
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
        return Gait.of(warned, new GaitOptions(options.heightM(), false, options.added(), options.removed()));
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
        Gait gait = Gait.of(recording, options);
        Progress.stopIfCancelled();
        Function<Method, Model> use =
                method -> used.computeIfAbsent(method, unused -> model(method).orElseThrow());
        return new Review(
                gait,
                ((HealthModel) use.apply(Method.HEALTH)).assess(gait),
                ((LesionModel) use.apply(Method.LESION)).assess(gait),
                ((ChangeModel) use.apply(Method.CHANGE)).detect(gait),
                sensors,
                patterns,
                norms.of(gait.kind()).orElse(null),
                used,
                thresholds);
    }
}
