package org.gaitscope.clinic;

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
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.motion.Progress;

/** A full backup: one zip with the database, the recordings, the mappings and the norms. Writing one needs no room in the workspace, whose disk may be full or failing. */
final class BackupFile {
    static final String DATABASE = "gaitscope.db";
    static final String RECORDINGS = "recordings/";
    static final Pattern SETTINGS = Pattern.compile("norms\\.json|mappings/[0-9a-f-]{36}\\.csv");

    private static final int MOST_DATABASE_BYTES = 1 << 30;

    private final Workspace workspace;
    private final WorkspaceFolder folder;
    private final Progress progress;
    private final List<String> faults = new ArrayList<>();
    private final Set<String> packed = new HashSet<>();

    BackupFile(Workspace workspace, Progress progress) {
        this.workspace = workspace;
        this.progress = progress;
        folder = workspace.folder();
    }

    Backups.Outcome write(Path file, Protection protection) throws IOException {
        if (WorkspaceFolder.resolved(file).startsWith(WorkspaceFolder.resolved(folder.root()))) {
            throw new InputException(file, "is inside the workspace; put the backup somewhere else.");
        }
        workspace.catchUp();
        byte[] image = Images.of(workspace.database);
        Holdings held = Holdings.ofImage(file, image)
                .orElseThrow(() -> new InputException(
                        workspace.database.place, "is damaged, so no backup was written. Run \"gaitscope verify\"."));
        Optional<Path> kept = Outputs.write(
                file,
                draft -> protection.writeWhole(draft, out -> pack(out, image, held)),
                (earlier, draft) -> holdsNoLess(held, earlier, protection));
        return new Backups.Outcome(kept.orElse(null), faults);
    }

    private void pack(OutputStream out, byte[] image, Holdings held) throws IOException {
        Soundness soundness = new Soundness(folder, workspace.originals);
        // Also those whose sessions were lost: the file is then all that is left.
        SortedSet<String> hashes = soundness.unknownRecordings(workspace.database);
        hashes.addAll(workspace.database.texts("SELECT content_hash FROM recording WHERE orphan = 1"));
        hashes.addAll(held.recordings());
        faults.addAll(soundness.losses(workspace.database));
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            begin(zip, DATABASE);
            zip.write(image);
            int done = 0;
            for (String hash : hashes) {
                progress.step((double) done++ / hashes.size(), "Backing up recordings");
                if (workspace.originals.isSound(hash)) {
                    begin(zip, RECORDINGS + hash);
                    workspace.originals.copy(hash, zip);
                } else if (held.recordings().contains(hash)) {
                    faults.add(soundness.lack(workspace.database, hash) + " The backup holds all the rest.");
                }
            }
            for (Path mapping : WorkspaceFolder.list(folder.mappingFolder())) {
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

    static List<String> names(ZipFile zip) {
        return zip.stream().map(ZipEntry::getName).toList();
    }
}
