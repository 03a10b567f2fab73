package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.SafeFiles;

/** Imported files, kept byte for byte under their SHA-256. */
final class Originals {
    /** A copy that waits to be kept. Closing it removes it if it was not. */
    record Staged(Path file, String hash) implements Closeable {
        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }

    private final WorkspaceFolder folder;

    Originals(WorkspaceFolder folder) {
        this.folder = folder;
    }

    Path path(String hash) throws InputException {
        if (!hash.matches("[0-9a-f]{64}")) {
            throw new InputException(folder.database(), "names a recording by something that is not a hash.");
        }
        return folder.recordings().resolve(hash);
    }

    Staged stage(SafeFiles.Content content) throws IOException {
        Path file = folder.scratch().resolve(UUID.randomUUID().toString());
        SafeFiles.write(file, content);
        return new Staged(file, SafeFiles.hash(file));
    }

    /** One file as it is; OpenPose's or a trial's many as a zip that is the same whenever they are. */
    Staged stage(List<Path> frames) throws IOException {
        if (frames.size() == 1 && !Recordings.isOpenPose(frames.get(0))) {
            return stage(out -> Files.copy(frames.get(0), out));
        }
        return stage(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Path frame : frames) {
                    String name = String.valueOf(frame.getFileName());
                    ZipEntry entry = new ZipEntry(frames.size() == 1 ? "frame_0_keypoints.json" : name);
                    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                    zip.putNextEntry(entry);
                    Files.copy(frame, zip);
                }
            }
        });
    }

    /** Call it inside the transaction that records the session, so an erasure elsewhere cannot come between. */
    void keep(Staged staged) throws IOException {
        Files.createDirectories(folder.recordings());
        SafeFiles.move(staged.file, path(staged.hash));
    }

    boolean isSound(String hash) throws IOException {
        return Files.isRegularFile(path(hash)) && SafeFiles.hash(path(hash)).equals(hash);
    }

    /** Deletes all other recordings and their estimated skeletons, and whatever a killed process left half done. Returns how many files went. */
    int keepOnly(Set<String> hashes) throws IOException {
        int deleted = 0;
        for (Path place : List.of(folder.recordings(), folder.poses(), folder.scratch(), folder.backups())) {
            try (Stream<Path> files = Files.isDirectory(place) ? Files.list(place) : Stream.empty()) {
                for (Path file : files.toList()) {
                    String name = String.valueOf(file.getFileName());
                    boolean kept =
                            place.equals(folder.backups()) ? name.endsWith(".db") : hashes.contains(name.split("-")[0]);
                    deleted += !kept && Files.isRegularFile(file) && Files.deleteIfExists(file) ? 1 : 0;
                }
            }
        }
        return deleted;
    }
}
