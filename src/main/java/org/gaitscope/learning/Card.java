package org.gaitscope.learning;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.motion.Words;

/**
 * A model card: what a model learnt from, its limits and how well it did. It holds no names and no paths.
 *
 * @param trainedOn the data in a sentence, as shown beside each finding
 * @param cautions what must be said whenever a label is given
 * @param credits whose recordings it learnt from
 * @param walks how many there were of each label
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

    /** For a model of a user's own walks: says how many there were, and scores it where a person can be left out. */
    public Card ofOwnWalks(String remark, Supplier<Scores> byPerson) {
        long count = walks.values().stream().mapToLong(Long::longValue).sum();
        return new Card(
                "Trained on " + Words.count(count, "labelled walk") + " of "
                        + (people == 1 ? "one person." : people + " people.")
                        + (count < 8 ? " That is too few to rely on: label at least four walks of each kind." : "")
                        + remark,
                cautions,
                credits,
                walks,
                people,
                dataHash,
                people < 2
                        ? Map.of()
                        : Map.of("balanced_accuracy_by_person", byPerson.get().balancedAccuracy()));
    }

    /** A fingerprint of the rows, in their order. It tells data sets apart, and is no defence against tampering. */
    public static String hash(Stream<String> rows) {
        return UUID.nameUUIDFromBytes(rows.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
