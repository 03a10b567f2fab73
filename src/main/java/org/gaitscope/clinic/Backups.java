package org.gaitscope.clinic;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.Zips;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Full backups as one zip, and daily copies of the database inside the workspace. Those need no recordings, because a
 * stored recording never changes and goes only with an erased patient.
 */
public final class Backups {
    private static final int DAYS_KEPT = 14;
    private static final String DATABASE = "gaitscope.db";
    private static final Pattern SETTINGS = Pattern.compile("norms\\.json|mappings/[0-9a-f-]{36}\\.csv");

    private final WorkspaceFolder folder;

    public Backups(WorkspaceFolder folder) {
        this.folder = folder;
    }

    /** Takes the day's copy unless it exists, and drops the oldest. */
    public void roll(Workspace workspace, LocalDate today) throws IOException {
        Path copy = folder.backups().resolve("daily-" + today + ".db");
        if (Files.exists(copy)) {
            return;
        }
        // A damaged database must not push the sound copies out.
        List<String> damage = Workspace.damage(workspace.database);
        if (!damage.isEmpty()) {
            throw new IOException(damage.get(0));
        }
        Files.createDirectories(folder.backups());
        workspace.database.copyTo(copy);
        List<Path> daily = copies().stream()
                .filter(file -> String.valueOf(file.getFileName()).startsWith("daily-"))
                .toList();
        for (Path old : daily.subList(0, Math.max(0, daily.size() - DAYS_KEPT))) {
            Files.deleteIfExists(old);
        }
    }

    public void write(Workspace workspace, Path file, Progress progress) throws IOException {
        if (file.toAbsolutePath()
                .normalize()
                .startsWith(folder.root().toAbsolutePath().normalize())) {
            throw new InputException(file, "is inside the workspace; put the backup somewhere else.");
        }
        Path snapshot = Files.createDirectories(folder.scratch())
                .resolve(UUID.randomUUID().toString());
        try {
            workspace.database.copyTo(snapshot);
            List<String> hashes = hashesIn(snapshot);
            SafeFiles.write(file, out -> {
                try (ZipOutputStream zip = new ZipOutputStream(out)) {
                    add(zip, DATABASE, snapshot);
                    for (int i = 0; i < hashes.size(); i++) {
                        progress.step((double) i / hashes.size(), "Backing up recordings");
                        if (!workspace.originals.isSound(hashes.get(i))) {
                            throw new InputException(
                                    workspace.originals.path(hashes.get(i)),
                                    "is missing or altered, so no backup was written. Run \"gaitscope verify\".");
                        }
                        add(zip, "recordings/" + hashes.get(i), workspace.originals.path(hashes.get(i)));
                    }
                    for (Path mapping : WorkspaceFolder.list(folder.mappingFolder())) {
                        add(zip, "mappings/" + mapping.getFileName(), mapping);
                    }
                    if (Files.exists(folder.ownNorms())) {
                        add(zip, "norms.json", folder.ownNorms());
                    }
                }
            });
        } finally {
            Files.deleteIfExists(snapshot);
        }
    }

