package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.formats.InputException;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Vec3;

/** The workspace's annotations. Nothing but a person's edit touches them. */
public final class Annotations {
    /** One step of work, which is saved whole or not at all. */
    public record Edit(List<Annotation> added, List<Annotation> withdrawn) {
        public Edit reversed() {
            return new Edit(withdrawn, added);
        }

        /** Of two annotations of a kind the later holds, so new ones are dated after those that stay, whatever the clock says or said. */
        public Edit after(List<Annotation> standing) {
            List<Annotation> staying =
                    standing.stream().filter(each -> !withdrawn.contains(each)).toList();
            return new Edit(added.stream().map(each -> each.after(staying)).toList(), withdrawn);
        }
    }

    private final Database database;
    private final Trail trail;

    Annotations(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
    }

    /** Returns once the edit is on disk. */
    public void apply(long sessionId, Edit edit) throws IOException {
        database.transaction(() -> {
            if (database.number("SELECT count(*) FROM session WHERE id = ?", sessionId) == 0) {
                throw new InputException(database.place, "holds no session " + sessionId + ".");
            }
            for (Annotation annotation : edit.withdrawn) {
                database.execute("UPDATE annotation SET withdrawn = 1 WHERE uid = ?", annotation.uid());
                trail.note("Withdrew \"" + annotation.mark().describe() + "\"", null, sessionId);
            }
            for (Annotation annotation : edit.added) {
                Mark mark = annotation.mark();
                Interval time = mark.time();
                database.execute(
                        "INSERT INTO annotation (uid, session_id, kind, label, side, severity, start_s, end_s, author, made_at, from_detection, withdrawn, points)"
                                + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?) ON CONFLICT (uid) DO UPDATE SET withdrawn = 0",
                        annotation.uid(),
                        sessionId,
                        mark.kind(),
                        mark.label(),
                        mark.side(),
                        mark.severity(),
                        time == null ? null : time.startS(),
                        time == null ? null : time.endS(),
                        new Rights(database).sign(annotation.author(), trail.author()),
                        annotation.madeAt(),
                        annotation.fromDetection(),
                        mark.points().stream()
                                .map(point -> point.x() + " " + point.y())
                                .collect(Collectors.joining(" ")));
                trail.note(
                        (annotation.fromDetection() ? "Accepted \"" : "Entered \"") + mark.describe() + "\"",
                        null,
                        sessionId);
            }
            return edit;
        });
    }

    /** Enters a mark under the present author. One for the whole walk replaces that author's earlier one of its kind. */
    public void enter(long sessionId, Mark mark) throws IOException {
        Annotation entered = Annotation.now(mark, trail.author(), false);
        database.transaction(() -> {
            add(
                    sessionId,
                    entered,
                    of(sessionId).stream().filter(entered::replaces).toList());
            return entered;
        });
    }

    void add(long sessionId, Annotation entered, List<Annotation> replaced) throws IOException {
        apply(sessionId, new Edit(List.of(entered), replaced).after(of(sessionId)));
    }

    /** Those that stand, in the order they were first entered. */
    public List<Annotation> of(long sessionId) throws IOException {
        return where("session_id = ? AND withdrawn = 0", sessionId);
    }

    List<Annotation> withdrawn(long sessionId) throws IOException {
        return where("session_id = ? AND withdrawn = 1", sessionId);
    }

    /** Every interval label in use, so that the clinic's own are offered again. */
    public List<String> intervalLabels() throws IOException {
        return database.texts(
                "SELECT DISTINCT label FROM annotation WHERE kind = 'interval' AND withdrawn = 0 ORDER BY 1");
    }

    /** For each session that both have labelled as a whole, the two authors' latest labels. */
    public List<List<String>> walkLabelsOf(String first, String second) throws IOException {
        String latest =
                "(SELECT session_id, label, row_number() OVER (PARTITION BY session_id ORDER BY made_at DESC) AS age FROM annotation WHERE kind = 'walk' AND withdrawn = 0 AND author = ?)";
        return database.query(
                "SELECT a.label, b.label FROM " + latest + " a JOIN " + latest
                        + " b USING (session_id) WHERE a.age = 1 AND b.age = 1 ORDER BY session_id",
                row -> List.of(row.getString(1), row.getString(2)),
                first,
                second);
    }

    private List<Annotation> where(String condition, Object... values) throws IOException {
        return database.query(
                "SELECT * FROM annotation WHERE " + condition + " ORDER BY rowid",
                row -> {
                    Double start = Database.real(row, "start_s");
                    Mark mark = new Mark(
                            requireNonNull(Database.constant(row, "kind", Mark.Kind.class)),
                            row.getString("label"),
                            Database.constant(row, "side", Laterality.class),
                            row.getString("severity"),
                            start == null ? null : new Interval(start, row.getDouble("end_s")),
                            points(row.getString("points")));
                    return new Annotation(
                            row.getString("uid"),
                            mark,
                            row.getString("author"),
                            Instant.parse(row.getString("made_at")),
                            row.getBoolean("from_detection"));
                },
                values);
    }

    private static List<Vec3> points(String stored) {
        String[] numbers = stored.split(" ");
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(i -> new Vec3(Double.parseDouble(numbers[2 * i]), Double.parseDouble(numbers[2 * i + 1]), 0))
                .toList();
    }
}
