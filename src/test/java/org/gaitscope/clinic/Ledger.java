package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.clinic.internal.store.Database;

/**
 * What a database holds, read with plain SQL. In the soak every patient, session, annotation and verdict carries a text of its own.
 *
 * @param people by uid
 * @param visits by the file's name
 * @param entries the visit of each annotation and verdict
 */
record Ledger(Map<String, Person> people, Map<String, Visit> visits, Map<String, String> entries) {
    record Person(String identifier, String name, String notes, String mergedInto) {}

    record Visit(String owner, String hash, boolean binned) {
        Visit of(String other) {
            return new Visit(other, hash, binned);
        }
    }

    static Ledger of(Database database) throws IOException {
        return new Ledger(
                map(database.query(
                        """
                        SELECT uid, identifier, name, notes, coalesce((SELECT o.uid FROM merger JOIN patient o ON o.id = into_id
                        WHERE patient_id = patient.id), '') FROM patient""",
                        row -> Map.entry(
                                row.getString(1),
                                new Person(row.getString(2), row.getString(3), row.getString(4), row.getString(5))))),
                map(database.query(
                        "SELECT file_name, patient.uid, content_hash, binned FROM session JOIN patient ON patient.id = patient_id",
                        row -> Map.entry(
                                row.getString(1), new Visit(row.getString(2), row.getString(3), row.getBoolean(4))))),
                map(database.query("""
                        SELECT verdict.note, file_name FROM verdict JOIN alarm a ON a.id = alarm_id JOIN session ON session.id = a.session_id
                        UNION ALL SELECT label, file_name FROM annotation JOIN session ON session.id = session_id WHERE label LIKE 'note%'""", row -> Map.entry(row.getString(1), row.getString(2)))));
    }

    /** Empty for a ruined copy. */
    static Optional<Ledger> of(Path copy) {
        try (Database database = new Database(copy, true)) {
            return Optional.of(of(database));
        } catch (IOException ruined) {
            return Optional.empty();
        }
    }

    private static <T> Map<String, T> map(List<Map.Entry<String, T>> rows) {
        return new TreeMap<>(rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    Ledger copy() {
        return new Ledger(new TreeMap<>(people), new TreeMap<>(visits), new TreeMap<>(entries));
    }

    Set<String> texts() {
        return Stream.of(
                        people.values().stream()
                                .flatMap(person -> Stream.concat(Stream.of(person.name), person.notes.lines())),
                        visits.keySet().stream(),
                        entries.keySet().stream())
                .flatMap(Function.identity())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.toSet());
    }

    Set<String> hashes() {
        return visits.values().stream().map(Visit::hash).collect(Collectors.toSet());
    }

    /** The record that this one is now part of. */
    String current(String uid) {
        String into = people.get(uid).mergedInto;
        return into.isEmpty() ? uid : current(into);
    }
}
