package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Storage;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.motion.Progress;

/** A full backup: one zip with the database, the recordings, the mappings and the norms. Writing one needs no room in the workspace, whose disk may be full or failing. */
public final class BackupFile {
    static final String DATABASE = "gaitscope.db";
    static final String RECORDINGS = "recordings/";

    private static final int MOST_DATABASE_BYTES = 1 << 30;

    private final Database database;
    private final Originals originals;
    private final Layout folder;
    private final Progress progress;
    private final List<String> faults = new ArrayList<>();
    private final Set<String> packed = new HashSet<>();

    public BackupFile(Storage storage, Progress progress) {
        database = storage.database();
        originals = storage.originals();
        folder = storage.folder();
        this.progress = progress;
    }

    public Result write(Path file, Protection protection) throws IOException {
        if (Folders.resolved(file).startsWith(Folders.resolved(folder.root()))) {
            throw new InputException(file, "is inside the workspace; put the backup somewhere else.");
        }

        byte[] image = database.image();
        Holdings held = Holdings.ofImage(file, image)
                .orElseThrow(() -> new InputException(
                        database.place, "is damaged, so no backup was written. Run \"gaitscope verify\"."));
        Optional<Path> kept = Outputs.write(
                file,
                draft -> protection.writeWhole(draft, out -> pack(out, image, held)),
                (earlier, draft) -> holdsNoLess(held, earlier, protection));
        return new Result(kept.orElse(null), faults, null);
    }

    private void pack(OutputStream out, byte[] image, Holdings held) throws IOException {
        Soundness soundness = new Soundness(folder, originals);
        // Also those whose sessions were lost: the file is then all that is left.
        SortedSet<String> hashes = soundness.unknownRecordings(database);
        hashes.addAll(database.texts("SELECT content_hash FROM recording WHERE orphan > 0"));
        hashes.addAll(held.recordings());
        faults.addAll(soundness.losses(database));
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            begin(zip, DATABASE);
            zip.write(image);
            int done = 0;
            for (String hash : hashes) {
                progress.step((double) done++ / hashes.size(), "Backing up recordings");
                if (originals.isSound(hash)) {
                    begin(zip, RECORDINGS + hash);
                    originals.copy(hash, zip);
                } else if (held.recordings().contains(hash)) {
                    faults.add(soundness.lack(database, hash) + " The backup holds all the rest.");
                }
            }
            for (Path mapping : Folders.list(folder.mappingFolder())) {
                add(zip, "mappings/" + mapping.getFileName(), mapping);
            }
            if (Files.exists(folder.ownNorms())) {
                add(zip, "norms.json", folder.ownNorms());
            }
        }
        progress.step(-1, "Verifying the backup");
    }

    private void add(ZipOutputStream zip, String name, Path file) throws IOException {
        begin(zip, name);
        Files.copy(file, zip);
    }

    private void begin(ZipOutputStream zip, String name) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        packed.add(name);
    }

    /** False for anything that is not a backup that can be read, so such a file is kept too. */
    private boolean holdsNoLess(Holdings held, Path earlier, Protection protection) {
        try (ZipInputStream zip = new ZipInputStream(protection.open(earlier))) {
            boolean covered = false;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String name = entry.getName();
                if (name.equals(DATABASE)) {
                    covered = Holdings.ofImage(earlier, zip.readNBytes(MOST_DATABASE_BYTES))
                            .filter(held::covers)
                            .isPresent();
                } else if (!packed.contains(name) && !held.erased().contains(name.replace(RECORDINGS, ""))) {
                    return false;
                }
            }
            return covered;
        } catch (IOException | IllegalArgumentException notABackup) {
            return false;
        }
    }

    public static List<String> names(ZipFile zip) {
        return zip.stream().map(ZipEntry::getName).toList();
    }
}
