package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Progress;
import org.gaitscope.review.Reviewer;

/** A clinic's data. Several processes may have it open at once, and so may several threads. */
public final class Workspace implements Closeable {
    final Database database;
    final Originals originals;

    private final WorkspaceFolder folder;
    private final Audit audit;
    private final Patients patients;
    private final Sessions sessions;
    private final Annotations annotations;

    private final Reviews reviews = new Reviews(this);

    Workspace(WorkspaceFolder folder, Schema schema) throws IOException {
        this.folder = folder;
        folder.create();
        database = new Database(folder.database());
        try {
            schema.migrate(database, folder.backups());
            audit = new Audit(database, setting("author").orElse(System.getProperty("user.name")));
        } catch (IOException | RuntimeException e) {
            database.close();
            throw e;
        }
        originals = new Originals(folder);
        patients = new Patients(database, audit);
        sessions = new Sessions(database, audit);
        annotations = new Annotations(database, audit);
    }

    /** Creates the workspace on first use and brings an older one up to date. */
    public static Workspace open(WorkspaceFolder folder) throws IOException {
        return new Workspace(folder, Schema.current());
    }

    public WorkspaceFolder folder() {
        return folder;
    }

    public Patients patients() {
        return patients;
    }

    public Sessions sessions() {
        return sessions;
    }

    public Annotations annotations() {
        return annotations;
    }

    public Attachments attachments() {
        return new Attachments(this);
    }

    public Alarms alarms() {
        return new Alarms(this);
    }

    public ModelShelf models() {
        return new ModelShelf(database, audit);
    }

    public Reviews reviews() {
        return reviews;
    }

    public Audit audit() {
        return audit;
    }

    public Optional<String> setting(String name) throws IOException {
        return database.texts("SELECT value FROM setting WHERE name = ?", name).stream()
                .findFirst();
    }

    public void set(String name, String value) throws IOException {
        database.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", name, value);
    }

    /** Whether the monitor has dealt with a file. */
    public boolean hasHandled(String fingerprint) throws IOException {
        return database.number("SELECT count(*) FROM arrival WHERE fingerprint = ?", fingerprint) > 0;
    }

    public void noteHandled(String fingerprint) throws IOException {
        database.execute("INSERT OR IGNORE INTO arrival VALUES (?)", fingerprint);
    }

    /** Where a session's or an attachment's file is kept. */
    public Path original(String contentHash) throws IOException {
        return originals.path(contentHash);
    }

    /** A session's original, read with the given options. */
    public Reading read(Session session, ReadOptions options, Progress progress) throws IOException {
        return folder.opener(true).open(original(session.contentHash()), options, progress);
    }

    /** A session's walk with the patient's height and every correction that people made. */
    public Gait gait(Session session) throws IOException {
        Corrections corrections = new Corrections(annotations.of(session.id()));
        return Reviewer.measure(
                corrections.apply(
                        read(session, session.readOptions(), Progress.SILENT).recording()),
                corrections.options(patients.get(session.patientId()).heightM()));
    }

    /** Removes a patient with their sessions, recordings and history, from the workspace's own backups too. */
    public void erase(long patientId) throws IOException {
        String identifier = patients.get(patientId).identifier();
        List<String> theirs = database.texts("SELECT content_hash FROM session WHERE patient_id = ?", patientId);
        // The backups go first: if this is cut short, the patient still shows and can be erased again.
        new Backups(folder).forget(patientId, identifier, theirs);
        new Takes(this).erase(patientId);
        database.transaction(() -> {
            database.execute("DELETE FROM patient WHERE id = ?", patientId);
            return audit.note("Erased a patient", null, null);
        });
        database.transaction(() -> {
            Set<String> used = new HashSet<>(database.texts("SELECT content_hash FROM original"));
            used.addAll(new Backups(folder).recordingsInUse());
            return originals.keepOnly(used);
        });
        database.execute("VACUUM");
    }

    /** What is wrong with the database and the stored recordings; nothing if all is sound. */
    public List<String> verify(Progress progress) throws IOException {
        List<String> faults = new ArrayList<>(damage(database));
        List<String> hashes = database.texts("SELECT DISTINCT content_hash FROM original");
        for (int i = 0; i < hashes.size(); i++) {
            progress.step((double) i / hashes.size(), "Checking recordings");
            Path file = originals.path(hashes.get(i));
            if (!originals.isSound(hashes.get(i))) {
                faults.add(file + ": the recording of session "
                        + String.join(
                                ", ",
                                database.texts("SELECT session_id FROM original WHERE content_hash = ?", hashes.get(i)))
                        + (Files.exists(file) ? " has been altered." : " is missing.")
                        + " Import the file again or restore a backup.");
            }
        }
        return faults;
    }

    static List<String> damage(Database database) throws IOException {
        return Stream.concat(
                        database.texts("PRAGMA integrity_check").stream().filter(line -> !line.equals("ok")),
                        database.texts("PRAGMA foreign_key_check").stream()
                                .map(table -> "a row of " + table + " points to nothing"))
                .map(fault -> database.file + ": " + fault)
                .toList();
    }

    @Override
    public void close() throws IOException {
        database.close();
    }
}
