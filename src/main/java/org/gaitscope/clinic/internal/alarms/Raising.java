package org.gaitscope.clinic.internal.alarms;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Session;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.internal.Alarming;
import org.gaitscope.review.internal.Grounds;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the alarms in line with the latest analysis. None is ever deleted: one that is no longer raised is withdrawn,
 * with the reason, and one that a person has ruled on is left alone. Call it inside a transaction.
 */
public final class Raising {
    // They are stored, so they keep their values.
    private static final double WEARABLE_GRAVITY = 1;
    private static final double DECLINE_GRAVITY = 1.5;
    private static final double GAIT_GRAVITY = 2;
    private static final double BELOW_A_STAGGER = 0.99;
    private static final double STAGGER_GRAVITY = 3;

    /** An alarm may rest on two models, whose versions share one column. */
    private static final String BETWEEN_VERSIONS = ", ";

    /** An alarm as an analysis would raise it. The warnings stay out of mails, since they may quote a file's name. */
    private record Call(
            Alarm.Kind kind,
            String label,
            @Nullable Laterality side,
            @Nullable Interval time,
            double momentS,
            double gravity,
            String headline,
            List<String> reasons,
            List<String> warnings,
            String modelVersion) {}

    private final Database database;
    private final Trail trail;
    private final AlarmRows alarms;

    public Raising(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
        alarms = new AlarmRows(database);
    }

    public void follow(long sessionId, Review review) throws IOException {
        Set<Long> standing = new HashSet<>();
        for (Review.Statement statement : review.alarms()) {
            standing.add(raise(sessionId, call(review, statement), standing));
        }
        for (Alarm alarm : alarms.of(sessionId)) {
            if (alarm.kind() != Alarm.Kind.DECLINE && !standing.contains(alarm.id()) && speaksAgainst(review, alarm)) {
                withdraw(alarm, why(review, alarm));
            }
        }
    }

    /** Judges a patient's whole series again, since a new, moved or redated session changes what every later visit is compared with. */
    public void followDecline(long patientId, List<Session> sessions) throws IOException {
        Map<Long, List<String>> declines = Decline.in(sessions);
        for (Map.Entry<Long, List<String>> decline : declines.entrySet()) {
            Call call = new Call(
                    Alarm.Kind.DECLINE,
                    "decline",
                    null,
                    null,
                    0,
                    DECLINE_GRAVITY,
                    "Worse than at earlier visits",
                    decline.getValue(),
                    List.of(),
                    "");
            raise(decline.getKey(), call, Set.of());
        }
        Set<Long> judged =
                sessions.stream().filter(Decline::isJudged).map(Session::id).collect(Collectors.toSet());
        for (Alarm alarm : alarms.where("patient_id = ? AND kind = 'decline'", patientId)) {
            if (judged.contains(alarm.sessionId()) && !declines.containsKey(alarm.sessionId())) {
                withdraw(
                        alarm,
                        "The visits were judged again after a change to them, and this one no longer stands out.");
            }
        }
    }

    private static Call call(Review review, Review.Statement statement) {
        Finding finding = statement.finding();
        List<String> reasons = new ArrayList<>(Grounds.of(review, statement).lines());
        reasons.add(statement.basis());
        if (review.gait().recording().source().rateAssumed()) {
            reasons.add(
                    0,
                    "This rests on an assumed frame rate. Confirm or correct the rate in Review before relying on it.");
        }
        String versions = Stream.of(finding, statement.also())
                .filter(Objects::nonNull)
                .map(each -> review.models().get(each.method()))
                .filter(Objects::nonNull)
                .map(Model::version)
                .collect(Collectors.joining(BETWEEN_VERSIONS));
        return new Call(
                Alarm.Kind.of(finding.method()),
                finding.label(),
                finding.side(),
                statement.time(),
                statement.momentS(),
                gravity(finding),
                statement.text(),
                reasons,
                review.warnings(),
                versions);
    }

    /** Orders the list: a fall, a stumble, a stagger, a gait by how readily it alarms, a decline, a wearable's pattern. */
    private static double gravity(Finding finding) {
        return switch (finding.method()) {
            case WEARABLE -> WEARABLE_GRAVITY;
            case HEALTH, LESION -> GAIT_GRAVITY + Math.min(Alarming.upTo(finding), BELOW_A_STAGGER);
            case CHANGE ->
                STAGGER_GRAVITY
                        + Change.Kind.valueOf(finding.label().toUpperCase(Locale.ROOT))
                                .ordinal()
                        - Change.Kind.SIDE.ordinal();
        };
    }

