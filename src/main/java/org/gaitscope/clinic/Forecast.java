package org.gaitscope.clinic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.gaitscope.clinic.internal.alarms.Topics;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;

/**
 * What activating a model, or rolling it back, would do to the stored walks. Making one changes nothing.
 *
 * @param compared how many walks were reviewed both ways
 * @param shifts the walks that would change, those that lose an alarm first
 * @param unread why each of the others could not be reviewed
 */
public record Forecast(Step step, long modelId, int compared, List<Shift> shifts, List<String> unread) {
    /** What is to be done with the model. */
    public enum Step {
        ACTIVATE,
        ROLL_BACK;

        private void take(ModelShelf shelf, long modelId) throws IOException {
            if (this == ACTIVATE) {
                shelf.activate(modelId);
            } else {
                shelf.rollBack(modelId);
            }
        }
    }

    /**
     * A walk that would change. An alarm that only changes its name is neither gained nor lost.
     *
     * @param before the statements that would go, and {@code after} those that would come
     */
    public record Shift(
            Patient patient, Session session, Reading before, Reading after, int alarmsGained, int alarmsLost) {}

    /** A walk's state, and those of its statements that the other reading lacks. */
    public record Reading(Review.Level state, List<String> statements) {}

    /** Reviews each walk that the model would serve twice: as things are, and in a copy of the workspace with the step taken. */
    public static Forecast of(Workspace workspace, Step step, long modelId, Progress progress) throws IOException {
        try (Workspace changed = Workspace.snapshot(workspace.folder())) {
            step.take(changed.models(), modelId);
            Long owner = changed.models().entry(modelId).patientId();
            // By patient, so that each one's personal models are made once.
            List<Session> sessions = changed.sessions().all().stream()
                    .filter(session -> owner == null || session.patientId() == owner)
                    .sorted(Comparator.comparingLong(Session::patientId))
                    .toList();
            List<Shift> shifts = new ArrayList<>();
            List<String> unread = new ArrayList<>();
            for (int i = 0; i < sessions.size(); i++) {
                progress.step(
                        (double) i / sessions.size(), "Comparing stored walk " + (i + 1) + " of " + sessions.size());
                Session session = sessions.get(i);
                try {
                    shift(workspace, changed, session).ifPresent(shifts::add);
                } catch (IOException | IllegalArgumentException e) {
                    Progress.stopIfCancelled();
                    unread.add("Session " + session.id() + ": " + e.getMessage());
                }
            }
            shifts.sort(Comparator.comparingInt(Shift::alarmsLost)
                    .thenComparingInt(Shift::alarmsGained)
                    .reversed());
            return new Forecast(
                    step, modelId, sessions.size() - unread.size(), List.copyOf(shifts), List.copyOf(unread));
        }
    }

    private static Optional<Shift> shift(Workspace now, Workspace changed, Session session) throws IOException {
        Recording recording =
                now.read(session, session.readOptions(), Progress.SILENT).recording();
        List<Annotation> annotations = changed.annotations().of(session.id());
        Review before = now.reviews().of(session, recording, annotations);
        Review after = changed.reviews().of(session, recording, annotations);
        Reading goes = reading(before, after);
        Reading comes = reading(after, before);
        if (goes.statements.isEmpty() && comes.statements.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Shift(
                changed.patients().get(session.patientId()),
                session,
                goes,
                comes,
                alarmsOnlyIn(after, before),
                alarmsOnlyIn(before, after)));
    }

    private static Reading reading(Review review, Review other) {
        return new Reading(
                review.state(),
                review.statements().stream()
                        .filter(own -> other.statements().stream()
                                .noneMatch(each -> each.level() == own.level()
                                        && each.text().equals(own.text())))
                        .map(Review.Statement::text)
                        .toList());
    }

    private static int alarmsOnlyIn(Review review, Review other) {
        return (int) review.alarms().stream()
                .filter(own -> other.alarms().stream().noneMatch(each -> areAboutTheSame(own, each)))
                .count();
    }

    private static boolean areAboutTheSame(Review.Statement one, Review.Statement other) {
        Alarm.Kind kind = Alarm.Kind.of(one.finding().method());
        Alarm.Kind otherKind = Alarm.Kind.of(other.finding().method());
        Interval time = one.time();
        Interval otherTime = other.time();
        return Topics.areOfGait(kind, otherKind)
                || (kind == otherKind && (time == null || otherTime == null || time.overlaps(otherTime)));
    }

    /** In a few sentences. */
    public String summary() {
        if (shifts.isEmpty()) {
            return compared == 0
                    ? "There is no stored walk to compare."
                    : "No stored walk would change, of " + compared + " compared.";
        }
        return shifts.size() + " of " + Words.count(compared, "stored walk") + " would change: "
                + Words.count(shifts.stream().mapToInt(Shift::alarmsGained).sum(), "alarm") + " gained, "
                + shifts.stream().mapToInt(Shift::alarmsLost).sum() + " lost.";
    }

    /** Takes the step and renews the walks that change. Returns why any of them could not be renewed. */
    public List<String> carryOut(Workspace workspace, Progress progress) throws IOException {
        step.take(workspace.models(), modelId);
        return workspace.reviews().renew(shifts.stream().map(Shift::session).toList(), progress);
    }
}
