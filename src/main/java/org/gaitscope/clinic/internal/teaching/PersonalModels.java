package org.gaitscope.clinic.internal.teaching;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.clinic.internal.store.UnavailableException;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Training;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.lesion.LesionTraining;
import org.gaitscope.motion.Progress;

/** Makes a patient's own models from their usual walks, and keeps the latest in memory. */
public final class PersonalModels {
    /** Reads the patient's walks. */
    @FunctionalInterface
    public interface Teacher {
        Training teach() throws IOException;
    }

    /** Personal models kept in memory: about a day's patients. */
    private static final int MOST_KEPT = 16;

    /** Personal models by all that went into them, since making one reads many recordings. */
    private final Map<List<Object>, Optional<Model>> made = new LinkedHashMap<>();

    /** Empty if the walks are too few or cannot be read. The key is all that goes into the model. */
    public Optional<Model> of(Model general, List<Object> key, Teacher teacher) throws IOException {
        synchronized (made) {
            if (made.containsKey(key)) {
                return made.get(key);
            }
        }
        Optional<Model> model;
        try {
            Training training = teacher.teach();
            model = Optional.of(
                    training instanceof LesionTraining lesion
                            ? lesion.adapt((LesionModel) general)
                            : training.train(Progress.SILENT));
        } catch (UnavailableException e) {
            throw e;
        } catch (IllegalArgumentException | IOException tooLittleOrDamaged) {
            Progress.stopIfCancelled();
            // The review says which baseline it had, and must not fail for another session's fault.
            model = Optional.empty();
        }
        synchronized (made) {
            made.keySet().stream()
                    .findFirst()
                    .filter(oldest -> made.size() >= MOST_KEPT)
                    .ifPresent(made::remove);
            made.put(key, model);
        }
        return model;
    }
}
