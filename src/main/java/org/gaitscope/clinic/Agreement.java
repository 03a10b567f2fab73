package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.learning.Finding;

/** Cohen's kappa between two annotators: 1 is full agreement, 0 what chance would give. */
public final class Agreement {
    /** Finer than a person can place the edge of an interval. */
    private static final double SAMPLE_S = 0.05;

    private Agreement() {}

    /** Over pairs of ratings. NaN without any, or when both always gave the same one label. */
    public static double kappa(List<? extends List<?>> pairs) {
        double count = pairs.size();
        double observed =
                pairs.stream().filter(pair -> pair.get(0).equals(pair.get(1))).count() / count;
        Map<Object, Long> second =
                pairs.stream().collect(Collectors.groupingBy(pair -> pair.get(1), Collectors.counting()));
        double expected = pairs.stream()
                        .mapToLong(pair -> second.getOrDefault(pair.get(0), 0L))
                        .sum()
                / (count * count);
        return (observed - expected) / (1 - expected);
    }

    /** Over a recording's moments, each rated by the set of interval labels that cover it. */
    public static double onIntervals(List<Annotation> annotations, String first, String second, double durationS) {
        return kappa(IntStream.range(0, (int) Math.round(durationS / SAMPLE_S))
                .mapToObj(i -> Stream.of(first, second)
                        .map(author -> labelsAt(annotations, author, (i + 0.5) * SAMPLE_S))
                        .toList())
                .toList());
    }

    private static Set<String> labelsAt(List<Annotation> annotations, String author, double timeS) {
        return annotations.stream()
                .filter(annotation -> annotation.author().equals(author))
                .map(Annotation::mark)
                .filter(mark -> mark.kind() == Mark.Kind.INTERVAL
                        && !mark.label().equals(Finding.NORMAL)
                        && requireNonNull(mark.time()).contains(timeS))
                .map(Mark::label)
                .collect(Collectors.toSet());
    }
}
