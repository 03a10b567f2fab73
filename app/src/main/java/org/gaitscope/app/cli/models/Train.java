package org.gaitscope.app.cli.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.gaitscope.formats.InputException;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Training;
import org.gaitscope.lesion.LesionModel;
import org.gaitscope.lesion.LesionTraining;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.wearable.WearableModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Train a model on your own labelled walks.")
@SuppressWarnings("NullAway.Init")
public final class Train extends ManifestCommand {
    @Parameters(paramLabel = "METHOD", description = "change, health, lesion or wearable.")
    private Method method;

    @Option(names = "--out", paramLabel = "MODEL", required = true, description = "The JSON file to write.")
    private Path out;

    @Option(
            names = "--published",
            paramLabel = "VARIANT",
            arity = "0..1",
            fallbackValue = "",
            description = {
                "Train the method as its paper has it.",
                "health: svm, tree, knn, forest, bayes, mlp or majority.",
                "lesion: full, lower, upper, knee or ankle, each also with -one-step."
            })
    private @Nullable String variant;

    @Option(
            names = "--adapt",
            paramLabel = "MODEL",
            description = "Adapt this lesion model, or \"starter\", to the one patient in the manifest.")
    private @Nullable String adapt;

    @Override
    public Integer call() throws IOException {
        if (adapt != null && (method != Method.LESION || variant != null)) {
            throw wrongUsage("--adapt is for lesion, without --published.");
        }
        spare(manifest, out, "--out is the manifest itself, which would be lost.");
        checkDestination(out);
        Training training = training(method);
        Model model = adapt != null
                ? ((LesionTraining) training).adapt(universal(adapt))
                : variant != null ? training.trainPublished(variant, main.progress()) : training.train(main.progress());
        writeKeeping(out, draft -> ModelFiles.write(model, draft));
        main.out.println(model.card().describe());
        if (model instanceof WearableModel wearable) {
            main.out.println("Validation error by epoch: "
                    + wearable.validationErrors().stream()
                            .map(error -> Words.number(error, 3))
                            .collect(Collectors.joining(" ")));
        }
        return 0;
    }

    private static LesionModel universal(String name) throws IOException {
        if ((name.equals("starter") ? LesionModel.starter() : Models.read(Path.of(name)))
                instanceof LesionModel model) {
            return model;
        }
        throw new InputException(Path.of(name), "is not a lesion model.");
    }
}
