package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gaitscope.clinic.internal.Duty;
import org.gaitscope.clinic.internal.Role;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.jspecify.annotations.Nullable;

/** The workspace's alarms, their verdicts, and which of them are yet to be mailed. */
public final class Alarms {
    /** A verdict stands while what the alarm is about has a label, so undoing that label opens this alarm again, and no other. */
    private static final String OPEN = """
            (withdrawn_why IS NULL AND (verdict IS NULL OR (alarm.kind <> 'decline' AND NOT EXISTS (
            SELECT 1 FROM annotation a WHERE a.session_id = alarm.session_id AND a.withdrawn = 0 AND CASE
            WHEN alarm.start_s IS NULL THEN a.kind IN ('walk', 'lesion') OR (alarm.kind = 'wearable' AND a.kind = 'interval')
            ELSE a.kind = 'interval' AND a.start_s <= alarm.end_s AND a.end_s >= alarm.start_s END))))""";

    /** Gives a moment some width, so that one on the edge of an incident is inside it. */
    private static final double MOMENT_S = 0.01;

    /** A mail that is dated further on than this was sent by a wrong clock, and holds back no other. */
    private static final Duration LONGEST_QUIET = Duration.ofMinutes(20);

    private final Workspace workspace;
    private final Database database;

    Alarms(Workspace workspace) {
        this.workspace = workspace;
        database = workspace.database;
    }

    /** Worst first, without those of sessions in the bin. */
    public List<Alarm> unreviewed() throws IOException {
        return where("binned = 0 AND " + OPEN + " ORDER BY gravity DESC, alarm.id DESC");
    }

    /** One patient's, worst first. */
    public List<Alarm> unreviewed(long patientId) throws IOException {
        return where("patient_id = ? AND binned = 0 AND " + OPEN + " ORDER BY gravity DESC, alarm.id DESC", patientId);
    }

    public long unreviewedCount() throws IOException {
        return database.number(
                "SELECT count(*) FROM alarm JOIN session ON session.id = session_id WHERE binned = 0 AND " + OPEN);
    }

    /** Newest verdict first. */
    public List<Alarm> reviewed() throws IOException {
        return where("binned = 0 AND withdrawn_why IS NULL AND NOT " + OPEN
                + " ORDER BY (SELECT max(id) FROM verdict WHERE alarm_id = alarm.id) DESC");
    }

    /** Those that a later analysis no longer raised, newest first. A person may still rule on them. */
    public List<Alarm> withdrawn() throws IOException {
        return where("binned = 0 AND withdrawn_why IS NOT NULL ORDER BY alarm.id DESC");
    }

    public Optional<Alarm> find(long id) throws IOException {
        return where("alarm.id = ?", id).stream().findFirst();
    }

    /** The id of the alarm that was raised last; 0 without any. */
    public long newestId() throws IOException {
        return database.number("SELECT coalesce(max(id), 0) FROM alarm");
    }

    /** Each person's last verdict on an alarm, oldest first. */
    public List<Alarm.Verdict> verdicts(long id) throws IOException {
        return database.query(
                "SELECT * FROM verdict WHERE id IN (SELECT max(id) FROM verdict WHERE alarm_id = ? GROUP BY judged_by) ORDER BY id",
                Alarms::verdict,
                id);
    }

    /** What to tell the present author, who has just ruled on an alarm, if others did so before. */
    public Optional<String> othersVerdicts(long id) throws IOException {
        List<Alarm.Verdict> all = verdicts(id);
        String author = workspace.audit().author();
        List<String> others = all.stream()
                .takeWhile(verdict -> !verdict.author().equals(author))
                .map(Alarm.Verdict::describe)
                .toList();
        return others.isEmpty() || others.size() == all.size()
                ? Optional.empty()
                : Optional.of("Alarm " + id + " already had a verdict, which is kept beside yours. "
                        + String.join(" ", others));
    }

    List<Alarm> declinesOf(long patientId) throws IOException {
        return where("patient_id = ? AND kind = 'decline'", patientId);
    }

    /** Withdrawn ones too. */
    public List<Alarm> of(long sessionId) throws IOException {
        return where("session_id = ? ORDER BY gravity DESC, alarm.id", sessionId);
    }

