package org.gaitscope.clinic.internal.safekeeping;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Permissions;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.jspecify.annotations.Nullable;

/** The password of a backup or a bundle, if it has one. The plain file lies only in a private place, and only while it is needed. */
public final class Protection {
    /** Work on the plain file. */
    @FunctionalInterface
    public interface Use<T> {
        T of(Path plain) throws IOException;
    }

    private final Layout folder;
    private final @Nullable String password;

    public Protection(Layout folder, @Nullable String password) {
        if (password != null && password.isEmpty()) {
            throw new IllegalArgumentException("A password cannot be empty.");
        }
        this.folder = folder;
        this.password = password;
    }

    /** Writes nothing but that file, and reads it back. */
    public void writeWhole(Path file, SafeFiles.Content content) throws IOException {
        String key = password;
        CRC32 written = new CRC32();
        SafeFiles.Content counted = out -> content.writeTo(new CheckedOutputStream(out, written));
        SafeFiles.write(file, key == null ? counted : out -> OpenPgp.encrypt(counted, key, out));
        Permissions.close(file);
        try (CheckedInputStream in = new CheckedInputStream(open(file), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != written.getValue()) {
                throw new InputException(file, "did not come back from the disk as it was written. Try another disk.");
            }
        }
    }

    /** The plain bytes, which are checked only as they end. */
    public InputStream open(Path file) throws IOException {
        if (!OpenPgp.isEncrypted(file)) {
            return new BufferedInputStream(Files.newInputStream(file));
        }
        if (password == null) {
            throw new InputException(
                    file,
                    "is protected with a password, and none was given. Open it in the window, or set GAITSCOPE_FILE_PASSWORD. Nothing was changed.");
        }
        return OpenPgp.decrypting(file, password);
    }

    /** The whole file is decrypted and checked before any of it is used. */
    public <T> T read(Path file, Use<T> use) throws IOException {
        if (!OpenPgp.isEncrypted(file)) {
            return use.of(file);
        }

        Path plain = privateFile();
        try {
            try (InputStream in = open(file);
                    OutputStream out = Files.newOutputStream(plain)) {
                in.transferTo(out);
            }
            return use.of(plain);
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith(plain + ": ")
                    ? new InputException(file, message.substring((plain + ": ").length()))
                    : e;
        } finally {
            Files.deleteIfExists(plain);
        }
    }

    private Path privateFile() throws IOException {
        return folder.exists()
                ? Files.createTempFile(Files.createDirectories(folder.scratch()), "plain", "")
                : Files.createTempFile("gaitscope", "");
    }
}
