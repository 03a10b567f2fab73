package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.formats.Json;

/** Hands one patient's rows to another and back, in the workspace or in a copy of it. Call it inside a transaction. */
public final class MergedRows {
    /** What the other record was given: rows by id, and the details that it lacked by column. */
    private record Moved(List<Long> sessions, List<Long> models, List<String> details, boolean notes) {}

    private static final List<String> DETAILS = List.of("name", "birth_date", "sex", "height_m", "affected_side");

    private MergedRows() {}

    /** Returns how many sessions were handed over. */
    public static int join(Database database, long fromId, long intoId) throws IOException {
        String brought = PatientRows.notes(database, fromId).strip();
        String own = PatientRows.notes(database, intoId);
        Moved moved = new Moved(
                database.query("SELECT id FROM session WHERE patient_id = ?", row -> row.getLong(1), fromId),
                database.query("SELECT id FROM model WHERE patient_id = ?", row -> row.getLong(1), fromId),
                fillDetails(database, fromId, intoId),
                !own.contains(brought));
        if (moved.notes) {
            setNotes(database, intoId, own + "\n" + brought);
        }
        hand(database, moved, fromId, intoId);
        strikeFromOthers(database, moved, fromId);
        database.execute(
                "INSERT INTO model_patient SELECT model_id, ? FROM model_patient WHERE patient_id = ? ON CONFLICT DO NOTHING",
                intoId,
                fromId);
        database.execute(
                "INSERT INTO merger VALUES (?, ?, ?)",
                fromId,
                intoId,
                Json.mapper().writeValueAsString(moved));
        PatientRows.index(database, intoId);
        return moved.sessions.size();
    }

    /** Undoes a merge. What it brought may have been passed on by later merges. */
    public static void part(Database database, long fromId) throws IOException {
        Moved moved = moved(database, fromId);
        String brought = PatientRows.notes(database, fromId).strip();
        long giverId = fromId;
        for (long intoId : PatientRows.mergedOnto(database, fromId)) {
            Moved passed = moved(database, giverId);
            for (String detail : moved.details) {
                if (passed.details.contains(detail)) {
                    clearDetail(database, detail, fromId, intoId);
                }
            }
            if (moved.notes && passed.notes) {
                setNotes(database, intoId, without(brought, PatientRows.notes(database, intoId)));
            }
            hand(database, moved, /* holderId= */ intoId, /* toId= */ fromId);
            PatientRows.index(database, intoId);
            giverId = intoId;
        }
        database.execute("DELETE FROM merger WHERE patient_id = ?", fromId);
        strikeFromOthers(database, moved, fromId);
    }

    /** These rows are this record's now, so undoing the merge of another that once held them must not take them. */
    private static void strikeFromOthers(Database database, Moved own, long ownerId) throws IOException {
        List<Long> family = PatientRows.records(database, ownerId);
        for (long id : database.query("SELECT patient_id FROM merger", row -> row.getLong(1))) {
            Moved theirs = moved(database, id);
            Moved left = new Moved(
                    except(own.sessions, theirs.sessions),
                    except(own.models, theirs.models),
                    theirs.details,
                    theirs.notes);
            if (!family.contains(id) && !left.equals(theirs)) {
                // A therapist may add and delete these rows, but not change them.
                long intoId = database.number("DELETE FROM merger WHERE patient_id = ? RETURNING into_id", id);
                database.execute(
                        "INSERT INTO merger VALUES (?, ?, ?)",
                        id,
                        intoId,
                        Json.mapper().writeValueAsString(left));
            }
        }
    }

    private static List<Long> except(List<Long> unwanted, List<Long> ids) {
        return ids.stream().filter(id -> !unwanted.contains(id)).toList();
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

    private static List<String> fillDetails(Database database, long fromId, long intoId) throws IOException {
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
}
