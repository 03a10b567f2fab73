package org.gaitscope.review;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.gaitscope.change.ChangeModel;
import org.gaitscope.change.ChangeTraining;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Norms;
import org.gaitscope.health.HealthModel;
import org.gaitscope.health.HealthTraining;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Training;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.lesion.LesionTraining;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Daemons;
import org.gaitscope.wearable.WearableModel;
import org.gaitscope.wearable.WearableTraining;

/** The four methods' models and trainings, by method. */
public final class Models {
    private Models() {}

    public static Training training(Method method) {
        return switch (method) {
            case CHANGE -> new ChangeTraining();
            case HEALTH -> new HealthTraining();
            case LESION -> new LesionTraining();
            case WEARABLE -> new WearableTraining();
        };
    }

    /** Wearable patterns have none: they are always a patient's own. */
    public static Optional<Model> starter(Method method) {
        return switch (method) {
            case CHANGE -> Optional.of(ChangeModel.starter());
            case HEALTH -> Optional.of(HealthModel.starter());
            case LESION -> Optional.of(LesionModel.starter());
            case WEARABLE -> Optional.empty();
        };
    }

    /** Loads the starter norms and models on another core, for a review that is about to be asked for. */
    public static void preload() {
        Thread loading = Daemons.thread("gaitscope-models", () -> {
            Norms.starter();
            Stream.of(Method.HEALTH, Method.LESION, Method.CHANGE).forEach(Models::starter);
        });
        loading.start();
    }

    public static Model read(Path file) throws IOException {
        Method method = ModelFiles.methodOf(file);
        return Json.read(file, type(method), "a whole " + Words.id(method) + " model");
    }

    public static Model parse(Method method, String json) throws IOException {
        return Json.mapper().readValue(json, type(method));
    }

    private static Class<? extends Model> type(Method method) {
        return switch (method) {
            case CHANGE -> ChangeModel.class;
            case HEALTH -> HealthModel.class;
            case LESION -> LesionModel.class;
            case WEARABLE -> WearableModel.class;
        };
    }
}
