package org.gaitscope.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;

/** Reads a zip, which may be damaged or enormous, as the workbook or the folder that it holds. */
final class ZipReader implements FormatReader {
    @Override
    public boolean recognises(InputFile file) {
        return file.startText().startsWith("PK\3\4") || file.startText().startsWith("PK\5\6");
    }

    @Override
    public Reading read(InputFile file, ReadOptions options) throws IOException {
        try (FileSystem inside = open(file.path(), Limits.UNZIPPED_BYTES)) {
            return Files.exists(inside.getPath("/xl/workbook.xml"))
                    ? WorkbookReader.read(file.path(), Files.exists(inside.getPath("/xl/styles.xml")), options)
                    : FormatReaders.readFolder(file.path(), inside.getPath("/"), options);
        }
    }

    /** The zip as a file system, once its entries' sizes add up to no more than the limit. */
    private static FileSystem open(Path zip, long mostBytes) throws IOException {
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
