package org.gaitscope.clinic.internal;

import java.util.Optional;
import org.gaitscope.clinic.Session;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.internal.Estimate;

/** Reads a session's stored measures without opening its recording. */
public final class Summaries {
    private Summaries() {}

    public static Optional<Estimate> estimate(Session session, Measure measure) {
        Session.Summary summary = session.summary();
        return Optional.ofNullable(summary.means().get(measure))
                .map(mean -> new Estimate(measure, mean, summary.uncertainties().getOrDefault(measure, Double.NaN)));
    }
}
