package org.gaitscope.clinic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.motion.Words;

/** Joins two records of one person, and parts them again. The record that is merged stays as it was, out of sight. */
public final class Mergers {
    /** The table {@code records}: the ids of one patient's record and of all that were merged into it. */
    static final String RECORDS_OF = """
            WITH RECURSIVE records(id) AS (SELECT CAST(? AS BIGINT) UNION
              SELECT patient_id FROM merger JOIN records ON into_id = records.id)""";

    /** What the other record was given: rows by id, and the details that it lacked by column. */
    private record Moved(List<Long> sessions, List<Long> models, List<String> details, boolean notes) {}

    private static final List<String> DETAILS = List.of("name", "birth_date", "sex", "height_m", "affected_side");

    private final Workspace workspace;
    private final Database database;
    private final Patients patients;

    Mergers(Workspace workspace) {
        this.workspace = workspace;
        database = workspace.database;
        patients = workspace.patients();
    }

    /**
     * Gives one record the other's sessions, personal models and notes, and the details that it lacks. The other's
     * identifier then leads to it too. Returns the sessions that it now has, which are to be reviewed again.
     */
    public List<Session> merge(long fromId, long intoId) throws IOException {
        return database.transaction(() -> {
            Patient from = patients.get(fromId);
            Patient into = patients.current(intoId);
            if (patients.current(fromId).id() == into.id()) {
                throw new IllegalArgumentException("These are one record already.");
            }
            if (patients.current(fromId).id() != fromId) {
                throw new IllegalArgumentException("Patient " + from.identifier() + " was merged into "
                        + patients.current(fromId).identifier() + ". Undo that first.");
            }
            Moved moved = new Moved(
                    database.query("SELECT id FROM session WHERE patient_id = ?", row -> row.getLong(1), fromId),
                    database.query("SELECT id FROM model WHERE patient_id = ?", row -> row.getLong(1), fromId),
                    fillDetails(fromId, into.id()),
                    !into.notes().contains(from.notes().strip()));
            if (moved.notes) {
                setNotes(database, into.id(), into.notes() + "\n" + from.notes().strip());
            }
            hand(database, moved, fromId, into.id());
            database.execute(
                    "INSERT INTO model_patient SELECT model_id, ? FROM model_patient WHERE patient_id = ? ON CONFLICT DO NOTHING",
                    into.id(),
                    fromId);
            database.execute(
                    "INSERT INTO merger VALUES (?, ?, ?)",
                    fromId,
                    into.id(),
                    Json.mapper().writeValueAsString(moved));
            Patients.index(database, into.id());
            note(fromId, "Was merged into another record");
            note(into.id(), "Took in another record, with " + Words.count(moved.sessions.size(), "session"));
            return workspace.sessions().of(into.id());
        });
    }

    /** Gives a merged record back what it brought. What was added since stays. Returns the sessions of both, which are to be reviewed again. */
    public List<Session> undo(long fromId) throws IOException {
        return database.transaction(() -> {
            long intoId = patients.current(fromId).id();
            if (intoId == fromId) {
                throw new IllegalArgumentException(
                        "Patient " + patients.get(fromId).identifier() + " is not merged into another.");
            }
            part(database, fromId);
            note(fromId, "Is a record of its own again");
            note(intoId, "Gave up a record that had been merged into it");
            return Stream.concat(workspace.sessions().of(fromId).stream(), workspace.sessions().of(intoId).stream())
                    .toList();
        });
    }

    /** What a person should know before merging: details that disagree, and recordings that would count twice. */
    public List<String> cautions(Patient from, Patient into) throws IOException {
        List<String> cautions = new ArrayList<>();
        List<String> details = Patients.disagreements(from, into);
        if (!details.isEmpty()) {
            cautions.add("The two records differ in " + String.join(" and ", details)
                    + ", so check that they are one person. The details of " + into.identifier() + " stand.");
        }
        cautions.addAll(database.query(
                """
      SELECT one.id, other.id FROM session one JOIN session other ON one.content_hash = other.content_hash AND one.read_options = other.read_options
      WHERE one.patient_id = ? AND other.patient_id = ? AND one.binned = 0 AND other.binned = 0 ORDER BY 1""",
                row -> "Sessions " + row.getLong(1) + " and " + row.getLong(2)
                        + " are the same recording. Put one in the bin, or it counts twice.",
                from.id(),
                into.id()));
        return cautions;
    }

