package org.gaitscope.formats.internal.poses;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Vec3;

/** A program that builds people from their limbs lists one person twice when it misses a link, such as from the trunk to the legs. */
final class Halves {
    /** Fewer may be anyone's stray hand or foot. */
    private static final int LEAST_POINTS = 3;

    /** Halves come nearer to each other than this share of the larger one's span: about a trunk's width. Chosen by judgement. */
    private static final double TOUCHING_SHARE = 0.4;

    private Halves() {}

    /** Whether two poses are of one body: they have no point in common, and touch. */
    static boolean fit(List<Vec3> one, List<Vec3> other) {
        if (IntStream.range(0, one.size())
                .anyMatch(i -> one.get(i).isPresent() && other.get(i).isPresent())) {
            return false;
        }
        List<Vec3> first = one.stream().filter(Vec3::isPresent).toList();
        List<Vec3> second = other.stream().filter(Vec3::isPresent).toList();
        double span = Math.max(
                distances(first, first).getMax(), distances(second, second).getMax());
        return Math.min(first.size(), second.size()) >= LEAST_POINTS
                && distances(first, second).getMin() < TOUCHING_SHARE * span;
    }

    private static DoubleSummaryStatistics distances(List<Vec3> from, List<Vec3> to) {
        return from.stream()
                .flatMapToDouble(point -> to.stream().mapToDouble(point::distance))
                .summaryStatistics();
    }
}
