package org.gaitscope.learning;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.motion.Words;

/**
 * Where a model comes from. It holds no names and no paths.
 *
 * @param trainedOn the data in a sentence, as shown beside each finding
 * @param cautions what must be said whenever a label is given
 * @param dataHash of the training features and labels
 * @param scores on people the model had not seen
 */
public record Card(
        String trainedOn,
        Map<String, String> cautions,
        List<String> credits,
        Map<String, Long> walks,
        long people,
        String dataHash,
        Map<String, Double> scores) {
    /** The key of the score that every trained model gives. */
    public static final String BY_PERSON = "balanced_accuracy_by_person";

    /** What it learnt from, and its scores. */
    public String describe() {
        return trainedOn
                + new TreeMap<>(scores)
                        .entrySet().stream()
                                .map(each ->
                                        " " + Words.capitalised(each.getKey().replace('_', ' ')) + ": "
                                                + Words.percent(each.getValue()) + ".")
                                .collect(Collectors.joining());
    }

    public static String trainedOn(long walks, long people) {
        return "Trained on " + Words.count(walks, "labelled walk") + " of "
                + (people == 1 ? "one person." : people + " people.")
                + (walks < 8 ? " That is too few to rely on: label at least four walks of each kind." : "");
    }

    public static String hash(Stream<String> rows) {
        return UUID.nameUUIDFromBytes(rows.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
