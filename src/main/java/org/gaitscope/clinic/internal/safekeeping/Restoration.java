package org.gaitscope.clinic.internal.safekeeping;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gaitscope.clinic.internal.store.Address;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.clinic.internal.store.TableCopy;
import org.gaitscope.clinic.internal.store.Trail;
import org.gaitscope.clinic.internal.store.UnavailableException;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.Zips;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Brings a workspace back to a full backup or a daily copy. It deletes nothing, and keeps what it replaces. */
public final class Restoration {
    /** Marks a recording on a server that another workspace's copy names too. That copy lies on one station, where no other can look. */
    static final int NEEDED_ELSEWHERE = 2;

    private static final String ASIDE = "before-restore-";
    private static final int MOST_SETTING_BYTES = 64 << 20;

    /**
     * Only the live database knows who is erased now; a restore may have brought someone back since a copy was made,
     * and a backup that holds them must then be kept. The hashes of erased recordings stay.
     */
    private static final String FORGET_ERASED_PEOPLE = "DELETE FROM erased WHERE length(mark) <> 64";

    private final Layout folder;
    private final Originals originals;
    private final Path file;
    private final Progress progress;
    private final List<String> faults = new ArrayList<>();
    private final KeptSettings settings;
    private final String asideName = ASIDE + Instant.now().toString().replace(':', '-');

    /** The server's database; null for a workspace in a folder. */
    private final @Nullable Database shared;

    public Restoration(Layout folder, @Nullable Database shared, Path file, Progress progress) {
        this.folder = folder;
        this.shared = shared;
        this.file = file;
        this.progress = progress;
        settings = new KeptSettings(folder);
        originals = shared == null ? new Originals(folder) : new Originals(folder, shared);
    }

    public Result run() throws IOException {
        try (ZipFile zip = isDatabase() ? null : new ZipFile(file.toFile())) {
            folder.create();
            boolean sound = shared != null || isSound();
            Set<String> before = originals.stored();
            try (Originals.Staged staged = originals.stage(out -> copyDatabase(zip, out))) {
                check(staged.file());
                String strangeness = strangeness(staged.file(), sound).orElse(null);
                try (Database restored = new Database(staged.file())) {
                    Schema.current().migrate(restored);
                    restoreRecordings(zip, restored, sound);
                    if (shared != null) {
                        return outcome(replaceOnServer(shared, restored, zip), strangeness);
                    }
                    carryOver(restored, sound ? List.of(folder.database()) : new Copies(folder).all(), sound);
                } catch (IOException | RuntimeException e) {
                    dropAllBut(before);
                    throw e;
                }
                Path replaced = replaceDatabase(staged.file(), sound);
                restoreSettings(zip);
                folder.closeToOthers();
                return outcome(replaced, strangeness);
            }
        } catch (ZipException | EOFException e) {
            throw notWhole();
        }
    }

    /** What to ask a person about before {@link #run}. */
    public Optional<String> doubt() throws IOException {
        try (ZipFile zip = isDatabase() ? null : new ZipFile(file.toFile());
                Originals.Staged staged = originals.stage(out -> copyDatabase(zip, out))) {
            return strangeness(staged.file(), shared != null || isSound());
        } catch (ZipException | EOFException e) {
            throw notWhole();
        }
    }

    private InputException notWhole() {
        return new InputException(file, "is not a whole GaitScope backup. Nothing was changed.");
    }

    private Optional<String> strangeness(Path copy, boolean sound) throws IOException {
        Holdings theirs = Holdings.ofCopy(copy).orElse(null);
        Holdings own = shared != null
                ? Holdings.of(shared)
                : (sound ? Optional.of(folder.database()) : new Copies(folder).latestSound())
                        .flatMap(Holdings::ofCopy)
                        .orElse(null);
        if (theirs == null || own == null || !theirs.isForeignTo(own) || isTheWayBack()) {
            return Optional.empty();
        }
        return Optional.of(
                "This backup is another workspace's: the two have never had a patient in common. It replaces this workspace's "
                        + Words.count(own.patients(), "patient") + " with its own " + theirs.patients() + ".");
    }

    /** Whether it is what an earlier restore replaced here. */
    private boolean isTheWayBack() throws IOException {
        return String.valueOf(file.getFileName()).startsWith(ASIDE)
                && Folders.resolved(file).startsWith(Folders.resolved(folder.backups()));
    }

    private Result outcome(@Nullable Path replaced, @Nullable String strangeness) {
        return new Result(replaced, faults, strangeness);
    }

