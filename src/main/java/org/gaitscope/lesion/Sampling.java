package org.gaitscope.lesion;

import java.util.List;
import java.util.stream.IntStream;

/** Thins a list without chance, so that the same walks always give the same model. */
final class Sampling {
    private Sampling() {}

    /** At most so many items, spread evenly from the first on. */
    static <T> List<T> evenly(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get(i * items.size() / count))
                .toList();
    }
}
