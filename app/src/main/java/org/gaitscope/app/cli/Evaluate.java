package org.gaitscope.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Collectors;
import org.gaitscope.formats.Json;
import org.gaitscope.health.HealthTraining;
import org.gaitscope.learning.Scores;
import org.gaitscope.motion.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Cross-validate a method on labelled walks, beside its published form.")
@SuppressWarnings("NullAway.Init")
final class Evaluate extends ManifestCommand {
    /** What is kept on one side of a fold. */
    enum Split {
        PERSON,
        WALK
    }

    @Parameters(paramLabel = "METHOD", description = "health")
    private String method;

    @Option(names = "--split", description = "person (the default) or walk.")
    private Split split = Split.PERSON;

    @Option(names = "--json", description = "Print one line of JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        HealthTraining training = healthWalks(method);
        if (split == Split.WALK) {
            main.err.println(
                    "Warning: split by walk, one person can be in both training and test, which flatters the scores.");
        }
        Scores own = training.evaluate(split == Split.PERSON, main.progress());
        Scores published = training.evaluatePublished(split == Split.PERSON);
        if (json) {
            ObjectNode result = json(own).put("method", "health").put("split", Words.id(split));
            main.out.println(Json.mapper().writeValueAsString(result.set("published", json(published))));
        } else {
            print("GaitScope's features, logistic regression", own);
            print("The published 13 features, 5 nearest neighbours", published);
        }
        return 0;
    }

    private static ObjectNode json(Scores scores) {
        ObjectNode json = Json.mapper()
                .createObjectNode()
                .put("walks", scores.outcomes().size())
                .put("accuracy", scores.accuracy())
                .put("balanced_accuracy", scores.balancedAccuracy());
        json.put("false_alarms", Double.isNaN(scores.falseAlarms()) ? null : Double.valueOf(scores.falseAlarms()))
                .put("misses", Double.isNaN(scores.misses()) ? null : Double.valueOf(scores.misses()));
        return json.putPOJO("balanced_accuracy_interval", scores.interval()).putPOJO("confusion", scores.confusion());
    }

    private void print(String title, Scores scores) {
        double[] interval = scores.interval();
        main.out.println(title + ", " + scores.outcomes().size() + " walks split by " + Words.id(split));
        main.out.println("  balanced accuracy " + percent(scores.balancedAccuracy()) + " (95 % interval "
                + percent(interval[0]) + " to " + percent(interval[1]) + "), false alarms "
                + percent(scores.falseAlarms()) + ", misses " + percent(scores.misses()));
        scores.confusion()
                .forEach((truth, called) -> main.out.println("  " + truth + " was called "
                        + called.entrySet().stream()
                                .map(entry -> entry.getKey() + " " + entry.getValue())
                                .collect(Collectors.joining(", "))));
    }

    private static String percent(double share) {
        return Words.quantity(100 * share, 1, "%");
    }
}