    private static void add(ZipOutputStream zip, String name, Path file) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(file, zip);
    }

    /** Restores a full backup or a daily copy, once all of it has been checked. Returns where the replaced database was put, if there was one. */
    public Optional<Path> restore(Path file, Progress progress) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(6);
        }
        boolean databaseOnly = new String(start, StandardCharsets.ISO_8859_1).equals("SQLite");
        Originals originals = new Originals(folder);
        try (ZipFile zip = databaseOnly ? null : new ZipFile(file.toFile())) {
            folder.create();
            try (Originals.Staged database = originals.stage(out -> {
                if (zip == null) {
                    Files.copy(file, out);
                } else {
                    Zips.copy(file, zip, DATABASE, out, Zips.MOST_RECORDING_BYTES);
                }
            })) {
                check(file, database.file());
                List<String> hashes = hashesIn(database.file());
                for (int i = 0; i < hashes.size(); i++) {
                    progress.step((double) i / hashes.size(), "Restoring recordings");
                    restoreRecording(file, zip, originals, hashes.get(i));
                }
                Optional<Path> replaced = replaceDatabase(database.file());
                for (ZipEntry entry : zip == null
                        ? List.<ZipEntry>of()
                        : zip.stream()
                                .filter(each -> SETTINGS.matcher(each.getName()).matches())
                                .toList()) {
                    SafeFiles.write(
                            folder.root().resolve(entry.getName()),
                            out -> Zips.copy(file, requireNonNull(zip), entry.getName(), out, 64 << 20));
                }
                return replaced;
            }
        } catch (ZipException | EOFException e) {
            throw new InputException(file, "is not a whole GaitScope backup. Nothing was changed.");
        }
    }

    private static void check(Path shown, Path copy) throws IOException {
        try (Database database = new Database(copy)) {
            if (Schema.current().check(database) == 0
                    || !Workspace.damage(database).isEmpty()) {
                throw new InputException(copy, "is damaged, or is not a GaitScope backup.");
            }
        } catch (InputException e) {
            throw new InputException(
                    shown,
                    "cannot be restored: its database"
                            + String.valueOf(e.getMessage()).replace(copy + ":", ""));
        }
    }

    private static void restoreRecording(Path file, @Nullable ZipFile zip, Originals originals, String hash)
            throws IOException {
        if (originals.isSound(hash)) {
            return;
        }
        if (zip == null) {
            throw new InputException(
                    file,
                    "is a daily copy, and this workspace lacks a recording that it needs. Restore a full backup instead.");
        }
        try (Originals.Staged staged =
                originals.stage(out -> Zips.copy(file, zip, "recordings/" + hash, out, Zips.MOST_RECORDING_BYTES))) {
            if (!staged.hash().equals(hash)) {
                throw new InputException(
                        file, "is a damaged backup: a recording in it has been altered. Nothing was changed.");
            }
            originals.keep(staged);
        }
    }

    private Optional<Path> replaceDatabase(Path restored) throws IOException {
        if (!folder.exists()) {
            SafeFiles.move(restored, folder.database());
            return Optional.empty();
        }
        Path aside = Files.createDirectories(folder.backups())
                .resolve("before-restore-" + Instant.now().toString().replace(':', '-') + ".db");
        if (isReadable(folder.database())) {
            try (Database current = new Database(folder.database())) {
                Schema.current().check(current);
                current.copyTo(aside);
                current.replaceWith(restored);
            }
        } else {
            SafeFiles.write(aside, out -> Files.copy(folder.database(), out));
            Files.deleteIfExists(folder.root().resolve(DATABASE + "-journal"));
            SafeFiles.move(restored, folder.database());
        }
        return Optional.of(aside);
    }

    private static boolean isReadable(Path file) {
        try (Database database = new Database(file)) {
            return database.number("PRAGMA user_version") > 0
                    && Workspace.damage(database).isEmpty();
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Erases a patient from every copy: under an earlier identifier too, and sessions that were once filed under someone else. */
    void forget(long patientId, String identifier, List<String> hashes) throws IOException {
        for (Path copy : copies()) {
            if (!isReadable(copy)) {
                // What cannot be edited cannot be cleared.
                Files.delete(copy);
                continue;
            }
            try (Database database = new Database(copy)) {
                database.execute("DELETE FROM patient WHERE id = ? OR identifier = ?", patientId, identifier);
                for (String hash : hashes) {
                    database.execute("DELETE FROM session WHERE content_hash = ?", hash);
                }
                database.execute("VACUUM");
            }
        }
    }

    Set<String> recordingsInUse() throws IOException {
        Set<String> hashes = new HashSet<>();
        for (Path copy : copies()) {
            hashes.addAll(hashesIn(copy));
        }
        return hashes;
    }

    private List<Path> copies() throws IOException {
        return WorkspaceFolder.list(folder.backups()).stream()
                .filter(file -> file.toString().endsWith(".db"))
                .toList();
    }

    private static List<String> hashesIn(Path copy) throws IOException {
        try (Database database = new Database(copy)) {
            return database.texts("SELECT DISTINCT content_hash FROM original");
        }
    }
}
