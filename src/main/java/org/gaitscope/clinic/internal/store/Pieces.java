package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;
import org.gaitscope.motion.Progress;

/** Recordings inside a shared database. They travel a piece at a time, so that none is ever whole in memory. */
public record Pieces(Database database) {
    private static final int PIECE_BYTES = 1 << 20;

    /** Each piece is a transaction of its own, so nobody waits long. Sending a file again mends it. */
    public void send(Path file, String hash) throws IOException {
        long count = countFor(file);
        try (InputStream in = Files.newInputStream(file)) {
            for (long place = 0; place < count; place++) {
                Progress.stopIfCancelled();
                database.execute(
                        "INSERT INTO piece VALUES (?, ?, ?) ON CONFLICT (content_hash, place) DO UPDATE SET bytes = excluded.bytes WHERE piece.bytes <> excluded.bytes",
                        hash,
                        place,
                        in.readNBytes(PIECE_BYTES));
            }
        }
        database.execute("DELETE FROM piece WHERE content_hash = ? AND place >= ?", hash, count);
    }

    boolean holdsAllOf(Path file, String hash) throws IOException {
        return count(hash) == countFor(file);
    }

    private static long countFor(Path file) throws IOException {
        return Files.size(file) / PIECE_BYTES + 1;
    }

    public long count(String hash) throws IOException {
        return database.number("SELECT count(*) FROM piece WHERE content_hash = ?", hash);
    }

    /** Returns whether what came has that hash. */
    public boolean receive(String hash, OutputStream out) throws IOException {
        MessageDigest digest = sha256();
        long count = count(hash);
        for (long place = 0; place < count; place++) {
            Progress.stopIfCancelled();
            for (byte[] piece : database.query(
                    "SELECT bytes FROM piece WHERE content_hash = ? AND place = ?",
                    row -> row.getBytes(1),
                    hash,
                    place)) {
                digest.update(piece);
                out.write(piece);
            }
        }
        return count > 0 && HexFormat.of().formatHex(digest.digest()).equals(hash);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    public Set<String> hashes() throws IOException {
        return Set.copyOf(database.texts("SELECT content_hash FROM piece WHERE place = 0"));
    }

    public void delete(String hash) throws IOException {
        database.execute("DELETE FROM piece WHERE content_hash = ?", hash);
    }
}
