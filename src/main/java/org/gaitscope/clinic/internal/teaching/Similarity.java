package org.gaitscope.clinic.internal.teaching;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.gaitscope.clinic.Curriculum.Lesson;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Series;

/** Orders labelled walks by how near their measures are to one walk's. */
public final class Similarity {
    private Similarity() {}

    /** Each measure counts in units of its spread among them all. */
    public static List<Lesson> nearest(Session.Summary walk, List<Lesson> alike, int most) {
        BiFunction<Lesson, Measure, Double> value =
                (lesson, measure) -> lesson.session().summary().means().getOrDefault(measure, Double.NaN);
        Map<Measure, Double> spreads = new EnumMap<>(Measure.class);
        walk.means()
                .forEach((measure, own) -> spreads.put(
                        measure,
                        Series.sd(DoubleStream.concat(
                                        DoubleStream.of(own),
                                        alike.stream().mapToDouble(lesson -> value.apply(lesson, measure)))
                                .toArray())));
        ToDoubleFunction<Lesson> distance = lesson -> Series.mean(walk.means().entrySet().stream()
                .mapToDouble(each -> Math.pow(
                        (value.apply(lesson, each.getKey()) - each.getValue())
                                / spreads.getOrDefault(each.getKey(), Double.NaN),
                        2))
                .toArray());
        return alike.stream()
                .filter(lesson -> Double.isFinite(distance.applyAsDouble(lesson)))
                .sorted(Comparator.comparingDouble(distance))
                .limit(most)
                .toList();
    }
}
