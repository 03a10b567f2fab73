package org.gaitscope.report;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Patient;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.review.Review;
import org.jspecify.annotations.Nullable;

/**
 * A review with all that a report tells about it.
 *
 * @param visit null for a file that is no session
 */
public record Dossier(
        String recordingName, Review review, @Nullable Visit visit) {
    /**
     * What the workspace knows of a session.
     *
     * @param earlier the patient's last like session before this one
     */
    public record Visit(
            Patient patient,
            Session session,
            List<Annotation> annotations,
            List<Alarm> alarms,
            @Nullable Session earlier) {}

    public static Dossier of(Workspace workspace, Session session) throws IOException {
        Comparator<Session> order =
                Comparator.comparing((Session each) -> each.details().date()).thenComparingLong(Session::id);
        return new Dossier(
                session.fileName(),
                workspace.reviews().of(session),
                new Visit(
                        workspace.patients().get(session.patientId()),
                        session,
                        workspace.annotations().of(session.id()),
                        workspace.alarms().of(session.id()),
                        workspace.sessions().of(session.patientId()).stream()
                                .filter(other -> session.isLike(other) && order.compare(other, session) < 0)
                                .max(order)
                                .orElse(null)));
    }

    boolean isSimulated() {
        return review.gait().recording().source().simulated();
    }
}
