package org.gaitscope.clinic;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.HexFormat;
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
        MessageDigest digest = sha256();
        SafeFiles.write(file, out -> content.writeTo(new DigestOutputStream(out, digest)));
        return new Staged(file, HexFormat.of().formatHex(digest.digest()));
    }

    /** One file as it is; OpenPose's many as a zip that is the same whenever they are. */
    Staged stage(Path source) throws IOException {
        if (!Recordings.isOpenPose(source)) {
            return stage(out -> Files.copy(source, out));
        }
        List<Path> frames = Recordings.filesOf(source);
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
        if (!Files.isRegularFile(path(hash))) {
            return false;
        }
        MessageDigest digest = sha256();
        Files.copy(path(hash), new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest()).equals(hash);
    }

    /** Deletes all other recordings, and whatever a killed process left half done. Returns how many files went. */
    int keepOnly(Set<String> hashes) throws IOException {
        int deleted = 0;
        for (Path place : List.of(folder.recordings(), folder.scratch(), folder.backups())) {
            try (Stream<Path> files = Files.isDirectory(place) ? Files.list(place) : Stream.empty()) {
                for (Path file : files.toList()) {
                    String name = String.valueOf(file.getFileName());
                    boolean kept = place.equals(folder.backups()) ? name.endsWith(".db") : hashes.contains(name);
                    deleted += !kept && Files.isRegularFile(file) && Files.deleteIfExists(file) ? 1 : 0;
                }
            }
        }
        return deleted;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
