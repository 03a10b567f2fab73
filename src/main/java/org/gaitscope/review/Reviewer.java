package org.gaitscope.review;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.change.Changes;
import org.gaitscope.formats.InputException;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Norms;
import org.gaitscope.health.HealthModel;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;

/** The models and norms that reviews are made with. */
public final class Reviewer {
    private final HealthModel health;
    private final Norms norms;

    private Reviewer(HealthModel health, Norms norms) {
        this.health = health;
        this.norms = norms;
    }

    public static Reviewer starter() {
        return new Reviewer(HealthModel.starter(), Norms.starter());
    }

    /** With a model file in place of the one for its method. */
    public Reviewer withModel(Path file) throws IOException {
        if (ModelFiles.methodOf(file) != Method.HEALTH) {
            throw new InputException(file, "is not a health model, the only kind that can be replaced.");
        }
        return new Reviewer(HealthModel.read(file), norms);
    }

    public Reviewer withNorms(Norms own) {
        return new Reviewer(health, norms.with(own));
    }

    public Review review(Recording recording, GaitOptions options) {
        Gait gait = Gait.of(recording, options);
        Progress.stopIfCancelled();
        return new Review(
                gait,
                health.assess(gait),
                Changes.in(gait),
                norms.of(gait.kind()).orElse(null));
    }
}
