package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.gaitscope.clinic.internal.safekeeping.BackupFile;
import org.gaitscope.clinic.internal.safekeeping.Copies;
import org.gaitscope.clinic.internal.safekeeping.Protection;
import org.gaitscope.clinic.internal.safekeeping.Restoration;
import org.gaitscope.clinic.internal.safekeeping.Result;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Rights;
import org.gaitscope.clinic.internal.store.Schema;
import org.gaitscope.motion.Progress;
import org.jspecify.annotations.Nullable;

/** Full backups as one zip, and daily copies of the database inside the workspace. */
public final class Backups {
    /**
     * What a backup or a restore came to.
     *
     * @param kept the new name of the file that it would have replaced
     * @param faults what it had to do without; all the rest was done
     * @param warning says so if the backup was another workspace's
     */
    public record Outcome(
            @Nullable Path kept,
            List<String> faults,
            @Nullable String warning) {
        public Outcome {
            faults = List.copyOf(faults);
        }

        public Outcome(@Nullable Path kept, List<String> faults) {
            this(kept, faults, null);
        }

        private static Outcome of(Result result) {
            return new Outcome(result.kept(), result.faults(), result.warning());
        }

        private Optional<Path> orThrow() throws IOException {
            if (!faults.isEmpty()) {
                throw new IOException(String.join(System.lineSeparator(), faults));
            }
            return Optional.ofNullable(kept);
        }
    }

    private final Layout folder;

    private final Protection protection;

    public Backups(WorkspaceFolder folder) {
        this(folder, null);
    }

    /** With a password, backups are written encrypted, and encrypted ones can be restored. */
    public Backups(WorkspaceFolder folder, @Nullable String password) {
        this.folder = folder.layout();
        protection = new Protection(this.folder, password);
    }

    /** Brings the day's copy up to date and drops the oldest. It is quick when nothing has changed, so call it after any work. A shared workspace has no daily copies. */
    public void roll(Workspace workspace, LocalDate today) throws IOException {
        if (folder.isShared()) {
            return;
        }
        Copies copies = new Copies(folder);
        List<Long> revision = workspace.database.revision();
        if (!workspace.lastCopied.equals(List.of(revision, copies.stamp(today)))) {
            copies.roll(workspace.database, today);
            workspace.lastCopied = List.of(revision, copies.stamp(today));
        }
    }

    /** The copy to offer when the database is damaged. */
    public Optional<Path> latestCopy() throws IOException {
        return new Copies(folder).latestSound();
    }

    /** Writes and verifies a full backup. A file in its way is renamed and kept, unless it is a backup that holds nothing more. */
    public Outcome save(Workspace workspace, Path file, Progress progress) throws IOException {
        workspace.catchUp();
        return Outcome.of(new BackupFile(workspace.storage, progress).write(file, protection));
    }

    /** As {@link #save}, and then throws if a recording was missing. */
    public void write(Workspace workspace, Path file, Progress progress) throws IOException {
        save(workspace, file, progress).orThrow();
    }

    /** Restores a full backup or a daily copy. The database that it replaces is kept. */
    public Outcome bringBack(Path file, Progress progress) throws IOException {
        return protection.read(file, plain -> {
            try (Database shared = connectIfShared()) {
                return Outcome.of(new Restoration(folder, shared, plain, progress).run());
            }
        });
    }

    /** Says so if the backup is another workspace's, and how many patients it would replace. It changes nothing. */
    public Optional<String> doubt(Path file) throws IOException {
        return protection.read(file, plain -> {
            try (Database shared = connectIfShared()) {
                return new Restoration(folder, shared, plain, Progress.SILENT).doubt();
            }
        });
    }

    private @Nullable Database connectIfShared() throws IOException {
        if (!folder.isShared()) {
            return null;
        }
        Database shared = folder.connect(Schema.current());
        try {
            new Rights(shared).require(Duty.RESTORE);
            return shared;
        } catch (IOException refused) {
            shared.close();
            throw refused;
        }
    }

    /** As {@link #bringBack}, and then throws if a recording was missing. Returns where the replaced database was put. */
    public Optional<Path> restore(Path file, Progress progress) throws IOException {
        return bringBack(file, progress).orThrow();
    }
}
