package org.gaitscope.clinic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.gaitscope.gait.Measure;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** Tells when a visit is worse than the patient's own earlier ones, comparing only like sources and walking aids. */
final class Decline {
    static final int LEAST_VISITS = 4;

    /** A change must also be at least this large to matter; the sign is the direction of decline. */
    private static final Map<Measure, Double> LEAST = new EnumMap<>(Map.of(
            Measure.SPEED,
            -0.1,
            Measure.STEP_TIME_ASYMMETRY,
            5.0,
            Measure.STEP_LENGTH_ASYMMETRY,
            8.0,
            Measure.STRIDE_TIME_VARIABILITY,
            2.0));

    private Decline() {}

    /** For each of one patient's sessions that shows a decline, by its id, the reasons. */
    static Map<Long, List<String>> in(List<Session> sessions) {
        Map<Long, List<String>> declines = new TreeMap<>();
        sessions.stream()
                .filter(session -> !session.binned())
                .forEach(session -> declines.put(session.id(), in(session, sessions)));
        declines.values().removeIf(List::isEmpty);
        return declines;
    }

    /** A sentence for each measure that lies beyond the 99 % prediction limit of the earlier days' means. */
    private static List<String> in(Session session, List<Session> all) {
        Collection<List<Session>> visits = all.stream()
                .filter(other -> session.isLike(other)
                        && other.details().date().isBefore(session.details().date()))
                .collect(Collectors.groupingBy(other -> other.details().date()))
                .values();
        List<String> reasons = new ArrayList<>();
        LEAST.forEach((measure, least) -> {
            ToDoubleFunction<Session> value = each -> each.summary().means().getOrDefault(measure, Double.NaN);
            double[] earlier = Series.present(visits.stream()
                    .mapToDouble(visit ->
                            Series.mean(visit.stream().mapToDouble(value).toArray()))
                    .toArray());
            double worse = Math.signum(least) * (value.applyAsDouble(session) - Series.mean(earlier));
            if (earlier.length >= LEAST_VISITS
                    && worse > Math.abs(least)
                    && worse
                            > new TDistribution(earlier.length - 1.0).inverseCumulativeProbability(0.99)
                                    * Series.sd(earlier)
                                    * Math.sqrt(1 + 1.0 / earlier.length)) {
                reasons.add(measure.label() + " is "
                        + Words.quantity(value.applyAsDouble(session), measure.decimals(), measure.unit()) + "; over "
                        + earlier.length + " earlier visits it was "
                        + Words.number(Series.percentile(earlier, 0), measure.decimals()) + " to "
                        + Words.quantity(Series.percentile(earlier, 100), measure.decimals(), measure.unit()) + ".");
            }
        });
        return reasons;
    }
}
