package org.gaitscope.learning;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    public static String hash(Stream<String> rows) {
        return UUID.nameUUIDFromBytes(rows.collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