    /** The records that were merged into this patient's, also by way of another. */
    public List<Patient> mergedInto(long patientId) throws IOException {
        List<Patient> merged = new ArrayList<>();
        for (long id : records(database, patientId)) {
            if (id != patientId) {
                merged.add(patients.get(id));
            }
        }
        return merged;
    }

    static List<Long> records(Database database, long patientId) throws IOException {
        return database.query(RECORDS_OF + " SELECT id FROM records ORDER BY id", row -> row.getLong(1), patientId);
    }

    /** Undoes a merge, in the workspace or in a copy of it. What it brought may have been passed on by later merges. */
    static void part(Database database, long fromId) throws IOException {
        Moved moved = moved(database, fromId);
        Patient from = Patients.get(database, fromId);
        long giverId = fromId;
        for (long intoId : Patients.mergedOnto(database, fromId)) {
            Moved passed = moved(database, giverId);
            for (String detail : moved.details) {
                if (passed.details.contains(detail)) {
                    clearDetail(database, detail, fromId, intoId);
                }
            }
            if (moved.notes && passed.notes) {
                setNotes(
                        database,
                        intoId,
                        without(
                                from.notes().strip(),
                                Patients.get(database, intoId).notes()));
            }
            hand(database, moved, /* holderId= */ intoId, /* toId= */ fromId);
            Patients.index(database, intoId);
            giverId = intoId;
        }
        database.execute("DELETE FROM merger WHERE patient_id = ?", fromId);
    }

    private static Moved moved(Database database, long fromId) throws IOException {
        return Json.mapper()
                .readValue(
                        database.texts("SELECT moved FROM merger WHERE patient_id = ?", fromId)
                                .get(0),
                        Moved.class);
    }

    /** A session that has meanwhile gone to someone else stays there. */
    private static void hand(Database database, Moved moved, long holderId, long toId) throws IOException {
        for (long id : moved.sessions) {
            database.execute("UPDATE session SET patient_id = ? WHERE id = ? AND patient_id = ?", toId, id, holderId);
        }
        for (long id : moved.models) {
            database.execute("UPDATE model SET patient_id = ? WHERE id = ? AND patient_id = ?", toId, id, holderId);
        }
    }

    private List<String> fillDetails(long fromId, long intoId) throws IOException {
        List<String> filled = new ArrayList<>();
        for (String detail : DETAILS) {
            String theirs = "(SELECT " + detail + " FROM patient WHERE id = " + fromId + ")";
            if (database.execute(
                            "UPDATE patient SET " + detail + " = " + theirs + " WHERE id = ? AND " + isBlank(detail)
                                    + " AND NOT " + isBlank(theirs),
                            intoId)
                    > 0) {
                filled.add(detail);
            }
        }
        return filled;
    }

    private static String isBlank(String value) {
        return "(coalesce(CAST(" + value + " AS TEXT), '') = '')";
    }

    /** One that a person has changed since stays. */
    private static void clearDetail(Database database, String detail, long fromId, long intoId) throws IOException {
        if (DETAILS.contains(detail)) {
            String blank = detail.equals("name") || detail.equals("sex") ? "''" : "NULL";
            database.execute(
                    "UPDATE patient SET " + detail + " = " + blank + " WHERE id = ? AND " + detail + " = (SELECT "
                            + detail + " FROM patient WHERE id = ?)",
                    intoId,
                    fromId);
        }
    }

    private static String without(String part, String notes) {
        int at = notes.lastIndexOf(part);
        return at < 0 ? notes : notes.substring(0, at).stripTrailing() + notes.substring(at + part.length());
    }

    private static void setNotes(Database database, long patientId, String notes) throws IOException {
        database.execute("UPDATE patient SET notes = ? WHERE id = ?", notes.strip(), patientId);
    }

    /** It names no identifier, which would outlast that patient's erasure in the other's history. */
    private void note(long patientId, String action) throws IOException {
        workspace.audit().note(action, patientId, null);
        new Raising(workspace).followDecline(patientId);
    }
}
