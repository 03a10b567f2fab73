package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes down who did what. Call it in the transaction of the change that it tells of. */
public final class Trail {
    /** How the entries about logins begin. */
    public static final String OF_LOGIN = "Login ";

    private final Database database;
    private volatile String author;

    public Trail(Database database, String author) {
        this.database = database;
        this.author = author;
    }

    public String author() {
        return author;
    }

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

    public int note(String action, @Nullable Long patientId, @Nullable Long sessionId) throws IOException {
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
}
