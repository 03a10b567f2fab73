package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Schema;

/**
 * What a database holds that nobody could make again: patients, sessions, and all that people entered, each of which
 * left an audit entry. One copy may take another's place only if it holds no less.
 *
 * @param owners for each thing, the uid of the patient or session that it goes with if they are erased
 * @param erased the uids of patients and sessions that were erased on purpose
 * @param recordings the hashes of the files that its sessions name
 * @param lineage the uids of all patients that its workspace has had
 */
record Holdings(
        Map<String, String> owners, Set<String> erased, Set<String> recordings, int patients, Set<String> lineage) {
    /** Of a copy of any version, which is left as it is. Empty if it is damaged or no GaitScope database. */
    static Optional<Holdings> ofCopy(Path file) {
        return ofScrap(() -> Database.inMemory(file));
    }

    /** Likewise, of the bytes of such a file. */
    static Optional<Holdings> ofImage(Path name, byte[] image) {
        return ofScrap(() -> Database.ofImage(name, image));
    }

    private static Optional<Holdings> ofScrap(Database.Work<Database> opening) {
        try (Database database = opening.run()) {
            Schema schema = Schema.current();
            if (schema.check(database) == 0 || !database.damage().isEmpty()) {
                return Optional.empty();
            }
            schema.migrate(database);
            return Optional.of(of(database));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    static Holdings of(Database database) throws IOException {
        Map<String, String> owners = new HashMap<>();
        database.query("""
                SELECT uid, uid FROM patient UNION ALL SELECT uid, uid FROM session
                UNION ALL SELECT annotation.uid, session.uid FROM annotation JOIN session ON session.id = session_id
                UNION ALL SELECT 'model ' || made_at, coalesce(uid, '') FROM model LEFT JOIN patient ON patient.id = patient_id
                UNION ALL SELECT made_at || action, coalesce(patient.uid, session.uid) FROM audit
                LEFT JOIN patient ON patient.id = audit.patient_id LEFT JOIN session ON session.id = session_id
                WHERE coalesce(patient.uid, session.uid) IS NOT NULL""", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(thing -> owners.put(thing.getKey(), thing.getValue()));
        return new Holdings(
                owners,
                Set.copyOf(database.texts("SELECT mark FROM erased")),
                Set.copyOf(database.texts("SELECT content_hash FROM original")),
                (int) database.number("SELECT (SELECT count(*) FROM patient) - count(*) FROM merger"),
                Set.copyOf(database.texts("SELECT uid FROM lineage")));
    }

    /** Whether this holds all that the other does, but for what was erased since. */
    boolean covers(Holdings other) {
        return other.owners.entrySet().stream()
                .allMatch(thing -> owners.containsKey(thing.getKey()) || erased.contains(thing.getValue()));
    }

    /** False for a damaged copy, since nobody can tell what it holds. */
    boolean covers(Path copy) {
        return ofCopy(copy).filter(this::covers).isPresent();
    }

    /** Whether each has had patients, and never the same one. */
    boolean isForeignTo(Holdings other) {
        return !lineage.isEmpty() && !other.lineage.isEmpty() && Collections.disjoint(lineage, other.lineage);
    }
}
