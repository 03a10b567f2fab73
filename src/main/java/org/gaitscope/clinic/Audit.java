package org.gaitscope.clinic;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who did what, and when. Each entry is written in the transaction of the change that it tells of. */
public final class Audit {
    /** One change. */
    public record Entry(Instant at, String author, String action) {}

    private final Database database;
    private volatile String author;

    Audit(Database database, String author) {
        this.database = database;
        this.author = author;
    }

    public String author() {
        return author;
    }

    /** Names whoever makes the changes from now on, in this process. */
    public void actAs(String name) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("The author's name cannot be empty.");
        }
        if (database.isShared() && !name.strip().equals(author)) {
            throw new IllegalArgumentException(
                    "In a shared workspace the author is the login, " + author + ". Sign in as the other person.");
        }
        author = name.strip();
    }

    int note(String action, @Nullable Long patientId, @Nullable Long sessionId) throws IOException {
        return database.execute(
                "INSERT INTO audit (made_at, author, action, patient_id, session_id) VALUES (?, ?, ?, ?, ?)",
                Instant.now(),
                author,
                action,
                patientId,
                sessionId);
    }

    /** When something that begins with these words was done to the workspace as a whole. */
    public List<Instant> timesOf(String action) throws IOException {
        return database.query(
                "SELECT made_at FROM audit WHERE patient_id IS NULL AND session_id IS NULL AND action LIKE ? ORDER BY id",
                row -> Instant.parse(row.getString(1)),
                action + "%");
    }

    /** Everything about a patient, their sessions and the records merged into theirs, newest first. */
    public List<Entry> of(long patientId) throws IOException {
        return database.query(
                Mergers.RECORDS_OF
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