    /**
     * Stores a verdict and the label that follows from it, together. The label and side count only when relabelling. A
     * rejection leaves the author's own label in place, if that already says something else.
     */
    public void judge(Alarm alarm, Alarm.Ruling ruling, String label, @Nullable Laterality side, String note)
            throws IOException {
        String given =
                switch (ruling) {
                    case CONFIRMED -> alarm.label();
                    case REJECTED -> Finding.NORMAL;
                    case RELABELLED -> label.strip();
                };
        Mark mark = mark(alarm, given, ruling == Alarm.Ruling.CONFIRMED ? alarm.side() : side);
        String author = workspace.audit().author();
        database.transaction(() -> {
            workspace.require(Duty.RULE);
            if (find(alarm.id()).isEmpty()) {
                throw new IOException("This alarm is gone: its patient was erased, or a backup was restored.");
            }
            // The alarm may have been raised anew since it was shown; the first verdict is on what was shown.
            database.execute(
                    "UPDATE alarm SET headline = ?, explanation = ?, model_version = ? WHERE id = ? AND verdict IS NULL",
                    alarm.headline(),
                    alarm.explanation(),
                    alarm.modelVersion(),
                    alarm.id());
            List<Annotation> earlier = workspace.annotations().of(alarm.sessionId()).stream()
                    .filter(each -> each.author().equals(author)
                            && each.mark().kind() == mark.kind()
                            && Objects.equals(each.mark().time(), mark.time()))
                    .toList();
            boolean ownLabelStands =
                    ruling == Alarm.Ruling.REJECTED && earlier.stream().anyMatch(each -> saysOtherwise(each, alarm));
            if (alarm.kind() != Alarm.Kind.DECLINE && !ownLabelStands) {
                Annotation entered = Annotation.now(mark, author, ruling == Alarm.Ruling.CONFIRMED);
                workspace.annotations().add(alarm.sessionId(), entered, earlier);
            }
            return rule(alarm.id(), alarm.sessionId(), new Alarm.Verdict(ruling, given, note, author, Instant.now()));
        });
    }

    /** Whether a person entered this label apart from any verdict, and it already disagrees with the alarm. */
    private static boolean saysOtherwise(Annotation annotation, Alarm alarm) {
        Mark mark = annotation.mark();
        Alarm.Verdict verdict = alarm.verdict();
        boolean fromVerdict = annotation.fromDetection()
                || (verdict != null
                        && verdict.ruling() == Alarm.Ruling.RELABELLED
                        && verdict.label().equals(mark.label()));
        boolean otherSide = mark.side() != null && alarm.side() != null && mark.side() != alarm.side();
        return !fromVerdict && (otherSide || !mark.label().equals(alarm.label()));
    }

    /** The label that a verdict gives to the stretch, or to the whole walk, that the alarm is about. */
    private static Mark mark(Alarm alarm, String label, @Nullable Laterality side) {
        if (alarm.time() != null) {
            return Mark.interval(label, alarm.time());
        }
        Mark.Kind kind = alarm.kind() == Alarm.Kind.LESION ? Mark.Kind.LESION : Mark.Kind.WALK;
        return new Mark(kind, label, Finding.isNormal(label) ? null : side, "", null);
    }

    /** For a verdict given in Review, whose label is an edit of its own. It settles the incidents that the finding's reasons tell of. */
    public void settle(long sessionId, Finding finding, boolean confirmed) throws IOException {
        database.transaction(() -> {
            workspace.require(Duty.RULE);
            for (Alarm alarm : of(sessionId)) {
                if (alarm.withdrawnWhy() == null && tellsOf(finding, alarm)) {
                    rule(
                            alarm.id(),
                            sessionId,
                            new Alarm.Verdict(
                                    confirmed ? Alarm.Ruling.CONFIRMED : Alarm.Ruling.REJECTED,
                                    confirmed ? finding.label() : Finding.NORMAL,
                                    alarm.verdict() != null
                                                    && alarm.verdict()
                                                            .author()
                                                            .equals(workspace
                                                                    .audit()
                                                                    .author())
                                            ? alarm.verdict().note()
                                            : "",
                                    workspace.audit().author(),
                                    Instant.now()));
                }
            }
            return finding;
        });
    }

    private static boolean tellsOf(Finding finding, Alarm alarm) {
        Alarm.Kind kind = Alarm.Kind.of(finding.method());
        List<Interval> moments = finding.reasons().stream()
                .map(Reason::timeS)
                .filter(Objects::nonNull)
                .map(timeS -> new Interval(timeS, timeS).widened(MOMENT_S))
                .toList();
        return moments.isEmpty()
                ? alarm.isAbout(kind, finding.label(), null)
                : moments.stream().anyMatch(moment -> alarm.isAbout(kind, finding.label(), moment));
    }

    private int rule(long id, long sessionId, Alarm.Verdict verdict) throws IOException {
        long given = database.number(
                "INSERT INTO verdict (alarm_id, verdict, verdict_label, note, judged_by, judged_at) VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
                id,
                verdict.ruling(),
                verdict.label(),
                verdict.note(),
                new Rights(database).sign(verdict.author(), workspace.audit().author()),
                verdict.at());
        database.execute("""
                UPDATE alarm SET withdrawn_why = NULL, (verdict, verdict_label, note, judged_by, judged_at) =
                (SELECT verdict, verdict_label, note, judged_by, judged_at FROM verdict WHERE id = ?) WHERE id = ?""", given, id);
        return workspace.audit().note("Alarm " + id + ": " + verdict.describe(), null, sessionId);
    }

    /** Whether a verdict that was given elsewhere would stand here. */
    boolean isNews(long sessionId, Alarm alarm, Alarm.Verdict verdict) throws IOException {
        Alarm own = counterpart(sessionId, alarm);
        return own == null || own.verdict() == null || supersedes(verdict, own.id(), own.verdict());
    }

