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
    private final long patientId;
    private final List<String> warnings = new ArrayList<>();

    /** The recordings that someone else's session names, in the database or in any copy. */
    private final Set<String> needed = new HashSet<>();

    Erasure(Workspace workspace, long patientId) {
        this.workspace = workspace;
        database = workspace.database;
        this.patientId = patientId;
    }

    /** Returns a warning for each copy that may still hold something of theirs. */
    List<String> run() throws IOException {
        Set<String> recordings = database.transaction(() -> {
            Patient patient = workspace.patients().get(patientId);
            Patient current = workspace.patients().current(patientId);
            if (!current.equals(patient)) {
                throw new IllegalArgumentException("Patient " + patient.identifier() + " was merged into "
                        + current.identifier() + ". Erase that patient, or undo the merge first. Nothing was erased.");
            }
            List<Long> records = Mergers.records(database, patientId);
            Set<String> uids = new HashSet<>();
            for (long id : records) {
                uids.add(workspace.patients().uid(id));
                new Takes(workspace).erase(id);
            }
            // The copies go first: if this is cut short, the patient still shows and can be erased again.
            Purge purge = clearCopies(new Purge(uids), patient);
            for (long id : records) {
                database.execute("DELETE FROM patient WHERE id = ?", id);
            }
            for (String mark : Stream.concat(purge.uids().stream(), purge.recordings().stream())
                    .toList()) {
                database.execute("INSERT INTO erased VALUES (?) ON CONFLICT DO NOTHING", mark);
            }
            if (database.isShared()) {
                // In the same commit, since other stations clear their caches by what they find when the count rises.
                deleteFiles(purge.recordings());
                workspace.set(COUNT_SETTING, String.valueOf(workspace.erasures() + 1));
            }
            workspace.audit().note("Erased a patient", null, null);
            return purge.recordings();
        });
        // Files cannot be rolled back, so they go after the commit. A server vacuums by itself.
        if (!database.isShared()) {
            database.transaction(() -> deleteFiles(recordings));
            database.execute("VACUUM");
        }
        return warnings;
    }

    /** A damaged copy is left as it is, since others' records are in it too. */
    private Purge clearCopies(Purge purge, Patient patient) throws IOException {
        purge.survey(database);
        List<Path> sound = new ArrayList<>();
        for (Path copy : new Copies(workspace.folder()).newestFirst()) {
            if (Holdings.ofCopy(copy).isPresent()) {
                purge.survey(copy);
                sound.add(copy);
            } else {
                warnings.add(
                        copy
                                + ": is damaged, so the patient could not be erased from it. Delete it once you are sure that you do not need it.");
            }
        }
        for (Path copy : sound) {
            needed.addAll(purge.clear(copy));
        }
        for (Path copy : sound) {
            if (holdsNamesake(copy, patient)) {
                warnings.add(
                        copy
                                + ": holds another record with this identifier, from before a restore. It may be someone else's, so it was left as it is.");
                break;
            }
        }
        return purge;
    }

    private boolean holdsNamesake(Path copy, Patient patient) throws IOException {
        try (Database twin = Database.inMemory(copy)) {
            Schema.current().migrate(twin);
            for (String uid : twin.texts("SELECT uid FROM patient WHERE identifier = ?", patient.identifier())) {
                if (workspace.patients().withUid(uid).isEmpty()) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Their recordings go, and whatever else may be theirs and is nobody's: replaced attachments, and what a crash left half done. */
    private Set<String> deleteFiles(Set<String> recordings) throws IOException {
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
