package org.gaitscope.clinic.internal.safekeeping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.gaitscope.clinic.internal.store.Database;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;
import org.gaitscope.clinic.internal.store.Originals;
import org.gaitscope.clinic.internal.store.Pieces;
import org.gaitscope.formats.SafeFiles;

/** Keeps one computer's folder in line with the shared database: the clinic's mappings and norms come, and what was erased goes. */
public final class Station {
    /** Marks the settings that hold a file. */
    private static final String FILE = "file:";

    /** Also if it is dated that far ahead, by a clock that was wrong. */
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    private final Layout folder;
    private final Database database;
    private List<String> caughtUpWith = List.of();

    public Station(Layout folder, Database database) {
        this.folder = folder;
        this.database = database;
    }

    /** Tells this station's settings from those of others. */
    public String name() throws IOException {
        Path file = folder.root().resolve("station");
        if (!Files.exists(file)) {
            SafeFiles.write(file, out -> out.write(UUID.randomUUID().toString().getBytes(UTF_8)));
        }
        return Files.readString(file);
    }

    /** One quick query when nothing has changed. */
    public synchronized void catchUp() throws IOException {
        List<String> state = database.texts(
                "SELECT name || md5(value) FROM setting WHERE name LIKE 'file:%' OR name = ? ORDER BY 1",
                Erasure.COUNT_SETTING);
        if (!state.equals(caughtUpWith)) {
            fetchFiles();
            clearErased();
            caughtUpWith = state;
        }
    }

    private void fetchFiles() throws IOException {
        Set<Path> stale = new HashSet<>(folder.settingFiles());
        for (List<String> setting : database.query(
                "SELECT name, value FROM setting WHERE name LIKE 'file:%'",
                row -> List.of(row.getString(1), row.getString(2)))) {
            String name = setting.get(0).substring(FILE.length());
            if (Layout.SETTING_NAMES.matcher(name).matches()) {
                Path file = folder.root().resolve(name);
                byte[] content = Base64.getDecoder().decode(setting.get(1));
                if (!stale.remove(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
                    SafeFiles.write(file, out -> out.write(content));
                }
            }
        }
        for (Path file : stale) {
            Files.deleteIfExists(file);
        }
    }

    /** Gives mappings or norms that lie under that root to every station. */
    public static void publish(Database database, Path root, List<Path> files) throws IOException {
        for (Path file : files) {
            database.execute(
                    "INSERT INTO setting VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                    FILE + root.relativize(file).toString().replace('\\', '/'),
                    Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
        }
    }

    /** Cached recordings, their skeletons, takes that wait to be filed, and the copies that restores left here. */
    private void clearErased() throws IOException {
        // Listed first, so that one which arrives meanwhile is not taken for a leftover.
        Set<String> cached = new HashSet<>(new Originals(folder).stored());
        cached.removeAll(new Pieces(database).hashes());
        Set<String> erased = Set.copyOf(database.texts("SELECT mark FROM erased"));
        Folders.deleteIn(folder.recordings(), cached::contains);
        Folders.deleteIn(
                folder.poses(),
                name -> erased.contains(name.replaceFirst("-.*", "")) || cached.contains(name.replaceFirst("-.*", "")));
        Erasure.deleteTakes(folder, erased);
        if (erased.isEmpty()) {
            return;
        }
        clearLeftovers(folder.recordings(), name -> name.endsWith(".partial"));
        clearLeftovers(folder.scratch(), name -> true);
        clearCopies(erased);
    }

    /** What a crash left half done may be anybody's. What is still being written stays. */
    private static void clearLeftovers(Path place, Predicate<String> named) throws IOException {
        long now = System.currentTimeMillis();
        Folders.deleteIn(
                place,
                name -> named.test(name)
                        && Math.abs(now - place.resolve(name).toFile().lastModified()) > ABANDONED_AFTER.toMillis());
    }

    private void clearCopies(Set<String> erased) throws IOException {
        Map<Path, Holdings> copies = new LinkedHashMap<>();
        new Copies(folder)
                .newestFirst()
                .forEach(copy -> Holdings.ofCopy(copy).ifPresent(held -> copies.put(copy, held)));
        List<Path> affected = copies.entrySet().stream()
                .filter(copy -> !Collections.disjoint(copy.getValue().owners().keySet(), erased))
                .map(Map.Entry::getKey)
                .toList();
        if (affected.isEmpty()) {
            return;
        }
        Purge purge = new Purge(erased);
        purge.survey(database);
        for (Path copy : copies.keySet()) {
            purge.survey(copy);
        }
        for (Path copy : affected) {
            purge.clear(copy);
        }
    }
}
