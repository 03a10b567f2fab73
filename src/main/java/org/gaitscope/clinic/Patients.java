package org.gaitscope.clinic;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Identifiers;
import org.gaitscope.clinic.internal.store.Merge;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.learning.Laterality;

/** The workspace's patients. */
public final class Patients {
    /** Keeps a pasted paragraph from making a huge query. */
    private static final int MOST_SEARCH_WORDS = 20;

    private final Database database;
    private final Trail trail;

    Patients(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
    }

    /** Adds a new patient or changes a saved one. A new identifier is stored without its invisible characters. */
    public Patient save(Patient patient) throws IOException {
        return database.transaction(() -> {
            Patient before = patient.id() == 0 ? null : get(patient.id());
            if (patient.equals(before)) {
                return patient;
            }
            if (before != null && current(before.id()).id() != before.id()) {
                throw new IllegalArgumentException("This record has meanwhile been merged into "
                        + current(before.id()).identifier() + ", so nothing was saved.");
            }
            String identifier = before != null && before.identifier().equals(patient.identifier())
                    ? patient.identifier()
                    : vacant(patient);
            long id = before == null ? add(identifier) : before.id();
            database.execute(
                    "UPDATE patient SET identifier = ?, name = ?, birth_date = ?, sex = ?, height_m = ?, affected_side = ?, notes = ? WHERE id = ?",
                    identifier,
                    patient.name(),
                    patient.birthDate(),
                    patient.sex(),
                    patient.heightM(),
                    patient.affectedSide(),
                    patient.notes(),
                    id);
            PatientRows.index(database, id);
            trail.note(before == null ? "Added the patient" : "Changed the patient's details", id, null);
            return get(id);
        });
    }

    /** Their new identifier, unless it is someone else's. */
    private String vacant(Patient patient) throws IOException {
        String identifier =
                Patient.identified(Identifiers.visible(patient.identifier())).identifier();
        Patient holder =
                record(identifier).filter(other -> other.id() != patient.id()).orElse(null);
        if (holder == null) {
            return identifier;
        }
        Patient merged = current(holder.id());
        throw new IllegalArgumentException(
                merged.equals(holder)
                        ? "Another patient already has that identifier."
                        : "That identifier is of a record that was merged into " + merged.identifier() + ".");
    }

    private long add(String identifier) throws IOException {
        String uid = UUID.randomUUID().toString();
        database.execute("INSERT INTO lineage VALUES (?)", uid);
        return database.number(
                "INSERT INTO patient (identifier, name, sex, notes, search_key, uid) VALUES (?, '', '', '', '', ?) RETURNING id",
                identifier,
                uid);
    }

    /** Saves what a person changed in a form, and keeps what others have changed since it was filled. */
    public Patient edit(Patient seen, Patient edited) throws IOException {
        return database.transaction(() -> {
            if (edited.id() == 0) {
                return save(edited);
            }
            Merge<Patient> merge = new Merge<>(seen, edited, get(edited.id()));
            return save(new Patient(
                    edited.id(),
                    merge.of("identifier", Patient::identifier),
                    merge.of("name", Patient::name),
                    merge.optional("birth date", Patient::birthDate),
                    merge.of("sex", Patient::sex),
                    merge.optional("height", Patient::heightM),
                    merge.optional("affected side", Patient::affectedSide),
                    merge.notes(Patient::notes)));
        });
    }

    /** A saved patient as they are now, whatever has become of their identifier; a new one is saved unless that identifier is known. */
    public Patient findOrAdd(Patient patient) throws IOException {
        return database.transaction(() -> {
            Optional<Patient> known = known(patient);
            return known.isPresent() ? known.get() : save(patient);
        });
    }

    Optional<Patient> known(Patient patient) throws IOException {
        return patient.id() != 0 ? Optional.of(current(patient.id())) : find(patient.identifier());
    }

    public Patient get(long id) throws IOException {

        return database.query("SELECT * FROM patient WHERE id = ?", Patients::read, id).stream()
                .findFirst()
                .orElseThrow(() -> PatientRows.gone(database));
    }

    /** That record, or the one that it was merged into. */
    Patient current(long id) throws IOException {
        return get(PatientRows.current(database, id));
    }

    Optional<Patient> withUid(String uid) throws IOException {
        return database.query("SELECT * FROM patient WHERE uid = ?", Patients::read, uid).stream()
                .findFirst();
    }

    /** Invisible characters do not count, and the identifier of a merged record leads to the one that took it in. */
    public Optional<Patient> find(String identifier) throws IOException {
        Optional<Patient> named = record(identifier);
        return named.isPresent() ? Optional.of(current(named.get().id())) : named;
    }

    /** The record of that identifier, even if it was merged. Stored ones may differ in invisible characters only, so the very same comes first. */
    public Optional<Patient> record(String identifier) throws IOException {
        String wanted = Patient.identified(identifier).identifier();
        String visible = Identifiers.visible(wanted);
        Optional<Patient> same = spelt(wanted);
        if (same.isPresent()) {
            return same;
        }
        Optional<String> stored =
                database.texts("SELECT identifier FROM patient ORDER BY length(identifier), id").stream()
                        .filter(each -> Identifiers.visible(each).equals(visible))
                        .findFirst();
        return stored.isPresent() ? spelt(stored.get()) : Optional.empty();
    }

    private Optional<Patient> spelt(String identifier) throws IOException {
        return database.query("SELECT * FROM patient WHERE identifier = ?", Patients::read, identifier).stream()
                .findFirst();
    }

    /** Other records that may be of the same person: by an identifier that differs in case or spacing only, or by name and birth date. */
    public List<Patient> alike(Patient patient) throws IOException {
        String gist = Identifiers.gist(patient.identifier());
        String name = Identifiers.sortedWords(patient.name());
        return search("").stream()
                .filter(other -> other.id() != patient.id())
                .filter(other -> Identifiers.gist(other.identifier()).equals(gist)
                        || (patient.birthDate() != null
                                && patient.birthDate().equals(other.birthDate())
                                && !name.isEmpty()
                                && name.equals(Identifiers.sortedWords(other.name()))))
                .toList();
    }

    /** Those whose identifier, name or birth date holds every word, whatever its case or accents. A merged record stands for the one that took it in. */
    public List<Patient> search(String text) throws IOException {
        Object[] words = Stream.of(Identifiers.folded(text).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .limit(MOST_SEARCH_WORDS)
                .toArray();
        return database.query(
                "WITH RECURSIVE found(id) AS (SELECT id FROM patient WHERE TRUE"
                        + " AND replace(search_key, ?, '') <> search_key".repeat(words.length)
                        + " UNION SELECT into_id FROM merger JOIN found ON patient_id = found.id)"
                        + " SELECT * FROM patient WHERE id IN (SELECT id FROM found EXCEPT SELECT patient_id FROM merger) ORDER BY search_key",
                Patients::read,
                words);
    }

    private static Patient read(ResultSet row) throws SQLException {
        String born = row.getString("birth_date");
        return new Patient(
                row.getLong("id"),
                row.getString("identifier"),
                row.getString("name"),
                born == null ? null : LocalDate.parse(born),
                row.getString("sex"),
                Database.real(row, "height_m"),
                Database.constant(row, "affected_side", Laterality.class),
                row.getString("notes"));
    }
}
