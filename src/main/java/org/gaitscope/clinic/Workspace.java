package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gaitscope.clinic.internal.Duty;
import org.gaitscope.clinic.internal.Role;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.review.Reviewer;

/** A clinic's data. Several processes may have it open at once, and so may several threads. */
public final class Workspace implements Closeable {
    final Database database;
    final Originals originals;

    private final WorkspaceFolder folder;
    /** Where the recordings are. It is the database, except in a snapshot of a shared workspace. */
    private final Database live;

    private final Station station;
    private final boolean writable;
    private final Audit audit;
    private final Role role;
    private final Patients patients;
    private final Sessions sessions;
    private final Annotations annotations;

    private final Reviews reviews = new Reviews(this);

    /** The state of the database and of the copy after the last daily copy that this process made. */
    volatile List<Object> lastCopied = List.of();

    Workspace(WorkspaceFolder folder, Schema schema) throws IOException {
        this(folder, folder.isShared() ? folder.connect(schema) : migrated(folder, schema));
    }

    private Workspace(WorkspaceFolder folder, Database database) throws IOException {
        this(folder, database, database, true);
    }

    private Workspace(WorkspaceFolder folder, Database database, Database live, boolean writable) throws IOException {
        this.folder = folder;
        this.database = database;
        this.live = live;
        this.writable = writable;
        station = new Station(folder, live);
        try {
            audit = new Audit(
                    database,
                    folder.isShared()
                            ? live.texts("SELECT session_user").get(0)
                            : setting("author").orElse(System.getProperty("user.name")));
            role = new Rights(live).role();
            catchUp();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        originals = new Originals(folder, live);
        patients = new Patients(database, audit);
        sessions = new Sessions(database, audit, new Raising(this));
        annotations = new Annotations(database, audit);
    }

    private static Database migrated(WorkspaceFolder folder, Schema schema) throws IOException {
        Soundness soundness = new Soundness(folder);
        soundness.refuseIfEmptied();
        folder.create();
        Database database = new Database(folder.database());
        try {
            boolean ofVersion1 = schema.check(database) == 1;
            schema.migrate(database, folder.backups());
            if (ofVersion1) {
                soundness.adoptLeftovers(database);
            }
            folder.closeToOthers();
            return database;
        } catch (IOException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    /** Creates the workspace on first use and brings an older one up to date. One that has lost its database is refused. */
    public static Workspace open(WorkspaceFolder folder) throws IOException {
        return new Workspace(folder, Schema.current());
    }

    /** The workspace as it is now. Nothing that is done to it reaches the disk, not even a migration. */
    public static Workspace snapshot(WorkspaceFolder folder) throws IOException {
        if (folder.isShared()) {
            Database live = folder.connect(Schema.current());
            try {
                return new Workspace(folder, TableCopy.inMemory(live), live, false);
            } catch (IOException e) {
                live.close();
                throw e;
            }
        }
        if (!folder.wasUsed()) {
            throw new InputException(folder.root(), "holds no workspace.");
        }
        new Soundness(folder).refuseIfEmptied();
        Database database = Database.inMemory(folder.database());
        try {
            Schema.current().migrate(database);
        } catch (IOException e) {
            database.close();
            throw e;
        }
        return new Workspace(folder, database, database, false);
    }

    public WorkspaceFolder folder() {
        return folder;
    }

    public Patients patients() {
        return patients;
    }

    public Sessions sessions() {
        return sessions;
    }

    public Mergers mergers() {
        return new Mergers(this);
    }

    public Annotations annotations() {
        return annotations;
    }

    public Attachments attachments() {
        return new Attachments(this);
    }

    public Alarms alarms() {
        return new Alarms(this);
    }

    public ModelShelf models() {
        return new ModelShelf(database, audit);
    }

    public Reviews reviews() {
        return reviews;
    }

    public Audit audit() {
        return audit;
    }

    /** The login's, as it was on opening. A workspace in a folder has only administrators. */
    public Role role() {
        return role;
    }

    /** By {@link #role}, so it asks no server. */
    public boolean may(Duty duty) {
        return duty.isOpenTo(role);
    }

    /** Throws, naming the role that is needed, unless the server allows it now. */
    public void require(Duty duty) throws IOException {
        new Rights(live).require(duty);
    }

    /** In a shared workspace, takes over other stations' mappings and norms, and clears this one of whom they erased. It is quick. */
    public void catchUp() throws IOException {
        if (folder.isShared()) {
            station.catchUp();
        }
    }

    /** The name of a setting that each station of a shared workspace has for itself. */
    public String ofThisStation(String setting) throws IOException {
        return folder.isShared() ? setting + "@" + station.name() : setting;
    }

    public Optional<String> setting(String name) throws IOException {
        return database.texts("SELECT value FROM setting WHERE name = ?", name).stream()
                .findFirst();
    }

    public void set(String name, String value) throws IOException {
        database.execute(
                "INSERT INTO setting VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                name,
                value);
    }

    /** Changes a setting that holds for everyone, with an entry in the trail. */
    public void configure(String name, String value, String action) throws IOException {
        database.transaction(() -> {
            require(Duty.CONFIGURE);
            set(name, value);
            return audit.note(action, null, null);
        });
    }

    /** Whether the monitor has dealt with a file. */
    public boolean hasHandled(String fingerprint) throws IOException {
        return database.number("SELECT count(*) FROM arrival WHERE fingerprint = ?", fingerprint) > 0;
    }

    public void noteHandled(String fingerprint) throws IOException {
        database.execute("INSERT INTO arrival VALUES (?) ON CONFLICT DO NOTHING", fingerprint);
    }

    /** Where a session's or an attachment's file is kept. A shared workspace first fetches it into the cache. */
    public Path original(String contentHash) throws IOException {
        return originals.fetch(contentHash);
    }

    /** A session's original, read with the given options. */
    public Reading read(Session session, ReadOptions options, Progress progress) throws IOException {
        return Originals.read(
                folder.opener(writable), original(session.contentHash()), session.fileName(), options, progress);
    }

    /** A session's whole walk with the patient's height and every correction that people made. */
    public Gait gait(Session session) throws IOException {
        Corrections corrections = new Corrections(annotations.of(session.id()));
        Recording recording = corrections.apply(
                read(session, session.readOptions(), Progress.SILENT).recording());
        return corrections
                .tests()
                .scaled(Reviewer.measure(
                        recording, corrections.options(patients.get(session.patientId()), session.details())));
    }

    /** Removes a patient with their sessions, recordings and history, from the workspace's own copies too. */
    public void erase(long patientId) throws IOException {
        eraseAndWarn(patientId);
    }

    /** As {@link #erase}, with a warning for each copy that may still hold something of theirs. */
    public List<String> eraseAndWarn(long patientId) throws IOException {
        require(Duty.ERASE);
        return new Erasure(this, patientId).run();
    }

    /** Rises when any station of a shared workspace erases a patient. */
    public long erasures() throws IOException {
        return setting(Erasure.COUNT_SETTING).map(Long::valueOf).orElse(0L);
    }

    /** What is wrong with the database and the stored recordings; nothing if all is sound. */
    public List<String> verify(Progress progress) throws IOException {
        return new Soundness(folder, originals).faults(database, progress);
    }

    @Override
    public void close() throws IOException {
        try (live) {
            database.close();
        }
    }
}
