package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.formats.InputException;

/** What holds of patients' rows in the workspace and in any copy of it. */
public final class PatientRows {
    /** The table {@code records}: the ids of one patient's record and of all that were merged into it. */
    public static final String RECORDS_OF = """
            WITH RECURSIVE records(id) AS (SELECT CAST(? AS BIGINT) UNION
              SELECT patient_id FROM merger JOIN records ON into_id = records.id)""";

    private PatientRows() {}

    public static String identifier(Database database, long id) throws IOException {
        return text(database, "identifier", id);
    }

    /** The patient's identity in every copy and backup. Unlike an id or an identifier, nobody else ever gets it. */
    public static String uid(Database database, long id) throws IOException {
        return text(database, "uid", id);
    }

    public static String notes(Database database, long id) throws IOException {
        return text(database, "notes", id);
    }

    private static String text(Database database, String expression, long id) throws IOException {
        return database.texts("SELECT " + expression + " FROM patient WHERE id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> gone(database));
    }

    public static InputException gone(Database database) {
        return new InputException(database.place, "no longer holds this patient.");
    }

    /** Lets a search find them by their present details. */
    public static void index(Database database, long id) throws IOException {
        String details = text(database, "identifier || ' ' || name || ' ' || coalesce(birth_date, '')", id);
        database.execute("UPDATE patient SET search_key = ? WHERE id = ?", Identifiers.folded(details), id);
    }

    /** The id of that record, or of the one that it was merged into. */
    public static long current(Database database, long id) throws IOException {
        List<Long> later = mergedOnto(database, id);
        return later.isEmpty() ? id : later.get(later.size() - 1);
    }

    /** The id of the record that this one was merged into, then of the one that that was, and so on. */
    public static List<Long> mergedOnto(Database database, long id) throws IOException {
        List<Long> later = new ArrayList<>();
        for (long next = intoId(database, id); next != 0 && !later.contains(next); next = intoId(database, next)) {
            later.add(next);
        }
        return later;
    }

    private static long intoId(Database database, long id) throws IOException {
        return database.number("SELECT coalesce(max(into_id), 0) FROM merger WHERE patient_id = ?", id);
    }

    public static List<Long> records(Database database, long patientId) throws IOException {
        return database.query(RECORDS_OF + " SELECT id FROM records ORDER BY id", row -> row.getLong(1), patientId);
    }
}
