package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.formats.InputException;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;

/** Tells a workspace that has lost records from one that is new or whole. */
public record Soundness(Layout folder, Originals originals) {
    public Soundness(Layout folder) {
        this(folder, new Originals(folder));
    }
    /**
     * Refuses a database that is missing or empty while the recordings or copies beside it show that it once held
     * something. Taken for a new one, it would hide the loss. Nothing is written.
     */
    public void refuseIfEmptied() throws IOException {
        if (folder.isShared()) {
            return;
        }
        // Listed first: another process that is just making the workspace fills the database before these.
        Set<String> stored = originals.stored();
        Copies copies = new Copies(folder);
        List<Path> all = copies.all();
        if (stored.isEmpty() && all.isEmpty()) {
            return;
        }
        if (!folder.exists() || isEmptied(stored, all)) {
            throw new InputException(
                    folder.database(),
                    (folder.exists() ? "is empty" : "is missing") + ", but the workspace holds "
                            + Words.count(stored.size(), "recording") + " and "
                            + Words.count(all.size(), "database backup")
                            + ", so it is damaged. Nothing was changed. " + advice());
        }
    }

    private boolean isEmptied(Set<String> stored, List<Path> copies) throws IOException {
        // Not read-only, since a transaction that a crash cut off must first be rolled back.
        try (Database database = new Database(folder.database())) {
            long version = database.number("PRAGMA user_version");
            if (version == 0) {
                return true;
            }
            if (version > Schema.current().migrations().size() || database.hasAny("audit")) {
                return false;
            }
            return (version == 1 ? !stored.isEmpty() : !known(database).containsAll(stored))
                    || copies.stream()
                            .map(Holdings::ofCopy)
                            .flatMap(Optional::stream)
                            .anyMatch(held -> held.patients() > 0);
        }
    }

    private static Set<String> known(Database database) throws IOException {
        return Set.copyOf(database.texts("SELECT content_hash FROM recording UNION SELECT content_hash FROM original"));
    }

    /** The stored recordings that this database has never heard of: their sessions were lost. */
    SortedSet<String> unknownRecordings(Database database) throws IOException {
        SortedSet<String> unknown = new TreeSet<>(originals.stored());
        unknown.removeAll(known(database));
        return unknown;
    }

    /**
     * Version 1 kept no list of its recordings. One that no session names is a harmless leftover, of a restore or a
     * replaced attachment, unless a daily copy has it as a session that no restore undid.
     */
    public void adoptLeftovers(Database database) throws IOException {
        Set<String> leftovers = unknownRecordings(database);
        if (leftovers.isEmpty()) {
            return;
        }
        Set<String> lost = new HashSet<>();
        Set<String> undone = new HashSet<>();
        for (Path copy : new Copies(folder).all()) {
            if (Holdings.ofCopy(copy).isPresent()) {
                try (Database old = new Database(copy, true)) {
                    (String.valueOf(copy.getFileName()).startsWith("before-restore") ? undone : lost)
                            .addAll(old.texts("SELECT content_hash FROM session"));
                }
            }
        }
        for (String hash : leftovers) {
            if (!lost.contains(hash) || undone.contains(hash)) {
                Originals.announce(database, hash);
            }
        }
    }

    /** All that is wrong with the database and the stored recordings. */
    public List<String> faults(Database database, Progress progress) throws IOException {
        List<String> faults = new ArrayList<>(database.damage());

        List<String> hashes = database.texts("SELECT DISTINCT content_hash FROM original");
        for (int i = 0; i < hashes.size(); i++) {
            progress.step((double) i / hashes.size(), "Checking recordings");
            if (!originals.isSound(hashes.get(i))) {
                faults.add(lack(database, hashes.get(i)) + " Import the file again or restore a backup.");
            }
        }
        faults.addAll(losses(database));
        return faults;
    }

    /** Names a recording that is missing or altered by its sessions and their files. */
    String lack(Database database, String hash) throws IOException {

        List<String> sessions = database.texts("SELECT session_id FROM original WHERE content_hash = ?", hash);
        List<String> names = database.texts("SELECT DISTINCT file_name FROM session WHERE content_hash = ?", hash);
        return (folder.isShared() ? folder.title() : originals.path(hash).toString()) + ": the recording of session "
                + String.join(", ", sessions)
                + (originals.has(hash) ? " has been altered" : " is missing")
                + (names.isEmpty() ? "." : " (it came from " + String.join(", ", names) + ").");
    }

    List<String> losses(Database database) throws IOException {
        Set<String> unknown = unknownRecordings(database);
        String advice = unknown.isEmpty() ? "" : advice();
        return unknown.stream()
                .map(hash -> folder.recordings().resolve(hash)
                        + ": no session names this recording, so the database is damaged and has lost records. "
                        + advice
                        + " Or import this file, if you know whose it is.")
                .toList();
    }

    private String advice() throws IOException {
        return new Copies(folder)
                .latestSound()
                .map(copy -> "To go back to the latest copy, run: gaitscope restore \"" + copy + "\".")
                .orElse("Run \"gaitscope restore\" with a backup.");
    }
}
