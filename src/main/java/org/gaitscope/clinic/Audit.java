package org.gaitscope.clinic;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.clinic.internal.store.Trail;

/** Who did what, and when. Each entry is written in the transaction of the change that it tells of. */
public final class Audit {
    /** One change. */
    public record Entry(Instant at, String author, String action) {}

    private final Database database;
    private final Trail trail;

    Audit(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
    }

    public String author() {
        return trail.author();
    }

    /** Names whoever makes the changes from now on, in this process. */
    public void actAs(String name) {
        trail.actAs(name);
    }

    /** Everything about a patient, their sessions and the records merged into theirs, newest first. */
    public List<Entry> of(long patientId) throws IOException {
        return database.query(
                PatientRows.RECORDS_OF
                        + " SELECT * FROM audit WHERE patient_id IN (SELECT id FROM records) OR session_id IN (SELECT id FROM session WHERE patient_id = ?) ORDER BY id DESC",
                row -> new Entry(
                        Instant.parse(row.getString("made_at")),
                        row.getString("author"),
                        (row.getString("session_id") == null ? "" : "Session " + row.getLong("session_id") + ": ")
                                + row.getString("action")),
                patientId,
                patientId);
    }
}
