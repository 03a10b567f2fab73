package org.gaitscope.lesion;

import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** One of the classes that a lesion model tells apart. The severity is empty where it is unknown. */
record Condition(String label, @Nullable Laterality side, String severity) {
    static Condition of(Manifest.Entry entry) {
        boolean normal = Finding.isNormal(entry.label());
        return new Condition(entry.label(), normal ? null : entry.side(), normal ? "" : entry.severity());
    }

    static Condition of(Finding finding) {
        return new Condition(finding.label(), finding.side(), finding.severity());
    }

    /** The part and side, without the severity. */
    Condition part() {
        return new Condition(label, side, "");
    }

    Condition mirrored() {
        return new Condition(label, side == null ? null : side.mirrored(), severity);
    }

    /** As a row or column of a confusion matrix. */
    String name() {
        return (label + (side == null ? "" : " " + Words.id(side)) + " " + severity).strip();
    }
}
