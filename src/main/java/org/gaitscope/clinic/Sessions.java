package org.gaitscope.clinic;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.gaitscope.clinic.internal.alarms.Raising;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Merge;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.clinic.internal.teaching.Doubt;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.review.Review;

/** The workspace's sessions. */
public final class Sessions {
    private final Database database;
    private final Trail trail;
    private final Raising raising;

    Sessions(Database database, Trail trail) {
        this.database = database;
        this.trail = trail;
        raising = new Raising(database, trail);
    }

    Session add(
            long patientId,
            String hash,
            String fileName,
            ReadOptions options,
            Session.Summary summary,
            Session.Details details)
            throws IOException {
        return database.transaction(() -> {
            long id = database.number(
                    """
                    INSERT INTO session (patient_id, content_hash, file_name, read_options, summary, recorded_on, date_from,
                    walking_aid, footwear, operator, notes, daily, uid) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id""",
                    patientId,
                    hash,
                    fileName,
                    json(options),
                    json(summary),
                    details.date(),
                    details.dateFrom().name(),
                    details.walkingAid(),
                    details.footwear(),
                    details.operator(),
                    details.notes(),
                    details.daily(),
                    UUID.randomUUID().toString());
            trail.note("Imported " + fileName, null, id);
            return get(id);
        });
    }

    public Optional<Session> find(long id) throws IOException {
        return where("id = ?", id).stream().findFirst();
    }

    public Session get(long id) throws IOException {
        return find(id).orElseThrow(() -> new InputException(database.place, "holds no session " + id + "."));
    }

    /** A patient's sessions by date, those in the bin too. */
    public List<Session> of(long patientId) throws IOException {
        return where("patient_id = ? ORDER BY recorded_on, id", patientId);
    }

    /** Everyone's, without those in the bin. */
    public List<Session> all() throws IOException {
        return where("binned = 0 ORDER BY id");
    }

    List<Session> withContent(String hash) throws IOException {
        return where("content_hash = ? ORDER BY id", hash);
    }

    /** A date that is changed counts as a person's; one that is left alone keeps its origin. */
    public Session describe(long id, Session.Details details) throws IOException {
        return database.transaction(() -> {
            Session.Details before = get(id).details();
            Session.DateFrom from = before.date().equals(details.date()) ? before.dateFrom() : Session.DateFrom.PERSON;
            return change(
                    id,
                    "Changed the details",
                    "recorded_on = ?, date_from = ?, walking_aid = ?, footwear = ?, operator = ?, notes = ?, daily = ?",
                    details.date(),
                    from.name(),
                    details.walkingAid(),
                    details.footwear(),
                    details.operator(),
                    details.notes(),
                    details.daily());
        });
    }

    /** Saves what a person changed in a form, and keeps what others have changed since it was filled. */
    public Session edit(Session seen, Session.Details edited) throws IOException {
        return database.transaction(() -> {
            Merge<Session.Details> merge =
                    new Merge<>(seen.details(), edited, get(seen.id()).details());
            return describe(
                    seen.id(),
                    new Session.Details(
                            merge.of("date", Session.Details::date),
                            merge.of("walking aid", Session.Details::walkingAid),
                            merge.of("footwear", Session.Details::footwear),
                            merge.of("operator", Session.Details::operator),
                            merge.notes(Session.Details::notes),
                            merge.of("daily walk", Session.Details::daily)));
        });
    }

    Session redate(long id, LocalDate date) throws IOException {
        return change(id, "Changed the date", "recorded_on = ?, date_from = ?", date, Session.DateFrom.PERSON.name());
    }

    /** Its alarms and annotations go with it. Review it again, since the height and age may differ. */
    public Session move(long id, long patientId) throws IOException {
        return database.transaction(() -> {
            long from = get(id).patientId();
            long to = new Patients(database, trail).current(patientId).id();
            if (to == from) {
                return get(id);
            }
            trail.note("Moved session " + id + " to another patient", from, null);
            Session moved = change(id, "Moved here from another patient", "patient_id = ?", to);
            followDecline(from);
            return moved;
        });
    }

    public Session bin(long id, boolean binned) throws IOException {
        return change(id, binned ? "Moved to the bin" : "Taken out of the bin", "binned = ?", binned);
    }

    public Session readWith(long id, ReadOptions options) throws IOException {
        return change(id, "Changed how the file is read", "read_options = ?", json(options));
    }

    Session extend(long id, String hash) throws IOException {
        return change(id, "Took in the rest of its file, which had grown", "content_hash = ?", hash);
    }

    /** Keeps a review's summary and follows it with the alarms. Measurements are derived, so they are not audited. */
    void record(long id, Review review) throws IOException {
        database.execute(
                "UPDATE session SET summary = ?, doubt = ? WHERE id = ?",
                json(Session.Summary.of(review)),
                Doubt.of(review),
                id);
        raising.follow(id, review);
        followDecline(get(id).patientId());
    }

    private void followDecline(long patientId) throws IOException {
        raising.followDecline(patientId, of(patientId));
    }

    private Session change(long id, String action, String assignments, Object... values) throws IOException {
        return database.transaction(() -> {
            database.execute("UPDATE session SET " + assignments + " WHERE id = " + get(id).id(), values);
            trail.note(action, null, id);
            followDecline(get(id).patientId());
            return get(id);
        });
    }

    private List<Session> where(String condition, Object... values) throws IOException {
        return database.query(
                "SELECT * FROM session WHERE " + condition,
                row -> new Session(
                        row.getLong("id"),
                        row.getLong("patient_id"),
                        row.getString("content_hash"),
                        row.getString("file_name"),
                        Json.mapper().readValue(row.getString("read_options"), ReadOptions.class),
                        Json.mapper().readValue(row.getString("summary"), Session.Summary.class),
                        new Session.Details(
                                LocalDate.parse(row.getString("recorded_on")),
                                row.getString("walking_aid"),
                                row.getString("footwear"),
                                row.getString("operator"),
                                row.getString("notes"),
                                row.getBoolean("daily"),
                                Session.DateFrom.valueOf(row.getString("date_from"))),
                        row.getBoolean("binned")),
                values);
    }

    private static String json(Object value) throws IOException {
        return Json.mapper().writeValueAsString(value);
    }
}
