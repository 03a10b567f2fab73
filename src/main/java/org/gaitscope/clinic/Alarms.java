package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Reason;
import org.gaitscope.motion.Interval;
import org.gaitscope.review.Review;
import org.jspecify.annotations.Nullable;

/** The workspace's alarms, their verdicts, and which of them are yet to be mailed. */
public final class Alarms {
    /** A verdict stands while the session has a label, so undoing that label opens the alarm again. */
    private static final String OPEN =
            "(verdict IS NULL OR (alarm.kind <> 'decline' AND NOT EXISTS (SELECT 1 FROM annotation a WHERE a.session_id = alarm.session_id"
                    + " AND NOT a.withdrawn AND a.kind IN ('walk', 'lesion', 'interval'))))";

    private static final double DECLINE_GRAVITY = 1.5;

    private final Workspace workspace;
    private final Database database;

    Alarms(Workspace workspace) {
        this.workspace = workspace;
        database = workspace.database;
    }

    /** Brings a session's unjudged alarms into line with its latest review. */
    void raise(Session session, Review review, List<String> decline) throws IOException {
        Set<Long> standing = new HashSet<>();
        for (Review.Statement statement : review.alarms()) {
            Finding finding = statement.finding();
            String versions = Stream.of(finding, statement.also())
                    .filter(Objects::nonNull)
                    .map(each -> review.models().get(each.method()))
                    .filter(Objects::nonNull)
                    .map(Model::version)
                    .collect(Collectors.joining(", "));
            standing.add(raise(
                    session,
                    Alarm.Kind.of(finding.method()),
                    finding.label(),
                    statement,
                    gravity(finding),
                    statement.text(),
                    Stream.of(
                                    statement.reasons().stream().map(Reason::text),
                                    Stream.of(statement.basis()),
                                    review.warnings().stream())
                            .flatMap(Function.identity())
                            .toList(),
                    versions));
        }
        if (!decline.isEmpty()) {
            standing.add(raise(
                    session,
                    Alarm.Kind.DECLINE,
                    "decline",
                    null,
                    DECLINE_GRAVITY,
                    "Worse than at earlier visits",
                    decline,
                    ""));
        }
        for (long id : database.query(
                "SELECT id FROM alarm WHERE session_id = ? AND verdict IS NULL", row -> row.getLong(1), session.id())) {
            if (!standing.contains(id)) {
                database.execute("DELETE FROM alarm WHERE id = ?", id);
            }
        }
    }

    /** Orders the list: a fall, a stumble, a stagger, a gait by its probability, a decline, a wearable's pattern. */
    private static double gravity(Finding finding) {
        if (finding.method() == Method.WEARABLE) {
            return 1;
        }
        return switch (finding.label()) {
            case "fall" -> 5;
            case "stumble" -> 4;
            case "side" -> 3;
            default -> 2 + Objects.requireNonNullElse(finding.probability(), 0.0);
        };
    }

    private long raise(
            Session session,
            Alarm.Kind kind,
            String label,
            Review.@Nullable Statement statement,
            double gravity,
            String headline,
            List<String> lines,
            String version)
            throws IOException {
        // What a physician has ruled on is not put to them again under another name; only a new kind of change is.
        List<Long> known = database.query(
                "SELECT id FROM alarm WHERE session_id = ?1 AND ((kind = ?2 AND label = ?3) OR (verdict IS NOT NULL AND ?2 IN ('health', 'lesion') AND kind IN ('health', 'lesion')))",
                row -> row.getLong(1),
                session.id(),
                kind,
                label);
        long id = !known.isEmpty() ? known.get(0) : database.number("""
                INSERT INTO alarm (session_id, kind, label, moment_s, gravity, headline, explanation, model_version, raised_at, unsent)
                VALUES (?, ?, ?, 0, 0, '', '', '', ?, EXISTS (SELECT 1 FROM setting WHERE name = 'mail' AND value <> '')) RETURNING id""", session.id(), kind, label, Instant.now());
        Interval time = statement == null ? null : statement.time();
        database.execute(
                "UPDATE alarm SET side = ?, start_s = ?, end_s = ?, moment_s = ?, gravity = ?, headline = ?, explanation = ?, model_version = ? WHERE id = ? AND verdict IS NULL",
                statement == null ? null : statement.finding().side(),
                time == null ? null : time.startS(),
                time == null ? null : time.endS(),
                statement == null ? 0 : statement.momentS(),
                gravity,
                headline,
                String.join("\n", lines),
                version,
                id);
        return id;
    }

    /** Worst first, without those of sessions in the bin. */
    public List<Alarm> unreviewed() throws IOException {
        return where("NOT binned AND " + OPEN + " ORDER BY gravity DESC, alarm.id DESC");
    }

    public long unreviewedCount() throws IOException {
        return database.number(
                "SELECT count(*) FROM alarm JOIN session ON session.id = session_id WHERE NOT binned AND " + OPEN);
    }

    /** Newest verdict first. */
    public List<Alarm> reviewed() throws IOException {
        return where("NOT binned AND NOT " + OPEN + " ORDER BY judged_at DESC");
    }

    public List<Alarm> of(long sessionId) throws IOException {
        return where("session_id = ? ORDER BY gravity DESC", sessionId);
    }