    private @Nullable Alarm counterpart(long sessionId, Alarm alarm) throws IOException {
        return of(sessionId).stream()
                .filter(each -> each.isAbout(alarm.kind(), alarm.label(), alarm.time()))
                .findFirst()
                .orElse(null);
    }

    /** Takes over an alarm that was judged elsewhere. Only an administrator rewords one that has a verdict here. */
    void adopt(long sessionId, Alarm alarm, Alarm.Verdict verdict) throws IOException {
        Alarm own = counterpart(sessionId, alarm);
        if (own != null && own.verdict() != null && new Rights(database).role() != Role.ADMINISTRATOR) {
            rule(own.id(), sessionId, verdict);
            return;
        }
        Interval time = alarm.time();
        long id = own != null ? own.id() : database.number("""
                INSERT INTO alarm (session_id, kind, label, moment_s, gravity, headline, explanation, model_version, raised_at, unsent)
                VALUES (?, ?, ?, 0, 0, '', '', '', ?, 0) RETURNING id""", sessionId, alarm.kind(), alarm.label(), verdict.at());
        database.execute(
                "UPDATE alarm SET side = ?, start_s = ?, end_s = ?, moment_s = ?, headline = ?, explanation = ?, model_version = ?, unsent = 0 WHERE id = ?",
                alarm.side(),
                time == null ? null : time.startS(),
                time == null ? null : time.endS(),
                alarm.momentS(),
                alarm.headline(),
                alarm.explanation(),
                alarm.modelVersion(),
                id);
        rule(id, sessionId, verdict);
    }

    private static Alarm.Verdict asFirstGiven(Alarm.Verdict verdict) {
        return new Alarm.Verdict(
                verdict.ruling(), verdict.label(), verdict.note(), Rights.firstAuthor(verdict.author()), verdict.at());
    }

    /** One that was heard before is no news. A time that has not come yet shows a wrong clock, not a later verdict. */
    private boolean supersedes(Alarm.Verdict sent, long id, Alarm.Verdict own) throws IOException {
        if (database.query("SELECT * FROM verdict WHERE alarm_id = ?", Alarms::verdict, id).stream()
                .map(Alarms::asFirstGiven)
                .anyMatch(asFirstGiven(sent)::equals)) {
            return false;
        }
        Instant now = Instant.now();
        return own.at().isAfter(now) == sent.at().isAfter(now)
                ? sent.at().isAfter(own.at())
                : own.at().isAfter(now);
    }

    /**
     * Those waiting to be mailed, oldest first, without repeats of a finding that was mailed after the given time.
     * Their explanations leave out the recording's warnings, which may quote a file's name.
     */
    public List<Alarm> unsent(Instant quietSince) throws IOException {
        return select(
                "mail_text",
                """
                unsent = 1 AND binned = 0 AND verdict IS NULL AND withdrawn_why IS NULL AND NOT EXISTS
                (SELECT 1 FROM session theirs JOIN alarm sent ON sent.session_id = theirs.id
                 WHERE theirs.patient_id = session.patient_id AND sent.kind = alarm.kind AND sent.label = alarm.label
                 AND sent.mailed_at_s > ? AND sent.mailed_at_s <= ?) ORDER BY alarm.id""",
                quietSince.getEpochSecond(),
                quietSince.plus(LONGEST_QUIET).getEpochSecond());
    }

    public void mailed(List<Alarm> alarms, Instant at) throws IOException {
        database.transaction(() -> {
            for (Alarm alarm : alarms) {
                database.execute(
                        "UPDATE alarm SET unsent = 0, mailed_at_s = ? WHERE id = ?", at.getEpochSecond(), alarm.id());
            }
            return alarms;
        });
    }

    private List<Alarm> where(String condition, Object... values) throws IOException {
        return select("explanation", condition, values);
    }

    private List<Alarm> select(String explanationColumn, String condition, Object... values) throws IOException {
        return database.query(
                "SELECT alarm.*, identifier, name, recorded_on FROM alarm JOIN session ON session.id = session_id JOIN patient ON patient.id = patient_id WHERE "
                        + condition,
                row -> {
                    Double start = Database.real(row, "start_s");

                    return new Alarm(
                            row.getLong("id"),
                            row.getLong("session_id"),
                            row.getString("identifier"),
                            row.getString("name"),
                            LocalDate.parse(row.getString("recorded_on")),
                            requireNonNull(Database.constant(row, "kind", Alarm.Kind.class)),
                            row.getString("label"),
                            Database.constant(row, "side", Laterality.class),
                            start == null ? null : new Interval(start, row.getDouble("end_s")),
                            row.getDouble("moment_s"),
                            row.getString("headline"),
                            row.getString(explanationColumn),
                            row.getString("model_version"),
                            row.getString("verdict") == null ? null : verdict(row),
                            row.getString("withdrawn_why"));
                },
                values);
    }

    private static Alarm.Verdict verdict(ResultSet row) throws SQLException {
        return new Alarm.Verdict(
                requireNonNull(Database.constant(row, "verdict", Alarm.Ruling.class)),
                row.getString("verdict_label"),
                row.getString("note"),
                row.getString("judged_by"),
                Instant.parse(row.getString("judged_at")));
    }
}
