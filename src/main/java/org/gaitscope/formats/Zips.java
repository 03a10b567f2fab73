package org.gaitscope.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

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

    /** The zip as a file system, once its entries' sizes add up to no more than the limit. */
    static FileSystem open(Path zip, long mostBytes) throws IOException {
        try {
            return open(zip, mostBytes, StandardCharsets.UTF_8);
        } catch (ZipException notUtf8) {
            // Windows writes names in an old code page; if that fails too, the zip is broken.
            try {
                return open(zip, mostBytes, Charset.forName("IBM437"));
            } catch (ZipException e) {
                throw new InputException(
                        zip,
                        "is a zip file that is damaged, cut short or encrypted, or that names a place outside itself.");
            }
        }
    }

    private static FileSystem open(Path zip, long mostBytes, Charset names) throws IOException {
        try (ZipFile entries = new ZipFile(zip.toFile(), names)) {
            Limits.check(zip, "files inside", entries.size(), Limits.FRAMES);
            Limits.check(
                    zip,
                    "bytes once unzipped",
                    (long) entries.stream().mapToDouble(ZipEntry::getSize).sum(),
                    mostBytes);
            return FileSystems.newFileSystem(zip, Map.of("encoding", names.name()));
        } catch (EOFException | IllegalArgumentException | ProviderNotFoundException e) {
            throw new ZipException(e.getMessage());
        }
    }
}
