package org.gaitscope.learning;

import java.util.Objects;

/** What a model calls a walk. The probability is NaN where it gives none. */
public record Answer(String label, double probability) {
    /** For a walk that the model could not judge. It is scored as wrong. */
    public static final Answer NONE = of(Finding.UNDETERMINED);

    public static Answer of(String label) {
        return new Answer(label, Double.NaN);
    }

    public static Answer of(Finding finding) {
        return new Answer(finding.label(), Objects.requireNonNullElse(finding.probability(), Double.NaN));
    }
}
