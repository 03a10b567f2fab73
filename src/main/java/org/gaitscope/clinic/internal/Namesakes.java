package org.gaitscope.clinic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.internal.store.Identifiers;

/** Tells whether two entries may be of different people. */
public final class Namesakes {
    private Namesakes() {}

    /** The details that both entries state, and state differently. Case, accents and the order of names do not count. */
    public static List<String> disagreements(Patient one, Patient other) {
        List<String> details = new ArrayList<>();
        if (differ(Identifiers.sortedWords(one.name()), Identifiers.sortedWords(other.name()))) {
            details.add("name");
        }
        if (differ(Objects.toString(one.birthDate(), ""), Objects.toString(other.birthDate(), ""))) {
            details.add("birth date");
        }
        if (differ(Identifiers.folded(one.sex()), Identifiers.folded(other.sex()))) {
            details.add("sex");
        }
        return details;
    }

    private static boolean differ(String one, String other) {
        return !one.isBlank() && !other.isBlank() && !one.equals(other);
    }
}
