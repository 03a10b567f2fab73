package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.PatientGoneException;
import org.gaitscope.clinic.internal.store.PatientRows;

/** Remembers whom one import means by each identifier, so that it cannot make anew someone who is erased while it runs. */
final class Owners {
    /** Stores a session. */
    @FunctionalInterface
    interface Filing<T> {
        T under(long patientId) throws IOException;
    }

    private final Database database;
    private final Patients patients;
    private final Map<String, String> uids = new ConcurrentHashMap<>();

    Owners(Workspace workspace) {
        database = workspace.database;
        patients = workspace.patients();
    }

    boolean knows(Patient named) {
        return uids.containsKey(named.identifier());
    }

    /** Call it before the long work. */
    void note(Patient named) throws IOException {
        if (!knows(named)) {
            database.reading(() -> {
                Optional<Patient> known = patients.known(named);
                if (known.isPresent()) {
                    uids.put(
                            named.identifier(),
                            PatientRows.uid(database, known.get().id()));
                }
                return known;
            });
        }
    }

    /** In one transaction with their record as it is now, which is added if they have had none. */
    <T> T filing(Patient named, Path file, Filing<T> filing) throws IOException {
        record Filed<T>(T result, String uid) {}
        Filed<T> filed = database.transaction(() -> {
            long id = patients.findOrAdd(meant(named, file)).id();
            return new Filed<>(filing.under(id), PatientRows.uid(database, id));
        });
        uids.put(named.identifier(), filed.uid);
        return filed.result;
    }

    /** Throws if their record is gone. */
    Patient meant(Patient named, Path file) throws IOException {
        String uid = uids.get(named.identifier());
        return uid == null ? named : patients.withUid(uid).orElseThrow(() -> new PatientGoneException(file, uid));
    }
}
