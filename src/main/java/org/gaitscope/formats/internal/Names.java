package org.gaitscope.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares point names however they are spelt. */
public final class Names {
    private Names() {}

    /** Lower-case letters and digits only: "L.Knee" and "l_knee" are one name. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        name.codePoints()
                .filter(Character::isLetterOrDigit)
                .map(Character::toLowerCase)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    public static String withoutSubject(String name) {
        return name.substring(name.lastIndexOf(':') + 1);
    }

    /** Marks the repeats of a name, so that the first keeps its meaning and the others can still be mapped. */
    public static List<String> distinct(List<String> names) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            int times = seen.merge(name, 1, Integer::sum);
            distinct.add(times == 1 ? name : name + " (repeat " + (times - 1) + ")");
        }
        return distinct;
    }
}