    /** Nobody else can write meanwhile, so the copy that is kept on this station holds all that is replaced. */
    private @Nullable Path replaceOnServer(Database server, Database restored, @Nullable ZipFile zip)
            throws IOException {
        Path aside = Files.createDirectories(folder.backups()).resolve(asideName + ".db");
        return server.transaction(() -> {
            new Station(folder, server).catchUp();
            server.copyTo(aside);
            carryOver(restored, List.of(aside), true);
            TableCopy.replace(server, restored);
            restoreSettings(zip);

            Station.publish(server, folder.root(), folder.settingFiles());
            return aside;
        });
    }

    private boolean isDatabase() throws IOException {
        if (shared == null && folder.exists() && Files.isSameFile(file, folder.database())) {
            throw new InputException(file, "is the workspace's own database; its copies are in backups/.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(6), StandardCharsets.ISO_8859_1).equals("SQLite");
        }
    }

    /** Whether the workspace has a database that can be read. One that is locked, or of a newer GaitScope, is refused. */
    private boolean isSound() throws IOException {
        if (!folder.exists()) {
            return false;
        }
        long version;
        try (Database current = new Database(folder.database())) {
            version = current.damage().isEmpty() ? current.number("PRAGMA user_version") : 0;
        } catch (UnavailableException e) {
            // Replacing the file under a program that has it locked would lose that program's work.
            throw e;
        } catch (IOException damaged) {
            return false;
        }
        Schema.current().check(folder.database().toString(), version);
        return version > 0;
    }

    private void copyDatabase(@Nullable ZipFile zip, OutputStream out) throws IOException {
        if (zip == null) {
            Files.copy(file, out);
        } else {
            Zips.copy(file, zip, BackupFile.DATABASE, out, Zips.MOST_RECORDING_BYTES);
        }
    }

    private void check(Path copy) throws IOException {
        try (Database database = new Database(copy)) {
            if (Schema.current().check(database) == 0 || !database.damage().isEmpty()) {
                throw new InputException(copy, "is damaged, or is not a GaitScope backup.");
            }
        } catch (InputException e) {
            throw new InputException(
                    file,
                    "cannot be restored: its database"
                            + String.valueOf(e.getMessage()).replace(copy + ":", ""));
        }
    }

    /** A damaged backup never replaces a sound workspace, but where there is none it gives all that it still can. */
    private void restoreRecordings(@Nullable ZipFile zip, Database restored, boolean sound) throws IOException {
        Set<String> named = Set.copyOf(restored.texts("SELECT content_hash FROM original"));
        Set<String> hashes = new TreeSet<>(named);
        if (zip != null) {
            BackupFile.names(zip).stream()
                    .filter(name -> name.matches(BackupFile.RECORDINGS + "[0-9a-f]{64}"))
                    .forEach(name -> hashes.add(name.substring(BackupFile.RECORDINGS.length())));
        }
        int done = 0;
        for (String hash : hashes) {
            progress.step((double) done++ / hashes.size(), "Restoring recordings");
            try {
                restoreRecording(zip, hash);
            } catch (InputException damaged) {
                if (sound) {
                    throw damaged;
                }
                faults.add(InputException.explain(damaged));
            }
            if (named.contains(hash) && !originals.isSound(hash)) {
                faults.add(new Soundness(folder, originals).lack(restored, hash) + " All the rest was restored.");
            }
        }
    }

    /** A daily copy of another workspace has its recordings beside it. */
    private void restoreRecording(@Nullable ZipFile zip, String hash) throws IOException {
        String name = BackupFile.RECORDINGS + hash;
        Path beside = file.toAbsolutePath().resolveSibling("../" + name);
        if (originals.isSound(hash) || (zip == null ? !Files.isRegularFile(beside) : zip.getEntry(name) == null)) {
            return;
        }
        try (Originals.Staged staged = zip == null
                ? originals.stage(out -> Files.copy(beside, out))
                : originals.stage(out -> Zips.copy(file, zip, name, out, Zips.MOST_RECORDING_BYTES))) {
            if (staged.hash().equals(hash)) {
                if (shared != null) {
                    originals.prepare(shared, staged);
                }
                originals.keep(staged);
            } else if (zip != null) {
                throw new InputException(file, "is a damaged backup: a recording in it has been altered.");
            }
        }
    }

    /** Recordings of a restore that failed would look like those of lost sessions. Any that mended the workspace stay. */
    private void dropAllBut(Set<String> before) throws IOException {
        if (shared != null) {
            // The server has listed them, and others may have sent some meanwhile.
            return;
        }
        Set<String> named =
                Holdings.ofCopy(folder.database()).map(Holdings::recordings).orElse(Set.of());
        for (String hash : originals.stored()) {
            if (!before.contains(hash) && !named.contains(hash)) {
                Files.delete(originals.path(hash));
            }
        }
    }

    /**
     * What must outlast a restore: the numbers already given to patients, sessions and alarms, which mails and reports
     * quote; who was erased and who was ever here; and that the recordings of later sessions are here.
     */
    private void carryOver(Database restored, List<Path> earlier, boolean sound) throws IOException {
        restored.transaction(() -> {
            restored.execute(FORGET_ERASED_PEOPLE);
            Set<String> lineage = Set.copyOf(restored.texts("SELECT uid FROM lineage"));
            long lastEntry = restored.number("SELECT coalesce(max(id), 0) FROM audit");
            for (Path source : earlier) {
                Holdings held = Holdings.ofCopy(source).orElse(null);
                if (held != null) {
                    carryOver(source, restored);
                    lastEntry = Math.max(lastEntry, Copies.lastEntry(source));
                    boolean related = lineage.isEmpty()
                            ? sound && !isTheWayBack()
                            : !Collections.disjoint(lineage, held.lineage());
                    for (String uid : related ? held.lineage() : Set.<String>of()) {
                        restored.execute("INSERT INTO lineage VALUES (?) ON CONFLICT DO NOTHING", uid);
                    }
                    for (String hash : shared == null || related ? Set.<String>of() : held.recordings()) {
                        restored.execute(
                                "UPDATE recording SET orphan = ? WHERE content_hash = ?", NEEDED_ELSEWHERE, hash);
                    }
                }
            }
            if (!sound) {
                restored.execute(FORGET_ERASED_PEOPLE);
            }
            for (String hash : new Soundness(folder, originals).unknownRecordings(restored)) {
                restored.execute("INSERT INTO recording VALUES (?, 1)", hash);
            }
            restored.execute(
                    "DELETE FROM erased WHERE mark IN (SELECT uid FROM patient UNION SELECT uid FROM session UNION SELECT content_hash FROM original)");
            new Trail(
                            restored,
                            Optional.ofNullable(folder.server())
                                    .map(Address::user)
                                    .orElse(System.getProperty("user.name")))
                    .note("Restored a backup", null, null);
            // Copies are put in order by their last entry, so the numbers go on from where they were.
            return restored.execute("UPDATE audit SET id = ? WHERE id = (SELECT max(id) FROM audit)", lastEntry + 1);
        });
    }

    private static void carryOver(Path source, Database restored) throws IOException {
        try (Database earlier = Database.inMemory(source)) {
            Schema.current().migrate(earlier);
            for (String table : earlier.texts("SELECT name FROM sqlite_sequence")) {
                restored.setCounter(table, Math.max(earlier.counter(table), restored.counter(table)));
            }
            for (String mark : earlier.texts("SELECT mark FROM erased")) {
                restored.execute("INSERT INTO erased VALUES (?) ON CONFLICT DO NOTHING", mark);
            }
        }
    }

    /** Returns where the replaced database was put, if there was anything in it. */
    private @Nullable Path replaceDatabase(Path restored, boolean sound) throws IOException {
        Path aside = Files.createDirectories(folder.backups()).resolve(asideName + ".db");
        if (sound) {
            try (Database current = new Database(folder.database())) {
                current.copyTo(aside);
                current.replaceWith(restored);
            }
            return aside;
        }
        boolean worthKeeping = folder.exists() && Files.size(folder.database()) > 0;
        if (worthKeeping) {
            SafeFiles.write(aside, out -> Files.copy(folder.database(), out));
        }
        Files.deleteIfExists(folder.root().resolve(BackupFile.DATABASE + "-journal"));
        SafeFiles.move(restored, folder.database());
        return worthKeeping ? aside : null;
    }

    /** The mappings and norms are kept beside the database that is replaced, and come back with it. */
    private void restoreSettings(@Nullable ZipFile zip) throws IOException {
        settings.keepBeside(folder.backups().resolve(asideName + ".db"));
        if (zip == null) {
            if (isTheWayBack()) {
                settings.bringBackFromBeside(file);
            }
            return;
        }
        for (String name : BackupFile.names(zip)) {
            if (Layout.SETTING_NAMES.matcher(name).matches()) {
                SafeFiles.write(
                        folder.root().resolve(name), out -> Zips.copy(file, zip, name, out, MOST_SETTING_BYTES));
            }
        }
    }
}
