package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Removes one patient from the workspace and its copies, and nothing of anyone else. */
final class Erasure {
    /** Counts a shared workspace's erasures. The marks of the erased cannot, since an import takes some away. */
    static final String COUNT_SETTING = "erasures";

    private final Workspace workspace;
    private final Database database;
    private final Patient patient;

    // What was theirs, in the database or in any copy.
    private final Set<String> uids = new HashSet<>();
    private final Set<String> recordings = new HashSet<>();

    /** The recordings that someone else's session names, in the database or in any copy. */
    private final Set<String> needed = new HashSet<>();

    Erasure(Workspace workspace, long patientId) throws IOException {
        this.workspace = workspace;
        database = workspace.database;
        patient = workspace.patients().get(patientId);
    }

    /** Returns the copies that are too damaged to be cleared. They are left as they are, since others' records are in them too. */
    List<String> run() throws IOException {
        List<Path> damaged = new ArrayList<>();
        new Takes(workspace).erase(patient.id());
        // The copies go first: if this is cut short, the patient still shows and can be erased again.
        database.transaction(() -> {
            collect(database, patient.id());
            for (Path copy : new Copies(workspace.folder()).all()) {
                if (Holdings.ofCopy(copy).isPresent()) {
                    clear(copy);
                } else {
                    damaged.add(copy);
                }
            }
            database.execute("DELETE FROM patient WHERE id = ?", patient.id());
            for (String mark : Stream.concat(uids.stream(), recordings.stream()).toList()) {
                database.execute("INSERT INTO erased VALUES (?) ON CONFLICT DO NOTHING", mark);
            }
            if (database.isShared()) {
                // In the same commit, since other stations clear their caches by what they find when the count rises.
                deleteFiles();
                workspace.set(COUNT_SETTING, String.valueOf(workspace.erasures() + 1));
            }
            return workspace.audit().note("Erased a patient", null, null);
        });
        // Files cannot be rolled back, so they go after the commit. A server vacuums by itself.
        if (!database.isShared()) {
            database.transaction(this::deleteFiles);
            database.execute("VACUUM");
        }
        return damaged.stream()
                .map(
                        copy -> copy
                                + ": is damaged, so the patient could not be erased from it. Delete it once you are sure that you do not need it.")
                .toList();
    }

    private void collect(Database from, long patientId) throws IOException {
        uids.addAll(from.texts(
                "SELECT uid FROM patient WHERE id = ? UNION SELECT uid FROM session WHERE patient_id = ?",
                patientId,
                patientId));
        recordings.addAll(from.texts(
                "SELECT original.content_hash FROM original JOIN session ON id = session_id WHERE patient_id = ?",
                patientId));
    }

    /** The copy keeps its version, so the uids are looked up in a migrated twin. */
    private void clear(Path copy) throws IOException {
        try (Database twin = Database.inMemory(copy);
                Database stored = new Database(copy)) {
            Schema.current().migrate(twin);
            Set<Long> theirIds = idsIn(twin);
            stored.transaction(() -> {
                clearMovedSessions(twin, stored, theirIds);
                for (long id : theirIds) {
                    collect(twin, id);
                    stored.execute("DELETE FROM patient WHERE id = ?", id);
                }
                return theirIds;
            });
            stored.execute("VACUUM");
            needed.addAll(stored.texts("SELECT content_hash FROM original"));
        }
    }

    /**
     * The patient by uid, whatever their identifier then was. Also an earlier entry that a restore undid, if it has
     * their identifier and no detail that disagrees.
     */
    private Set<Long> idsIn(Database copy) throws IOException {
        Patients earlier = new Patients(copy, workspace.audit());
        Set<Long> ids = new HashSet<>();
        earlier.withUid(workspace.patients().uid(patient.id())).ifPresent(same -> ids.add(same.id()));
        Patient namesake = earlier.find(patient.identifier()).orElse(null);
        if (namesake != null
                && workspace.patients().withUid(earlier.uid(namesake.id())).isEmpty()
                && Patients.disagreements(patient, namesake).isEmpty()) {
            ids.add(namesake.id());
        }
        return ids;
    }

    /** A session that was moved since the copy was made is its present owner's: it goes or stays with them. */
    private void clearMovedSessions(Database twin, Database stored, Set<Long> theirIds) throws IOException {
        record Filed(long id, String uid, long patientId) {}
        for (Filed session : twin.query(
                "SELECT id, uid, patient_id FROM session",
                row -> new Filed(row.getLong(1), row.getString(2), row.getLong(3)))) {
            boolean wasTheirs = theirIds.contains(session.patientId);
            boolean isTheirs = uids.contains(session.uid);
            if (isTheirs && !wasTheirs) {
                stored.execute("DELETE FROM session WHERE id = ?", session.id);
            } else if (wasTheirs && !isTheirs) {
                for (String owner : database.texts(
                        "SELECT patient.uid FROM patient JOIN session ON patient_id = patient.id WHERE session.uid = ?",
                        session.uid)) {
                    twin.execute("DELETE FROM session WHERE id = ?", session.id);
                    for (long id : twin.query("SELECT id FROM patient WHERE uid = ?", row -> row.getLong(1), owner)) {
                        stored.execute("UPDATE session SET patient_id = ? WHERE id = ?", id, session.id);
                    }
                }
            }
        }
    }

    /** Their recordings go, and whatever else may be theirs and is nobody's: replaced attachments, and what a crash left half done. */
    private Set<String> deleteFiles() throws IOException {
        WorkspaceFolder folder = workspace.folder();
        Set<String> doomed = new HashSet<>(recordings);
        doomed.addAll(database.texts("SELECT content_hash FROM recording WHERE orphan = 0"));
        doomed.removeAll(needed);
        doomed.removeAll(Set.copyOf(database.texts("SELECT content_hash FROM original")));
        for (String hash : doomed) {
            workspace.originals.delete(hash);
            database.execute("DELETE FROM recording WHERE content_hash = ?", hash);
        }
        Set<String> stored = workspace.originals.stored();
        deleteIn(folder.poses(), name -> !stored.contains(name.split("-")[0]));
        deleteIn(folder.scratch(), name -> true);
        deleteIn(folder.backups(), name -> name.endsWith(".partial"));
        return doomed;
    }

    static void deleteIn(Path place, Predicate<String> named) throws IOException {
        try (Stream<Path> files = Files.isDirectory(place) ? Files.list(place) : Stream.empty()) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (named.test(String.valueOf(file.getFileName()))) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
