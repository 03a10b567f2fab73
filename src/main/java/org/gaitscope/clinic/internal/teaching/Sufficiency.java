package org.gaitscope.clinic.internal.teaching;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;

/** Whether there are enough labels to train on. */
public final class Sufficiency {
    // For each label. With fewer, a fold that is left out for scoring leaves too little to learn from.
    private static final int LEAST_WALKS = 4;
    private static final int LEAST_PEOPLE = 3;

    private Sufficiency() {}

    /** Empty if there is enough to train on. */
    public static String advice(Method method, List<Manifest.Entry> lessons, boolean personal) {
        Map<String, List<Manifest.Entry>> byLabel = lessons.stream()
                .collect(Collectors.groupingBy(Manifest.Entry::label, TreeMap::new, Collectors.toList()));
        boolean hasNormal = byLabel.keySet().stream().anyMatch(Finding::isNormal);
        if (method == Method.CHANGE) {
            return hasNormal ? "" : "Mark some of the patient's ordinary sessions as daily walks.";
        }
        if (!hasNormal) {
            return "Label some walks as " + (method == Method.WEARABLE ? "regular" : "normal") + " first.";
        }
        if (byLabel.size() < 2) {
            return "Label walks with at least one problem too.";
        }
        String scarce = byLabel.entrySet().stream()
                .filter(each -> method != Method.WEARABLE && areTooFew(each.getValue(), personal))
                .map(each -> Finding.plain(each.getKey()))
                .collect(Collectors.joining(", "));
        if (scarce.isEmpty()) {
            return "";
        }
        return "Too few examples of " + scarce + ": each label needs " + LEAST_WALKS + " walks"
                + (personal ? "" : " from " + LEAST_PEOPLE + " people") + ". Label more, or leave that label out.";
    }

    private static boolean areTooFew(List<Manifest.Entry> ofOneLabel, boolean personal) {
        long people = ofOneLabel.stream().map(Manifest.Entry::person).distinct().count();
        return ofOneLabel.size() < LEAST_WALKS || (!personal && people < LEAST_PEOPLE);
    }
}