    /** Stores a verdict and the label that follows from it, together. The label and side count only when relabelling. */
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
            // The alarm may have been raised anew since it was shown; the verdict is on what was shown.
            if (database.execute(
                            "UPDATE alarm SET headline = ?, explanation = ?, model_version = ? WHERE id = ?",
                            alarm.headline(),
                            alarm.explanation(),
                            alarm.modelVersion(),
                            alarm.id())
                    == 0) {
                throw new IOException("A newer analysis has withdrawn this alarm. Open the session to label it.");
            }
            if (alarm.kind() != Alarm.Kind.DECLINE) {
                workspace
                        .annotations()
                        .apply(
                                alarm.sessionId(),
                                new Annotations.Edit(
                                        List.of(Annotation.now(mark, author, ruling == Alarm.Ruling.CONFIRMED)),
                                        workspace.annotations().of(alarm.sessionId()).stream()
                                                .filter(each -> each.author().equals(author)
                                                        && each.mark().kind() == mark.kind()
                                                        && Objects.equals(
                                                                each.mark().time(), mark.time()))
                                                .toList()));
            }
            return rule(alarm.id(), alarm.sessionId(), new Alarm.Verdict(ruling, given, note, author, Instant.now()));
        });
    }

    /** The label that a verdict gives to the stretch, or to the whole walk, that the alarm is about. */
    private static Mark mark(Alarm alarm, String label, @Nullable Laterality side) {
        if (alarm.time() != null) {
            return Mark.interval(label, alarm.time());
        }
        Mark.Kind kind = alarm.kind() == Alarm.Kind.LESION ? Mark.Kind.LESION : Mark.Kind.WALK;
        return new Mark(kind, label, Finding.isNormal(label) ? null : side, "", null);
    }

    /** For a verdict given in Review, whose label is an edit of its own. */
    public void settle(long sessionId, Finding finding, boolean confirmed) throws IOException {
        database.transaction(() -> {
            for (Alarm alarm : of(sessionId)) {
                if (alarm.kind() == Alarm.Kind.of(finding.method())
                        && alarm.label().equals(finding.label())) {
                    rule(
                            alarm.id(),
                            sessionId,
                            new Alarm.Verdict(
                                    confirmed ? Alarm.Ruling.CONFIRMED : Alarm.Ruling.REJECTED,
                                    confirmed ? finding.label() : Finding.NORMAL,
                                    alarm.verdict() == null
                                            ? ""
                                            : alarm.verdict().note(),
                                    workspace.audit().author(),
                                    Instant.now()));
                }
            }
            return finding;
        });
    }

    private int rule(long id, long sessionId, Alarm.Verdict verdict) throws IOException {
        database.execute(
                "UPDATE alarm SET verdict = ?, verdict_label = ?, note = ?, judged_by = ?, judged_at = ? WHERE id = ?",
                verdict.ruling(),
                verdict.label(),
                verdict.note(),
                verdict.author(),
                verdict.at(),
                id);
        return workspace.audit().note("Alarm " + id + ": " + verdict.describe(), null, sessionId);
    }

    /** Takes over an alarm that was judged elsewhere, unless a later verdict stands here. */
    void adopt(long sessionId, Alarm alarm, Alarm.Verdict verdict) throws IOException {
        if (of(sessionId).stream()
                .noneMatch(own -> own.kind() == alarm.kind()
                        && own.label().equals(alarm.label())
                        && own.verdict() != null
                        && !own.verdict().at().isBefore(verdict.at()))) {
            Interval time = alarm.time();
            database.execute(
                    "DELETE FROM alarm WHERE session_id = ? AND kind = ? AND label = ?",
                    sessionId,
                    alarm.kind(),
                    alarm.label());
            rule(
                    database.number(
                            """
                    INSERT INTO alarm (session_id, kind, label, side, start_s, end_s, moment_s, gravity, headline, explanation, model_version, raised_at, unsent)
                    VALUES (?, ?, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?, 0) RETURNING id""",
                            sessionId,
                            alarm.kind(),
                            alarm.label(),
                            alarm.side(),
                            time == null ? null : time.startS(),
                            time == null ? null : time.endS(),
                            alarm.momentS(),
                            alarm.headline(),
                            alarm.explanation(),
                            alarm.modelVersion(),
                            verdict.at()),
                    sessionId,
                    verdict);
        }
    }

    /** Those waiting to be mailed, oldest first, without repeats of a finding that was mailed after the given time. */
    public List<Alarm> unsent(Instant quietSince) throws IOException {
        return where("""
                unsent AND NOT binned AND verdict IS NULL AND NOT EXISTS (SELECT 1 FROM session theirs JOIN alarm sent ON sent.session_id = theirs.id
                WHERE theirs.patient_id = session.patient_id AND sent.kind = alarm.kind AND sent.label = alarm.label AND sent.mailed_at_s > ?) ORDER BY alarm.id""", quietSince.getEpochSecond());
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
        return database.query(
                "SELECT alarm.*, identifier, name, recorded_on FROM alarm JOIN session ON session.id = session_id JOIN patient ON patient.id = patient_id WHERE "
                        + condition,
                row -> {
                    Double start = Database.real(row, "start_s");
                    Alarm.Ruling ruling = Database.constant(row, "verdict", Alarm.Ruling.class);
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
                            row.getString("explanation"),
                            row.getString("model_version"),
                            ruling == null
                                    ? null
                                    : new Alarm.Verdict(
                                            ruling,
                                            row.getString("verdict_label"),
                                            row.getString("note"),
                                            row.getString("judged_by"),
                                            Instant.parse(row.getString("judged_at"))));
                },
                values);
    }
}
