package org.gaitscope.clinic.internal.safekeeping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.formats.internal.output.Outputs;

/**
 * The copies of the database inside the workspace. They need no recordings, because a stored recording never changes
 * and goes only with an erased patient.
 */
public record Copies(Layout folder) {
    /** Two weeks: long enough for a loss to be noticed after a holiday. */
    private static final int DAYS_KEPT = 14;

    private static final Pattern DAILY = Pattern.compile("daily-[\\d-]+\\.db");

    public List<Path> all() throws IOException {
        return Folders.list(folder.backups()).stream()
                .filter(file -> file.toString().endsWith(".db"))
                .toList();
    }

    private Path of(LocalDate day) {
        return folder.backups().resolve("daily-" + day + ".db");
    }

    /** Changes when the day's copy is deleted or written over. */
    public List<Object> stamp(LocalDate day) throws IOException {
        Path copy = of(day);
        return Files.exists(copy) ? List.of(day, Files.size(copy), Files.getLastModifiedTime(copy)) : List.of(day);
    }

    /** Oldest first. */
    public List<Path> daily() throws IOException {
        return inOrder(all().stream()
                .filter(file ->
                        DAILY.matcher(String.valueOf(file.getFileName())).matches())
                .toList());
    }

    List<Path> newestFirst() throws IOException {
        List<Path> copies = new ArrayList<>(inOrder(all()));
        Collections.reverse(copies);
        return copies;
    }

    /** By the number of the last audit entry, which only ever rises; a name or a file's time is only as right as the clock was. */
    private static List<Path> inOrder(List<Path> copies) {
        Map<Path, Long> lastEntries = copies.stream().collect(Collectors.toMap(Function.identity(), Copies::lastEntry));
        return copies.stream()
                .sorted(Comparator.comparing(copy -> lastEntries.getOrDefault(copy, 0L)))
                .toList();
    }

    /** 0 for a damaged copy. */
    static long lastEntry(Path copy) {
        try (Database database = new Database(copy, true)) {
            return database.number("SELECT coalesce(max(id), 0) FROM audit");
        } catch (IOException damaged) {
            return 0;
        }
    }

    /** The sound copy with patients in it that was made last. */
    public Optional<Path> latestSound() throws IOException {
        return newestFirst().stream()
                .filter(copy -> Holdings.ofCopy(copy)
                        .filter(held -> held.patients() > 0)
                        .isPresent())
                .findFirst();
    }

    /** Brings the day's copy up to date and drops the oldest. A copy that holds something that the database lacks is renamed and kept. */
    public void roll(Database database, LocalDate today) throws IOException {
        // A damaged database must not push the sound copies out.
        List<String> damage = database.damage();
        if (!damage.isEmpty()) {
            throw new IOException(damage.get(0));
        }
        // Restores by earlier versions set the numbers back.
        long last = all().stream().mapToLong(Copies::lastEntry).max().orElse(0);
        database.execute("UPDATE audit SET id = ? WHERE id = (SELECT max(id) FROM audit) AND id < ?", last + 1, last);
        Files.createDirectories(folder.backups());
        Path copy = of(today);
        Path draft = folder.backups().resolve("." + UUID.randomUUID() + ".partial");
        try {
            database.copyTo(draft);
            Holdings fresh =
                    Holdings.ofCopy(draft).orElseThrow(() -> new InputException(copy, "could not be written soundly."));
            // The write lock keeps erasures and other processes' copies out. After either, this draft may be out of
            // date.
            database.transaction(() -> {
                Holdings now = Holdings.of(database);
                if (now.erased().equals(fresh.erased())) {
                    takeIn(draft, copy, fresh, now);
                }
                return copy;
            });
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void takeIn(Path draft, Path copy, Holdings fresh, Holdings now) throws IOException {
        if (Files.exists(copy) && !fresh.covers(copy)) {
            if (now.covers(copy)) {
                return;
            }
            Outputs.setAside(copy);
        }
        SafeFiles.move(draft, copy);
        List<Path> others =
                daily().stream().filter(other -> !other.equals(copy)).toList();
        for (Path old : others.subList(0, Math.max(0, others.size() + 1 - DAYS_KEPT))) {
            if (fresh.covers(old)) {
                Files.delete(old);
            } else {
                Outputs.setAside(old);
            }
        }
    }
}
