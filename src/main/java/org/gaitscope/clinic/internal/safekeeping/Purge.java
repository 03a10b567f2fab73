package org.gaitscope.clinic.internal.safekeeping;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Identifiers;
import org.gaitscope.clinic.internal.store.MergedRows;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.clinic.internal.store.Schema;

/**
 * Takes patients out of copies of the database. It goes by lasting identities only: a copy may be of another workspace, or from
 * before a restore, and give the same number or identifier to someone else.
 */
final class Purge {
    /** The first version whose patients have a uid, and the first with mergers. */
    private static final int WITH_UIDS = 2;

    private static final int WITH_MERGERS = 4;

    private record Filed(long id, String uid, String ownerUid, String ownerIdentifier) {}

    /** Of the patients, and of the sessions that are theirs. */
    private final Set<String> uids;

    private final Set<String> recordings = new HashSet<>();
    /** Each session as it was last filed, by its uid. */
    private final Map<String, Filed> sessions = new HashMap<>();

    private final Set<String> surveyed = new HashSet<>();

    Purge(Set<String> uids) {
        this.uids = new HashSet<>(uids);
    }

    Set<String> uids() {
        return Set.copyOf(uids);
    }

    /** The hashes of those that their sessions name, in all that was surveyed. */
    Set<String> recordings() {
        return Set.copyOf(recordings);
    }

    /** Learns whose each session is. Survey the workspace first, and then its copies from the newest: the last word stands. */
    void survey(Database database) throws IOException {
        surveyed.addAll(patients(database).keySet());
        for (Filed session : filed(database)) {
            if (sessions.putIfAbsent(session.uid, session) == null && uids.contains(session.ownerUid)) {
                uids.add(session.uid);
            }
            if (uids.contains(session.uid)) {
                recordings.addAll(database.texts("SELECT content_hash FROM original WHERE session_id = ?", session.id));
            }
        }
    }

    /** A record that was last seen merged into theirs is theirs, though a restore has undone it since. */
    void survey(Path copy) throws IOException {
        try (Database twin = migrated(copy)) {
            for (Map.Entry<String, Long> patient : patients(twin).entrySet()) {
                for (long intoId : surveyed.contains(patient.getKey())
                        ? List.<Long>of()
                        : PatientRows.mergedOnto(twin, patient.getValue())) {
                    if (uids.contains(PatientRows.uid(twin, intoId))) {
                        uids.add(patient.getKey());
                    }
                }
            }
            partMergers(twin);
            survey(twin);
        }
    }

    /** Returns the hashes of the recordings that the copy still names. */
    List<String> clear(Path copy) throws IOException {
        try (Database twin = migrated(copy);
                Database stored = new Database(copy)) {
            partMergers(twin);
            stored.transaction(() -> {
                if (stored.version() >= WITH_MERGERS) {
                    partMergers(stored);
                }
                Map<String, Long> patients = patients(twin);
                for (Filed then : filed(twin)) {
                    if (uids.contains(then.uid)) {
                        stored.execute("DELETE FROM session WHERE id = ?", then.id);
                    } else if (uids.contains(then.ownerUid)) {
                        handOver(then.id, requireNonNull(sessions.get(then.uid)), stored, patients);
                    }
                }
                for (Map.Entry<String, Long> patient : patients.entrySet()) {
                    if (uids.contains(patient.getKey())) {
                        stored.execute("DELETE FROM patient WHERE id = ?", patient.getValue());
                    }
                }
                return patients;
            });
            stored.execute("VACUUM");
            return stored.texts("SELECT content_hash FROM original");
        }
    }

    /** The copy keeps its version, so its uids are looked up in a twin of the present one. */
    static Database migrated(Path copy) throws IOException {
        Database twin = Database.inMemory(copy);
        try {
            Schema.current().migrate(twin);
            return twin;
        } catch (IOException e) {
            twin.close();
            throw e;
        }
    }

    /** A merge with someone else that was since undone has left each with something of the other's. */
    private void partMergers(Database copy) throws IOException {
        Set<Long> theirs = patients(copy).entrySet().stream()
                .filter(patient -> uids.contains(patient.getKey()))
                .map(Map.Entry::getValue)
                .collect(Collectors.toSet());
        for (long root :
                copy.query("SELECT into_id FROM merger EXCEPT SELECT patient_id FROM merger", row -> row.getLong(1))) {
            List<Long> records = PatientRows.records(copy, root);
            if (!Collections.disjoint(records, theirs)) {
                partAll(copy, root);
            }
        }
    }

    private static void partAll(Database copy, long intoId) throws IOException {
        for (long fromId :
                copy.query("SELECT patient_id FROM merger WHERE into_id = ?", row -> row.getLong(1), intoId)) {
            MergedRows.part(copy, fromId);
            partAll(copy, fromId);
        }
    }

    /** A session that was moved since the copy was made stays in it, under its present patient, who is added if need be. */
    private static void handOver(long sessionId, Filed now, Database stored, Map<String, Long> patients)
            throws IOException {
        if (!patients.containsKey(now.ownerUid)) {
            // Without a uid, no later erasure would find an identifier there.
            boolean named = stored.version() >= WITH_UIDS
                    && stored.number("SELECT count(*) FROM patient WHERE identifier = ?", now.ownerIdentifier) == 0;
            String identifier = named ? now.ownerIdentifier : now.ownerUid;
            long id = stored.number(
                    "INSERT INTO patient (identifier, name, sex, notes, search_key) VALUES (?, '', '', '', ?) RETURNING id",
                    identifier,
                    Identifiers.folded(identifier));
            if (stored.version() >= WITH_UIDS) {
                stored.execute("UPDATE patient SET uid = ? WHERE id = ?", now.ownerUid, id);
            }
            patients.put(now.ownerUid, id);
        }
        stored.execute("UPDATE session SET patient_id = ? WHERE id = ?", patients.get(now.ownerUid), sessionId);
    }

    private static Map<String, Long> patients(Database database) throws IOException {
        Map<String, Long> ids = new HashMap<>();
        database.query("SELECT uid, id FROM patient", row -> Map.entry(row.getString(1), row.getLong(2)))
                .forEach(patient -> ids.put(patient.getKey(), patient.getValue()));
        return ids;
    }

    private static List<Filed> filed(Database database) throws IOException {
        return database.query(
                "SELECT session.id, session.uid, patient.uid, identifier FROM session JOIN patient ON patient.id = patient_id",
                row -> new Filed(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)));
    }
}
