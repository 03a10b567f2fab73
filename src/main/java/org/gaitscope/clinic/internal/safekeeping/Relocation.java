package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.gaitscope.clinic.internal.store.Address;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Pieces;
import org.gaitscope.clinic.internal.store.Postgres;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.clinic.internal.store.Storage;
import org.gaitscope.clinic.internal.store.TableCopy;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/** Moves a clinic from its own folder to a server. */
public final class Relocation {
    private Relocation() {}

    /** Returns what had been lost before, and so could not be copied. */
    public static List<String> share(Storage local, Address server, Progress progress) throws IOException {
        if (local.folder().isShared()) {
            throw new InputException(
                    local.folder().title(),
                    "is shared already. To move it, restore a backup of it into the other database.");
        }
        try (Database shared = new Database(new Postgres(server));
                Database copy = Database.inMemory(local.folder().database())) {
            List<String> damage = copy.damage();
            if (!damage.isEmpty()) {
                throw new IOException(damage.get(0));
            }
            Schema.current().migrate(shared);
            new Rights(shared).require(Duty.SHARE);
            refuseUnlessEmpty(shared);
            List<String> faults = sendRecordings(local, copy, shared, progress);
            progress.step(-1, "Copying and verifying the records");
            shared.transaction(() -> {
                refuseUnlessEmpty(shared);
                if (!Holdings.of(copy).covers(Holdings.of(local.database()))) {
                    throw new InputException(
                            local.folder().title(),
                            "was changed while it was being copied. Close GaitScope's other windows and monitors, and share it again.");
                }
                List<@Nullable Object[]> logins =
                        shared.query("SELECT made_at, author, action FROM audit ORDER BY id", row ->
                                new @Nullable Object[] {row.getString(1), row.getString(2), row.getString(3)});
                TableCopy.replace(shared, copy);
                shared.executeForEach("INSERT INTO audit (made_at, author, action) VALUES (?, ?, ?)", logins);
                for (String hash : new Pieces(shared).hashes()) {
                    Originals.announce(shared, hash);
                }
                Station.publish(shared, local.folder().root(), local.folder().settingFiles());
                return new Trail(shared, server.user()).note("Shared the workspace", null, null);
            });
            return faults;
        }
    }

    /** Throws if the login is refused or the database is not empty. It changes nothing. */
    public static void check(Address server) throws IOException {
        try (Database shared = new Database(new Postgres(server))) {
            if (Schema.current().check(shared) > 0) {
                refuseUnlessEmpty(shared);
            }
        }
    }

    /** One that a station has only looked at or given logins, or that an interrupted copy left, is empty enough. */
    private static void refuseUnlessEmpty(Database shared) throws IOException {
        if (shared.number("SELECT count(*) FROM audit WHERE action NOT LIKE ?", Trail.OF_LOGIN + "%") > 0
                || shared.hasAny("model")) {
            throw new InputException(shared.place, "is not empty: it holds a workspace already. Nothing was changed.");
        }
    }

    private static List<String> sendRecordings(Storage local, Database copy, Database shared, Progress progress)
            throws IOException {
        Pieces pieces = new Pieces(shared);
        Soundness soundness = new Soundness(local.folder());
        List<String> faults = new ArrayList<>(soundness.losses(local.database()));
        List<String> named = copy.texts("SELECT DISTINCT content_hash FROM original");
        List<String> hashes = copy.texts(
                "SELECT content_hash FROM original UNION SELECT content_hash FROM recording WHERE orphan > 0");
        for (int i = 0; i < hashes.size(); i++) {
            progress.step((double) i / hashes.size(), "Copying and verifying recordings");
            String hash = hashes.get(i);
            if (local.originals().isSound(hash)) {
                Originals.announce(shared, hash);
                pieces.send(local.originals().path(hash), hash);
                if (!pieces.receive(hash, OutputStream.nullOutputStream())) {
                    throw new InputException(
                            shared.place, "did not give a recording back as it was sent, so no records were copied.");
                }
            } else if (named.contains(hash)) {
                faults.add(soundness.lack(copy, hash) + " All the rest was copied.");
            }
        }
        return faults;
    }
}
