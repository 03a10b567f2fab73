package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.learning.Scores;
import org.gaitscope.learning.Training;
import org.gaitscope.review.Models;
import org.gaitscope.review.Reviewer;
import org.gaitscope.review.Thresholds;
import org.jspecify.annotations.Nullable;

/** The workspace's own models. One for a patient goes before the clinic's. A health or lesion model adds to the starter; any other replaces it. */
public final class ModelShelf {
    /** A kept model; without a patient it is the clinic's. */
    public record Entry(
            long id,
            Method method,
            @Nullable Long patientId,
            String version,
            String trainedOn,
            Instant madeAt,
            boolean active) {}

    private static final String ACTIVE =
            "activation IS NOT DISTINCT FROM (SELECT coalesce(max(activation), -1) FROM model other WHERE other.method = model.method AND other.patient_id IS NOT DISTINCT FROM model.patient_id)";

    private final Database database;
    private final Trail trail;

    ModelShelf(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
    }

    /** Keeps a model without using it yet. Who it learnt from is noted here and never in the model. */
    public long add(Model model, @Nullable Long patientId, Set<Long> learntFrom) throws IOException {
        if (patientId == null && model.method() == Method.WEARABLE) {
            throw new IllegalArgumentException("A wearable model is one patient's own; choose the patient.");
        }
        return database.transaction(() -> {
            long id = database.number(
                    "INSERT INTO model (method, patient_id, version, trained_on, made_at, json) VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
                    model.method(),
                    patientId,
                    model.version(),
                    model.card().trainedOn(),
                    Instant.now(),
                    ModelFiles.json(model));
            for (long patient : learntFrom) {
                database.execute("INSERT INTO model_patient SELECT ?, id FROM patient WHERE id = ?", id, patient);
            }
            return id;
        });
    }

    public void activate(long id) throws IOException {
        use(id, "(SELECT coalesce(max(activation), 0) + 1 FROM model)", "Activated");
    }

    /** The model that was active before this one is so again; in the end, the starter. */
    public void rollBack(long id) throws IOException {
        use(id, "NULL", "Rolled back");
    }

    private void use(long id, String activation, String verb) throws IOException {
        database.transaction(() -> {
            new Rights(database).require(Duty.ACTIVATE);
            Entry entry = entry(id);
            database.execute("UPDATE model SET activation = " + activation + " WHERE id = ?", id);
            return trail.note(verb + " the model " + entry.version, entry.patientId, null);
        });
    }

    Entry entry(long id) throws IOException {
        return where(database, "id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> new InputException(database.place, "holds no model " + id + "."));
    }

    /** Newest first. */
    public List<Entry> all() throws IOException {
        return where(database, "TRUE");
    }

    public Model get(Entry entry) throws IOException {
        return get(database, entry);
    }

    private static Model get(Database database, Entry entry) throws IOException {
        return Models.parse(
                entry.method,
                database.texts("SELECT json FROM model WHERE id = ?", entry.id).get(0));
    }

    private Optional<Entry> active(Method method, @Nullable Long patientId) throws IOException {
        return where(
                        database,
                        "method = ? AND (patient_id IS NOT DISTINCT FROM ? OR patient_id IS NULL) AND " + ACTIVE,
                        method,
                        patientId)
                .stream()
                .max(Comparator.comparing(entry -> entry.patientId != null));
    }

    boolean hasOwn(Method method, long patientId) throws IOException {
        return active(method, patientId)
                .filter(entry -> entry.patientId != null)
                .isPresent();
    }

    /** For one patient, or for the clinic. */
    public Optional<Model> inUse(Method method, @Nullable Long patientId) throws IOException {
        Optional<Entry> active = active(method, patientId);
        return active.isPresent() ? Optional.of(get(active.get())) : Models.starter(method);
    }

    /** The model in use on a curriculum's walks, leaving out the people it learnt from. */
    public Optional<Scores> scoreInUse(Method method, @Nullable Long patientId, Training training) throws IOException {
        List<String> seen = seenByModelInUse(method, patientId);
        return inUse(method, patientId)
                .map(model -> training.score(model).among(outcome -> !seen.contains(outcome.person())));
    }

    List<String> seenByModelInUse(Method method, @Nullable Long patientId) throws IOException {
        return database.texts(
                "SELECT patient_id FROM model_patient WHERE model_id = ?",
                active(method, patientId).map(Entry::id).orElse(0L));
    }

    public Thresholds thresholds() throws IOException {
        return thresholds(database);
    }

    public void set(Thresholds thresholds) throws IOException {
        database.transaction(() -> {
            database.execute(
                    "INSERT INTO setting VALUES ('thresholds', ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                    Json.mapper().writeValueAsString(thresholds));
            return trail.note("Changed the alarm thresholds", null, null);
        });
    }

    private static Thresholds thresholds(Database database) throws IOException {
        return database
                .query(
                        "SELECT value FROM setting WHERE name = 'thresholds'",
                        row -> Json.mapper().readValue(row.getString(1), Thresholds.class))
                .stream()
                .findFirst()
                .orElse(Thresholds.USUAL);
    }

    /** With the thresholds and the active models of the clinic, or of one patient. It only reads. */
    static Reviewer equip(Reviewer reviewer, Database database, @Nullable Long patientId) throws IOException {
        Reviewer equipped = reviewer.with(thresholds(database));
        for (Entry entry : where(database, "patient_id IS NOT DISTINCT FROM ? AND " + ACTIVE, patientId)) {
            equipped = equipped.adding(get(database, entry));
        }
        return equipped;
    }

    private static List<Entry> where(Database database, String condition, @Nullable Object... values)
            throws IOException {
        return database.query(
                "SELECT id, method, patient_id, version, trained_on, made_at, " + ACTIVE
                        + " AS active FROM model WHERE " + condition + " ORDER BY id DESC",
                row -> new Entry(
                        row.getLong("id"),
                        requireNonNull(Database.constant(row, "method", Method.class)),
                        row.getString("patient_id") == null ? null : row.getLong("patient_id"),
                        row.getString("version"),
                        row.getString("trained_on"),
                        Instant.parse(row.getString("made_at")),
                        row.getBoolean("active")),
                values);
    }
}
