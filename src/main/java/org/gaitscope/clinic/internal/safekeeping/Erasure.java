package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Identifiers;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.clinic.internal.store.Storage;

/** Removes one patient from the workspace and its copies, and nothing of anyone else. */
public final class Erasure {
    /** Counts a shared workspace's erasures. The marks of the erased cannot, since an import takes some away. */
    static final String COUNT_SETTING = "erasures";

    private final Storage storage;
    private final Database database;
    private final long patientId;
    private final List<String> warnings = new ArrayList<>();

    /** The recordings that someone else's session names, in the database or in any copy. */
    private final Set<String> needed = new HashSet<>();

    public Erasure(Storage storage, long patientId) {
        this.storage = storage;
        database = storage.database();
        this.patientId = patientId;
    }

    public static long count(Storage storage) throws IOException {
        return storage.setting(COUNT_SETTING).map(Long::valueOf).orElse(0L);
    }

    /** Returns a warning for each copy that may still hold something of theirs. */
    public List<String> run() throws IOException {
        Set<String> recordings = database.transaction(() -> {
            String identifier = PatientRows.identifier(database, patientId);
            long currentId = PatientRows.current(database, patientId);
            if (currentId != patientId) {
                throw new IllegalArgumentException(
                        "Patient " + identifier + " was merged into " + PatientRows.identifier(database, currentId)
                                + ". Erase that patient, or undo the merge first. Nothing was erased.");
            }
            List<Long> records = PatientRows.records(database, patientId);
            Set<String> uids = new HashSet<>();
            for (long id : records) {
                String uid = PatientRows.uid(database, id);
                uids.add(uid);
                deleteTakes(storage.folder(), List.of(uid, String.valueOf(id)));
            }
            // The copies go first: if this is cut short, the patient still shows and can be erased again.
            Purge purge = clearCopies(new Purge(uids), identifier);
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
                storage.set(COUNT_SETTING, String.valueOf(count(storage) + 1));
            }
            storage.trail().note("Erased a patient", null, null);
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
    private Purge clearCopies(Purge purge, String identifier) throws IOException {
        purge.survey(database);
        List<Path> sound = new ArrayList<>();
        for (Path copy : new Copies(storage.folder()).newestFirst()) {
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
        Set<String> left = namesakes(database, identifier, purge);
        if (!left.isEmpty()) {
            warnings.add(
                    "Another patient's identifier looks the same, and differs in an invisible character. That record was left as it is.");
        }
        for (Path copy : sound) {
            try (Database twin = Purge.migrated(copy)) {
                left.addAll(namesakes(twin, identifier, purge));
            }
        }
        left.removeAll(Set.copyOf(database.texts("SELECT uid FROM patient")));
        if (!left.isEmpty()) {
            warnings.add(
                    storage.folder().backups()
                            + ": a copy from before a restore holds another record with this identifier. It may be someone else's, so it was left as it is.");
        }
        return purge;
    }

    private static Set<String> namesakes(Database among, String identifier, Purge purge) throws IOException {
        return among
                .query("SELECT uid, identifier FROM patient", row -> Map.entry(row.getString(1), row.getString(2)))
                .stream()
                .filter(patient -> Identifiers.visible(patient.getValue()).equals(Identifiers.visible(identifier)))
                .map(Map.Entry::getKey)
                .filter(uid -> !purge.uids().contains(uid))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** Their recordings go, and whatever else may be theirs and is nobody's: replaced attachments, and what a crash left half done. */
    private Set<String> deleteFiles(Set<String> recordings) throws IOException {
        Layout folder = storage.folder();
        Set<String> doomed = new HashSet<>(recordings);
        doomed.addAll(database.texts("SELECT content_hash FROM recording WHERE orphan = 0"));
        doomed.removeAll(needed);
        doomed.removeAll(Set.copyOf(
                database.texts("SELECT content_hash FROM recording WHERE orphan = ?", Restoration.NEEDED_ELSEWHERE)));
        doomed.removeAll(Set.copyOf(database.texts("SELECT content_hash FROM original")));
        for (String hash : doomed) {
            storage.originals().delete(hash);
            database.execute("DELETE FROM recording WHERE content_hash = ?", hash);
        }
        Set<String> stored = storage.originals().stored();
        Folders.deleteIn(folder.poses(), name -> !stored.contains(name.split("-")[0]));
        Folders.deleteIn(folder.scratch(), name -> true);
        Folders.deleteIn(folder.backups(), name -> name.endsWith(".partial"));
        return doomed;
    }

    static void deleteTakes(Layout folder, Collection<String> owners) throws IOException {
        for (Path take : Folders.list(folder.takes())) {
            Path owner = Layout.ownerOf(take);
            if (Files.exists(owner) && owners.contains(Files.readString(owner))) {
                Folders.delete(take);
            }
        }
    }
}
