package org.gaitscope.app.cli.models;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.gaitscope.formats.Json;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Score a method on labelled walks that it has not learnt from, beside its published form.")
@SuppressWarnings("NullAway.Init")
public final class Evaluate extends ManifestCommand {
    @Parameters(paramLabel = "METHOD", description = "change, health, lesion or wearable.")
    private Method method;

    @Option(
            names = "--split",
            description =
                    "person, walk or time. Usually person; walk for change and time for wearable, whose models are one patient's own.")
    private @Nullable Split given;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Option(names = "--quick", description = "Leave out the published forms.")
    private boolean quick;

    @Override
    public Integer call() throws IOException {
        List<Split> splits = Models.training(method).splits();
        Split split = Objects.requireNonNullElse(given, splits.get(0));
        if (!splits.contains(split)) {
            throw wrongUsage(Words.capitalised(Words.id(method)) + " can be split by "
                    + splits.stream().map(Words::id).collect(Collectors.joining(" or ")) + ".");
        }
        Training training = training(method);
        List<String> warnings = split == Split.PERSON
                ? List.of()
                : List.of(
                        "Split by " + Words.id(split)
                                + ", one person is in both training and test: the scores do not hold for people the model has not seen.");
        warnings.forEach(warning -> main.err.println("Warning: " + warning));
        Scores own = training.evaluate(split, main.progress());
        List<Training.Result> others = quick ? List.of() : training.baselines(split, main.progress());
        if (json) {
            ObjectNode result = json(own)
                    .put("method", Words.id(method))
                    .put("split", Words.id(split))
                    .putPOJO("warnings", warnings);
            ObjectNode baselines = result.putObject("baselines");
            others.forEach(
                    other -> baselines.set(other.id(), json(other.scores()).put("title", other.title())));
            main.out.println(Json.mapper().writeValueAsString(result));
        } else {
            main.out.println(Words.count(own.outcomes().size(), method == Method.WEARABLE ? "sample" : "walk")
                    + ", split by " + Words.id(split) + ". Balanced accuracy, with its 95 % interval over people:");
            main.out.println("GaitScope: " + own.describe());
            own.confusion()
                    .forEach((truth, called) -> main.out.println("  " + truth + " was called "
                            + called.entrySet().stream()
                                    .map(entry -> entry.getKey() + " " + entry.getValue())
                                    .collect(Collectors.joining(", "))));
            others.forEach(other ->
                    main.out.println(other.title() + ": " + other.scores().describe()));
        }
        return 0;
    }

    private static ObjectNode json(Scores scores) {
        double[] interval = scores.interval();
        return Json.mapper()
                .createObjectNode()
                .put("count", scores.outcomes().size())
                .put("accuracy", known(scores.accuracy()))
                .put("balanced_accuracy", known(scores.balancedAccuracy()))
                .put("false_alarms", known(scores.falseAlarms()))
                .put("misses", known(scores.misses()))
                .putPOJO("balanced_accuracy_interval", Double.isNaN(interval[0]) ? null : interval)
                .putPOJO("confusion", scores.confusion());
    }

    private static @Nullable Double known(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
