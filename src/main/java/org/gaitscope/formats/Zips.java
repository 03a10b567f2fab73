package org.gaitscope.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gaitscope.formats.internal.Limits;

/** Opens zip files that may be damaged or enormous. */
public final class Zips {
    public static final long MOST_RECORDING_BYTES = Limits.FILE_BYTES;

    private Zips() {}

    /** Copies one entry out, counting the bytes as they come, since the size that a zip states may lie. */
    public static void copy(Path shown, ZipFile zip, String name, OutputStream out, long mostBytes) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new InputException(shown, "is incomplete, or not of the expected kind: it lacks " + name + ".");
        }
        Limits.check(shown, "bytes once unzipped", entry.getSize(), mostBytes);
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
            byte[] buffer = new byte[1 << 16];
            long copied = 0;
            for (int read = in.read(buffer); read >= 0 && copied <= entry.getSize(); read = in.read(buffer)) {
                out.write(buffer, 0, read);
                copied += read;
            }
        } catch (ZipException | EOFException e) {
            throw new InputException(shown, "is damaged: " + name + " cannot be unzipped.");
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new InputException(shown, "is damaged: " + name + " fails its checksum.");
        }
    }
}