    /** Returns the alarm's id, which is none of those already taken by this analysis. */
    private long raise(long sessionId, Call call, Set<Long> taken) throws IOException {
        // A way of walking that a physician has ruled on is not put to them again under another name.
        Alarm known = alarms.of(sessionId).stream()
                .filter(alarm -> !taken.contains(alarm.id()))
                .filter(alarm -> Topics.isAbout(alarm, call.kind, call.label, call.time)
                        || (alarm.verdict() != null && Topics.areOfGait(alarm.kind(), call.kind)))
                .max(Comparator.comparing(alarm -> alarm.verdict() != null))
                .orElse(null);
        long id = known != null ? known.id() : database.number("""
                INSERT INTO alarm (session_id, kind, label, moment_s, gravity, headline, explanation, model_version, raised_at, unsent)
                VALUES (?, ?, ?, 0, 0, '', '', '', ?, (SELECT count(*) FROM setting WHERE name = 'mail' AND value <> '')) RETURNING id""", sessionId, call.kind, call.label, Instant.now());
        if (known == null || known.verdict() == null) {
            describe(id, call);
        }
        if (known != null && known.withdrawnWhy() != null) {
            trail.note("Alarm " + id + " was raised again: " + call.headline, null, sessionId);
        }
        return id;
    }

    private void describe(long id, Call call) throws IOException {
        String reasons = String.join("\n", call.reasons);
        String caution =
                "The recording has " + Words.count(call.warnings.size(), "warning") + "; see them in GaitScope.";
        database.execute(
                """
                UPDATE alarm SET side = ?, start_s = ?, end_s = ?, moment_s = ?, gravity = ?, headline = ?, explanation = ?,
                mail_text = ?, model_version = ?, withdrawn_why = NULL WHERE id = ?""",
                call.side,
                call.time == null ? null : call.time.startS(),
                call.time == null ? null : call.time.endS(),
                call.momentS,
                call.gravity,
                call.headline,
                Stream.concat(Stream.of(reasons), call.warnings.stream()).collect(Collectors.joining("\n")),
                call.warnings.isEmpty() ? reasons : reasons + "\n" + caution,
                call.modelVersion,
                id);
    }

    /** An analysis that cannot tell, or that did not see the incident's moment, is no ground to withdraw anything. */
    private static boolean speaksAgainst(Review review, Alarm alarm) {
        Interval time = alarm.time();
        if (alarm.kind() == Alarm.Kind.CHANGE && time != null && !isSeen(review.gait(), time)) {
            return false;
        }
        return finding(review, alarm)
                .filter(finding -> !finding.label().equals(Finding.UNDETERMINED))
                .isPresent();
    }

    private static boolean isSeen(Gait gait, Interval time) {
        return gait.body().track(Joint.PELVIS).has(gait.frame(time.middleS()));
    }

    private static Optional<Finding> finding(Review review, Alarm alarm) {
        return review.findings().stream()
                .filter(finding -> Alarm.Kind.of(finding.method()) == alarm.kind())
                .findFirst();
    }

    private static String why(Review review, Alarm alarm) {
        Model model = review.models().get(Method.valueOf(alarm.kind().name()));
        List<String> raisedWith = List.of(alarm.modelVersion().split(BETWEEN_VERSIONS));
        String cause = model == null || raisedWith.contains(model.version())
                ? "The session was analysed again after a correction, another threshold or an update."
                : "The session was analysed again with the model " + model.version() + ".";
        String now = review.statements().stream()
                .filter(statement -> {
                    Alarm.Kind kind = Alarm.Kind.of(statement.finding().method());
                    return kind == alarm.kind() || Topics.areOfGait(kind, alarm.kind());
                })
                .map(Review.Statement::text)
                .collect(Collectors.joining("; "));
        return cause + " Now: " + now + ".";
    }

    private void withdraw(Alarm alarm, String why) throws IOException {
        if (alarm.verdict() == null && alarm.withdrawnWhy() == null) {
            database.execute("UPDATE alarm SET withdrawn_why = ? WHERE id = ?", why, alarm.id());
            trail.note(
                    "Alarm " + alarm.id() + " (" + alarm.headline() + ") was withdrawn. " + why,
                    null,
                    alarm.sessionId());
        }
    }
}
