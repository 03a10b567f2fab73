package org.gaitscope.clinic.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gaitscope.capture.Opener;
import org.gaitscope.capture.Videos;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.internal.sensors.SensorNames;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/** Imported files, kept byte for byte under their SHA-256. In a shared workspace they are on the server, and the folder is a cache. */
public final class Originals {
    /** A copy that waits to be kept. Closing it removes it if it was not. */
    public record Staged(Path file, String hash) implements Closeable {
        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }

    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    private final Layout folder;

    private final @Nullable Pieces pieces;

    /** Those in the folder. */
    public Originals(Layout folder) {
        this.folder = folder;
        pieces = null;
    }

    public Originals(Layout folder, Database database) {
        this.folder = folder;
        pieces = database.isShared() ? new Pieces(database) : null;
    }

    /** Its file, fetched from the server if need be. There is none at that path if the recording is missing. */
    public Path fetch(String hash) throws IOException {
        Path file = path(hash);
        if (pieces == null || !(Files.exists(file) || has(hash))) {
            return file;
        }
        if (!Files.exists(file)) {
            SafeFiles.write(file, out -> copy(hash, out));
            if (!has(hash)) {
                // It was erased on its way, and this station may have been cleared already.
                Files.deleteIfExists(file);
                return file;
            }
        }
        new Cache(folder.recordings()).used(file);
        return file;
    }

    /** Past the cache. */
    public void copy(String hash, OutputStream out) throws IOException {
        if (pieces == null) {
            Files.copy(path(hash), out);
        } else if (!pieces.receive(hash, out)) {
            throw new InputException(
                    folder.title(), "a recording is missing or has been altered. Run \"gaitscope verify\".");
        }
    }

    public boolean has(String hash) throws IOException {
        return pieces == null ? Files.exists(path(hash)) : pieces.count(hash) > 0;
    }

    public void delete(String hash) throws IOException {
        Files.deleteIfExists(path(hash));
        if (pieces != null) {
            pieces.delete(hash);
        }
    }

    public Path path(String hash) throws InputException {
        if (!HASH.matcher(hash).matches()) {
            throw new InputException(folder.title(), "names a recording by something that is not a hash.");
        }
        return folder.recordings().resolve(hash);
    }

    public Staged stage(SafeFiles.Content content) throws IOException {
        Path file = folder.scratch().resolve(UUID.randomUUID().toString());
        SafeFiles.write(file, content);
        return new Staged(file, SafeFiles.hash(file));
    }

    /** One file as it is; OpenPose's or a trial's many as a zip that is the same whenever they are. */
    public Staged stage(List<Path> frames) throws IOException {
        if (frames.size() == 1 && !Recordings.isOpenPose(frames.get(0))) {
            return stage(out -> Files.copy(frames.get(0), out));
        }
        return stageWithNames(frames);
    }

    public Staged stageWithNames(List<Path> frames) throws IOException {
        return stage(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Path frame : frames) {
                    String name = String.valueOf(frame.getFileName());
                    ZipEntry entry = new ZipEntry(
                            frames.size() == 1 && Recordings.isOpenPose(frame) ? "frame_0_keypoints.json" : name);
                    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                    zip.putNextEntry(entry);
                    Files.copy(frame, zip);
                }
            }
        });
    }

    /** A sensor's side and place may stand only in its file's name, which the stored file no longer has. */
    public static Reading read(Opener opener, Path stored, String fileName, ReadOptions options, Progress progress)
            throws IOException {
        String essence = SensorNames.essenceOf(fileName);
        if (essence.isEmpty() || !Files.isRegularFile(stored) || Videos.isVideo(stored)) {
            return opener.open(stored, options, progress);
        }
        Path place = Files.createTempDirectory("gaitscope");
        try {
            return opener.open(Files.copy(stored, place.resolve(essence)), options, progress);
        } finally {
            Folders.delete(place);
        }
    }

    /** Call it before the transaction that keeps the file, so that one left by a crash is not taken for a lost session's. */
    public static void announce(Database database, String hash) throws IOException {
        database.execute("INSERT INTO recording VALUES (?, 0) ON CONFLICT DO NOTHING", hash);
    }

    /** As {@link #announce}, and sends the file to the server while nobody has to wait for that. */
    public void prepare(Database database, Staged staged) throws IOException {
        announce(database, staged.hash);
        if (pieces != null && !database.isInTransaction()) {
            pieces.send(staged.file, staged.hash);
        }
    }

    /** Call it inside the transaction that records the session, so an erasure elsewhere cannot come between. */
    public void keep(Staged staged) throws IOException {
        if (pieces != null) {
            announce(pieces.database(), staged.hash);
            if (!pieces.holdsAllOf(staged.file, staged.hash)) {
                pieces.send(staged.file, staged.hash);
            }
        }
        Files.createDirectories(folder.recordings());
        SafeFiles.move(staged.file, path(staged.hash));
        if (pieces != null) {
            new Cache(folder.recordings()).used(path(staged.hash));
        }
    }

    public boolean isSound(String hash) throws IOException {
        boolean soundHere =
                Files.isRegularFile(path(hash)) && SafeFiles.hash(path(hash)).equals(hash);
        if (pieces == null) {
            return soundHere;
        }
        if (!soundHere) {
            Files.deleteIfExists(path(hash));
        }
        return pieces.receive(hash, OutputStream.nullOutputStream());
    }

    /** The hashes of all that is stored. */
    public Set<String> stored() throws IOException {
        if (pieces != null) {
            return pieces.hashes();
        }
        return Folders.list(folder.recordings()).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(HASH.asMatchPredicate())
                .collect(Collectors.toSet());
    }
}
